/* The search for step sizes: find the tokens, run with defects, shorten the steps of the units that
 * are beyond the tolerance, and go round again. */
#include "dataflow/adopt.h"
#include "dataflow/analyze.h"
#include "dataflow/blame.h"
#include "dataflow/confirm.h"
#include "dataflow/limits.h"
#include "dataflow/refine.h"
#include "dataflow/tokens.h"

#include <inttypes.h>
#include <math.h>

enum {
    FIRST_STEPS = 10,
    HALVINGS_AFTER_FAILURE = 3,
    CALLS_FOR_EACH_STEP = 3 /* two halves, and the whole step that confirms them */
};

typedef struct tuner {
    csk_arena arena;
    csk_model *model;
    double tolerance;
    csk_rig rig;
    csk_refiner next;
    csk_dataflow *last;
    csk_flow flow;   /* of `last` */
    csk_pass pass;   /* the same */
    size_t failures; /* rounds in a row in which a unit has failed */
    CSK_VECTOR(csk_round) rounds;
    uint64_t work;
} tuner;

/* A step that is longer than the run would hide its unit's defects. */
static csk_status choose_first_steps(tuner *state) {
    const csk_times *times = &state->rig.system.times;
    const double length = times->stop - times->start;
    csk_rational whole;
    if (!(length > 0))
        return CSK_ERROR(state->model->context, CSK_NOWHERE,
                         "the stop time must be after the start time");
    bool fits = csk_simplest_fraction(
        csk_round_off(length, csk_time_rounding(times->start, length)), &whole);
    for (size_t unit = 0; fits && unit < state->next.rates.actor_count; unit++) {
        csk_rational *step = &state->next.rates.actors[unit].step;
        if (step->numerator <= 0)
            fits = csk_rational_divide(whole, (csk_rational){FIRST_STEPS, 1}, step);
        while (fits && csk_rational_compare(*step, whole) > 0)
            fits = csk_rational_divide(*step, (csk_rational){2, 1}, step);
    }
    return fits ? CSK_OK
                : CSK_FAIL(state->model->context, CSK_LIMIT, CSK_NOWHERE,
                           "the length of the run, %s, cannot be divided into exact steps",
                           CSK_NUMBER(length));
}

/* The unit steps of a round without its trials, or infinity if its times are too fine. */
static double cost_of(const tuner *state, const csk_rates *rates) {
    csk_timeline timeline;
    if (!csk_timeline_make(rates, &state->rig.system.times, &timeline))
        return INFINITY;
    double cost = 0;
    for (size_t unit = 0; unit < rates->actor_count; unit++)
        cost += CALLS_FOR_EACH_STEP * (double)csk_timeline_steps(&timeline, &rates->actors[unit]);
    return cost;
}

static bool is_affordable(const tuner *state) {
    return (double)state->work + cost_of(state, &state->next.rates) <=
           (double)state->rig.options->max_work;
}

static csk_status prepare(tuner *state, const csk_run_options *run,
                          const csk_dataflow_options *options) {
    csk_context *context = state->model->context;
    if (!(state->tolerance > 0) || !isfinite(state->tolerance))
        return CSK_ERROR(context, CSK_NOWHERE, "the tolerance must be positive, not %s",
                         CSK_NUMBER(state->tolerance));
    CSK_TRY(csk_rig_open(state->model, run, options, &state->rig));
    CSK_TRY(csk_read_graph(state->model, run, &state->arena, &state->next.rates));
    CSK_TRY(choose_first_steps(state));
    CSK_TRY(csk_refiner_start(&state->next, &state->arena));
    CSK_TRY(csk_analyze_graph(&state->next.rates, &state->last));
    if (!is_affordable(state))
        return CSK_FAIL(context, CSK_LIMIT, CSK_NOWHERE,
                        "the first round alone would go beyond the %" PRIu64
                        " unit steps that --max-work allows; start from longer steps",
                        state->rig.options->max_work);
    return csk_system_load(&state->rig.system);
}

static csk_round summarize(const csk_dataflow *result, uint64_t work) {
    const csk_rates *rates = &result->rates;
    csk_round round = {rates->actors[0].step, rates->actors[0].step, result->token_values,
                       result->measured ? csk_dataflow_defect(result) : INFINITY, work};
    for (size_t unit = 1; unit < rates->actor_count; unit++) {
        const csk_rational step = rates->actors[unit].step;
        if (csk_rational_compare(step, round.shortest_step) < 0)
            round.shortest_step = step;
        if (csk_rational_compare(step, round.longest_step) > 0)
            round.longest_step = step;
    }
    return round;
}

static csk_status end_round(tuner *state) {
    const csk_dataflow_options *options = state->rig.options;
    csk_dataflow *result = state->last;
    const csk_round round = summarize(result, csk_flow_work(&state->flow));
    CSK_TRY(CSK_PUSH(&state->arena, &state->rounds, round));
    for (size_t i = 0; i < state->rounds.count; i++)
        CSK_TRY(CSK_PUSH(&result->arena, &result->rounds, state->rounds.items[i]));
    result->unit_steps = state->work += round.unit_steps;
    state->failures = result->measured || result->unconfirmed ? 0 : state->failures + 1;
    if (options->on_round)
        options->on_round(options->round_data, state->rounds.count, round.defect, state->work);
    return CSK_OK;
}

