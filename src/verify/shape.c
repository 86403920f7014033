#include "verify/shape.h"

typedef struct survey {
    const csk_model *model;
    csk_id *stepped_at; /* by unit: its latest step action, in any procedure so far */
    csk_id *listed_by;  /* by unit: the latest negotiation that lists it */
    csk_span procedure;
    const csk_loop *negotiation;
    csk_id negotiation_index;
    size_t heard;   /* rejecting units that it both lists and steps */
    bool repeats;   /* a unit has two step actions */
    bool irregular; /* the argument for single rejections does not apply */
} survey;

static bool within(csk_span span, csk_id index) {
    return index != CSK_NONE && index >= span.first && index < span.end;
}

static bool is_heard(const survey *state, csk_id unit) {
    return state->negotiation && within(state->negotiation->body, state->stepped_at[unit]) &&
           state->listed_by[unit] == state->negotiation_index;
}

static void survey_step(survey *state, const csk_action *action, csk_id index) {
    const bool negotiating = state->negotiation && within(state->negotiation->body, index);
    if (action->request != CSK_NONE) {
        const csk_id leader = state->model->algorithm.requests.items[action->request].same_as;
        state->irregular |=
            leader == CSK_NONE ||
            (negotiating && !within(state->negotiation->body, state->stepped_at[leader]));
    }
    state->repeats |= within(state->procedure, state->stepped_at[action->target]);
    state->stepped_at[action->target] = index;
    state->heard += state->model->scenario.units.items[action->target].can_reject &&
                    is_heard(state, action->target);
}

static void survey_negotiation(survey *state, csk_id index, bool nested) {
    const csk_algorithm *algorithm = &state->model->algorithm;
    state->irregular |= nested || state->negotiation;
    state->negotiation = &algorithm->loops.items[index];
    state->negotiation_index = index;
    for (csk_id i = state->negotiation->until.first; i < state->negotiation->until.end; i++)
        state->listed_by[algorithm->listed.items[i]] = index;
}

/* Retry actions are passed over, so any restore that is met stands outside a retry. */
static void survey_actions(survey *state, csk_span actions, bool nested) {
    const csk_algorithm *algorithm = &state->model->algorithm;
    for (csk_id i = actions.first; i < actions.end; i = csk_next_action(algorithm, i)) {
        const csk_action *action = &algorithm->actions.items[i];
        state->irregular |= action->kind == CSK_RESTORE;
        if (action->kind == CSK_STEP)
            survey_step(state, action, i);
        if (action->kind != CSK_LOOP)
            continue;
        if (algorithm->loops.items[action->target].kind == CSK_NEGOTIATION)
            survey_negotiation(state, action->target, nested);
        survey_actions(state, algorithm->loops.items[action->target].body, true);
    }
}

static csk_id find_suspect(const survey *state) {
    const csk_scenario *scenario = &state->model->scenario;
    for (csk_id unit = 0; state->negotiation && unit < scenario->units.count; unit++)
        if (scenario->units.items[unit].can_reject && !is_heard(state, unit))
            return unit;
    return 0;
}

static csk_shape conclude(const survey *state, size_t rejecting) {
    if (rejecting == 0)
        return (csk_shape){CSK_NO_REJECTION, CSK_NO_REJECTION, false, 0};
    const csk_thoroughness exhaustive = state->repeats ? CSK_ALL_CORNERS : CSK_ALL_ORDERS;
    const bool reducible =
        !state->repeats && !state->irregular && (!state->negotiation || state->heard == rejecting);
    return (csk_shape){reducible ? CSK_SINGLE_REJECTIONS : exhaustive, exhaustive,
                       reducible && state->negotiation, find_suspect(state)};
}

csk_status csk_find_shapes(const csk_model *model, size_t rejecting, csk_arena *arena,
                           csk_shape **out) {
    const size_t count = model->algorithm.procedures.count;
    csk_id *stepped_at = csk_new_ids(arena, model->scenario.units.count);
    csk_id *listed_by = csk_new_ids(arena, model->scenario.units.count);
    *out = CSK_NEW(arena, csk_shape, count);
    CSK_NEED(stepped_at && listed_by && *out);
    for (size_t i = 0; i < count; i++) {
        survey state = {.model = model,
                        .stepped_at = stepped_at,
                        .listed_by = listed_by,
                        .procedure = model->algorithm.procedures.items[i].actions};
        if (rejecting)
            survey_actions(&state, state.procedure, false);
        (*out)[i] = conclude(&state, rejecting);
    }
    return CSK_OK;
}
