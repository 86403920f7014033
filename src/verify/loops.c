#include "verify/loops.h"

/* Past this many events beyond the algorithm's own size, discarded passes leave the trace. */
enum {
    TRACE_ALLOWANCE = 1 << 18
};

typedef struct open_loop {
    const csk_loop *loop;
    const csk_id *until;
    size_t until_count;
    csk_id action;
    csk_id pass;
    size_t first_mark;
    size_t first_shortfall;
    size_t first_event; /* of the present pass */
} open_loop;

static csk_status mark_units(csk_machine *machine, const csk_loop *loop) {
    for (csk_id i = loop->body.first; i < loop->retry.end; i++) {
        const csk_action *action = &machine->model->algorithm.actions.items[i];
        if (action->kind != CSK_STEP && action->kind != CSK_RESTORE)
            continue;
        const csk_unit_state *unit = &machine->state.units[action->target];
        CSK_TRY(CSK_PUSH(machine->arena, &machine->marks,
                         (csk_unit_mark){action->target, unit->time, unit->accepted}));
    }
    return CSK_OK;
}

static csk_status record(csk_machine *machine, const open_loop *open, csk_event_kind kind) {
    return csk_machine_record(machine, (csk_event){.kind = kind,
                                                   .action = open->action,
                                                   .pass = open->pass,
                                                   .time = machine->step});
}

static csk_status run_pass(csk_machine *machine, open_loop *open) {
    if (++open->pass > CSK_MAX_LOOP_PASSES && open->loop->kind == CSK_FIXED_POINT)
        return CSK_FAIL(machine->model->context, CSK_LIMIT, open->loop->until_position,
                        "no verdict: this loop has not settled within the limit of %d passes",
                        CSK_MAX_LOOP_PASSES);
    machine->moment++;
    CSK_TRY(csk_machine_afford(machine, 0));
    open->first_event = machine->trace ? machine->trace->events.count : 0;
    CSK_TRY(record(machine, open, CSK_EVENT_ATTEMPT));
    return csk_machine_run_actions(machine, open->loop->body);
}

static void discard_events(csk_machine *machine, const open_loop *open) {
    csk_trace *trace = machine->trace;
    if (trace &&
        trace->events.count > TRACE_ALLOWANCE + 8 * machine->model->algorithm.actions.count)
        trace->events.count = open->first_event;
    for (size_t i = open->first_event; trace && i < trace->events.count; i++)
        trace->events.items[i].discarded = true;
}

static csk_status retry(csk_machine *machine, const open_loop *open) {
    CSK_TRY(record(machine, open, CSK_EVENT_RETRY));
    CSK_TRY(csk_machine_run_actions(machine, open->loop->retry));
    for (size_t i = open->first_mark; i < machine->marks.count; i++) {
        const csk_unit_mark *mark = &machine->marks.items[i];
        csk_breach breach;
        if (!csk_check_retried(&machine->state, mark->unit, mark->time, &breach))
            return csk_machine_break(machine, &breach, open->action);
        machine->state.units[mark->unit].accepted = mark->accepted;
    }
    machine->shortfalls.count = open->first_shortfall;
    discard_events(machine, open);
    return CSK_OK;
}

/* Compares the state at a loop's head with the one before, while writing over it. */
typedef struct head {
    csk_machine *machine;
    const csk_frame *frame;
    size_t next;
    bool changed;
    bool short_of_memory;
} head;

/* All that the rules can tell about a value's age is whether it was read before the loop, in its
 * last pass, or in an earlier one. */
static void note(head *state, csk_stamp value) {
    csk_machine *machine = state->machine;
    if (value.pass >= state->frame->entered)
        value.pass = value.pass >= state->frame->current ? UINT64_MAX : UINT64_MAX - 1;
    if (state->next == machine->heads.count) {
        state->changed = true;
        if (CSK_PUSH(machine->arena, &machine->heads, value) != CSK_OK) {
            state->short_of_memory = true;
            return;
        }
    }
    csk_stamp *before = &machine->heads.items[state->next++];
    state->changed |= before->time != value.time || before->pass != value.pass;
    *before = value;
}

