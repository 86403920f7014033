/* The main job through the C API: synthesize an algorithm for a scenario, or verify a given one. */
#include <cosimkit/cosimkit.h>

#include <stdio.h>

static csk_status load(csk_context *context, int argc, char **argv, csk_model **model) {
    if (argc == 3)
        return csk_model_load(context, argv[1], argv[2], model);
    const csk_status status = csk_model_load_scenario(context, argv[1], model);
    return status == CSK_OK ? csk_synthesize(*model, NULL) : status;
}

static csk_status verify(const csk_model *model) {
    csk_result *result = NULL;
    const csk_status status = csk_verify(model, 0, &result);
    if (status != CSK_OK)
        return status;
    const bool verified = csk_result_verdict(result) == CSK_VERIFIED;
    if (verified)
        (void)puts("verified");
    else
        (void)printf("line %zu breaks %s: %s\n", csk_result_location(result).line,
                     csk_result_rule(result), csk_result_message(result));
    csk_result_free(result);
    return verified ? CSK_OK : CSK_FAILED;
}

int main(int argc, char **argv) {
    if (argc != 2 && argc != 3) {
        (void)fprintf(stderr, "Usage: %s SCENARIO [ALGORITHM]\n", argv[0]);
        return csk_status_exit_code(CSK_BAD_INPUT);
    }
    csk_context *context = csk_context_new();
    csk_model *model = NULL;
    csk_status status = context ? load(context, argc, argv, &model) : CSK_NO_MEMORY;
    if (status == CSK_OK)
        status = verify(model);
    for (size_t i = 0; context && i < csk_diagnostic_count(context); i++)
        (void)fprintf(stderr, "%s\n", csk_diagnostic_at(context, i).message);
    csk_model_free(model);
    csk_context_free(context);
    return csk_status_exit_code(status);
}
