/* The verdicts of the reference cases and of Scenario-Verifier's own files. */
#include "support/support.h"

#include <cosimkit/synth.h>
#include <cosimkit/verify.h>

#include <cJSON.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>

static const unsigned modes[] = {0, CSK_VERIFY_EXHAUSTIVE};

static char *mutable_copy(const char *text) {
    return csk_arena_string(test_arena(), text, strlen(text));
}

static void assert_written_form_verifies(const char *name, csk_model *model,
                                         csk_model_format format) {
    char *text = NULL;
    ck_assert_int_eq(csk_model_to_text(model, format, &text), CSK_OK);
    if (format == CSK_FORMAT_JSON)
        ck_assert_int_eq(csk_model_parse_algorithm(model, "algo.json", text, strlen(text)), CSK_OK);
    const char *verdict = format == CSK_FORMAT_JSON ? test_verdict(model, CSK_VERIFY_EXHAUSTIVE)
                                                    : test_verdict_of_text(text, 0);
    ck_assert_msg(strcmp(verdict, "verified") == 0, "%s: %s\n%s", name, verdict, text);
    free(text);
}

static void assert_synthesizes(const char *name, csk_context *context, csk_model *model) {
    csk_synth_options *options = csk_synth_options_new();
    for (csk_reduction reduction = CSK_REDUCTION_MINIMAL; reduction <= CSK_REDUCTION_MAXIMAL;
         reduction++) {
        csk_synth_options_set_reduction(options, reduction);
        ck_assert_msg(csk_synthesize(model, options) == CSK_OK, "%s: %s", name,
                      test_diagnostics(context));
        assert_written_form_verifies(name, model, CSK_FORMAT_CONF);
        assert_written_form_verifies(name, model, CSK_FORMAT_JSON);
    }
    csk_synth_options_free(options);
}

static void assert_file(const char *path, const char *verdict, bool loads) {
    for (size_t i = 0; i < CSK_COUNT(modes); i++) {
        const char *found = test_verdict_of_text(test_read(path), modes[i]);
        ck_assert_msg(strcmp(found, verdict) == 0, "%s: expected %s, but got %s", path, verdict,
                      found);
    }
    csk_context *context = csk_context_new();
    csk_model *model = NULL;
    ck_assert_msg(csk_model_load_scenario(context, path, &model) ==
                      (loads ? CSK_OK : CSK_BAD_INPUT),
                  "%s: %s", path, test_diagnostics(context));
    if (model)
        assert_synthesizes(path, context, model);
    csk_model_free(model);
    csk_context_free(context);
}

START_TEST(corpus_gives_the_expected_verdicts) {
    char *table =
        mutable_copy(test_read(test_shared_path("corpus/scenario-verifier/expected.tsv")));
    size_t rows = 0;
    (void)strsep(&table, "\n");
    for (char *row = NULL; (row = strsep(&table, "\n")) != NULL && *row; rows++) {
        const char *file = strsep(&row, "\t");
        const char *verdict = strsep(&row, "\t");
        assert_file(test_shared_path(test_format("corpus/scenario-verifier/%s", file)), verdict,
                    strcmp(row, "verified") == 0);
    }
    ck_assert_uint_gt(rows, 0);
}
END_TEST

START_TEST(written_cases_give_their_verdicts) {
    glob_t files;
    ck_assert_int_eq(glob(test_shared_path("cases/*.conf"), 0, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *expect = strstr(test_read(files.gl_pathv[i]), "# expect: ");
        ck_assert_ptr_nonnull(expect);
        expect += strlen("# expect: ");
        assert_file(files.gl_pathv[i], test_format("%.*s", (int)strcspn(expect, "\n"), expect),
                    true);
    }
    globfree(&files);
}
END_TEST

static bool is_expected(const cJSON *entry, const char *verdict) {
    const cJSON *rule = NULL;
    cJSON_ArrayForEach(rule, cJSON_GetObjectItem(entry, "rules")) {
        if (strcmp(rule->valuestring, verdict) == 0)
            return true;
    }
    return strcmp(cJSON_GetObjectItem(entry, "verdict")->valuestring, verdict) == 0;
}

static void assert_generated(const char *line, size_t number) {
    cJSON *entry = cJSON_Parse(line);
    char *text = cJSON_PrintUnformatted(cJSON_GetObjectItem(entry, "model"));
    ck_assert_ptr_nonnull(text);
    csk_context *context = csk_context_new();
    csk_model *model = test_model(context, text);
    for (size_t i = 0; i < CSK_COUNT(modes); i++) {
        const char *verdict = test_verdict(model, modes[i]);
        ck_assert_msg(is_expected(entry, verdict), "line %zu gives %s:\n%s", number, verdict, line);
    }
    assert_synthesizes(test_format("line %zu", number), context, model);
    csk_model_free(model);
    csk_context_free(context);
    cJSON_free(text);
    cJSON_Delete(entry);
}

START_TEST(generated_cases_give_a_listed_rule) {
    char *lines = mutable_copy(test_read(test_shared_path("cases/generated.jsonl")));
    size_t count = 0;
    for (const char *line = NULL; (line = strsep(&lines, "\n")) != NULL && *line;)
        assert_generated(line, ++count);
    ck_assert_uint_gt(count, 0);
}
END_TEST

int main(void) {
    if (!test_has_shared())
        return TEST_SKIPPED;
    TCase *tests = tcase_create("reference");
    tcase_add_test(tests, corpus_gives_the_expected_verdicts);
    tcase_add_test(tests, written_cases_give_their_verdicts);
    tcase_add_test(tests, generated_cases_give_a_listed_rule);
    return test_run(tests);
}
