/* cosim-tune and cosim-run --dataflow, as a user runs them. */
#include "support/support.h"

#include <string.h>

#define OSCILLATOR "\"$BUILD/examples/two-mass-oscillator/scenario.conf\""
#define CONTROL_LOOP "\"$BUILD/examples/control-loop/scenario.conf\""

static void write_pair(const char *tokens) {
    test_write("pair.conf",
               test_format("scenario {\n"
                           "  fmus {\n"
                           "    a { step-size = 0.5, inputs.u.initial-tokens = %s }\n"
                           "    b { step-size = \"1/3\", inputs.u.initial-tokens = 0 }\n"
                           "    a.outputs.y {}, b.outputs.y {}\n"
                           "  }\n"
                           "  connections = [a.y -> b.u, b.y -> a.u]\n"
                           "}\n",
                           tokens));
}

static void write_moody(const char *parameters) {
    test_write("moody.conf",
               test_format("scenario.fmus.m { path = \"%s\", step-size = 1, parameters { %s } }",
                           test_build_path("tests/fmus/moody2.fmu"), parameters));
}

START_TEST(the_analysis_reads_well) {
    const test_outcome text = test_shell("cosim-tune " CONTROL_LOOP " --analyze");
    const test_outcome json = test_shell("cosim-tune " CONTROL_LOOP " --analyze --format json");
    ASSERT_EXITS(text, 0);
    test_golden("tests/cli/golden/tune-analysis.txt", text.out);
    test_golden("tests/cli/golden/tune-analysis.json", json.out);
}

START_TEST(the_analysis_needs_no_binary) {
    const test_outcome outcome =
        test_shell("cp " CONTROL_LOOP " . && for unit in controller plant; do mkdir $unit.fmu && "
                   "cp \"$BUILD/examples/control-loop/unpacked/$unit/modelDescription.xml\" "
                   "$unit.fmu; done && cosim-tune scenario.conf --analyze");
    ASSERT_EXITS(outcome, 0);
    ASSERT_CONTAINS(outcome.out, "real time: yes");
}

START_TEST(a_deadlock_comes_with_a_remedy_that_works) {
    write_pair("1");
    const test_outcome outcome = test_shell("cosim-tune pair.conf --analyze");
    ASSERT_EXITS(outcome, 1);
    test_golden("tests/cli/golden/tune-deadlock.txt",
                test_format("%s%s", outcome.out, outcome.err));
    ASSERT_CONTAINS(outcome.err, "give a.u initial-tokens = 2");
    ASSERT_EXITS(test_shell("cosim-run pair.conf --dataflow --stop 1"), 1);
    write_pair("2");
    ASSERT_EXITS(test_shell("cosim-tune pair.conf --analyze"), 0);
}

START_TEST(names_stay_text) {
    test_write("odd.conf", "scenario.fmus { \"\\u001b[2Jx\" { step-size = 1 } }");
    const test_outcome outcome =
        test_shell("cosim-tune odd.conf --analyze; cosim-tune odd.conf --analyze --format json");
    ASSERT_CONTAINS(outcome.out, "[2Jx");
    ASSERT_LACKS(outcome.out, "\033");
    ASSERT_LACKS(outcome.err, "\033");
}

START_TEST(a_tuned_file_runs_from_where_it_lies_with_the_same_defect) {
    const test_outcome tuned =
        test_shell("mkdir -p far/away && cosim-tune " OSCILLATOR
                   " --stop 20 --tolerance 0.3 -o far/away/tuned.conf --format json");
    ASSERT_EXITS(tuned, 0);
    ck_assert_str_eq(tuned.err, "");
    ASSERT_CONTAINS(tuned.out, "\"step-sizes\":{\"left\":0.25,\"coupling\":0.25,\"right\":0.25}");
    ASSERT_CONTAINS(tuned.out, "\"defect\":0.072637");
    ASSERT_EXITS(test_shell("cd far && cosim-run away/tuned.conf --dataflow -o ../rows.csv "
                            "--plot ../plot.svg --log coupling --defects ../defects.txt"),
                 0);
    ASSERT_CONTAINS(test_read("rows.csv"), "time,coupling.force\n0,0.6\n0.25,");
    ASSERT_CONTAINS(test_read("plot.svg"), "coupling.force");
    test_golden("tests/cli/golden/run-defects.txt", test_read("defects.txt"));
}

START_TEST(an_unmet_tolerance_writes_no_file) {
    const test_outcome outcome = test_shell(
        "cosim-tune " OSCILLATOR " --step 0.25 --tolerance 1e-9 --max-rounds 2 -o tuned.conf");
    ASSERT_EXITS(outcome, 1);
    ASSERT_CONTAINS(outcome.err, "the input left.force has a defect");
    ASSERT_CONTAINS(outcome.out, "tolerance 1e-9 not met");
    ASSERT_EXITS(test_shell("ls | grep tuned"), 1);
}

START_TEST(the_tuned_scenario_can_go_down_a_pipe) {
    write_moody("talk_at = 1");
    const test_outcome outcome = test_shell("cosim-tune moody.conf --stop 2 --tolerance 0.5 -o - | "
                                            "cosim-run - --dataflow");
    ck_assert_str_eq(outcome.out, "time,m.y\n0,0\n0.5,0.5\n1,1\n1.5,1.5\n2,2\n");
    ASSERT_CONTAINS(outcome.err, "tolerance 0.5 met");
}

