#include "rules/enabled.h"

static bool allowed(csk_state *state, csk_action_kind kind, csk_id target, double step) {
    csk_breach breach;
    return csk_check_action(state, kind, target, step, &breach);
}

/* Within a fixed-point loop, what an earlier pass did has to be done again. */
static bool is_current(const csk_state *state, csk_stamp value, double time) {
    return csk_same_time(state, value.time, time) &&
           (state->frame_count == 0 || value.pass >= state->frames[state->frame_count - 1].current);
}

static bool would_change(const csk_state *state, csk_stamp held, csk_stamp offered) {
    return !csk_same_time(state, held.time, offered.time) ||
           (state->frame_count && offered.pass > held.pass);
}

static csk_status visit_input(csk_state *state, csk_id input, csk_enabled_visitor *visit,
                              void *data) {
    const csk_id source = state->wiring.source[input];
    if (source == CSK_NONE)
        return CSK_OK;
    if (would_change(state, state->inputs[input], state->committed[source]) &&
        allowed(state, CSK_SET, input, 0))
        return visit(data, CSK_SET, input);
    if (state->frame_count && would_change(state, state->inputs[input], state->tentative[source]) &&
        allowed(state, CSK_SET_TENTATIVE, input, 0))
        return visit(data, CSK_SET_TENTATIVE, input);
    return CSK_OK;
}

csk_status csk_visit_enabled(csk_state *state, double start, double step,
                             csk_enabled_visitor *visit, void *data) {
    for (csk_id id = 0; id < state->scenario->units.count; id++) {
        const csk_span *ports = state->scenario->units.items[id].ports;
        const double now = state->units[id].time;
        for (csk_id output = ports[CSK_OUTPUT].first; output < ports[CSK_OUTPUT].end; output++) {
            const csk_stamp slot =
                state->frame_count ? state->tentative[output] : state->committed[output];
            if (state->wiring.consumed[output] && !is_current(state, slot, now) &&
                allowed(state, CSK_GET, output, 0))
                CSK_TRY(visit(data, CSK_GET, output));
        }
        for (csk_id input = ports[CSK_INPUT].first; input < ports[CSK_INPUT].end; input++)
            CSK_TRY(visit_input(state, input, visit, data));
        if (state->phase == CSK_STEPPING && csk_same_time(state, now, start) &&
            allowed(state, CSK_STEP, id, step))
            CSK_TRY(visit(data, CSK_STEP, id));
    }
    return CSK_OK;
}
