/* cosim-synth --format scenario. */
#include "support/support.h"

START_TEST(a_scenario_without_an_algorithm_can_be_written_for_editing) {
    ASSERT_EXITS(test_shell("cosim-gen --loops --ports 1 --cannot-save all -o stuck.conf"), 0);
    const test_outcome whole = test_shell("cosim-synth stuck.conf --format conf");
    ASSERT_EXITS(whole, 1);
    ck_assert_str_eq(whole.out, "");
    ASSERT_CONTAINS(whole.err, "use --format scenario");
    ASSERT_EXITS(test_shell("cosim-synth stuck.conf --format scenario -o alone.conf"), 0);
    ASSERT_EXITS(test_shell("cosim-synth alone.conf"), 1);
    ASSERT_EXITS(test_shell("sed '/can-save-state/d' alone.conf | cosim-synth -"), 0);
}
END_TEST

START_TEST(the_scenario_alone_has_the_declarations_and_no_algorithm) {
    test_write("model.conf", "scenario.fmus.a {}\ncosim-step = [{step: a}]\n");
    const test_outcome outcome =
        test_shell("cosim-synth model.conf --format scenario --can-reject a --graph graph.dot");
    ASSERT_EXITS(outcome, 0);
    ASSERT_CONTAINS(outcome.out, "can-reject-step = true");
    ASSERT_LACKS(outcome.out, "{step:");
    ASSERT_CONTAINS(test_read("graph.dot"), "step negotiation");
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("cosim-synth");
    tcase_add_test(tests, a_scenario_without_an_algorithm_can_be_written_for_editing);
    tcase_add_test(tests, the_scenario_alone_has_the_declarations_and_no_algorithm);
    return test_run(tests);
}
