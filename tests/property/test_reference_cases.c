/* The reference checkers must themselves give the verdicts of the reference material. */
#include "property/agreement.h"
#include "property/interpreter.h"
#include "property/promela.h"
#include "support/scenarios.h"
#include "support/support.h"

#include <cJSON.h>
#include <glob.h>

enum {
    MOST_BEHAVIOURS = 5000
};

/* `allowed` has a bit for each rule that may be reported, or for TEST_NO_RULE. */
static void check_case(const char *name, const char *text, unsigned allowed, bool with_spin) {
    csk_context *context = csk_context_new();
    csk_model *model = test_model(context, text);
    const int fineness = test_usual_fineness(model);
    if (test_can_interpret(model, fineness, MOST_BEHAVIOURS)) {
        const unsigned broken = test_interpret(model, fineness);
        ck_assert_msg((broken ? broken : 1U << TEST_NO_RULE) & allowed,
                      "%s: the interpreter finds the rules %#x, not %#x", name, broken, allowed);
    }
    if (with_spin) {
        const test_rule rule = test_spin_verdict(model, fineness);
        ck_assert_msg(allowed & 1U << rule, "%s: spin gives %s", name, test_rule_name(rule));
    }
    csk_model_free(model);
    csk_context_free(context);
}

static unsigned bit_of(const char *name, size_t length) {
    for (test_rule rule = TEST_NO_RULE; rule < TEST_RULES; rule++)
        if (csk_text_is((csk_text){name, length}, test_rule_name(rule)))
            return 1U << rule;
    return 0;
}

/* Spin takes its time, so it joins in only in a long run. */
static bool wants_spin(void) {
    return test_rounds(1) > 1 && test_has_spin();
}

START_TEST(written_cases) {
    static const char marker[] = "# expect: ";
    const bool with_spin = wants_spin();
    glob_t files;
    ck_assert_int_eq(glob(test_shared_path("cases/*.conf"), 0, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *text = test_read(files.gl_pathv[i]);
        const char *rule = strstr(text, marker) + strlen(marker);
        check_case(files.gl_pathv[i], text, bit_of(rule, strcspn(rule, "\n")), with_spin);
    }
    globfree(&files);
}
END_TEST

START_TEST(generated_cases) {
    const bool with_spin = wants_spin();
    const char *next = test_read(test_shared_path("cases/generated.jsonl"));
    size_t line = 0;
    for (cJSON *entry = NULL; (entry = cJSON_ParseWithOpts(next, &next, false)) != NULL;) {
        unsigned allowed = 0;
        for (const cJSON *rule = cJSON_GetObjectItem(entry, "rules")->child; rule;
             rule = rule->next)
            allowed |= bit_of(rule->valuestring, strlen(rule->valuestring));
        char *text = cJSON_PrintUnformatted(cJSON_GetObjectItem(entry, "model"));
        check_case(test_format("line %zu", ++line), text, allowed ? allowed : 1U << TEST_NO_RULE,
                   with_spin);
        cJSON_free(text);
        cJSON_Delete(entry);
    }
    ck_assert_uint_gt(line, 0);
}
END_TEST

START_TEST(corpus) {
    const bool with_spin = wants_spin();
    const char *row = test_read(test_shared_path("corpus/scenario-verifier/expected.tsv"));
    size_t checked = 0;
    while ((row = strchr(row, '\n')) != NULL && *++row) {
        const char *verdict = strchr(row, '\t') + 1;
        const unsigned allowed = bit_of(verdict, strcspn(verdict, "\t"));
        const char *file =
            test_format("corpus/scenario-verifier/%.*s", (int)(verdict - 1 - row), row);
        if (allowed)
            check_case(file, test_read(test_shared_path(file)), allowed, with_spin);
        checked += allowed != 0;
    }
    ck_assert_uint_gt(checked, 0);
}
END_TEST

int main(void) {
    if (!test_has_shared())
        return TEST_SKIPPED;
    TCase *tests = tcase_create("reference cases");
    tcase_add_test(tests, written_cases);
    tcase_add_test(tests, generated_cases);
    tcase_add_test(tests, corpus);
    return test_run_properties(tests);
}
