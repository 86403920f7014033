/* The public way to synthesize: plan, emit, and have the checker confirm the result. */
#include "synth/assumed.h"
#include "synth/emit.h"
#include "synth/procedures.h"
#include "synth/rollback.h"
#include "verify/result.h"

typedef struct synthesis {
    csk_model *model;
    bool *guessed; /* by input: in any procedure */
} synthesis;

static csk_status add_procedure(void *data, csk_text name, const csk_plan *plan, csk_arena *arena) {
    const synthesis *state = data;
    csk_algorithm *algorithm = &state->model->algorithm;
    CSK_TRY(csk_explain_assumed_loops(state->model->context, plan, arena));
    CSK_TRY(csk_check_rollback(state->model->context, plan, arena));
    for (size_t input = 0; input < state->model->scenario.inputs.count; input++)
        state->guessed[input] |= plan->guessed[input];
    csk_span actions;
    CSK_TRY(csk_emit_plan(plan, algorithm, &actions));
    if (plan->operations.phase == CSK_STEPPING)
        return csk_add_procedure(algorithm, name, actions, CSK_NOWHERE);
    algorithm->initialization =
        (csk_procedure){csk_text_of("initialization"), actions, CSK_NOWHERE};
    return CSK_OK;
}

static csk_status check_prescribed(const synthesis *state, const csk_choices *choices) {
    const csk_scenario *scenario = &state->model->scenario;
    csk_status status = CSK_OK;
    for (csk_id input = 0; input < scenario->inputs.count; input++)
        if (choices->prescribed[input] && !state->guessed[input])
            status =
                CSK_ERROR(state->model->context, csk_port_at(scenario, CSK_INPUT, input)->position,
                          "%s.%s cannot be guessed, because its coupling lies on no loop",
                          CSK_PORT_NAME(scenario, CSK_INPUT, input));
    return status;
}

static csk_status report_rejected(const csk_result *result) {
    const csk_scenario *scenario = &result->model->scenario;
    const csk_configuration *configurations = scenario->configurations.items;
    csk_context *context = result->model->context;
    const csk_id failing = csk_failing_step(&result->counterexample)->behaviour.configuration;
    for (csk_id first = 0; failing != CSK_NONE && first < scenario->configurations.count; first++) {
        if (first == failing ||
            !csk_text_equal(configurations[first].procedure, configurations[failing].procedure))
            continue;
        (void)CSK_ERROR(
            context, configurations[failing].procedure_position,
            "configuration %s needs a step procedure of its own; give it another cosim-step name",
            configurations[failing].name.bytes);
        CSK_NOTE(context, configurations[first].procedure_position,
                 "configuration %s also names %s", configurations[first].name.bytes,
                 configurations[first].procedure.bytes);
        return CSK_BAD_INPUT;
    }
    return CSK_FAIL(context, CSK_FAILED, scenario->position,
                    "internal error: the checker rejects the synthesized algorithm: %s [%s]",
                    csk_result_message(result), csk_result_rule(result));
}

static csk_status confirm(const csk_model *model) {
    csk_result *result = NULL;
    CSK_TRY(csk_check_model(model, false, &result));
    const csk_status status = result->verdict == CSK_VERIFIED ? CSK_OK : report_rejected(result);
    csk_result_free(result);
    return status;
}

static csk_status synthesize(csk_model *model, const csk_synth_options *options, csk_arena *arena) {
    synthesis state = {model, CSK_NEW(arena, bool, model->scenario.inputs.count)};
    CSK_NEED(state.guessed);
    csk_choices choices;
    CSK_TRY(csk_resolve_choices(model, options, arena, &choices));
    CSK_TRY(csk_visit_plans(&model->scenario, &choices, add_procedure, &state));
    CSK_TRY(check_prescribed(&state, &choices));
    if (choices.approximate)
        CSK_REMARK(model->context, CSK_NOWHERE,
                   "a loop is too large for an exact search, so its number of guesses may not be "
                   "the least");
    return confirm(model);
}

csk_status csk_synthesize(csk_model *model, const csk_synth_options *options) {
    csk_algorithm old = model->algorithm;
    csk_arena arena = {0};
    model->algorithm = (csk_algorithm){0};
    const csk_status status = synthesize(model, options, &arena);
    csk_arena_release(&arena);
    csk_algorithm_release(status == CSK_OK ? &old : &model->algorithm);
    if (status != CSK_OK)
        model->algorithm = old;
    return status;
}
