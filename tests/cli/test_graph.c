/* cosim-synth --graph. */
#include "support/support.h"

#include <stdlib.h>
#include <string.h>

static const char nested[] = "\"$SOURCE\"/examples/papers/nested.conf";

static bool has_graphviz(void) {
    return test_shell("command -v dot").status == 0;
}

static long count_of(const char *pattern, const char *file) {
    return strtol(test_shell("grep -c '%s' %s", pattern, file).out, NULL, 10);
}

START_TEST(loops_are_clusters_and_guesses_are_marked) {
    const test_outcome outcome = test_shell("cosim-synth %s --graph - -o algo.json", nested);
    ASSERT_EXITS(outcome, 0);
    test_golden("tests/cli/golden/nested.dot", outcome.out);
    ASSERT_EXITS(test_shell("cosim-verify %s algo.json", nested), 0);
}
END_TEST

START_TEST(the_graph_has_the_actions_of_the_algorithm) {
    ASSERT_EXITS(
        test_shell("cosim-gen --shape random --units 12 --loops --depend-all 40 --seed %d |"
                   "cosim-synth - --reduction maximal --graph graph.dot -o algo.json",
                   _i),
        0);
    const char *drawn =
        test_shell("sed -nE 's/.*label=\"(get|set|step) (.*)\"];/\\1 \\2/p' graph.dot | sort").out;
    const char *written =
        test_shell(
            "sed -nE 's/.*\"(get|set|step)(-tentative)?\": \"(.*)\".*/\\1 \\3/p' algo.json | sort")
            .out;
    ck_assert_str_ne(drawn, "");
    ck_assert_str_eq(drawn, written);
    ck_assert_int_eq(count_of("algebraic loop", "graph.dot"),
                     count_of("until-converged", "algo.json"));
    ck_assert_str_eq(test_shell("grep -o 'p[0-9]*_[0-9]*' graph.dot | sort -u").out,
                     test_shell("grep -v -e '->' graph.dot | grep -o 'p[0-9]*_[0-9]*' | sort").out);
}
END_TEST

START_TEST(there_is_a_graph_where_there_is_no_algorithm) {
    ASSERT_EXITS(
        test_shell(
            "cosim-gen --loops --ports 1 --cannot-save all | cosim-synth - --graph graph.dot"),
        1);
    ASSERT_CONTAINS(test_read("graph.dot"), "algebraic loop");
}
END_TEST

START_TEST(svg_comes_from_graphviz_with_names_as_text) {
    test_write("odd.conf", "scenario.fmus { \"a\\\"]; \\\\N <b>&lt;\\u001b\" {} }");
    ASSERT_EXITS(test_shell("cosim-synth odd.conf --graph odd.dot"), 0);
    ASSERT_CONTAINS(test_read("odd.dot"), "\"step a\\\"]; \\\\N <b>&amp;lt;\\\\u001b\"");
    if (!has_graphviz())
        return;
    ASSERT_EXITS(test_shell("cosim-synth odd.conf --graph odd.SVG"), 0);
    ASSERT_CONTAINS(test_read("odd.SVG"), ">step a&quot;]; \\N &lt;b&gt;&amp;lt;\\u001b</text>");
}
END_TEST

static const struct {
    const char *line;
    int status;
    const char *message;
} refusals[] = {
    {"PATH=$BUILD cosim-synth small.conf --graph out.svg -o algo.json", 2, "needs Graphviz"},
    {"cosim-gen --units 400 | cosim-synth - --graph out.svg -o algo.json", 3, "limit of 5000"},
    {"cosim-synth small.conf --graph out.svg --guess f0.nothing", 2, "nothing"},
    {"cosim-synth --graph small.conf", 2, "a .svg or a .dot, not small.conf"},
    {"cosim-synth small.conf --graph out.PNG", 2, "a .svg or a .dot, not out.PNG"},
    {"cosim-synth small.conf --graph -", 2, "both would write to standard output"},
    {"cosim-synth small.conf --graph /dev/stdout", 2, "both would write to standard output"},
    {"cosim-synth small.conf --graph out -o ./out", 2, "need different files"},
    {"cosim-synth small.conf small.conf", 2, "unexpected argument \"small.conf\"\n"},
    {"cosim-synth small.conf algo.json", 2, "to write the algorithm there, use -o"},
    {"cosim-synth small.conf --graph /dev/full -o algo.json", 2, "cannot write /dev/full"},
};

START_TEST(a_refusal_leaves_no_file) {
    ASSERT_EXITS(test_shell("cosim-gen -o small.conf"), 0);
    const test_outcome outcome = test_shell("%s", refusals[_i].line);
    ASSERT_EXITS(outcome, refusals[_i].status);
    ASSERT_CONTAINS(outcome.err, refusals[_i].message);
    ck_assert_str_eq(test_shell("ls -A").out, "small.conf\n");
}
END_TEST

START_TEST(the_graph_never_replaces_the_scenario) {
    const test_outcome outcome =
        test_shell("cosim-gen -o model && cosim-synth model --graph model");
    ASSERT_EXITS(outcome, 2);
    ASSERT_CONTAINS(outcome.err, "will not be overwritten");
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("cosim-synth --graph");
    tcase_add_test(tests, loops_are_clusters_and_guesses_are_marked);
    tcase_add_loop_test(tests, the_graph_has_the_actions_of_the_algorithm, 1, 4);
    tcase_add_test(tests, there_is_a_graph_where_there_is_no_algorithm);
    tcase_add_test(tests, svg_comes_from_graphviz_with_names_as_text);
    TEST_EACH(tests, a_refusal_leaves_no_file, refusals);
    tcase_add_test(tests, the_graph_never_replaces_the_scenario);
    return test_run(tests);
}
