/* cosim-verify as a user runs it: its arguments, its streams, its files and its exit status. */
#include "support/support.h"

#include <string.h>

/* good.conf and bad.conf are whole models, and so is warned.conf, which has an unknown key. */
static void prepare(void) {
    test_write("scenario.conf", test_read(test_source_path("examples/tank/scenario.conf")));
    test_write("broken.json", test_read(test_source_path("examples/tank/broken.json")));
    test_write("algo.json",
               "initialization = [{get: tank.level}, {set: controller.level},\n"
               "                  {get: controller.valve}, {set: tank.valve}]\n"
               "cosim-step = [{step: tank}, {get: tank.level}, {set: controller.level},\n"
               "              {step: controller}, {get: controller.valve}, {set: tank.valve}]\n");
    test_write("good.conf", "include \"scenario.conf\"\ninclude \"algo.json\"\n");
    test_write("bad.conf", "include \"scenario.conf\"\ninclude \"broken.json\"\n");
    test_write("warned.conf", "include \"good.conf\"\nauthor = me\n");
    test_write("garbled.conf", "scenario {\n");
}

static size_t count_lines(const char *text) {
    size_t count = 0;
    for (; *text; text++)
        count += *text == '\n';
    return count;
}

static const struct {
    const char *arguments;
    int status;
    const char *out; /* a part of it, or NULL for none at all */
    const char *err;
} runs[] = {
    {"scenario.conf algo.json", 0, "verified: 1 boundary, 1 behaviour, 10 states\n", NULL},
    {"- algo.json <scenario.conf", 0, "verified", NULL},
    {"-m good.conf --verify --trace", 0, "verified", NULL},
    {"algo.json -m scenario.conf", 0, "verified", NULL},
    {"-m bad.conf --verify", 1, "[step-input]", NULL},
    {"bad.conf --trace", 1, "  initialization:", NULL},
    {"good.conf --reactive tank.valve", 1, "algebraic loop", NULL},
    {"good.conf --can-reject tank", 1, "tank takes at most h/2", NULL},
    {"warned.conf", 0, "verified", "[unknown-key]"},
    {"warned.conf --strict", 1, "--strict fails it for 1 warning\n", "[unknown-key]"},
    {"good.conf --strict --exhaustive", 0, "verified", NULL},
    {"scenario.conf", 2, NULL, "run cosim-synth"},
    {"garbled.conf", 2, NULL, "garbled.conf:2:1: error:"},
    {"absent.conf", 2, NULL, "cannot read absent.conf"},
    {"", 2, NULL, "a scenario is needed"},
    {"--each", 2, NULL, "a model is needed"},
    {"good.conf bad.conf warned.conf", 2, NULL, "use --each"},
    {"-m good.conf -m bad.conf", 2, NULL, "use --each"},
    {"good.conf --format xml", 2, NULL, "text, json, sarif or junit"},
    {"--each good.conf --html page.html", 2, NULL, "--html takes one model"},
    {"--each good.conf --generate", 2, NULL, "--generate takes one model"},
    {"good.conf --html -", 2, NULL, "a file of its own"},
    {"good.conf --html same -o ./same", 2, NULL, "need different files"},
    {"good.conf --html /dev/stdout", 2, NULL, "both would write to standard output"},
    {"--html bad.conf good.conf", 2, NULL, "bad.conf is named like a model"},
    {"scenario.conf --generate --format json", 2, NULL, "needs -o FILE"},
    {"scenario.conf algo.json --generate", 2, NULL, "unexpected argument"},
    {"bad.conf --html nowhere/page.html", 2, "[step-input]", "cannot write nowhere/page.html"},
    {"good.conf >/dev/full", 2, NULL, "cannot write standard output"},
    {"good.conf --format junit >/dev/full", 2, NULL, "cannot write standard output"},
    {"--each good.conf good.conf", 0, "\n2 models: 2 verified\n", NULL},
    {"--each bad.conf good.conf", 1, "\n2 models: 1 verified, 1 violated\n", NULL},
    {"--each garbled.conf bad.conf good.conf", 2, "3 models: 1 verified, 1 violated, 1 bad input",
     "garbled.conf:1:10"},
    {"--each --strict warned.conf good.conf", 1, "2 verified (1 failed by --strict)",
     "[unknown-key]"},
    {"garbled.conf --format json", 2, "{\"verdict\":\"bad-input\",\"passed\":false", "error:"},
    {"warned.conf --format json --strict", 1, "{\"verdict\":\"verified\",\"passed\":false",
     "warning:"},
};

START_TEST(arguments_give_their_outcome) {
    prepare();
    const test_outcome outcome = test_shell("cosim-verify %s", runs[_i].arguments);
    ASSERT_EXITS(outcome, runs[_i].status);
    ASSERT_CONTAINS(outcome.out, runs[_i].out ? runs[_i].out : "");
    ASSERT_CONTAINS(outcome.err, runs[_i].err ? runs[_i].err : "");
    ck_assert_str_eq(runs[_i].out ? "" : outcome.out, "");
    ck_assert_str_eq(runs[_i].err ? "" : outcome.err, "");
}
END_TEST

