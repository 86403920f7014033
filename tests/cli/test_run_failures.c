/* cosim-run: failures, and what is refused before the first step. */
#include "support/runs.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>

static const struct {
    const char *unit;
    const char *message;
} failures[] = {
    {"path = moody2.fmu, parameters.fail_at = 1.5",
     "m failed at time 1: fmi2DoStep returned Error: the boiler burst"},
    {"path = moody3.fmu, parameters.fail_at = 1.5",
     "m failed at time 1: fmi3DoStep returned Error: the boiler burst"},
    {"path = moody2.fmu, parameters.nan_at = 2", "m failed at time 2: m.y is NaN"},
    {"path = moody3.fmu, parameters.nan_at = 2", "m failed at time 2: m.y is NaN"},
    {"path = moody2.fmu, parameters { signal_at = 1, signal = 2 }", "interrupted at time 1"},
    {"path = moody2.fmu, parameters { signal_at = 1, signal = 15 }", "interrupted at time 1"},
};

START_TEST(a_failed_run_keeps_its_rows) {
    test_scenario_of_fmus(test_format("m { %s }", failures[_i].unit), "", "");
    const test_outcome outcome =
        test_cosim_run("--stop 5 --step 1 -o out.csv --plot out.svg --trace trace.jsonl");
    ASSERT_EXITS(outcome, 1);
    ASSERT_CONTAINS(outcome.err, failures[_i].message);
    ck_assert_str_eq(test_read("out.csv"), "time,m.y\n0,0\n1,1\n");
    ASSERT_CONTAINS(test_read("out.svg"), "</svg>");
    ASSERT_EXITS(test_shell("grep -q end-step trace.jsonl && cosim-monitor s.conf trace.jsonl"), 0);
}
END_TEST

static const struct {
    const char *arguments;
    int status;
    const char *message;
} disasters[] = {
    {"--set m.exit_at=1.5 --trace trace.jsonl", 1, "an FMU called exit"},
    {"--set m.exit_at=1.5 --dataflow", 1, "an FMU called exit"},
    {"--set m.signal_at=1.5 --set m.signal=6 --trace trace.jsonl", 128 + SIGABRT, "(SIGABRT)"},
    {"--set m.signal_at=1.5 --set m.signal=11", 128 + SIGSEGV, "crashed (SIGSEGV)"},
    {"--set m.hang_at=1.5 --set m.signal=15", 128 + SIGTERM, "interrupted again"},
};

/* A sanitizer would turn a crash into a report with a status of its own. */
START_TEST(rows_outlive_an_fmu_that_ends_the_process) {
    ck_assert_int_eq(setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}), 0);
    ck_assert_int_eq(setenv("ASAN_OPTIONS", "handle_segv=0:handle_abort=0", 1), 0);
    test_scenario_of_fmus("m { path = moody2.fmu, step-size = 1 }", "", "");
    const test_outcome outcome = test_cosim_run(
        test_format("--stop 5 --step 1 -o out.csv --plot out.svg %s", disasters[_i].arguments));
    ASSERT_EXITS(outcome, disasters[_i].status);
    ASSERT_CONTAINS(outcome.err, disasters[_i].message);
    ck_assert_str_eq(test_read("out.csv"), "time,m.y\n0,0\n1,1\n");
    ASSERT_CONTAINS(test_read("out.svg"), "</svg>");
    if (strstr(disasters[_i].arguments, "--trace"))
        ck_assert_uint_eq(test_occurrences(test_read("trace.jsonl"), "end-step"), 1);
}
END_TEST

/* The standard forbids freeing the instances, so they must leak. */
START_TEST(no_instance_is_called_after_a_fatal_status) {
    ck_assert_int_eq(setenv("ASAN_OPTIONS", "detect_leaks=0", 1), 0);
    test_scenario_of_fmus(test_format("m.path = moody%d.fmu, twin.path = moody%d.fmu", _i, _i), "",
                          "");
    const test_outcome outcome = test_cosim_run("--stop 5 --step 1 --set m.fatal_at=1.5");
    ASSERT_EXITS(outcome, 1);
    ASSERT_CONTAINS(outcome.err, test_format("m failed at time 1: fmi%dDoStep returned Fatal", _i));
    ASSERT_LACKS(outcome.err, "forbidden");
    ck_assert_str_eq(outcome.out, "time,m.y,twin.y\n0,0,0\n1,1,1\n");
}
END_TEST

