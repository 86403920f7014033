/* The four formats, through the public API. */
#include "support/support.h"

#include "base/memory_stream.h"
#include "report/terminal.h"

#include <cosimkit/report.h>

#include <cJSON.h>
#include <libxml/parser.h>
#include <stdlib.h>

static const char *const extensions[] = {[CSK_REPORT_TEXT] = "txt",
                                         [CSK_REPORT_JSON] = "json",
                                         [CSK_REPORT_SARIF] = "sarif",
                                         [CSK_REPORT_JUNIT] = "xml"};

typedef struct model_file {
    const char *name;
    const char *text;
} model_file;

static const model_file mixed[] = {
    {"good.conf", "scenario.fmus.a {}\ncosim-step = [{step: a}]\n"},
    {"warned.conf",
     "scenario.fmus.a {}\ncosim-step = [{save-state: a}, {save-state: a}, {step: a}]\n"},
    {"models/a rejection.conf", "scenario.fmus { a.can-reject-step = true, b {} }\n"
                                "cosim-step = [{step: a}, {step: b}]\n"},
    {"garbled.conf", "scenario {\n"}};

static void add(csk_report *report, model_file file) {
    csk_context *context = csk_context_new();
    csk_model *model = NULL;
    csk_result *result = NULL;
    csk_status status = csk_model_parse(context, file.name, file.text, strlen(file.text), &model);
    if (status == CSK_OK)
        status = csk_verify(model, 0, &result);
    ck_assert_int_eq(csk_report_add(report, file.name, context, status, result), CSK_OK);
    csk_result_free(result);
    csk_model_free(model);
    csk_context_free(context);
}

static const char *report_on(const model_file *files, size_t count, int format, unsigned flags,
                             int exit_code) {
    csk_memory_stream memory;
    ck_assert_int_eq(csk_memory_open(&memory), CSK_OK);
    csk_report *report = csk_report_new(memory.stream, (csk_report_format)format, flags);
    for (size_t i = 0; i < count; i++)
        add(report, files[i]);
    ck_assert_int_eq(csk_report_finish(report), CSK_OK);
    ck_assert_int_eq(csk_report_exit_code(report), exit_code);
    csk_report_free(report);
    ck_assert_int_eq(csk_memory_close(&memory, CSK_OK), CSK_OK);
    const char *text = test_format("%s", memory.text);
    free(memory.text);
    return text;
}

/* JSON comes back with a line for each member, so that a change to a golden file can be read. */
static const char *parsed(const char *text, int format) {
    if (format == CSK_REPORT_JUNIT) {
        xmlDoc *document =
            xmlReadMemory(text, (int)strlen(text), "report.xml", NULL, XML_PARSE_NONET);
        ck_assert_msg(document != NULL, "not XML:\n%s", text);
        xmlFreeDoc(document);
    }
    if (format == CSK_REPORT_JUNIT || format == CSK_REPORT_TEXT)
        return text;
    cJSON *root = cJSON_ParseWithOpts(text, NULL, true);
    ck_assert_msg(root != NULL, "not JSON:\n%s", text);
    const cJSON *run = cJSON_GetArrayItem(cJSON_GetObjectItem(root, "runs"), 0);
    cJSON_DeleteItemFromObject(cJSON_GetObjectItem(cJSON_GetObjectItem(run, "tool"), "driver"),
                               "semanticVersion");
    char *printed = cJSON_Print(root);
    text = test_format("%s\n", printed);
    cJSON_free(printed);
    cJSON_Delete(root);
    return text;
}

START_TEST(each_format_gives_its_golden_output) {
    const char *text =
        report_on(mixed, CSK_COUNT(mixed), _i, CSK_REPORT_EACH | CSK_REPORT_STRICT, 2);
    test_golden(test_format("tests/report/golden/mixed.%s", extensions[_i]), parsed(text, _i));
}
END_TEST