/* Times and accepted steps need no note: the retry has put them back. */
static void note_action(head *state, const csk_action *action) {
    const csk_state *now = &state->machine->state;
    if (csk_is_get(action->kind)) {
        note(state, now->committed[action->target]);
        note(state, now->tentative[action->target]);
    } else if (csk_is_set(action->kind)) {
        note(state, now->inputs[action->target]);
    } else if (action->kind == CSK_SAVE || action->kind == CSK_RESTORE) {
        const csk_unit_state *unit = &now->units[action->target];
        const csk_span inputs = now->scenario->units.items[action->target].ports[CSK_INPUT];
        const bool saves = action->kind == CSK_SAVE;
        note(state, (csk_stamp){unit->saved ? unit->saved_time : CSK_EMPTY, 0});
        for (csk_id input = inputs.first; input < inputs.end; input++)
            note(state, !saves        ? now->inputs[input]
                        : unit->saved ? now->saved_inputs[input]
                                      : (csk_stamp){CSK_EMPTY, 0});
    }
}

static void note_committed(head *state, const csk_loop *loop) {
    const csk_machine *machine = state->machine;
    for (csk_id i = loop->until.first; loop->kind == CSK_FIXED_POINT && i < loop->until.end; i++)
        note(state, machine->state.committed[machine->model->algorithm.listed.items[i]]);
}

static csk_status note_head(csk_machine *machine, const open_loop *open, size_t first,
                            bool *changed) {
    const csk_algorithm *algorithm = &machine->model->algorithm;
    head state = {.machine = machine,
                  .frame = &machine->state.frames[machine->state.frame_count - 1],
                  .next = first};
    note(&state, (csk_stamp){machine->step, 0});
    for (csk_id i = open->action; i < open->loop->retry.end; i++) {
        const csk_action *action = &algorithm->actions.items[i];
        if (action->kind == CSK_LOOP)
            note_committed(&state, &algorithm->loops.items[action->target]);
        else
            note_action(&state, action);
    }
    *changed = state.changed;
    return state.short_of_memory ? CSK_NO_MEMORY : CSK_OK;
}

static csk_status run_fixed_point_pass(csk_machine *machine, open_loop *open) {
    csk_begin_fixed_point_pass(&machine->state);
    CSK_TRY(run_pass(machine, open));
    csk_end_fixed_point_pass(&machine->state, open->until, open->until_count);
    return CSK_OK;
}

/* A value that the loop itself may not use is no better after it, when its age is forgotten. */
static void drop_if_unsettled(const csk_state *state, csk_id output, csk_stamp *value) {
    const size_t top = state->frame_count - 1;
    const csk_frame *frame = &state->frames[top];
    if (output == CSK_NONE || value->pass < frame->entered || value->pass >= frame->current)
        return;
    if (value->pass < frame->previous || !csk_has_frame(state->listed[output], top))
        value->time = CSK_EMPTY;
}

static void drop_saved(csk_state *state, csk_id unit) {
    const csk_span inputs = state->scenario->units.items[unit].ports[CSK_INPUT];
    for (csk_id input = inputs.first; input < inputs.end; input++) {
        drop_if_unsettled(state, state->wiring.source[input], &state->saved_inputs[input]);
        drop_if_unsettled(state, state->wiring.source[input], &state->inputs[input]);
    }
}

static void drop_committed(csk_state *state, const csk_id *listed, const csk_loop *inner) {
    if (inner->kind != CSK_FIXED_POINT)
        return;
    for (csk_id i = inner->until.first; i < inner->until.end; i++)
        drop_if_unsettled(state, listed[i], &state->committed[listed[i]]);
}

/* Gets and sets leave only values that the accepted pass has read or checked. Older ones get past
 * it in a saved state, or in a slot that an inner loop commits. */
