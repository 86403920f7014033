#include "support/support.h"

static const char *const shapes[] = {"ring", "chain", "random", "dense"};

START_TEST(its_output_can_be_synthesized_and_verified) {
    const test_outcome outcome = test_shell(
        "cosim-gen --shape %s --units 6 --loops --rejecting all --configurations 2 -o s.conf && "
        "cosim-synth s.conf -o a.json && cosim-verify s.conf a.json",
        shapes[_i]);
    ASSERT_EXITS(outcome, 0);
    ASSERT_CONTAINS(outcome.out, "verified");
}
END_TEST

START_TEST(a_seed_gives_the_same_bytes_in_any_order_of_options) {
    static const char options[] =
        "--ports 2 --loops --connected 80% --depend-all 30 --rejecting 1 "
        "--cannot-save 1 --configurations 2 --configurable 60 --rewired 30";
    const char *first = test_shell("cosim-gen --shape random --seed 7 %s", options).out;
    test_golden("tests/cli/golden/gen-random.conf", first);
    ck_assert_str_eq(test_shell("cosim-gen %s --seed 7 --shape random", options).out, first);
    ck_assert_str_ne(test_shell("cosim-gen --shape random --seed 8 %s", options).out, first);
}
END_TEST

START_TEST(reactivity_and_feedthrough_can_be_turned_off) {
    const test_outcome outcome = test_shell("cosim-gen --reactivity 0 --feed-through 0");
    ASSERT_CONTAINS(outcome.out, "f1.y4 -> f2.u4");
    ASSERT_LACKS(outcome.out, "= reactive");
    ASSERT_LACKS(outcome.out, "[u");
}
END_TEST

static const struct {
    const char *arguments;
    int status;
    const char *message;
} mistakes[] = {
    {"--units 0", 2, "the number of units must be at least 1, not 0"},
    {"--units -3", 2, "--units takes a whole number, not \"-3\""},
    {"--units 1e5", 2, "--units takes a whole number"},
    {"--units ''", 2, "--units takes a whole number"},
    {"--seed 99999999999999999999", 2, "of at most 64 bits"},
    {"--reactivity 0.5", 2, "from 0 to 100"},
    {"--reactivity 101", 2, "must be at most 100, not 101"},
    {"--rejecting 50%", 2, "or \"all\""},
    {"--rejecting 4", 2, "rejecting units must be at most 3, not 4"},
    {"--shape star", 2, "ring, chain, random or dense"},
    {"--rewired 10", 2, "need --configurations"},
    {"ring", 2, "unexpected argument \"ring\""},
    {"--units 18446744073709551615", 3, "the limit is 10000000"},
    {"--shape dense --units 100000", 3, "the limit is 10000000"},
    {"--configurations 4294967296", 3, "the limit is 10000000"},
};

START_TEST(a_mistake_is_named_and_the_old_file_stays) {
    test_write("old.conf", "old");
    const test_outcome outcome = test_shell("cosim-gen -o old.conf %s", mistakes[_i].arguments);
    ASSERT_EXITS(outcome, mistakes[_i].status);
    ASSERT_CONTAINS(outcome.err, mistakes[_i].message);
    ck_assert_str_eq(test_read("old.conf"), "old");
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("gen");
    TEST_EACH(tests, its_output_can_be_synthesized_and_verified, shapes);
    tcase_add_test(tests, a_seed_gives_the_same_bytes_in_any_order_of_options);
    tcase_add_test(tests, reactivity_and_feedthrough_can_be_turned_off);
    TEST_EACH(tests, a_mistake_is_named_and_the_old_file_stays, mistakes);
    return test_run(tests);
}
