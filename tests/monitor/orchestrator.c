#include "monitor/orchestrator.h"

#include "monitor/monitor.h"
#include "support/support.h"

enum {
    PROBES = 2,
    MOST_ENABLED = 64
};

test_orchestrator test_orchestrate(const csk_model *model, csk_random *random, test_manner manner,
                                   test_tally *tally) {
    test_orchestrator run = {.model = model, .random = random, .manner = manner, .tally = tally};
    run.accepted = CSK_NEW(test_arena(), double, model->scenario.units.count);
    if (!run.accepted || csk_choose_ticks(model, test_arena(), &run.ticks) != CSK_OK ||
        csk_monitor_new(model, &run.monitor) != CSK_OK)
        ck_abort_msg("the run cannot start");
    return run;
}

static csk_monitor_handle handle_of(const test_orchestrator *run, csk_action action) {
    const char *name = csk_action_target(&run->model->scenario, &action, test_arena());
    csk_monitor_handle handle = 0;
    const csk_status status =
        csk_is_get(action.kind)   ? csk_monitor_output(run->monitor, name, &handle)
        : csk_is_set(action.kind) ? csk_monitor_input(run->monitor, name, &handle)
                                  : csk_monitor_unit(run->monitor, name, &handle);
    if (status != CSK_OK)
        ck_abort_msg("%s", csk_monitor_message(run->monitor));
    return handle;
}

static csk_status may(csk_monitor *monitor, csk_monitor_action action) {
    return action.verb == CSK_VERB_STEP ? csk_monitor_may_step(monitor, action.target, action.by)
                                        : csk_monitor_may(monitor, action.verb, action.target);
}

static csk_status record(csk_monitor *monitor, csk_monitor_action action, double accepted) {
    const csk_status foretold = may(monitor, action);
    const csk_status status =
        action.verb == CSK_VERB_STEP
            ? csk_monitor_record_step(monitor, action.target, action.by, accepted)
            : csk_monitor_record(monitor, action.verb, action.target);
    if (status != foretold)
        ck_abort_msg("may gave %d, and record %d: %s", foretold, status,
                     csk_monitor_message(monitor));
    return status;
}

/* If any of this left a trace, the rest of the run would show it. */
static void probe(test_orchestrator *run) {
    csk_monitor_action enabled[MOST_ENABLED];
    const size_t count = csk_monitor_enabled(run->monitor, enabled, MOST_ENABLED);
    for (size_t i = 0; i < count && i < MOST_ENABLED; i++)
        if (may(run->monitor, enabled[i]) != CSK_OK)
            ck_abort_msg("an enabled action is refused: %s", csk_monitor_message(run->monitor));
    for (size_t i = 0; i < PROBES; i++) {
        const csk_monitor_action action = {
            (csk_verb)csk_random_below(run->random, CSK_VERB_RESTORE + 1),
            (csk_id)csk_random_below(run->random, run->monitor->players.count),
            run->step * run->tick};
        if (may(run->monitor, action) != CSK_OK)
            run->tally->probes += record(run->monitor, action, action.by) == CSK_FAILED;
    }
}

static double asked_by(const test_orchestrator *run, const csk_action *action) {
    if (action->request == CSK_NONE)
        return run->step;
    const csk_id leader = run->model->algorithm.requests.items[action->request].same_as;
    if (leader == CSK_NONE)
        return run->ticks.requests[action->request];
    return run->accepted[leader] > 0 ? run->accepted[leader] : run->step;
}

static double take(test_orchestrator *run, csk_id unit, double asked) {
    double taken = asked;
    for (size_t i = 0; i < run->behaviour->limit_count; i++)
        if (run->behaviour->limits[i].unit == unit)
            taken = fmin(taken, run->behaviour->limits[i].limit);
    for (size_t depth = 0; taken < asked && depth < run->depth; depth++) {
        const csk_loop *loop = run->loops[depth];
        for (csk_id i = loop->until.first; loop->kind == CSK_NEGOTIATION && i < loop->until.end;
             i++)
            if (run->model->algorithm.listed.items[i] == unit)
                run->shortest[depth] = fmin(run->shortest[depth], taken);
    }
    run->tally->rejections += taken < asked;
    run->accepted[unit] = taken;
    return taken;
}

static bool perform(test_orchestrator *run, csk_id index) {
    const csk_action *action = &run->model->algorithm.actions.items[index];
    const double asked = action->kind == CSK_STEP ? asked_by(run, action) : 0;
    const double taken = action->kind == CSK_STEP ? take(run, action->target, asked) : 0;
    if (run->manner.probes)
        probe(run);
    run->monitor->moment = index;
    const csk_monitor_action deed = {(csk_verb)action->kind, handle_of(run, *action),
                                     asked * run->tick};
    run->refused = index;
    return record(run->monitor, deed, taken * run->tick) == CSK_OK;
}

static bool is_cut_short(const test_orchestrator *run) {
    return run->manner.cuts_short && run->depth && run->shortest[0] < INFINITY;
}

static bool run_loop(test_orchestrator *run, const csk_loop *loop);

static bool run_actions(test_orchestrator *run, csk_span actions) {
    const csk_algorithm *algorithm = &run->model->algorithm;
    for (csk_id i = actions.first; i < actions.end; i = csk_next_action(algorithm, i)) {
        const csk_action *action = &algorithm->actions.items[i];
        if (is_cut_short(run))
            break;
        if (action->kind == CSK_LOOP ? !run_loop(run, &algorithm->loops.items[action->target])
                                     : !perform(run, i))
            return false;
    }
    return true;
}