static const struct {
    const char *units;
    const char *arguments;
    int status;
    const char *message;
} refusals[] = {
    {"m.path = lag2.fmu", "--set m.limit=0.5", 1,
     "m failed at time 0: it rejected a step of 1, but is not declared can-reject-step"},
    {"m.path = lag3.fmu", "--set m.limit=0.5", 1, "use --can-reject m"},
    {"m.path = lag3.fmu", "--can-reject m --set m.limit=0.1 --min-step 0.2", 1,
     "0.1 is below the minimum step, 0.2"},
    {"m.path = lag2.fmu", "--can-reject m --set m.limit=0", 1, "below the minimum step, 1e-9"},
    {"m { path = lag2.fmu, can-save-state = false }", "--can-reject m --set m.limit=0.5", 1,
     "it discarded a step and cannot save its state"},
    {"m.path = rigid2.fmu", "--stop 2.5", 2, "steps of 1 from time 0 do not end at 2.5"},
    {"m.path = rigid2.fmu, r.path = lag2.fmu", "--can-reject r", 2, "but r can reject steps"},
    {"m {}", "", 2, "m cannot run: it has no FMU"},
    {"m.path = gone.fmu", "", 2, "gone.fmu"},
    {"m.path = lag2.fmu", "--set m.limt=1", 2, "did you mean \"limit\""},
    {"m.path = lag2.fmu", "--set n.a=1", 2, "\"n\""},
    {"m.path = lag2.fmu", "--set a=1", 2, "UNIT.VARIABLE"},
    {"m.path = lag2.fmu", "--set m.a", 2, "UNIT.NAME=VALUE"},
    {"m.path = lag2.fmu", "--set m.y=1", 2, "m.y cannot be set"},
    {"m.path = lag2.fmu", "--set m.a=1,5", 2, "has the type Real, which cannot hold \"1,5\""},
    {"m { path = types3.fmu, parameters.int8_in = 128 }", "", 2, "s.conf:3:"},
    {"m.path = types3.fmu", "--set m.uint64_in=-1", 2, "cannot hold"},
    {"m.path = types3.fmu", "--set m.int32_in=1.5", 2, "cannot hold"},
    {"m.path = types3.fmu", "--set m.single_in=1e39", 2, "cannot hold"},
    {"m.path = types3.fmu", "--set m.boolean_in=2", 2, "cannot hold"},
    {"m.path = types3.fmu", "--set m.binary_in=abc", 2, "cannot hold"},
    {"m.path = types3.fmu", "--set m.reals_in=1,2", 2, "takes 3 values, not 2"},
    {"m.path = types3.fmu", "--set m.reals_in[1]=2", 2, "set the whole array"},
    {"m.path = lag2.fmu", "results.csv", 2, "use -o results.csv"},
    {"m.path = types3.fmu", "--set m.length=1e12", 3, "more than 10000000 elements"},
    {"m.path = lag2.fmu", "--log m.z", 2, "no output matches \"m.z\""},
    {"m.path = lag2.fmu", "--log m.x,m.y", 2, "once for each"},
    {"m.path = lag2.fmu", "--step 0", 2, "must be above 0"},
    {"m.path = lag2.fmu", "--step 1e-20", 2, "lost in rounding"},
    {"m.path = lag2.fmu", "--step 0,1", 2, "takes a number"},
    {"m.path = lag2.fmu", "--stop -1", 2, "before the start time"},
    {"m.path = lag2.fmu", "--tolerance -1", 2, "0 or more"},
    {"m.path = lag2.fmu", "--max-iterations 0", 2, "from 1 on"},
    {"m.path = lag2.fmu", "--min-step 2", 2, "at most the step size"},
    {"m.path = lag2.fmu", "--switch 1=cosim-step1", 2, "not verified"},
    {"m.path = lag2.fmu", "-o s.conf", 2, "will not be overwritten"},
    {"m.path = lag2.fmu", "--plot ./old.csv", 2, "need different files"},
    {"m.path = lag2.fmu", "--plot p.png", 2, "writes SVG"},
    {"m.path = lag2.fmu", "--no-record", 2, "does not go with -o"},
    {"m.path = lag2.fmu", "--trace no/folder", 2, "cannot write no/folder"},
    {"m.path = lag2.fmu", "--trace /dev/full", 2, "cannot write the trace"},
};

START_TEST(what_cannot_run_is_explained) {
    test_scenario_of_fmus(refusals[_i].units, "", "");
    test_write("old.csv", "old");
    const test_outcome outcome =
        test_cosim_run(test_format("--stop 2 --step 1 -o old.csv %s", refusals[_i].arguments));
    ASSERT_EXITS(outcome, refusals[_i].status);
    ASSERT_CONTAINS(outcome.err, refusals[_i].message);
    ASSERT_CONTAINS(test_read("old.csv"),
                    refusals[_i].status == 1 || strstr(outcome.err, "the trace") ? "time," : "old");
}
END_TEST

START_TEST(times_are_needed) {
    test_scenario_of_fmus("m.path = lag2.fmu", "", "");
    ASSERT_CONTAINS(test_cosim_run("--step 1").err, "give --stop");
    ASSERT_CONTAINS(test_cosim_run("--stop 1").err, "give --step");
    test_scenario_of_fmus("m { path = lag2.fmu, step-size = 1 }", "", "");
    ASSERT_CONTAINS(test_cosim_run("--stop 1").err, "use --dataflow");
}
END_TEST