static const char *results_with(int jobs) {
    const test_outcome outcome = test_shell(
        "cosim-run \"$BUILD/examples/fast-and-slow/scenario.conf\" --dataflow --stop 4.5 "
        "--set housing.air=25 --defects d.json --jobs %d && cat d.json",
        jobs);
    ASSERT_EXITS(outcome, 0);
    return outcome.out;
}

START_TEST(jobs_change_no_byte) {
    const char *sequential = results_with(1);
    ASSERT_CONTAINS(sequential, "\n0,0,0,0,25\n");
    ASSERT_CONTAINS(sequential, "\"unit-defects\"");
    for (int jobs = 0; jobs <= 4; jobs += 2)
        ck_assert(strcmp(results_with(jobs), sequential) == 0);
}

START_TEST(a_failure_keeps_the_rows) {
    write_moody("fail_at = 2.5");
    const test_outcome outcome = test_shell("cosim-run moody.conf --dataflow --stop 9 -o rows.csv");
    ASSERT_EXITS(outcome, 1);
    ASSERT_CONTAINS(outcome.err, "m failed at time 2");
    ck_assert_str_eq(test_read("rows.csv"), "time,m.y\n0,0\n1,1\n2,2\n");
}

START_TEST(an_interrupt_ends_a_run_and_a_search) {
    write_moody("signal_at = 2.5");
    const test_outcome run = test_shell("cosim-run moody.conf --dataflow --stop 1e9 -o rows.csv");
    ASSERT_EXITS(run, 1);
    ASSERT_CONTAINS(run.err, "interrupted at time");
    ASSERT_CONTAINS(test_read("rows.csv"), "\n2,2\n");
    const test_outcome search = test_shell("cosim-tune moody.conf --stop 9 --tolerance 0.1");
    ASSERT_EXITS(search, 1);
    ASSERT_CONTAINS(search.err, "interrupted at time");
}

static const struct {
    const char *line;
    int status;
    const char *message;
} mistakes[] = {
    {"cosim-tune moody.conf", 2, "give --analyze, or --tolerance"},
    {"cosim-tune moody.conf --analyze -o x.conf", 2, "--output is for tuning"},
    {"cosim-tune moody.conf --tolerance 0", 2, "must be positive"},
    {"cosim-tune moody.conf --tolerance small", 2, "takes a number"},
    {"cosim-tune moody.conf --tolerance 1 --stop 0", 2, "after the start time"},
    {"cosim-tune moody.conf --tolerance 1 --ignore m.why", 2, "m has no port \"why\""},
    {"cosim-tune " OSCILLATOR " --tolerance 1 --ignore left.forse", 2, "mean \"force\""},
    {"cosim-tune moody.conf --tolerance 1 --ignore m", 2, "a port to ignore, written unit.port"},
    {"cosim-run moody.conf --dataflow --step 0.5 -o rows.csv", 0, "[unused-step]"},
    {"cosim-tune moody.conf --tolerance 1 --max-work 0", 2, "from 1 on"},
    {"cosim-tune moody.conf --tolerance 1 -o moody.conf", 2, "moody.conf"},
    {"cosim-tune moody.conf --tolerance 1 -o nowhere/x.conf", 2, "nowhere/x.conf"},
    {"cosim-tune moody.conf --tolerance 1 --stop 1e9", 3, "the first round alone"},
    {"cosim-tune pair.conf --tolerance 1 --stop 1", 2, "it has no FMU"},
    {"cosim-run moody.conf --jobs 2", 2, "--jobs needs --dataflow"},
    {"cosim-run moody.conf --dataflow --jobs -1", 2, "from 0 on"},
    {"cosim-run moody.conf --dataflow --step -1", 2, "must be positive"},
    {"cosim-run moody.conf --dataflow --stop 1e30", 3, "too fine"},
    {"cosim-run moody.conf --dataflow --trace t", 2, "--trace applies to an algorithm"},
    {"cosim-run moody.conf algorithm.json --dataflow", 2, "takes no algorithm"},
    {"cosim-run moody.conf --dataflow --ignore m.y", 2, "needs --defects"},
    {"cosim-run moody.conf --dataflow --defects -", 2, "need different files"},
    {"cosim-run moody.conf --dataflow --token-values best", 2, "fixed-point, nelder-mead"},
};

START_TEST(mistakes_are_explained) {
    write_moody("");
    write_pair("2");
    const test_outcome outcome = test_shell("%s", mistakes[_i].line);
    ASSERT_EXITS(outcome, mistakes[_i].status);
    ASSERT_CONTAINS(outcome.err, mistakes[_i].message);
    ck_assert_str_eq(outcome.out, "");
}

int main(void) {
    TCase *tests = tcase_create("dataflow");
    tcase_add_test(tests, the_analysis_reads_well);
    tcase_add_test(tests, the_analysis_needs_no_binary);
    tcase_add_test(tests, a_deadlock_comes_with_a_remedy_that_works);
    tcase_add_test(tests, names_stay_text);
    tcase_add_test(tests, a_tuned_file_runs_from_where_it_lies_with_the_same_defect);
    tcase_add_test(tests, an_unmet_tolerance_writes_no_file);
    tcase_add_test(tests, the_tuned_scenario_can_go_down_a_pipe);
    tcase_add_test(tests, jobs_change_no_byte);
    tcase_add_test(tests, a_failure_keeps_the_rows);
    tcase_add_test(tests, an_interrupt_ends_a_run_and_a_search);
    TEST_EACH(tests, mistakes_are_explained, mistakes);
    return test_run(tests);
}