START_TEST(a_report_on_no_models_is_well_formed) {
    ck_assert_str_ne(parsed(report_on(NULL, 0, _i, CSK_REPORT_EACH, 0), _i), "");
}
END_TEST

START_TEST(names_stay_text) {
    const model_file odd = {"a\033[2J\xff&<\n.conf",
                            "scenario.fmus { \"]]><b "
                            "a=\\\"\\u001b\\u007f\\u009b\\u202e\\u200f\\uffff\\n{0}\" {}, z {} }\n"
                            "cosim-step = [{step: z}], \"\\u0007\" = 1 # \033[31m\n"};
    const char *text = report_on(&odd, 1, _i, CSK_REPORT_EACH, 1);
    (void)parsed(text, _i);
    for (csk_text rest = csk_text_of(text); rest.length;) {
        uint32_t code_point = 0;
        const size_t length = csk_utf8_read(rest, &code_point);
        ck_assert_msg(length && (code_point == '\n' || !csk_is_unsafe(code_point)), "raw at: %s",
                      rest.bytes);
        rest = (csk_text){rest.bytes + length, rest.length - length};
    }
    ASSERT_CONTAINS(text, "\\u001b\\u007f\\u009b\\u202e\\u200f\\uffff");
    if (_i == CSK_REPORT_SARIF) {
        ASSERT_CONTAINS(text, "\"a%1B%5B2J%FF%26%3C%0A.conf\"");
        ASSERT_CONTAINS(text, "{{0}}");
    }
}
END_TEST

START_TEST(colour_is_for_text_that_asks_for_it) {
    const char *text = report_on(&mixed[2], 1, _i, CSK_REPORT_COLOUR, 1);
    ck_assert_int_eq(strchr(text, '\033') != NULL, _i == CSK_REPORT_TEXT);
}
END_TEST

START_TEST(misuse_is_refused) {
    csk_context *context = csk_context_new();
    ck_assert_ptr_null(csk_report_new(stdout, (csk_report_format)CSK_COUNT(extensions), 0));
    csk_report *report = csk_report_new(stdout, CSK_REPORT_JSON, 0);
    ck_assert_int_eq(csk_report_add(report, "none", context, CSK_OK, NULL), CSK_BAD_INPUT);
    add(report, mixed[0]);
    ck_assert_int_eq(csk_report_add(report, "second", context, CSK_LIMIT, NULL), CSK_BAD_INPUT);
    csk_report_free(report);
    FILE *file = fopen("diagnostics.txt", "we");
    csk_write_diagnostics(context, file, 0);
    ck_assert_int_eq(fclose(file), 0);
    ASSERT_CONTAINS(test_read("diagnostics.txt"), "error: a report on several models needs");
    csk_context_free(context);
}
END_TEST

START_TEST(the_sample_counterexample_reads_as_documented) {
    const test_outcome outcome =
        test_shell("cd \"$SOURCE\"/examples/tank && cosim-verify scenario.conf broken.json");
    test_golden("tests/report/golden/tank.txt", outcome.out);
    const char *page = test_read(test_source_path("docs/ci.md"));
    const char *block = strstr(page, "```json\n") + strlen("```json\n");
    cJSON *documented = cJSON_Parse(block);
    cJSON *actual = cJSON_Parse(
        test_shell(
            "cd \"$SOURCE\"/examples/tank && cosim-verify scenario.conf broken.json --format json")
            .out);
    ck_assert(cJSON_Compare(documented, actual, true));
    cJSON_Delete(documented);
    cJSON_Delete(actual);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("formats");
    TEST_EACH(tests, each_format_gives_its_golden_output, extensions);
    TEST_EACH(tests, a_report_on_no_models_is_well_formed, extensions);
    TEST_EACH(tests, names_stay_text, extensions);
    TEST_EACH(tests, colour_is_for_text_that_asks_for_it, extensions);
    tcase_add_test(tests, misuse_is_refused);
    tcase_add_test(tests, the_sample_counterexample_reads_as_documented);
    return test_run(tests);
}