static const struct {
    const char *damage;
    int status;
    const char *message;
} damages[] = {
    {"mv binaries/* binaries/win64", 2, "is missing; it has folders for win64"},
    {"echo text >$(ls binaries/*/lag2.so)", 2, "cannot load the binary of"},
    {"cp \"$BUILD\"/tests/fmus/unpacked/lag3/binaries/*/lag3.so binaries/*/lag2.so", 2,
     "lacks the function fmi2Instantiate"},
    {"sed -i 's/canGetAndSetFMUstate=\"true\"//' *.xml", 2, "lacks canGetAndSetFMUState"},
    {"sed -i 's/guid=\"/&x/' *.xml", 1, "made no instance: the token is not this FMU's"},
};

START_TEST(a_faulty_fmu_is_reported_before_the_first_step) {
    test_scenario_of_fmus("good.path = lag3.fmu, m.path = bad.fmu", "",
                          "cosim-step = [{step: good}, {save-state: m}, {step: m}]");
    ASSERT_EXITS(
        test_shell(
            "cp -r \"$BUILD/tests/fmus/unpacked/lag2\" bad && cd bad && %s && zip -qr ../bad.fmu .",
            damages[_i].damage),
        0);
    const test_outcome outcome = test_cosim_run("--stop 1 --step 1 --no-verify");
    ASSERT_EXITS(outcome, damages[_i].status);
    ASSERT_CONTAINS(outcome.err, damages[_i].message);
    ck_assert_str_eq(outcome.out, "");
}
END_TEST

START_TEST(a_full_disk_stops_an_endless_run) {
    test_scenario_of_fmus("m.path = lag2.fmu", "", "");
    const test_outcome outcome = test_cosim_run("--stop 1e12 --step 1 -o /dev/full");
    ASSERT_EXITS(outcome, 2);
    ck_assert_uint_eq(test_occurrences(outcome.err, "cannot write the results: No space left"), 1);
}
END_TEST

START_TEST(a_closed_pipe_ends_the_run_quietly) {
    test_scenario_of_fmus("m.path = moody2.fmu", "", "");
    (void)signal(SIGPIPE, SIG_DFL);
    const test_outcome outcome = test_cosim_run("--stop 1e12 --step 1 | head -2");
    ck_assert_str_eq(outcome.out, "time,m.y\n0,0\n");
    ck_assert_str_eq(outcome.err, "");
}
END_TEST

/* The script gives the command a terminal, and interrupts it once it has drawn its bar. */
START_TEST(a_terminal_shows_progress) {
    test_scenario_of_fmus("m.path = lag2.fmu", "", "");
    test_write("watch.py", "import os, pty, signal, subprocess, sys\n"
                           "ours, theirs = pty.openpty()\n"
                           "child = subprocess.Popen(sys.argv[1:], stderr=theirs)\n"
                           "os.close(theirs)\n"
                           "seen = os.read(ours, 999)\n"
                           "child.send_signal(signal.SIGINT)\n"
                           "while b'interrupted' not in seen:\n"
                           "    seen += os.read(ours, 999)\n"
                           "sys.stdout.buffer.write(seen)\n"
                           "sys.exit(child.wait())\n");
    const test_outcome outcome = test_shell(
        "TERM=xterm NO_COLOR=1 python3 watch.py cosim-run s.conf --stop 1e13 --step 1 --no-record");
    ASSERT_EXITS(outcome, 1);
    ASSERT_CONTAINS(outcome.out, "\r[------------------------]   0%  time ");
    ASSERT_CONTAINS(outcome.out, "\r\033[Kcosim-run: error: interrupted");
}
END_TEST

START_TEST(the_other_commands_hold_no_code_that_loads_an_fmu) {
    const test_outcome outcome = test_shell("cd \"$BUILD\" && grep -l fmi2Instantiate cosim-run "
                                            "cosim-verify cosim-synth cosim-monitor");
    ASSERT_EXITS(outcome, 0);
    ck_assert_str_eq(outcome.out, "cosim-run\n");
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("run_failures");
    TEST_EACH(tests, a_failed_run_keeps_its_rows, failures);
    TEST_EACH(tests, rows_outlive_an_fmu_that_ends_the_process, disasters);
    tcase_add_loop_test(tests, no_instance_is_called_after_a_fatal_status, 2, 4);
    TEST_EACH(tests, what_cannot_run_is_explained, refusals);
    tcase_add_test(tests, times_are_needed);
    TEST_EACH(tests, a_faulty_fmu_is_reported_before_the_first_step, damages);
    tcase_add_test(tests, a_full_disk_stops_an_endless_run);
    tcase_add_test(tests, a_closed_pipe_ends_the_run_quietly);
    tcase_add_test(tests, a_terminal_shows_progress);
    tcase_add_test(tests, the_other_commands_hold_no_code_that_loads_an_fmu);
    return test_run(tests);
}
