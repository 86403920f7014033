/* Every line of a trace gets one line of JSON for an answer, and a line that is not accepted
 * changes nothing: the trace without it gets the same answers. */
#include "base/memory_stream.h"
#include "fuzz/harness.h"
#include "monitor/protocol/session.h"

#include <cJSON.h>
#include <stdlib.h>

static const char scenario[] =
    "scenario { fmus {\n"
    "A { can-reject-step = true, inputs.u.reactivity = delayed\n"
    "    outputs.y { dependencies-init = [], dependencies = [] } }\n"
    "B { inputs.u.reactivity = reactive, outputs.y { dependencies-init = [u], dependencies = all } "
    "} }\n"
    "connections = [A.y -> B.u, B.y -> A.u]\n"
    "configuration { configurable-inputs = [A.u], configurations {\n"
    "  loose { inputs.u.reactivity = delayed, cosim-step = loose, connections = [A.y -> B.u] }\n"
    "  tight { inputs.u.reactivity = reactive, cosim-step = tight } } } }\n";

static char *answers_to(const void *trace, size_t size, bool apply_refused) {
    csk_context *context = csk_context_new();
    csk_model *model = NULL;
    csk_memory_stream answers;
    FUZZ_REQUIRE(context && csk_model_parse(context, "scenario.conf", scenario, strlen(scenario),
                                            &model) == CSK_OK);
    fuzz_write("trace.jsonl", trace, size);
    FUZZ_REQUIRE(csk_memory_open(&answers) == CSK_OK);
    const csk_status status = csk_monitor_trace(
        model, "trace.jsonl", answers.stream, (csk_trace_options){.apply_refused = apply_refused});
    FUZZ_REQUIRE(csk_memory_close(&answers, CSK_OK) == CSK_OK && status <= CSK_LIMIT);
    fuzz_check_diagnostics(context, status);
    csk_model_free(model);
    csk_context_free(context);
    return answers.text;
}

/* Gives the number of answers. */
static size_t check_form(const char *answers) {
    size_t count = 0;
    for (const char *line = answers; *line; line++, count++) {
        cJSON *answer = cJSON_ParseWithOpts(line, &line, false);
        FUZZ_REQUIRE(cJSON_IsBool(cJSON_GetObjectItem(answer, "ok")) && *line == '\n');
        cJSON_Delete(answer);
    }
    return count;
}

static csk_text take_line(csk_text *rest) {
    const char *end = memchr(rest->bytes, '\n', rest->length);
    const csk_text line = {rest->bytes, end ? (size_t)(end - rest->bytes) + 1 : rest->length};
    *rest = (csk_text){rest->bytes + line.length, rest->length - line.length};
    return line;
}

static void keep(csk_text line, char *kept, size_t *size) {
    memcpy(kept + *size, line.bytes, line.length);
    *size += line.length;
}

static void check_without_the_refused(csk_text trace, csk_text answers) {
    char *kept = malloc(trace.length + 1);
    char *expected = calloc(answers.length + 1, 1);
    size_t sizes[2] = {0};
    FUZZ_REQUIRE(kept && expected);
    while (trace.length) {
        const csk_text line = take_line(&trace);
        const csk_text answer = take_line(&answers);
        FUZZ_REQUIRE(answer.length);
        if (strncmp(answer.bytes, "{\"ok\":true", strlen("{\"ok\":true")) == 0) {
            keep(line, kept, &sizes[0]);
            keep(answer, expected, &sizes[1]);
        }
    }
    char *again = answers_to(kept, sizes[0], false);
    FUZZ_REQUIRE(answers.length == 0 && strcmp(again, expected) == 0);
    free(again);
    free(expected);
    free(kept);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_write("scenario.conf", scenario, strlen(scenario));
    char *answers = answers_to(data, size, false);
    char *as_log = answers_to(data, size, true);
    FUZZ_REQUIRE(check_form(answers) == check_form(as_log));
    free(as_log);
    if (size && data[0] < 0xfe && !memchr(data, '\r', size))
        check_without_the_refused((csk_text){(const char *)data, size}, csk_text_of(answers));
    free(answers);
    return 0;
}
