#include "verify/result.h"

#include "base/source.h"
#include "verify/warnings.h"

#include <stdlib.h>

static csk_status check(csk_result *result, bool exhaustive) {
    const csk_model *model = result->model;
    if (!csk_model_has_algorithm(model))
        return CSK_ERROR(model->context,
                         model->algorithm.position ? model->algorithm.position
                                                   : model->scenario.position,
                         "there is no step procedure to verify; run cosim-synth on the scenario to "
                         "get an algorithm");
    csk_path path = {0};
    CSK_TRY(csk_machine_new(model, &result->arena, &result->machine));
    const csk_status status = csk_explore(&result->machine, exhaustive, &result->coverage, &path);
    if (status == CSK_OK)
        result->verdict = CSK_VERIFIED;
    if (status != CSK_FAILED)
        return status;
    CSK_TRY(csk_build_counterexample(&result->machine, &path, &result->counterexample));
    const csk_scene scene = csk_scene_of(&result->machine, &result->counterexample);
    csk_wording words = csk_result_wording(result, &result->arena);
    return csk_find_cause(&scene, &words, &result->cause);
}

static csk_status keep_if_sound(csk_status status, csk_result **result) {
    if (status != CSK_OK) {
        csk_result_free(*result);
        *result = NULL;
    }
    return status;
}

csk_status csk_check_model(const csk_model *model, bool exhaustive, csk_result **out) {
    *out = calloc(1, sizeof **out);
    CSK_NEED(*out);
    (*out)->model = model;
    return keep_if_sound(check(*out, exhaustive), out);
}

csk_status csk_verify(const csk_model *model, unsigned flags, csk_result **out) {
    CSK_TRY(csk_check_model(model, (flags & CSK_VERIFY_EXHAUSTIVE) != 0, out));
    /* In a wrong algorithm, warnings would mostly be echoes of the violation. */
    if ((*out)->verdict != CSK_VERIFIED)
        return CSK_OK;
    return keep_if_sound(csk_raise_warnings(model, &(*out)->machine.state.wiring), out);
}

void csk_result_free(csk_result *result) {
    if (result)
        csk_arena_release(&result->arena);
    free(result);
}

csk_verdict csk_result_verdict(const csk_result *result) {
    return result->verdict;
}

const char *csk_result_rule(const csk_result *result) {
    return result->verdict == CSK_VERIFIED
               ? NULL
               : csk_rule_at(result->counterexample.violation.breach.rule)->name;
}

const char *csk_result_message(const csk_result *result) {
    return result->cause.headline;
}

csk_location csk_result_location(const csk_result *result) {
    return csk_locate(result->model->context, result->counterexample.position);
}

size_t csk_result_boundaries(const csk_result *result) {
    return result->coverage.boundaries;
}

size_t csk_result_behaviours(const csk_result *result) {
    return result->coverage.behaviours;
}

size_t csk_result_states(const csk_result *result) {
    return (size_t)result->coverage.states;
}
