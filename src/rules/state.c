#include "rules/state.h"

_Static_assert(CSK_MAX_LOOP_DEPTH <= 16, "each frame needs a bit in `listed`");

static csk_stamp *empty_stamps(csk_arena *arena, size_t count) {
    csk_stamp *stamps = csk_arena_take(arena, count, sizeof *stamps);
    for (size_t i = 0; stamps && i < count; i++)
        stamps[i] = (csk_stamp){CSK_EMPTY, 0};
    return stamps;
}

csk_status csk_state_new(const csk_scenario *scenario, csk_arena *arena, csk_state *out) {
    *out = (csk_state){
        .scenario = scenario,
        .phase = CSK_INITIALIZING,
        .units = CSK_NEW(arena, csk_unit_state, scenario->units.count),
        .inputs = empty_stamps(arena, scenario->inputs.count),
        .saved_inputs = empty_stamps(arena, scenario->inputs.count),
        .committed = empty_stamps(arena, scenario->outputs.count),
        .tentative = empty_stamps(arena, scenario->outputs.count),
        .listed = CSK_NEW(arena, uint16_t, scenario->outputs.count),
    };
    CSK_NEED(out->units && out->inputs && out->saved_inputs && out->committed && out->tentative &&
             out->listed);
    return csk_wiring_new(scenario, arena, &out->wiring);
}

void csk_enter_fixed_point(csk_state *state, const csk_id *outputs, size_t count) {
    for (size_t i = 0; i < count; i++)
        state->listed[outputs[i]] |= (uint16_t)(1U << state->frame_count);
    state->pass++;
    state->frames[state->frame_count++] = (csk_frame){state->pass, state->pass, state->pass};
}

void csk_begin_fixed_point_pass(csk_state *state) {
    csk_frame *frame = &state->frames[state->frame_count - 1];
    frame->previous = frame->current;
    frame->current = ++state->pass;
}

void csk_end_fixed_point_pass(csk_state *state, const csk_id *outputs, size_t count) {
    for (size_t i = 0; i < count; i++)
        state->committed[outputs[i]] = state->tentative[outputs[i]];
}

void csk_leave_fixed_point(csk_state *state, const csk_id *outputs, size_t count) {
    state->frame_count--;
    state->pass++;
    for (size_t i = 0; i < count; i++)
        state->listed[outputs[i]] &= (uint16_t) ~(1U << state->frame_count);
}

void csk_forget_earlier_passes(csk_state *state) {
    csk_frame *frame = &state->frames[state->frame_count - 1];
    frame->entered = frame->previous = frame->current;
}
