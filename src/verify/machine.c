#include "verify/machine.h"

#include "verify/loops.h"

csk_status csk_machine_new(const csk_model *model, csk_arena *arena, csk_machine *out) {
    const size_t units = model->scenario.units.count;
    *out = (csk_machine){.model = model,
                         .arena = arena,
                         .stop_moment = UINT64_MAX,
                         .limits = CSK_NEW(arena, double, units),
                         .negotiating = CSK_NEW(arena, bool, units)};
    CSK_NEED(out->limits && out->negotiating);
    for (size_t unit = 0; unit < units; unit++)
        out->limits[unit] = INFINITY;
    CSK_TRY(csk_choose_ticks(model, arena, &out->ticks));
    return csk_state_new(&model->scenario, arena, &out->state);
}

csk_status csk_machine_afford(const csk_machine *machine, double work) {
    if ((double)(machine->work + machine->moment) + work <= CSK_MAX_MILLION_STATES * 1e6)
        return CSK_OK;
    return CSK_FAIL(machine->model->context, CSK_LIMIT, machine->model->algorithm.position,
                    "no verdict: the search would exceed the limit of %d million explored states",
                    CSK_MAX_MILLION_STATES);
}

csk_status csk_machine_record(csk_machine *machine, csk_event event) {
    return machine->trace ? CSK_PUSH(machine->arena, &machine->trace->events, event) : CSK_OK;
}

csk_status csk_machine_break(csk_machine *machine, const csk_breach *breach, csk_id action) {
    const bool lenient = csk_rule_at(breach->rule)->only_when_accepted;
    if (lenient && (machine->discarding || machine->pending))
        return CSK_OK;
    machine->violation =
        (csk_violation){.breach = *breach, .action = action, .moment = machine->moment};
    machine->pending = lenient && machine->undecided && machine->moment != machine->stop_moment;
    return machine->pending ? CSK_OK : CSK_FAILED;
}

double csk_machine_asked(const csk_machine *machine, const csk_action *action) {
    if (action->request == CSK_NONE)
        return machine->step;
    const csk_id leader = machine->model->algorithm.requests.items[action->request].same_as;
    if (leader == CSK_NONE)
        return machine->ticks.requests[action->request];
    const double accepted = machine->state.units[leader].accepted;
    return accepted > 0 ? accepted : machine->step;
}

static csk_status record_action(csk_machine *machine, csk_id index, double asked, bool failed) {
    const csk_state *state = &machine->state;
    const csk_action *action = &machine->model->algorithm.actions.items[index];
    csk_event event = {.kind = CSK_EVENT_ACTION,
                       .action = index,
                       .failed = failed,
                       .value = asked,
                       .time = state->units[csk_action_unit(state->scenario, action)].time};
    if (csk_is_get(action->kind))
        event.value = event.time;
    if (csk_is_set(action->kind))
        event.value = state->inputs[action->target].time;
    return csk_machine_record(machine, event);
}

/* A discarded pass is not checked at all where nothing in it could count. */
static csk_status check(csk_machine *machine, const csk_action *action, csk_id index,
                        double asked) {
    csk_breach breach;
    const bool lenient = csk_is_get(action->kind) || csk_is_set(action->kind) || asked > 0;
    if (lenient && (machine->discarding || machine->pending))
        return CSK_OK;
    if (csk_check_action(&machine->state, action->kind, action->target, asked, &breach))
        return CSK_OK;
    const csk_status status = csk_machine_break(machine, &breach, index);
    if (status == CSK_FAILED && machine->trace)
        CSK_TRY(record_action(machine, index, asked, true));
    return status;
}

static csk_status perform(csk_machine *machine, const csk_action *action, csk_id index) {
    const double asked = action->kind == CSK_STEP ? csk_machine_asked(machine, action) : 0;
    double accepted = asked;
    machine->moment++;
    CSK_TRY(check(machine, action, index, asked));
    if (action->kind == CSK_STEP && machine->limits[action->target] < asked) {
        accepted = machine->limits[action->target];
        CSK_TRY(
            CSK_PUSH(machine->arena, &machine->shortfalls, (csk_limit){action->target, accepted}));
    }
    csk_apply_action(&machine->state, action->kind, action->target, accepted);
    return machine->trace ? record_action(machine, index, asked, false) : CSK_OK;
}

csk_status csk_machine_run_actions(csk_machine *machine, csk_span actions) {
    const csk_algorithm *algorithm = &machine->model->algorithm;
    for (csk_id i = actions.first; i < actions.end; i = csk_next_action(algorithm, i)) {
        const csk_action *action = &algorithm->actions.items[i];
        CSK_TRY(action->kind == CSK_LOOP ? csk_run_loop(machine, i) : perform(machine, action, i));
    }
    return CSK_OK;
}

static csk_status run_procedure(csk_machine *machine, csk_id procedure) {
    const csk_algorithm *algorithm = &machine->model->algorithm;
    const bool initializing = procedure == CSK_NONE;
    CSK_TRY(csk_machine_run_actions(machine, initializing
                                                 ? algorithm->initialization.actions
                                                 : algorithm->procedures.items[procedure].actions));
    csk_breach breach;
    const bool sound = initializing ? csk_check_initialized(&machine->state, &breach)
                                    : csk_check_lockstep(&machine->state, 0, &breach);
    return sound ? CSK_OK : csk_machine_break(machine, &breach, CSK_NONE);
}

static void begin_run(csk_machine *machine, const csk_behaviour *behaviour) {
    csk_state *state = &machine->state;
    csk_wiring_select(&state->wiring, state->scenario, behaviour->configuration);
    state->phase = behaviour->procedure == CSK_NONE ? CSK_INITIALIZING : CSK_STEPPING;
    /* A run that broke a rule leaves its loops open. */
    if (state->frame_count)
        memset(state->listed, 0, state->scenario->outputs.count * sizeof *state->listed);
    state->frame_count = 0;
    state->watched.first = state->watched.end = 0;
    state->watched.used = false;
    state->pass++;
    machine->step = machine->ticks.max_step;
    machine->loop_depth = machine->discarding = machine->undecided = 0;
    machine->marks.count = machine->shortfalls.count = machine->heads.count = 0;
    machine->pending = false;
    for (size_t i = 0; i < behaviour->limit_count; i++)
        machine->limits[behaviour->limits[i].unit] = behaviour->limits[i].limit;
}

csk_status csk_machine_run(csk_machine *machine, const csk_behaviour *behaviour) {
    const csk_scenario *scenario = &machine->model->scenario;
    const csk_id first_event = machine->trace ? (csk_id)machine->trace->events.count : 0;
    CSK_TRY(csk_machine_afford(machine, 0));
    begin_run(machine, behaviour);
    const csk_status status = run_procedure(machine, behaviour->procedure);
    for (size_t i = 0; i < behaviour->limit_count; i++)
        machine->limits[behaviour->limits[i].unit] = INFINITY;
    machine->states += machine->moment;
    machine->work +=
        machine->moment + scenario->units.count + scenario->inputs.count + scenario->outputs.count;
    machine->moment = 0;
    if (machine->trace) {
        const csk_traced_step step = {*behaviour,
                                      {first_event, (csk_id)machine->trace->events.count}};
        CSK_TRY(CSK_PUSH(machine->arena, &machine->trace->steps, step));
    }
    return status;
}