START_TEST(generate_writes_a_whole_model) {
    prepare();
    const test_outcome printed = test_shell("cosim-verify -m bad.conf --generate");
    ASSERT_EXITS(printed, 0);
    ck_assert_str_eq(printed.out, test_shell("cosim-synth scenario.conf --format conf").out);
    const test_outcome both = test_shell("cosim-verify -m scenario.conf --generate --verify");
    ASSERT_CONTAINS(both.out, "\n# verified: 1 boundary");
    test_write("both.conf", both.out);
    ASSERT_EXITS(test_shell("cosim-verify --strict both.conf"), 0);
    const test_outcome saved =
        test_shell("cosim-verify scenario.conf --generate --verify -o new.conf");
    ck_assert_str_eq(saved.out, "verified: 1 boundary, 1 behaviour, 10 states\n");
    ck_assert_str_eq(test_read("new.conf"), printed.out);
}
END_TEST

START_TEST(generate_says_when_no_algorithm_exists) {
    test_write("stuck.conf", "scenario.fmus.a {can-reject-step = true, can-save-state = false}\n"
                             "scenario.fmus.b {can-reject-step = true, can-save-state = false}\n");
    const test_outcome outcome =
        test_shell("cosim-verify stuck.conf --generate -o new.conf --format json");
    ASSERT_EXITS(outcome, 1);
    ASSERT_CONTAINS(outcome.out, "\"verdict\":\"no-algorithm\"");
    ASSERT_EXITS(test_shell("cosim-verify stuck.conf --generate"), 1);
    ASSERT_EXITS(test_shell("test -e new.conf"), 1);
}
END_TEST

static const char *const overwriting[] = {
    "scenario.conf --generate -o scenario.conf", "bad.conf --html link.html",
    "bad.conf --format json -o scenario.conf", "--each good.conf bad.conf -o scenario.conf",
    "garbled.conf scenario.conf --format json -o scenario.conf"};

START_TEST(an_input_is_never_overwritten) {
    prepare();
    ASSERT_EXITS(test_shell("ln -s scenario.conf link.html"), 0);
    const char *before = test_read("scenario.conf");
    const test_outcome outcome = test_shell("cosim-verify %s", overwriting[_i]);
    ASSERT_EXITS(outcome, 2);
    ASSERT_CONTAINS(outcome.err, "will not be overwritten");
    ck_assert_str_eq(test_read("scenario.conf"), before);
}
END_TEST

START_TEST(a_report_goes_to_its_file_whatever_the_verdict) {
    prepare();
    const test_outcome outcome = test_shell("cosim-verify bad.conf --format sarif -o out.sarif");
    ASSERT_EXITS(outcome, 1);
    ck_assert_str_eq(outcome.out, "");
    ck_assert_str_eq(test_read("out.sarif"),
                     test_shell("cosim-verify bad.conf --format sarif").out);
    ASSERT_EXITS(test_shell("cosim-verify garbled.conf --html page.html -o out.txt"), 2);
    ASSERT_EXITS(test_shell("test -e page.html || test -e out.txt"), 1);
}
END_TEST

START_TEST(a_limit_is_the_worst_outcome) {
    prepare();
    ASSERT_EXITS(test_shell("cosim-gen --units 20 --ports 1 --rejecting all | cosim-synth - "
                            "--format conf -o many.conf"),
                 0);
    const test_outcome outcome =
        test_shell("cosim-verify --each many.conf garbled.conf --exhaustive --format json");
    ASSERT_EXITS(outcome, 3);
    ASSERT_CONTAINS(outcome.out,
                    "[{\"verdict\":\"limit\",\"passed\":false,\"model\":\"many.conf\"");
    ASSERT_CONTAINS(outcome.out, "],\"verdict\":\"limit\",\"passed\":false,\"summary\"");
}
END_TEST

START_TEST(a_long_trace_is_cut_to_one_screen) {
    ASSERT_EXITS(test_shell("cosim-gen --units 1000 | cosim-synth - --format conf | sed '/{step: "
                            "f990}/d' >long.conf"),
                 0);
    const test_outcome cut = test_shell("cosim-verify long.conf");
    ck_assert_uint_le(count_lines(cut.out), 24);
    ASSERT_CONTAINS(cut.out, "help: put {step: f990} before this action\n");
    ck_assert_uint_gt(count_lines(test_shell("cosim-verify long.conf --trace").out), 20000);
    const test_outcome json = test_shell("cosim-verify long.conf --format json");
    ck_assert_uint_lt(strlen(json.out), 5000);
    ASSERT_LACKS(json.out, "\"omitted\":{\"trace\":0,");
    ASSERT_CONTAINS(test_shell("cosim-verify long.conf --format json --trace").out,
                    "\"omitted\":{\"trace\":0,");
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("cosim-verify");
    TEST_EACH(tests, arguments_give_their_outcome, runs);
    tcase_add_test(tests, generate_writes_a_whole_model);
    tcase_add_test(tests, generate_says_when_no_algorithm_exists);
    TEST_EACH(tests, an_input_is_never_overwritten, overwriting);
    tcase_add_test(tests, a_report_goes_to_its_file_whatever_the_verdict);
    tcase_add_test(tests, a_limit_is_the_worst_outcome);
    tcase_add_test(tests, a_long_trace_is_cut_to_one_screen);
    return test_run(tests);
}
