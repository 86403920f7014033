#include "monitor/clock.h"

#include <float.h>

/* The first admits sizes that were written with ten digits or more, and the second sizes that were
 * computed as the difference of two times. */
static const double part_of_step = 1e-9;
static const double part_of_time = 8 * DBL_EPSILON;

csk_status csk_clock_new(csk_state *state, csk_arena *arena, csk_clock *out) {
    const double longest = csk_rational_value(state->scenario->max_step);
    *out = (csk_clock){.state = state,
                       .units = CSK_NEW(arena, csk_unit_clock, state->scenario->units.count),
                       .longest = longest,
                       .step = longest,
                       .shortest = INFINITY};
    return out->units ? CSK_OK : CSK_NO_MEMORY;
}

double csk_clock_tolerance(const csk_clock *clock, csk_id unit, double size) {
    const double of_step = part_of_step * (size < clock->shortest ? size : clock->shortest);
    const double of_time = part_of_time * (clock->state->units[unit].time + size);
    return of_step > of_time ? of_step : of_time;
}

static void compare_with_previous(csk_clock *clock, size_t unit) {
    const csk_state *state = clock->state;
    if (unit == 0 || unit == state->scenario->units.count)
        return;
    clock->uneven -= clock->units[unit].uneven;
    clock->units[unit].uneven =
        !csk_same_time(state, state->units[unit - 1].time, state->units[unit].time);
    clock->uneven += clock->units[unit].uneven;
}

static void note_move(csk_clock *clock, csk_id unit) {
    compare_with_previous(clock, unit);
    compare_with_previous(clock, (size_t)unit + 1);
}

void csk_clock_step(csk_clock *clock, csk_id unit, double accepted) {
    if (accepted == 0)
        return;
    csk_state *state = clock->state;
    const double before = state->units[unit].time;
    const double owed = accepted + clock->units[unit].residue;
    state->tolerance = csk_clock_tolerance(clock, unit, accepted);
    clock->shortest = accepted < clock->shortest ? accepted : clock->shortest;
    clock->latest = accepted;
    csk_apply_action(state, CSK_STEP, unit, owed);
    state->units[unit].accepted = accepted;
    clock->units[unit].residue = owed - (state->units[unit].time - before);
    note_move(clock, unit);
}

void csk_clock_save(csk_clock *clock, csk_id unit) {
    csk_apply_action(clock->state, CSK_SAVE, unit, 0);
    clock->units[unit].saved_residue = clock->units[unit].residue;
}

void csk_clock_restore(csk_clock *clock, csk_id unit) {
    csk_apply_action(clock->state, CSK_RESTORE, unit, 0);
    clock->units[unit].residue = clock->units[unit].saved_residue;
    clock->restored = true;
    note_move(clock, unit);
}

void csk_expire_stamps(const csk_state *state, csk_stamp *stamps, size_t count) {
    const double now = state->units[0].time;
    const double tolerance = state->tolerance;
    for (size_t i = 0; i < count; i++)
        stamps[i].time = fabs(stamps[i].time - now) <= tolerance ? now : CSK_EMPTY;
}

static void expire_inputs(const csk_state *state, csk_stamp *stamps, csk_span inputs) {
    csk_expire_stamps(state, stamps + inputs.first, csk_span_size(inputs));
    for (csk_id input = inputs.first; input < inputs.end; input++)
        if (state->wiring.source[input] == CSK_NONE)
            stamps[input].time = state->units[0].time;
}

static void begin_unit(csk_clock *clock, csk_id id, csk_saves saves) {
    const csk_state *state = clock->state;
    const double now = csk_clock_now(clock);
    const bool saved = saves == CSK_KEEP_PRESENT_SAVES && state->units[id].saved &&
                       csk_same_time(state, state->units[id].saved_time, now);
    const double residue = clock->units[0].residue;
    state->units[id] = (csk_unit_state){.time = now, .saved_time = now, .saved = saved};
    clock->units[id] = (csk_unit_clock){residue, residue, false};
    if (saved)
        expire_inputs(state, state->saved_inputs,
                      state->scenario->units.items[id].ports[CSK_INPUT]);
}

void csk_clock_cross_boundary(csk_clock *clock, csk_saves saves) {
    const csk_state *state = clock->state;
    const csk_scenario *scenario = state->scenario;
    expire_inputs(state, state->inputs, (csk_span){0, (csk_id)scenario->inputs.count});
    csk_expire_stamps(state, state->committed, scenario->outputs.count);
    csk_expire_stamps(state, state->tentative, scenario->outputs.count);
    for (csk_id unit = 0; unit < scenario->units.count; unit++)
        begin_unit(clock, unit, saves);
    clock->start = csk_clock_now(clock);
    clock->step = clock->longest;
    clock->shortest = INFINITY;
    clock->restored = false;
}

static void move_stamps(csk_stamp *stamps, size_t count, double time) {
    for (size_t i = 0; i < count; i++)
        stamps[i].time = stamps[i].time == CSK_EMPTY ? CSK_EMPTY : time;
}

void csk_clock_start_at(csk_clock *clock, double time) {
    const csk_state *state = clock->state;
    for (size_t unit = 0; unit < state->scenario->units.count; unit++)
        state->units[unit].time = time;
    move_stamps(state->inputs, state->scenario->inputs.count, time);
    move_stamps(state->committed, state->scenario->outputs.count, time);
    move_stamps(state->tentative, state->scenario->outputs.count, time);
    clock->start = clock->marked = time;
}
