/* With each allocation failing in turn, a call gives its usual result or CSK_NO_MEMORY. */
#include "support/support.h"

#include "faults/allocation.h"

#include <cosimkit/synth.h>
#include <cosimkit/verify.h>

#include <stdlib.h>
#include <string.h>

typedef struct trial {
    const char *path;
    test_fault fault;
    size_t allocations;
    csk_context *context;
    csk_model *model;
    const char *result;
} trial;

static const char *text_of(const csk_model *model) {
    char *text = NULL;
    if (csk_model_to_text(model, CSK_FORMAT_CONF, &text) != CSK_OK)
        abort();
    const char *kept = test_format("%s", text);
    free(text);
    return kept;
}

static csk_status end(trial *run, csk_status status) {
    run->allocations = test_fault_end();
    return status;
}

static csk_status load(trial *run) {
    test_fault_begin(run->fault);
    const csk_status status = end(run, csk_model_load(run->context, run->path, NULL, &run->model));
    ck_assert((status == CSK_OK) == (run->model != NULL));
    run->result =
        test_format("%s%s", test_diagnostics(run->context), run->model ? text_of(run->model) : "");
    return status;
}

static void prepare(trial *run) {
    ck_assert_int_eq(csk_model_load(run->context, run->path, NULL, &run->model), CSK_OK);
    test_fault_begin(run->fault);
}

static csk_status verify(trial *run) {
    csk_result *result = NULL;
    prepare(run);
    CSK_TRY(end(run, csk_verify(run->model, 0, &result)));
    run->result = csk_result_verdict(result) == CSK_VERIFIED
                      ? test_format("%zu states, %zu warnings", csk_result_states(result),
                                    csk_warning_count(run->context))
                      : test_format("%s: %s", csk_result_rule(result), csk_result_message(result));
    csk_result_free(result);
    return CSK_OK;
}

static csk_status synthesize(trial *run) {
    ck_assert_int_eq(csk_model_load(run->context, run->path, NULL, &run->model), CSK_OK);
    const char *before = text_of(run->model);
    test_fault_begin(run->fault);
    const csk_status status = end(run, csk_synthesize(run->model, NULL));
    run->result = text_of(run->model);
    ck_assert_msg(status == CSK_OK || strcmp(run->result, before) == 0, "the algorithm is lost");
    return status;
}

static csk_status to_text(trial *run) {
    char *text = NULL;
    prepare(run);
    const csk_status status = end(run, csk_model_to_text(run->model, CSK_FORMAT_CONF, &text));
    ck_assert((status == CSK_OK) == (text != NULL));
    run->result = test_format("%s", text ? text : "");
    free(text);
    return status;
}

static csk_status save(trial *run) {
    test_write("out/saved.conf", "old");
    prepare(run);
    const csk_status status =
        end(run, csk_model_save(run->model, CSK_FORMAT_CONF, "out/saved.conf"));
    run->result = test_read("out/saved.conf");
    ck_assert(status == CSK_OK || strcmp(run->result, "old") == 0);
    ck_assert_str_eq(test_shell("ls -A out").out, "saved.conf\n");
    return status;
}

static const struct {
    csk_status (*call)(trial *run);
    const char *path; /* below the project, or else one that this test writes */
    csk_status usual;
} calls[] = {
    {load, "rich.conf", CSK_OK},
    {load, "wrong.conf", CSK_BAD_INPUT},
    {load, "tests/fuzz/seeds/model/dialect.json", CSK_OK},
    {load, "examples/papers/adaptive.conf", CSK_OK},
    {verify, "examples/papers/nested.conf", CSK_OK},
    {verify, "examples/papers/adaptive.conf", CSK_OK},
    {verify, "examples/mistakes/forgotten-restore.conf", CSK_OK},
    {verify, "examples/mistakes/rejection-ignored.conf", CSK_OK},
    {synthesize, "examples/papers/nested.conf", CSK_OK},
    {synthesize, "examples/papers/adaptive.conf", CSK_OK},
    {to_text, "rich.conf", CSK_OK},
    {save, "rich.conf", CSK_OK},
};

static void write_models(void) {
    test_write("part.conf",
               "unit { inputs.\"\\u00e9\".reactivity = reactive, outputs.y {} } # \xe9");
    test_write("rich.conf",
               "include \"part\"\n"
               "scenario.fmus { a = ${unit}, b = ${unit} { parameters.k = [1], note = x y } }\n"
               "scenario.connections += a.y -> b.é\n"
               "scenario.connections += b.z -> a.é\n"
               "scenario.configuration { configurable-inputs = [a.é], configurations.c {} }");
    test_write("wrong.conf", "scenario.fmus.a { can-reject-stp = true }, cosim-step = [{step: A}]");
}

static csk_status attempt(csk_status (*call)(trial *run), trial *run) {
    run->context = csk_context_new();
    const csk_status status = call(run);
    csk_model_free(run->model);
    csk_context_free(run->context);
    return status;
}

START_TEST(a_call_succeeds_or_runs_out_of_memory) {
    const char *path =
        strchr(calls[_i].path, '/') ? test_source_path(calls[_i].path) : calls[_i].path;
    trial usual = {.path = path, .fault = TEST_NO_FAULT};
    size_t refusals = 0;
    write_models();
    ck_assert_int_eq(attempt(calls[_i].call, &usual), calls[_i].usual);
    for (size_t i = 0; i < 2 * usual.allocations; i++) {
        trial run = {.path = path, .fault = {i / 2, i % 2 == 1}};
        const csk_status status = attempt(calls[_i].call, &run);
        refusals += status == CSK_NO_MEMORY;
        /* An error may lose its hint, but is still an error. */
        const bool same =
            status == calls[_i].usual && (status == CSK_OK ? strcmp(run.result, usual.result) == 0
                                                           : strstr(run.result, "error") != NULL);
        ck_assert_msg(status == CSK_NO_MEMORY || same, "%s, allocation %zu: status %d with\n%s",
                      path, i / 2, status, run.result);
    }
    ck_assert_uint_gt(refusals, 0);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("library");
    TEST_EACH(tests, a_call_succeeds_or_runs_out_of_memory, calls);
    return test_run(tests);
}
