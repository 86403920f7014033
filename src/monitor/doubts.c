#include "monitor/doubts.h"

csk_status csk_doubts_new(size_t inputs, csk_arena *arena, csk_doubts *out) {
    *out = (csk_doubts){.items = csk_arena_take(arena, 2 * inputs, sizeof(csk_doubt)),
                        .places = CSK_NEW(arena, csk_id, 2 * inputs)};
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
    return 2 * (size_t)doubt->fault.breach.input + csk_is_set(doubt->fault.kind);
}

/* One guess cannot be right for two times. */
static bool stand_together(const csk_doubt *first, const csk_doubt *second, uint64_t began) {
    return first->needed == second->needed && first->read == second->read &&
           (first->set >= began) == (second->set >= began);
}

void csk_doubts_add(csk_doubts *doubts, const csk_doubt *doubt, uint64_t began) {
    csk_id *place = &doubts->places[key_of(doubt)];
    if (*place >= doubts->count || key_of(&doubts->items[*place]) != key_of(doubt)) {
        *place = (csk_id)doubts->count;
        doubts->items[doubts->count++] = *doubt;
    } else if (!stand_together(&doubts->items[*place], doubt, began)) {
        csk_doubts_add_certain(doubts, &doubt->fault);
    }
}

static uint64_t beginning_of(const csk_first_pass *pass) {
    return pass->state->frames[pass->state->frame_count - 1].current;
}

/* The value that a second pass would have used in place of the doubted one. An input that is set
 * only after its use keeps that value for the next pass, unless a restore takes it away. */
static csk_stamp successor(const csk_doubt *doubt, const csk_first_pass *pass) {
    const csk_state *state = pass->state;
    const csk_id input = doubt->fault.breach.input;
    const bool moved = (pass->moved[doubt->fault.breach.unit] >> (state->frame_count - 1)) & 1U;
    if (doubt->set >= beginning_of(pass))
        return state->tentative[state->wiring.source[input]];
    return moved ? (csk_stamp){CSK_EMPTY, 0} : state->inputs[input];
}

static bool is_settled(const csk_doubt *doubt, const csk_first_pass *pass) {
    const csk_state *state = pass->state;
    const csk_breach *breach = &doubt->fault.breach;
    const size_t frame = state->frame_count - 1;
    const bool listed = (state->listed[state->wiring.source[breach->input]] >> frame) & 1U;
    if (!(listed || pass->lists_all) || doubt->read >= beginning_of(pass) ||
        (breach->rule == CSK_RULE_LOOP_GUESS && breach->frame >= frame))
        return false;
    const csk_stamp value = successor(doubt, pass);
    return value.pass >= beginning_of(pass) &&
           (doubt->later ? csk_later_time(state, value.time, doubt->needed)
                         : csk_same_time(state, value.time, doubt->needed));
}

const csk_fault *csk_doubts_judge(csk_doubts *doubts, const csk_first_pass *pass) {
    const csk_fault *earliest = NULL;
    for (size_t i = 0; i < doubts->count; i++) {
        csk_doubt *doubt = &doubts->items[i];
        doubt->settled = pass && is_settled(doubt, pass);
        if (!doubt->settled && (!earliest || doubt->fault.moment < earliest->moment))
            earliest = &doubt->fault;
    }
    const csk_fault *certain = &doubts->certain;
    return certain->moment && (!earliest || certain->moment < earliest->moment) ? certain
                                                                                : earliest;
}

void csk_doubts_confirm(const csk_doubts *doubts, const csk_first_pass *pass) {
    const csk_state *state = pass->state;
    const uint64_t began = beginning_of(pass);
    for (size_t i = 0; i < doubts->count; i++) {
        const csk_id input = doubts->items[i].fault.breach.input;
        if (doubts->items[i].settled && pass->set[input] >= began &&
            state->inputs[input].pass < began)
            state->inputs[input] = state->tentative[state->wiring.source[input]];
    }
}

void csk_doubts_hand_over(const csk_doubts *doubts, csk_doubts *outer, uint64_t outer_began) {
    for (size_t i = 0; i < doubts->count; i++)
        if (!doubts->items[i].settled)
            csk_doubts_add(outer, &doubts->items[i], outer_began);
    csk_doubts_add_certain(outer, &doubts->certain);
}
