#include "dataflow/harness.h"

#include "base/memory_stream.h"

#include <stdlib.h>
#include <string.h>

static harness harness_new(void) {
    const harness subject = {.context = csk_context_new(),
                             .run = csk_run_options_new(),
                             .options = csk_dataflow_options_new()};
    ck_assert(subject.context && subject.run && subject.options);
    return subject;
}

harness harness_of(const char *scenario) {
    harness subject = harness_new();
    const char *text = test_format("scenario { %s }", scenario);
    const csk_status status =
        csk_model_parse(subject.context, test_build_path("tests/fmus/unpacked/scenario.conf"), text,
                        strlen(text), &subject.model);
    ck_assert_msg(status == CSK_OK, "%s", harness_messages(&subject));
    return subject;
}

harness harness_of_example(const char *folder) {
    harness subject = harness_new();
    const char *path = test_build_path(test_format("examples/%s/scenario.conf", folder));
    ck_assert_int_eq(csk_model_load_scenario(subject.context, path, &subject.model), CSK_OK);
    return subject;
}

void harness_free(harness *subject) {
    csk_dataflow_free(subject->result);
    csk_dataflow_options_free(subject->options);
    csk_run_options_free(subject->run);
    csk_model_free(subject->model);
    csk_context_free(subject->context);
}

static const char *keep(char *text) {
    const char *copy = test_format("%s", text);
    free(text);
    return copy;
}

csk_status harness_analyze(harness *subject) {
    csk_dataflow_free(subject->result);
    return csk_dataflow_analyze(subject->model, subject->run, &subject->result);
}

csk_status harness_run(harness *subject) {
    csk_memory_stream memory;
    ck_assert_int_eq(csk_memory_open(&memory), CSK_OK);
    csk_dataflow_free(subject->result);
    csk_run_options_set_csv(subject->run, memory.stream);
    const csk_status status =
        csk_dataflow_run(subject->model, subject->run, subject->options, &subject->result);
    csk_run_options_set_csv(subject->run, NULL);
    ck_assert_int_eq(csk_memory_close(&memory, CSK_OK), CSK_OK);
    subject->csv = keep(memory.text);
    return status;
}

csk_status harness_tune(harness *subject, double tolerance) {
    csk_dataflow_free(subject->result);
    return csk_dataflow_tune(subject->model, subject->run, subject->options, tolerance,
                             &subject->result);
}

const char *harness_messages(const harness *subject) {
    return test_diagnostics(subject->context);
}

const char *harness_json(const harness *subject) {
    char *text = NULL;
    ck_assert_int_eq(csk_dataflow_to_json(subject->result, &text), CSK_OK);
    return keep(text);
}

numbers numbers_of(const char *csv) {
    numbers table = {.columns = 1};
    for (; *csv != '\n'; csv++)
        table.columns += *csv == ',';
    for (const char *at = csv + 1; *at; at++)
        table.rows += *at == '\n';
    table.cells = CSK_NEW(test_arena(), double, table.rows *table.columns);
    ck_assert_ptr_nonnull(table.cells);
    for (size_t i = 0; i < table.rows * table.columns; i++) {
        char *end = NULL;
        table.cells[i] = strtod(csv + 1, &end);
        csv = end;
    }
    return table;
}
