#include "verify/boundary.h"

static size_t bytes_for(size_t bits) {
    return (bits + 7) / 8;
}

size_t csk_boundary_size(const csk_scenario *scenario) {
    return bytes_for(scenario->inputs.count) + 2 * bytes_for(scenario->outputs.count);
}

/* `sources` is given for inputs, of which the unconnected count as fresh. */
static unsigned char *capture(csk_state *state, const csk_stamp *stamps, const csk_id *sources,
                              size_t count, unsigned char *bits) {
    const double now = state->units[0].time;
    const uint64_t watched_first = state->watched.first;
    const uint64_t watched_count = state->watched.end - watched_first;
    bool left_over = false;
    for (size_t first = 0; first < count; first += 8) {
        unsigned byte = 0;
        for (size_t i = first; i < first + 8 && i < count; i++) {
            byte |= (unsigned)(stamps[i].time == now || (sources && sources[i] == CSK_NONE))
                    << (i - first);
            left_over |= stamps[i].pass - watched_first < watched_count;
        }
        *bits++ = (unsigned char)byte;
    }
    state->watched.used |= left_over;
    return bits;
}

void csk_capture_boundary(csk_state *state, unsigned char *bits) {
    const csk_scenario *scenario = state->scenario;
    bits = capture(state, state->inputs, state->wiring.source, scenario->inputs.count, bits);
    bits = capture(state, state->committed, NULL, scenario->outputs.count, bits);
    (void)capture(state, state->tentative, NULL, scenario->outputs.count, bits);
}

static const unsigned char *load(csk_stamp *stamps, size_t count, const unsigned char *bits) {
    for (size_t i = 0; i < count; i++)
        stamps[i] = (csk_stamp){bits && ((unsigned)bits[i / 8] >> (i % 8)) & 1U ? 0 : CSK_EMPTY, 0};
    return bits ? bits + bytes_for(count) : NULL;
}

void csk_load_boundary(csk_state *state, const unsigned char *bits) {
    const csk_scenario *scenario = state->scenario;
    memset(state->units, 0, scenario->units.count * sizeof *state->units);
    bits = load(state->inputs, scenario->inputs.count, bits);
    bits = load(state->committed, scenario->outputs.count, bits);
    (void)load(state->tentative, scenario->outputs.count, bits);
}

bool csk_weaken_boundary(unsigned char *bits, const unsigned char *other, size_t size) {
    bool changed = false;
    for (size_t i = 0; i < size; i++) {
        changed |= (bits[i] & other[i]) != bits[i];
        bits[i] &= other[i];
    }
    return changed;
}
