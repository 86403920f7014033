#include "monitor/passes.h"

/* A fixed-point loop within a negotiation, which is as deep as synthesis goes. */
enum {
    USUAL_DEPTH = 2
};

static csk_status make_loop(csk_passes *passes, size_t depth, csk_arena *arena) {
    const csk_scenario *scenario = passes->state->scenario;
    csk_open_loop *loop = CSK_NEW(arena, csk_open_loop, 1);
    CSK_NEED(loop);
    loop->outputs.items = csk_arena_take(arena, scenario->outputs.count, sizeof(csk_id));
    loop->units.items = csk_arena_take(arena, scenario->units.count, sizeof(csk_id));
    loop->departures.items = csk_arena_take(arena, scenario->units.count, sizeof(csk_departure));
    CSK_NEED(loop->outputs.items && loop->units.items && loop->departures.items);
    CSK_TRY(csk_doubts_new(passes->state, depth, arena, &loop->doubts));
    passes->loops[depth] = loop;
    return CSK_OK;
}

csk_status csk_passes_new(csk_state *state, csk_arena *arena, csk_passes *out) {
    const csk_scenario *scenario = state->scenario;
    *out = (csk_passes){.state = state,
                        .moved = CSK_NEW(arena, uint16_t, scenario->units.count),
                        .awaited = CSK_NEW(arena, uint16_t, scenario->units.count),
                        .set = CSK_NEW(arena, uint64_t, scenario->inputs.count),
                        .saved_set = CSK_NEW(arena, uint64_t, scenario->inputs.count)};
    CSK_NEED(out->moved && out->awaited && out->set && out->saved_set);
    for (size_t depth = 0; depth < USUAL_DEPTH; depth++)
        CSK_TRY(make_loop(out, depth, arena));
    return CSK_OK;
}

csk_status csk_passes_reserve(csk_passes *passes, csk_arena *arena) {
    const size_t depth = passes->state->frame_count;
    return passes->loops[depth] ? CSK_OK : make_loop(passes, depth, arena);
}

static size_t innermost(const csk_passes *passes) {
    return passes->state->frame_count - 1;
}

/* Sets the loop's bit, and says whether it was clear. */
static bool claim(uint16_t *bits, size_t depth) {
    const uint16_t before = *bits;
    *bits |= (uint16_t)(1U << depth);
    return *bits != before;
}

static void unclaim(uint16_t *bits, size_t depth) {
    *bits &= (uint16_t) ~(1U << depth);
}

void csk_passes_enter(csk_passes *passes, csk_until until) {
    csk_enter_fixed_point(passes->state, NULL, 0);
    csk_open_loop *loop = passes->loops[innermost(passes)];
    loop->until = until;
    loop->retried = false;
    loop->outputs.count = loop->units.count = 0;
}

static void await_output(csk_passes *passes, size_t depth, csk_id output) {
    csk_ids *outputs = &passes->loops[depth]->outputs;
    if (claim(&passes->state->listed[output], depth))
        outputs->items[outputs->count++] = output;
}

void csk_passes_await(csk_passes *passes, csk_id id) {
    csk_open_loop *loop = passes->loops[innermost(passes)];
    if (loop->until == CSK_UNTIL_CONVERGED)
        await_output(passes, innermost(passes), id);
    else if (claim(&passes->awaited[id], innermost(passes)))
        loop->units.items[loop->units.count++] = id;
}

static void forget_departures(csk_passes *passes) {
    csk_open_loop *loop = passes->loops[innermost(passes)];
    for (size_t i = 0; i < loop->departures.count; i++)
        unclaim(&passes->moved[loop->departures.items[i].unit], innermost(passes));
    loop->departures.count = 0;
}

void csk_passes_begin(csk_passes *passes) {
    csk_open_loop *loop = passes->loops[innermost(passes)];
    csk_begin_fixed_point_pass(passes->state);
    if (loop->until != CSK_UNTIL_CONVERGED)
        csk_forget_earlier_passes(passes->state);
    forget_departures(passes);
    csk_doubts_clear(&loop->doubts);
    for (size_t depth = 0; depth <= innermost(passes); depth++)
        loop->shortest[depth].moment = 0;
}

double csk_passes_retry(csk_passes *passes) {
    csk_open_loop *loop = passes->loops[innermost(passes)];
    const csk_rejection *shortest = &loop->shortest[innermost(passes)];
    csk_end_fixed_point_pass(passes->state, loop->outputs.items, loop->outputs.count);
    loop->retried = true;
    for (size_t i = 0; i < loop->departures.count; i++) {
        const csk_departure *departure = &loop->departures.items[i];
        passes->state->units[departure->unit].accepted = departure->accepted;
    }
    return shortest->moment ? shortest->accepted : 0;
}

bool csk_passes_check_retried(const csk_passes *passes, csk_breach *breach) {
    const csk_open_loop *loop = passes->loops[innermost(passes)];
    for (size_t i = 0; i < loop->departures.count; i++) {
        const csk_departure *departure = &loop->departures.items[i];
        if (!csk_check_retried(passes->state, departure->unit, departure->time, breach))
            return false;
    }
    return true;
}

static csk_converged_pass converged_pass(const csk_passes *passes) {
    return (csk_converged_pass){passes->state, passes->set, passes->moved,
                                passes->loops[innermost(passes)]->until == CSK_UNTIL_UNSAID};
}