static void drop_unsettled(csk_machine *machine, const csk_loop *loop) {
    const csk_algorithm *algorithm = &machine->model->algorithm;
    for (csk_id i = loop->body.first; i < loop->body.end; i++) {
        const csk_action *action = &algorithm->actions.items[i];
        if (action->kind == CSK_SAVE)
            drop_saved(&machine->state, action->target);
        else if (action->kind == CSK_LOOP)
            drop_committed(&machine->state, algorithm->listed.items,
                           &algorithm->loops.items[action->target]);
    }
}

static csk_status run_fixed_point(csk_machine *machine, open_loop *open) {
    const size_t first_head = machine->heads.count;
    bool changed = true;
    csk_enter_fixed_point(&machine->state, open->until, open->until_count);
    CSK_TRY(note_head(machine, open, first_head, &changed));
    machine->discarding++;
    while (changed) {
        CSK_TRY(run_fixed_point_pass(machine, open));
        CSK_TRY(retry(machine, open));
        CSK_TRY(note_head(machine, open, first_head, &changed));
    }
    machine->discarding--;
    machine->heads.count = first_head;
    CSK_TRY(run_fixed_point_pass(machine, open));
    drop_unsettled(machine, open->loop);
    csk_leave_fixed_point(&machine->state, open->until, open->until_count);
    return CSK_OK;
}

/* The smallest step that a listed unit took in place of a longer one. */
static csk_limit shortest_step(csk_machine *machine, const open_loop *open) {
    csk_limit shortest = {CSK_NONE, INFINITY};
    for (size_t i = 0; i < open->until_count; i++)
        machine->negotiating[open->until[i]] = true;
    for (size_t i = open->first_shortfall; i < machine->shortfalls.count; i++) {
        const csk_limit shortfall = machine->shortfalls.items[i];
        if (machine->negotiating[shortfall.unit] && shortfall.limit < shortest.limit)
            shortest = shortfall;
    }
    for (size_t i = 0; i < open->until_count; i++)
        machine->negotiating[open->until[i]] = false;
    return shortest;
}

static csk_status shrink_step(csk_machine *machine, const open_loop *open, csk_limit shortest) {
    if (shortest.limit < machine->step) {
        machine->step = shortest.limit;
        return CSK_OK;
    }
    const csk_breach breach = {.rule = CSK_RULE_LOOP_RETRY,
                               .unit = shortest.unit,
                               .input = CSK_NONE,
                               .held = shortest.limit,
                               .needed = machine->step};
    const csk_status status = csk_machine_break(machine, &breach, open->action);
    machine->violation.endless = true;
    return status;
}

static csk_status run_negotiation(csk_machine *machine, open_loop *open) {
    csk_state *state = &machine->state;
    const bool was_pending = machine->pending;
    const uint64_t entered = ++state->pass;
    machine->undecided++;
    for (;;) {
        CSK_TRY(run_pass(machine, open));
        const csk_limit shortest = shortest_step(machine, open);
        if (shortest.unit == CSK_NONE)
            break;
        machine->pending = was_pending;
        CSK_TRY(shrink_step(machine, open, shortest));
        CSK_TRY(retry(machine, open));
        state->watched.first = entered;
        state->watched.end = ++state->pass;
    }
    machine->undecided--;
    return machine->pending && !machine->undecided ? CSK_FAILED : CSK_OK;
}

csk_status csk_run_loop(csk_machine *machine, csk_id action) {
    const csk_algorithm *algorithm = &machine->model->algorithm;
    const csk_loop *loop = &algorithm->loops.items[algorithm->actions.items[action].target];
    open_loop open = {.loop = loop,
                      .until = algorithm->listed.items + loop->until.first,
                      .until_count = csk_span_size(loop->until),
                      .action = action,
                      .first_mark = machine->marks.count,
                      .first_shortfall = machine->shortfalls.count};
    CSK_TRY(mark_units(machine, loop));
    machine->open_loops[machine->loop_depth++] = action;
    CSK_TRY(loop->kind == CSK_FIXED_POINT ? run_fixed_point(machine, &open)
                                          : run_negotiation(machine, &open));
    machine->loop_depth--;
    machine->marks.count = open.first_mark;
    return record(machine, &open, CSK_EVENT_ACCEPT);
}
