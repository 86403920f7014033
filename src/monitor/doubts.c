#include "monitor/doubts.h"

enum {
    KINDS_OF_DOUBT = 3
};

csk_status csk_doubts_new(const csk_state *state, size_t frame, csk_arena *arena, csk_doubts *out) {
    const size_t inputs = state->scenario->inputs.count;
    *out = (csk_doubts){.state = state,
                        .frame = frame,
                        .items = csk_arena_take(arena, KINDS_OF_DOUBT * inputs, sizeof(csk_doubt)),
                        .places = CSK_NEW(arena, csk_id, KINDS_OF_DOUBT * inputs)};
    return out->items && out->places ? CSK_OK : CSK_NO_MEMORY;
}

void csk_doubts_clear(csk_doubts *doubts) {
    doubts->count = 0;
    doubts->certain.moment = 0;
}

void csk_doubts_add_certain(csk_doubts *doubts, const csk_fault *fault) {
    if (fault->moment && (!doubts->certain.moment || fault->moment < doubts->certain.moment))
        doubts->certain = *fault;
}

static size_t key_of(const csk_doubt *doubt) {
    const size_t kind = doubt->fault.moment ? csk_is_set(doubt->fault.kind) : 2;
    return KINDS_OF_DOUBT * (size_t)doubt->fault.breach.input + kind;
}

/* One guess cannot be right for two times. */
static bool stand_together(const csk_doubts *doubts, const csk_doubt *first,
                           const csk_doubt *second) {
    const uint64_t began = doubts->state->frames[doubts->frame].current;
    return csk_same_time(doubts->state, first->needed, second->needed) &&
           first->read == second->read && (first->set >= began) == (second->set >= began);
}

void csk_doubts_add(csk_doubts *doubts, const csk_doubt *doubt) {
    csk_id *place = &doubts->places[key_of(doubt)];
    if (*place >= doubts->count || key_of(&doubts->items[*place]) != key_of(doubt)) {
        *place = (csk_id)doubts->count;
        doubts->items[doubts->count++] = *doubt;
    } else if (!stand_together(doubts, &doubts->items[*place], doubt)) {
        csk_doubts_add_certain(doubts, &doubt->fault);
    }
}

static uint64_t beginning_of(const csk_converged_pass *pass) {
    return pass->state->frames[pass->state->frame_count - 1].current;
}

/* The value that one more pass would have used in place of the doubted one. An input that is set
 * only after its use keeps that value for the next pass, unless a restore takes it away. */
static csk_stamp successor(const csk_doubt *doubt, const csk_converged_pass *pass) {
    const csk_state *state = pass->state;
    const csk_id input = doubt->fault.breach.input;
    const bool moved = csk_has_frame(pass->moved[doubt->fault.breach.unit], state->frame_count - 1);
    if (doubt->set >= beginning_of(pass))
        return state->tentative[state->wiring.source[input]];
    return moved ? (csk_stamp){CSK_EMPTY, 0} : state->inputs[input];
}

/* Convergence compares this pass with the one before, or with whatever preceded the loop. */
static bool is_guess(const csk_doubt *doubt, const csk_frame *frame) {
    const bool first = frame->previous == frame->entered;
    return doubt->read < frame->current && (first || doubt->read >= frame->previous);
}

static bool is_settled(const csk_doubt *doubt, const csk_converged_pass *pass) {
    const csk_state *state = pass->state;
    const csk_breach *breach = &doubt->fault.breach;
    const size_t frame = state->frame_count - 1;
    const bool listed = csk_has_frame(state->listed[state->wiring.source[breach->input]], frame);
    if (!(listed || pass->lists_all) || !is_guess(doubt, &state->frames[frame]) ||
        (breach->rule == CSK_RULE_LOOP_GUESS && breach->frame >= frame))
        return false;
    const csk_stamp value = successor(doubt, pass);
    return value.pass >= beginning_of(pass) &&
           (doubt->later ? csk_later_time(state, value.time, doubt->needed)
                         : csk_same_time(state, value.time, doubt->needed));
}

const csk_fault *csk_doubts_judge(csk_doubts *doubts, const csk_converged_pass *pass) {
    const csk_fault *earliest = NULL;
    for (size_t i = 0; i < doubts->count; i++) {
        csk_doubt *doubt = &doubts->items[i];
        doubt->settled = pass && is_settled(doubt, pass);
        if (!doubt->settled && doubt->fault.moment &&
            (!earliest || doubt->fault.moment < earliest->moment))
            earliest = &doubt->fault;
    }
    const csk_fault *certain = &doubts->certain;
    return certain->moment && (!earliest || certain->moment < earliest->moment) ? certain
                                                                                : earliest;
}

void csk_doubts_confirm(const csk_doubts *doubts, const csk_converged_pass *pass) {
    const csk_state *state = pass->state;
    const uint64_t began = beginning_of(pass);
    for (size_t i = 0; i < doubts->count; i++) {
        const csk_id input = doubts->items[i].fault.breach.input;
        if (doubts->items[i].settled && pass->set[input] >= began &&
            state->inputs[input].pass < began)
            state->inputs[input] = state->tentative[state->wiring.source[input]];
    }
}

void csk_doubts_hand_over(const csk_doubts *doubts, csk_doubts *outer) {
    for (size_t i = 0; i < doubts->count; i++)
        if (!doubts->items[i].settled && doubts->items[i].fault.moment)
            csk_doubts_add(outer, &doubts->items[i]);
    csk_doubts_add_certain(outer, &doubts->certain);
}