const csk_fault *csk_passes_judge(csk_passes *passes, bool as_first) {
    csk_open_loop *loop = passes->loops[innermost(passes)];
    const csk_rejection *rejection = &loop->shortest[innermost(passes)];
    if (loop->until == CSK_UNTIL_ACCEPTED && rejection->moment) {
        const csk_breach breach = {.rule = CSK_RULE_LOOP_RETRY,
                                   .unit = rejection->unit,
                                   .input = CSK_NONE,
                                   .held = rejection->accepted};
        csk_doubts_add_certain(&loop->doubts,
                               &(csk_fault){breach, CSK_STEP, rejection->unit, rejection->moment});
    }
    const csk_converged_pass pass = converged_pass(passes);
    /* A loop that says nothing and has retried may be a negotiation, which confirms no guess. */
    const bool converges = loop->until == CSK_UNTIL_CONVERGED || !loop->retried || as_first;
    return csk_doubts_judge(&loop->doubts, converges ? &pass : NULL);
}

static void keep_shorter(csk_rejection *shortest, const csk_rejection *other) {
    if (other->moment && (!shortest->moment || other->accepted < shortest->accepted))
        *shortest = *other;
}

static void hand_over(const csk_passes *passes, size_t outer) {
    const csk_open_loop *loop = passes->loops[outer + 1];
    csk_doubts_hand_over(&loop->doubts, &passes->loops[outer]->doubts);
    for (size_t depth = 0; depth <= outer; depth++)
        keep_shorter(&passes->loops[outer]->shortest[depth], &loop->shortest[depth]);
}

void csk_passes_accept(csk_passes *passes, bool as_first) {
    const size_t depth = innermost(passes);
    csk_open_loop *loop = passes->loops[depth];
    const csk_converged_pass pass = converged_pass(passes);
    (void)csk_passes_judge(passes, as_first);
    csk_doubts_confirm(&loop->doubts, &pass);
    if (depth)
        hand_over(passes, depth - 1);
    forget_departures(passes);
    for (size_t i = 0; i < loop->units.count; i++)
        unclaim(&passes->awaited[loop->units.items[i]], depth);
    csk_end_fixed_point_pass(passes->state, loop->outputs.items, loop->outputs.count);
    csk_leave_fixed_point(passes->state, loop->outputs.items, loop->outputs.count);
}

void csk_passes_doubt(csk_passes *passes, const csk_fault *fault) {
    const csk_state *state = passes->state;
    const csk_id input = fault->breach.input;
    csk_doubt doubt = {.fault = *fault,
                       .needed = fault->breach.needed,
                       .read = state->inputs[input].pass,
                       .set = passes->set[input]};
    if (csk_is_set(fault->kind)) {
        const csk_stamp *slots = fault->kind == CSK_SET ? state->committed : state->tentative;
        doubt.needed = state->units[fault->breach.unit].time;
        doubt.later = state->phase == CSK_STEPPING && state->wiring.reactive[input];
        doubt.read = slots[state->wiring.source[input]].pass;
        doubt.set = state->pass;
    }
    csk_doubts_add(&passes->loops[innermost(passes)]->doubts, &doubt);
}

static void note_departure(csk_passes *passes, csk_id id) {
    const csk_unit_state *unit = &passes->state->units[id];
    for (size_t depth = 0; depth < passes->state->frame_count; depth++) {
        csk_open_loop *loop = passes->loops[depth];
        if (claim(&passes->moved[id], depth))
            loop->departures.items[loop->departures.count++] =
                (csk_departure){id, unit->time, unit->accepted};
    }
}

static void copy_sets(const csk_passes *passes, csk_id unit, uint64_t *to, const uint64_t *from) {
    const csk_span inputs = passes->state->scenario->units.items[unit].ports[CSK_INPUT];
    memcpy(to + inputs.first, from + inputs.first, csk_span_size(inputs) * sizeof *to);
}

/* A reactive input takes any later value, such as one left by a longer step that was rejected. If
 * the loop converges, that guess too stands for the value that confirms it. */
static void note_set(csk_passes *passes, csk_action_kind kind, csk_id input) {
    const csk_state *state = passes->state;
    const csk_open_loop *loop = state->frame_count ? passes->loops[innermost(passes)] : NULL;
    passes->set[input] = state->pass;
    if (!loop || loop->until != CSK_UNTIL_CONVERGED || !state->wiring.reactive[input] ||
        state->wiring.source[input] == CSK_NONE)
        return;
    const csk_breach none = {.rule = CSK_RULE_SET_VALUE,
                             .unit = csk_port_at(state->scenario, CSK_INPUT, input)->unit,
                             .input = input};
    csk_passes_doubt(passes, &(csk_fault){none, kind, input, 0});
}

void csk_passes_note(csk_passes *passes, csk_action_kind kind, csk_id target) {
    if (csk_is_set(kind))
        note_set(passes, kind, target);
    if (kind == CSK_SAVE)
        copy_sets(passes, target, passes->saved_set, passes->set);
    if (kind == CSK_RESTORE)
        copy_sets(passes, target, passes->set, passes->saved_set);
    if (kind == CSK_STEP || kind == CSK_RESTORE)
        note_departure(passes, target);
    for (size_t depth = 0; kind == CSK_GET_TENTATIVE && depth < passes->state->frame_count; depth++)
        if (passes->loops[depth]->until == CSK_UNTIL_UNSAID)
            await_output(passes, depth, target);
}

/* A negotiation comes first in a step, so of the loops that say nothing only the outermost is
 * taken for one. */
void csk_passes_note_rejection(csk_passes *passes, csk_id unit, double accepted, uint64_t moment) {
    const csk_rejection rejection = {unit, accepted, moment};
    for (size_t depth = 0; depth < passes->state->frame_count; depth++)
        if (csk_has_frame(passes->awaited[unit], depth) ||
            (depth == 0 && passes->loops[0]->until == CSK_UNTIL_UNSAID))
            keep_shorter(&passes->loops[innermost(passes)]->shortest[depth], &rejection);
}
