/* Runs every example of docs/rules.md and docs/warnings.md. The output that a page shows is the
 * golden one, so COSIMKIT_UPDATE_GOLDEN rewrites it there. Also runs the program in docs/ci.md. */
#include "support/support.h"

#include "rules/rules.h"

#include <string.h>

static const char *const warnings[] = {
    "stale-input",         "read-after-set",   "needless-loop",   "repeated-action",
    "unread-output",       "unused-procedure", "undeclared-port", "repeated-connection",
    "repeated-unit",       "repeated-key",     "unknown-key",     "missing-include",
    "missing-substitution"};

/* The inside of the first fenced block of this language from `text` on. */
static csk_text block_of(const char *text, const char *language) {
    const char *fence = test_format("```%s\n", language);
    const char *first = strstr(text, fence);
    ck_assert_msg(first != NULL, "there is no %s block", language);
    first += strlen(fence);
    return csk_text_between(first, strstr(first, "```\n"));
}

static void write_model(csk_text diff, char kept) {
    const char *model = "";
    for (const char *line = diff.bytes; line < diff.bytes + diff.length;
         line = strchr(line, '\n') + 1)
        if (*line == ' ' || *line == kept)
            model = test_format("%s%.*s\n", model, (int)strcspn(line + 1, "\n"), line + 1);
    test_write("model.conf", model);
}

static void assert_section(const char *page, const char *name, bool is_rule) {
    const csk_text pair = block_of(test_read(test_source_path("docs/rules.md")), "hocon");
    const char *text = test_read(test_source_path(page));
    const char *section = strstr(text, test_format("\n## %s\n", name));
    ck_assert_msg(section != NULL, "%s has no section on %s", page, name);
    ASSERT_CONTAINS(text, test_format("| [`%s`](#%s) |", name, name));
    test_write("pair.conf", test_format("%.*s", (int)pair.length, pair.bytes));

    write_model(block_of(section, "diff"), '+');
    const test_outcome right = test_shell("cosim-verify --strict model.conf");
    ASSERT_EXITS(right, 0);
    ck_assert_str_eq(right.err, "");

    write_model(block_of(section, "diff"), '-');
    const test_outcome wrong = test_shell("cosim-verify --strict model.conf");
    ASSERT_EXITS(wrong, 1);

    ASSERT_CONTAINS(is_rule ? wrong.out : wrong.err, test_format(" [%s]\n", name));
    const csk_text shown = block_of(section, "text");
    test_golden(page, test_format("%.*s%s%s%s", (int)(shown.bytes - text), text, wrong.err,
                                  is_rule ? wrong.out : "", shown.bytes + shown.length));
}

START_TEST(each_rule_has_a_wrong_and_a_right_example) {
    assert_section("docs/rules.md", csk_rule_at((csk_rule)_i)->name, true);
}
END_TEST

START_TEST(each_warning_has_a_wrong_and_a_right_example) {
    assert_section("docs/warnings.md", warnings[_i], false);
}
END_TEST

/* Each makes algo.json, or leaves it missing, and so gives the exit status that is its index. */
static const char *const algorithms[] = {"cosim-synth scenario.conf -o algo.json",
                                         "cp \"$SOURCE\"/examples/tank/broken.json algo.json",
                                         "true"};

START_TEST(the_documented_program_reports_as_the_command_does) {
    ASSERT_EXITS(test_shell("cp \"$SOURCE\"/examples/tank/scenario.conf . && %s", algorithms[_i]),
                 0);
    const test_outcome outcome = test_shell("\"$BUILD\"/tests/report/documented_program");
    ASSERT_EXITS(outcome, _i);
    ck_assert_str_eq(outcome.out,
                     test_shell("cosim-verify scenario.conf algo.json --strict --format json").out);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("docs");
    tcase_add_loop_test(tests, each_rule_has_a_wrong_and_a_right_example, 0, CSK_RULES);
    TEST_EACH(tests, each_warning_has_a_wrong_and_a_right_example, warnings);
    TEST_EACH(tests, the_documented_program_reports_as_the_command_does, algorithms);
    return test_run(tests);
}
