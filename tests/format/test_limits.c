/* Each stated limit admits what is within it, and refuses more by name. */
#include "support/support.h"

#include "base/limits.h"
#include "format/edits.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const char *repeat(const char *part, size_t times) {
    const size_t length = strlen(part);
    char *text = CSK_NEW(test_arena(), char, length *times + 1);
    for (size_t i = 0; i < times; i++)
        memcpy(text + i * length, part, length + 1);
    return text;
}

static test_outcome verify_with(const char *addition) {
    test_write("model.conf", test_format("%s%s", test_plant, addition));
    return test_shell("cosim-verify model.conf");
}

static void assert_limit(test_outcome outcome, const char *name, int size) {
    ASSERT_EXITS(outcome, 3);
    ASSERT_CONTAINS(outcome.err, test_format("%s of %d", name, size));
}

START_TEST(file_size) {
    test_write("model.conf", "");
    ck_assert_int_eq(truncate("model.conf", ((off_t)CSK_MAX_FILE_MIB << 20U) + 1), 0);
    assert_limit(test_shell("cosim-verify model.conf"), "file size limit", CSK_MAX_FILE_MIB);
}
END_TEST

START_TEST(nesting) {
    const char *lists =
        test_format("%s%s", repeat("[", CSK_MAX_NESTING), repeat("]", CSK_MAX_NESTING));
    ASSERT_EXITS(verify_with(test_format("x = %s", lists)), 0);
    assert_limit(verify_with(test_format("x = [%s]", lists)), "nesting limit", CSK_MAX_NESTING);
    assert_limit(verify_with(repeat("x {", 100000)), "nesting limit", CSK_MAX_NESTING);
    assert_limit(verify_with(test_format("%sx = 1", repeat("x.", 100000))), "nesting limit",
                 CSK_MAX_NESTING);
    assert_limit(verify_with(test_format("x = %s, y = [${x}], z = [${y}], w = ${z}", lists)),
                 "nesting limit", CSK_MAX_NESTING);
}
END_TEST

static test_reading read_loops(size_t depth) {
    const char *loops = test_format("%s{step: tank}%s",
                                    repeat("{loop {until-step-accept = [tank], iterate = [", depth),
                                    repeat("]}}", depth));
    return test_read_model(test_replace(test_plant, "{step: tank}", loops));
}

START_TEST(loop_depth) {
    ck_assert_int_eq(read_loops(CSK_MAX_LOOP_DEPTH).status, CSK_OK);
    const test_reading deeper = read_loops(CSK_MAX_LOOP_DEPTH + 1);
    ck_assert_int_eq(deeper.status, CSK_LIMIT);
    ASSERT_CONTAINS(deeper.diagnostics, test_format("loop depth limit of %d", CSK_MAX_LOOP_DEPTH));
}
END_TEST

static void write_includes(int depth, size_t each) {
    test_write("0.conf", "");
    for (int i = 1; i <= depth; i++)
        test_write(test_format("%d.conf", i),
                   repeat(test_format("include \"%d.conf\"\n", i - 1), each));
}

START_TEST(include_depth) {
    write_includes(CSK_MAX_INCLUDE_DEPTH, 1);
    ASSERT_EXITS(verify_with(test_format("include \"%d.conf\"", CSK_MAX_INCLUDE_DEPTH - 1)), 0);
    assert_limit(verify_with(test_format("include \"%d.conf\"", CSK_MAX_INCLUDE_DEPTH)),
                 "include depth limit", CSK_MAX_INCLUDE_DEPTH);
}
END_TEST

START_TEST(include_count) {
    write_includes(20, 10);
    assert_limit(verify_with("include \"20.conf\""), "limit", CSK_MAX_INCLUDES);
}
END_TEST

/* Lines that each hold `before`, a number, `between`, the next number and `after`. */
static const char *lines(int count, const char *before, const char *between, const char *after) {
    const size_t room = strlen(before) + strlen(between) + strlen(after) + 32;
    char *text = CSK_NEW(test_arena(), char, room *(size_t)count);
    char *end = text;
    for (int i = 0; i < count; i++)
        end += snprintf(end, room, "%s%d%s%d%s\n", before, i, between, i + 1, after);
    return text;
}

START_TEST(substitution_depth) {
    const int most = CSK_MAX_SUBSTITUTION_DEPTH;
    ASSERT_EXITS(
        verify_with(test_format("%sx%d = 1", lines(most - 1, "x", " = ${x", "}"), most - 1)), 0);
    assert_limit(verify_with(lines(most + 1, "x", " = ${x", "}")), "substitution depth limit",
                 most);
}
END_TEST

START_TEST(substitution_growth) {
    const char *doublings = repeat("x = ${x}${x}\n", 12);
    const char *copies =
        test_format("x = \"%s\"\n%sy = [%s]", repeat("-", 256), doublings, repeat("${x},", 1000));
    assert_limit(verify_with(copies), "growth limit", CSK_MAX_SUBSTITUTION_MIB);
    const char *tree = "x0 = 1";
    for (int i = 1; i < 64; i++)
        tree = test_format("%s\nx%d = [${x%d}, ${x%d}]", tree, i, i - 1, i - 1);
    assert_limit(verify_with(tree), "growth limit", CSK_MAX_SUBSTITUTION_MIB);
}
END_TEST

START_TEST(repeated_merging_counts_as_growth) {
    const char *text = lines(10000, "x = ${e}, x.y.k", " = ", "");
    assert_limit(verify_with(test_format("e {}\n%s", text)), "growth limit",
                 CSK_MAX_SUBSTITUTION_MIB);
}
END_TEST

START_TEST(long_runs_of_additions_are_within_the_limits) {
    ASSERT_EXITS(verify_with(repeat("x += 1\n", 20000)), 0);
    ASSERT_EXITS(verify_with(test_format("e {}, x = ${e}\n%s", lines(20000, "x.y.k", " = ", ""))),
                 0);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("limits");
    tcase_add_test(tests, file_size);
    tcase_add_test(tests, nesting);
    tcase_add_test(tests, loop_depth);
    tcase_add_test(tests, include_depth);
    tcase_add_test(tests, include_count);
    tcase_add_test(tests, substitution_depth);
    tcase_add_test(tests, substitution_growth);
    tcase_add_test(tests, repeated_merging_counts_as_growth);
    tcase_add_test(tests, long_runs_of_additions_are_within_the_limits);
    return test_run(tests);
}
