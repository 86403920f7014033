#include "support/support.h"

#include <cosimkit/verify.h>

#include <string.h>

const char *test_diagnostics(csk_context *context) {
    static const char *const severities[] = {"error", "warning", "remark", "note"};
    const char *all = "";
    for (size_t i = 0; i < csk_diagnostic_count(context); i++) {
        const csk_diagnostic one = csk_diagnostic_at(context, i);
        all = test_format("%s%zu:%zu: %s: %s%s\n", all, one.location.line, one.location.column,
                          severities[one.severity], one.message,
                          one.code ? test_format(" [%s]", one.code) : "");
    }
    return all;
}

csk_model *test_model(csk_context *context, const char *text) {
    csk_model *model = NULL;
    const csk_status status = csk_model_parse(context, "model.conf", text, strlen(text), &model);
    ck_assert_msg(status == CSK_OK, "the model does not load:\n%s", test_diagnostics(context));
    return model;
}

static const char *refusal(csk_status status) {
    return status == CSK_BAD_INPUT ? "bad-input"
           : status == CSK_LIMIT   ? "limit"
                                   : csk_status_message(status);
}

const char *test_verdict(const csk_model *model, unsigned flags) {
    csk_result *result = NULL;
    const csk_status status = csk_verify(model, flags, &result);
    if (status != CSK_OK)
        return refusal(status);
    const char *verdict = csk_result_verdict(result) == CSK_VERIFIED
                              ? "verified"
                              : test_format("%s", csk_result_rule(result));
    csk_result_free(result);
    return verdict;
}

const char *test_verdict_of_text(const char *text, unsigned flags) {
    csk_context *context = csk_context_new();
    csk_model *model = NULL;
    const csk_status status = csk_model_parse(context, "model.conf", text, strlen(text), &model);
    const char *verdict = status == CSK_OK ? test_verdict(model, flags) : refusal(status);
    csk_model_free(model);
    csk_context_free(context);
    return verdict;
}
