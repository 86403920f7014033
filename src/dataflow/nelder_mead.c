/* Tokens with the least defect over the first iteration, by NLopt's Nelder-Mead search. Only
 * floating-point tokens take part. Where they are many, each arc's tokens move together. */
#include "dataflow/limits.h"
#include "dataflow/trial.h"

#include <float.h>
#include <math.h>
#include <nlopt.h>

enum {
    MOST_SEPARATE_VALUES = 32,
    TRIALS_FOR_EACH_VALUE = 200
};

/* The search's variable `shift` is added to a token's value. */
typedef struct knob {
    csk_value *token;
    double origin;
    double limit; /* of its type */
    size_t shift;
} knob;

typedef struct minimizer {
    csk_token_search *search;
    csk_arena arena;
    CSK_VECTOR(knob) knobs;
    CSK_VECTOR(double) first_steps; /* by shift */
    double *best;
    double least;
    nlopt_opt optimizer;
    csk_status status;
} minimizer;

static size_t searched_values(const csk_flow *flow, const csk_arc *arc) {
    const csk_channel *input = csk_flow_link(flow, arc)->to;
    return csk_arc_is_open(arc) && csk_type_is_float(input->type)
               ? (size_t)arc->tokens * input->count
               : 0;
}

static csk_status add_knobs(minimizer *state, const csk_arc *arc, bool separate) {
    const csk_flow *flow = state->search->flow;
    const csk_channel *input = csk_flow_link(flow, arc)->to;
    const size_t first = state->first_steps.count;
    for (size_t i = 0; i < searched_values(flow, arc); i++) {
        csk_value *token = csk_flow_token(flow, arc, 1) + i;
        const double size = isnormal(token->real) ? fabs(token->real) : 0.01;
        if (separate || i < input->count)
            CSK_TRY(CSK_PUSH(&state->arena, &state->first_steps, size / 20));
        CSK_TRY(
            CSK_PUSH(&state->arena, &state->knobs,
                     (knob){token, token->real, input->type == CSK_TYPE_FLOAT32 ? FLT_MAX : DBL_MAX,
                            first + (separate ? i : i % input->count)}));
    }
    return CSK_OK;
}

static csk_status find_knobs(minimizer *state) {
    const csk_flow *flow = state->search->flow;
    size_t values = 0;
    for (size_t i = 0; i < flow->rates->arc_count; i++)
        values += searched_values(flow, &flow->rates->arcs[i]);
    for (size_t i = 0; i < flow->rates->arc_count; i++)
        CSK_TRY(add_knobs(state, &flow->rates->arcs[i], values <= MOST_SEPARATE_VALUES));
    return CSK_OK;
}

static void turn_knobs(const minimizer *state, const double *shifts) {
    for (size_t i = 0; i < state->knobs.count; i++) {
        const knob *one = &state->knobs.items[i];
        one->token->real = fmax(-one->limit, fmin(one->limit, one->origin + shifts[one->shift]));
    }
}

/* The criterion alone would leave every token but the worst free to be as bad as the worst. */
static double score(const csk_rates *rates, const csk_defects *defects) {
    const double weight = 0.01;
    double sum = 0;
    for (size_t i = 0; i < rates->arc_count; i++)
        sum += defects->connections[i].ignored ? 0 : defects->connections[i].size;
    return defects->worst.peak.size + weight * sum / (double)rates->arc_count;
}

static csk_status measure(const minimizer *state, csk_arena *arena, double *out) {
    const csk_flow *flow = state->search->flow;
    csk_defects defects;
    bool completed = false;
    CSK_TRY(csk_defects_new(flow->rates, flow->rig->ignored, arena, &defects));
    CSK_TRY(csk_try_tokens(state->search, &defects, &completed));
    csk_defects_total(flow->rates, &defects);
    *out = completed ? fmin(score(flow->rates, &defects), DBL_MAX) : DBL_MAX;
    return CSK_OK;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): NLopt fixes the type */
static double objective(unsigned count, const double *shifts, double *gradient, void *data) {
    minimizer *state = data;
    csk_arena arena = {0};
    double defect = DBL_MAX;
    (void)gradient;
    const bool goes_on = state->status == CSK_OK && csk_can_try(state->search);
    if (goes_on) {
        turn_knobs(state, shifts);
        state->status = measure(state, &arena, &defect);
    }
    csk_arena_release(&arena);
    if (!goes_on || state->status != CSK_OK)
        (void)nlopt_force_stop(state->optimizer);
    if (defect < state->least) {
        state->least = defect;
        memcpy(state->best, shifts, count * sizeof *shifts);
    }
    return defect;
}

static csk_status optimize(minimizer *state, unsigned count) {
    const unsigned trials = TRIALS_FOR_EACH_VALUE * count;
    double *shifts = CSK_NEW(&state->arena, double, count);
    state->best = CSK_NEW(&state->arena, double, count);
    state->optimizer = nlopt_create(NLOPT_LN_NELDERMEAD, count);
    CSK_NEED(shifts && state->best && state->optimizer);
    CSK_NEED(nlopt_set_initial_step(state->optimizer, state->first_steps.items) == NLOPT_SUCCESS);
    (void)nlopt_set_min_objective(state->optimizer, objective, state);
    (void)nlopt_set_ftol_rel(state->optimizer, 1e-5);
    (void)nlopt_set_stopval(state->optimizer, DBL_MIN);
    (void)nlopt_set_maxeval(state->optimizer,
                            trials < CSK_MAX_SEARCH_TRIALS ? (int)trials : CSK_MAX_SEARCH_TRIALS);
    double defect = 0;
    CSK_NEED(nlopt_optimize(state->optimizer, shifts, &defect) != NLOPT_OUT_OF_MEMORY);
    turn_knobs(state, state->best);
    return state->status;
}

csk_status csk_minimize_defect(csk_token_search *search) {
    minimizer state = {.search = search, .least = DBL_MAX};
    csk_status status = find_knobs(&state);
    const size_t count = state.first_steps.count;
    if (status == CSK_OK && count > 0 && count <= CSK_MAX_SEARCHED_VALUES)
        status = optimize(&state, (unsigned)count);
    search->method = state.least < DBL_MAX ? CSK_TOKENS_NELDER_MEAD : CSK_TOKENS_START;
    nlopt_destroy(state.optimizer);
    csk_arena_release(&state.arena);
    return status;
}