static csk_status run_round(tuner *state) {
    csk_dataflow *result = state->last;
    csk_token_search search = {.flow = &state->flow,
                               .budget = state->rig.options->max_work - state->work -
                                         (uint64_t)cost_of(state, &result->rates)};
    state->pass = (csk_pass){.defects = &result->defects};
    CSK_TRY(csk_flow_open(&state->rig, &result->rates, NULL, &state->flow));
    CSK_TRY(csk_defects_new(&result->rates, state->rig.ignored, &result->arena, &result->defects));
    CSK_TRY(csk_read_tokens(&state->flow));
    CSK_TRY(csk_find_tokens(&search));
    CSK_TRY(csk_run_pass(&state->flow, &state->pass));
    result->tolerance = state->tolerance;
    result->token_values = search.method;
    result->diverged = search.diverged;
    if (state->pass.failed == CSK_NONE)
        CSK_TRY(csk_dataflow_total(result));
    if (result->measured && csk_dataflow_meets_tolerance(result))
        CSK_TRY(csk_confirm(&state->flow, &state->pass, result));
    return end_round(state);
}

/* After an unconfirmed round, the half steps that did well become the whole ones. */
static int most_halvings(const csk_dataflow *last) {
    if (last->unconfirmed)
        return 1;
    return last->measured ? CSK_MAX_HALVINGS_PER_ROUND : HALVINGS_AFTER_FAILURE;
}

/* Where the work that is left does not allow the steps that the defects call for, longer ones may
 * still do: the estimate overshoots for a run that is unstable. */
static csk_bound plan_next_round(tuner *state) {
    if (state->rounds.count >= state->rig.options->max_rounds)
        return CSK_BOUND_ROUNDS;
    const bool same_steps = csk_forget_listed_tokens(&state->next);
    int most = same_steps ? 0 : most_halvings(state->last);
    csk_bound bound = CSK_BOUND_NONE;
    do {
        bound = !csk_refine(&state->next, state->last, most) ? CSK_BOUND_GRAPH
                : is_affordable(state)                       ? CSK_BOUND_NONE
                                                             : CSK_BOUND_WORK;
    } while (bound != CSK_BOUND_NONE && --most > 0);
    return bound;
}

/* Long steps can make a unit fail, so one failure is no reason to stop. */
static bool has_lost_hope(const tuner *state) {
    return state->pass.failed != CSK_NONE &&
           (state->failures >= CSK_MAX_FAILED_ROUNDS ||
            state->rig.system.instances[state->pass.failed].binary->fatal);
}

static csk_status report_failure(const tuner *state) {
    const csk_status status = csk_system_report(&state->rig.system, state->pass.failed, CSK_FAILED);
    CSK_NOTE(state->model->context, CSK_NOWHERE, "that was in round %zu, with steps of %s",
             state->rounds.count, CSK_RATIONAL(state->last->rates.actors[state->pass.failed].step));
    return status;
}

static csk_status conclude(tuner *state) {
    if (state->pass.ender != CSK_NONE)
        CSK_WARN(state->model->context, "short-run", CSK_NOWHERE,
                 "%s ended the run at time %s, so the defects are known only up to then",
                 csk_unit_name(&state->model->scenario, state->pass.ender),
                 CSK_NUMBER(state->pass.time));
    return csk_adopt(&state->flow, state->model);
}

/* `*answered` tells that the last round's result is worth having. */
static csk_status search(tuner *state, bool *answered) {
    for (;;) {
        CSK_TRY(run_round(state));
        if (state->last->measured && csk_dataflow_meets_tolerance(state->last)) {
            CSK_TRY(conclude(state));
            *answered = true;
            return CSK_OK;
        }
        if (has_lost_hope(state))
            return report_failure(state);
        const csk_bound bound = plan_next_round(state);
        if (bound != CSK_BOUND_NONE) {
            *answered = state->last->measured;
            return *answered ? csk_raise_blame(state->last, &state->rig, bound)
                             : report_failure(state);
        }
        csk_flow_close(&state->flow);
        csk_dataflow_free(state->last);
        CSK_TRY(csk_analyze_refined(&state->next, &state->last));
    }
}

csk_status csk_dataflow_tune(csk_model *model, const csk_run_options *run,
                             const csk_dataflow_options *options, double tolerance,
                             csk_dataflow **out) {
    tuner state = {.model = model, .tolerance = tolerance};
    csk_status status = prepare(&state, run, options);
    bool answered = status == CSK_FAILED && state.last && csk_dataflow_deadlocks(state.last);
    status = status == CSK_OK ? search(&state, &answered) : status;
    csk_flow_close(&state.flow);
    csk_rig_close(&state.rig);
    csk_arena_release(&state.arena);
    *out = answered ? state.last : NULL;
    if (!answered)
        csk_dataflow_free(state.last);
    return status;
}