static bool mark(test_orchestrator *run, csk_status status) {
    run->refused =
        status != CSK_OK && run->monitor->cause ? (csk_id)run->monitor->cause - 1 : CSK_NONE;
    return status == CSK_OK;
}

static bool attempt(test_orchestrator *run, const csk_loop *loop) {
    const size_t count = run->manner.lists_until ? csk_span_size(loop->until) : 0;
    csk_monitor_handle *until = CSK_NEW(test_arena(), csk_monitor_handle, count);
    for (size_t i = 0; until && i < count; i++)
        until[i] = handle_of(
            run, (csk_action){.kind = loop->kind == CSK_FIXED_POINT ? CSK_GET : CSK_STEP,
                              .target = run->model->algorithm.listed.items[loop->until.first + i]});
    return mark(run, csk_monitor_attempt_until(run->monitor, until, count));
}

/* Whether the pass that has just run is to be discarded. */
static bool must_retry(test_orchestrator *run, const csk_loop *loop, bool unconverged) {
    if (loop->kind == CSK_FIXED_POINT) {
        run->tally->cut_short += is_cut_short(run);
        return unconverged && !is_cut_short(run);
    }
    const double shortest = run->shortest[run->depth - 1];
    const bool shrinks = shortest < run->step;
    run->step = fmin(run->step, shortest);
    return shrinks;
}

static bool run_passes(test_orchestrator *run, const csk_loop *loop, size_t passes) {
    const size_t units = run->model->scenario.units.count;
    const double *accepted = csk_arena_copy(test_arena(), run->accepted, units, sizeof(double));
    const test_orchestrator before = *run;
    for (size_t pass = 1;; pass++) {
        const double step = run->step;
        const bool marked = pass == 1 || !run->manner.attempts_once;
        if ((marked && !attempt(run, loop)) || !run_actions(run, loop->body))
            return false;
        /* A pass in which the step shrank has mixed two sizes, and cannot have converged. */
        if (!must_retry(run, loop, pass < passes || run->step != step))
            return mark(run, csk_monitor_accept(run->monitor));
        memcpy(run->accepted, accepted, units * sizeof *accepted);
        memcpy(run->shortest, before.shortest, sizeof run->shortest);
        if (!mark(run, csk_monitor_retry(run->monitor)) || !run_actions(run, loop->retry))
            return false;
    }
}

static bool feeds_through(const test_orchestrator *run, csk_action set, csk_action get) {
    const csk_scenario *scenario = &run->model->scenario;
    const csk_phase phase = run->behaviour->procedure == CSK_NONE ? CSK_INITIALIZING : CSK_STEPPING;
    const bool pair = csk_is_set(set.kind) && csk_is_get(get.kind);
    for (size_t i = 0; pair && i < csk_feedthrough_count(scenario, get.target, phase); i++)
        if (csk_feedthrough_input(scenario, get.target, phase, i) == set.target)
            return true;
    return false;
}

/* A loop that reads through an input before it sets it cannot tell from one pass that it is done.
 */
static size_t choose_passes(const test_orchestrator *run, const csk_loop *loop) {
    const csk_action *actions = run->model->algorithm.actions.items;
    const size_t passes =
        csk_random_between(run->random, run->manner.least_passes, run->manner.most_passes);
    for (csk_id set = loop->body.first; passes == 1 && set < loop->body.end; set++)
        for (csk_id get = loop->body.first; get < set; get++)
            if (feeds_through(run, actions[set], actions[get]))
                return 2;
    return passes;
}

static bool run_loop(test_orchestrator *run, const csk_loop *loop) {
    const size_t passes = choose_passes(run, loop);
    run->tally->nested += run->depth > 0;
    run->tally->first_passes += loop->kind == CSK_FIXED_POINT && passes == 1;
    run->loops[run->depth] = loop;
    run->shortest[run->depth++] = INFINITY;
    const bool allowed = run_passes(run, loop, passes);
    run->depth--;
    return allowed;
}

static bool configure(test_orchestrator *run, csk_id configuration) {
    return configuration == CSK_NONE ||
           mark(run, csk_monitor_configure(
                         run->monitor, NULL,
                         run->model->scenario.configurations.items[configuration].name.bytes));
}

bool test_execute(test_orchestrator *run, const csk_behaviour *behaviour) {
    const csk_algorithm *algorithm = &run->model->algorithm;
    run->behaviour = behaviour;
    run->step = run->ticks.max_step;
    run->tick = pow(10, -4 * csk_random_fraction(run->random)) / run->step;
    memset(run->accepted, 0, run->model->scenario.units.count * sizeof *run->accepted);
    if (behaviour->procedure == CSK_NONE)
        return run_actions(run, algorithm->initialization.actions) &&
               mark(run, csk_monitor_initialized(run->monitor, NULL));
    const bool marks = run->manner.marks_steps;
    return configure(run, behaviour->configuration) &&
           (!marks || mark(run, csk_monitor_begin_step(run->monitor, NULL))) &&
           run_actions(run, algorithm->procedures.items[behaviour->procedure].actions) &&
           (!marks || mark(run, csk_monitor_end_step(run->monitor, NULL)));
}
