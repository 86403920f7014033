/* A model that loads keeps its verdict when it is written and read back, and gets a synthesized
 * algorithm that verifies, unless a unit cannot roll back. */
#include "fuzz/harness.h"

#include <cosimkit/synth.h>
#include <cosimkit/verify.h>

#include <stdlib.h>

typedef enum answer {
    VERIFIED,
    VIOLATED,
    UNDECIDED
} answer;

static answer verify(const csk_model *model) {
    csk_result *result = NULL;
    const csk_status status = csk_verify(model, 0, &result);
    if (status != CSK_OK) {
        FUZZ_REQUIRE(status == CSK_LIMIT || status == CSK_BAD_INPUT);
        return UNDECIDED;
    }
    const bool verified = csk_result_verdict(result) == CSK_VERIFIED;
    FUZZ_REQUIRE(verified || (*csk_result_rule(result) && *csk_result_message(result)));
    csk_result_free(result);
    return verified ? VERIFIED : VIOLATED;
}

static char *text_of(const csk_model *model, csk_model_format format) {
    char *text = NULL;
    FUZZ_REQUIRE(csk_model_to_text(model, format, &text) == CSK_OK);
    return text;
}

static void check_copy(const csk_model *model, answer expected) {
    csk_context *context = csk_context_new();
    csk_model *copy = NULL;
    char *whole = text_of(model, CSK_FORMAT_CONF);
    char *algorithm = text_of(model, CSK_FORMAT_JSON);
    FUZZ_REQUIRE(context);
    FUZZ_REQUIRE(csk_model_parse(context, "copy.conf", whole, strlen(whole), &copy) == CSK_OK);
    FUZZ_REQUIRE(verify(copy) == expected);
    if (csk_model_has_algorithm(model))
        FUZZ_REQUIRE(csk_model_parse_algorithm(copy, "copy.json", algorithm, strlen(algorithm)) ==
                     CSK_OK);
    char *again = text_of(copy, CSK_FORMAT_CONF);
    FUZZ_REQUIRE(strcmp(whole, again) == 0);
    free(again);
    free(algorithm);
    free(whole);
    csk_model_free(copy);
    csk_context_free(context);
}

static bool blames_rollback(csk_context *context) {
    bool found = false;
    for (size_t i = 0; i < csk_diagnostic_count(context); i++)
        found |= strstr(csk_diagnostic_at(context, i).message, "cannot save") != NULL;
    return found;
}

static void check_synthesis(csk_context *context, csk_model *model, csk_reduction reduction) {
    csk_synth_options *options = csk_synth_options_new();
    FUZZ_REQUIRE(options);
    csk_synth_options_set_reduction(options, reduction);
    const csk_status status = csk_synthesize(model, options);
    csk_synth_options_free(options);
    if (status == CSK_OK)
        check_copy(model, VERIFIED);
    else
        FUZZ_REQUIRE(status == CSK_FAILED ? blames_rollback(context) : status != CSK_NO_MEMORY);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    csk_context *context = csk_context_new();
    csk_model *model = NULL;
    FUZZ_REQUIRE(context);
    const csk_status status =
        csk_model_parse(context, "model.conf", (const char *)data, size, &model);
    fuzz_check_diagnostics(context, status);
    if (status == CSK_OK) {
        check_copy(model, verify(model));
        check_synthesis(context, model, size % 2 ? CSK_REDUCTION_MAXIMAL : CSK_REDUCTION_MINIMAL);
    }
    csk_model_free(model);
    csk_context_free(context);
    return 0;
}
