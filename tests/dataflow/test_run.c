/* Rows, ends and failures of a run. The moody FMU's output is its own time. */
#include "dataflow/harness.h"

#include <stdatomic.h>
#include <string.h>
#include <time.h>

static harness clocks(const char *fast, const char *slow) {
    return harness_of(test_format("stop-time = 1, fmus {\n"
                                  "  fast { path = moody2, step-size = 0.2\n%s }\n"
                                  "  slow { path = moody3, step-size = 0.5\n%s }\n"
                                  "}, connections = [fast.y -> slow.u, slow.y -> fast.u]",
                                  fast, slow));
}

#define HEADER "time,fast.y,slow.y\n"
#define UNTIL_HALF HEADER "0,0,0\n0.2,0.2,0\n0.4,0.4,0\n0.5,0.4,0.5\n"
#define UNTIL_THREE_FIFTHS UNTIL_HALF "0.6,0.6000000000000001,0.5\n"

static const struct {
    const char *fast;
    const char *slow;
    csk_status status;
    const char *rows;
    const char *message;
} endings[] = {
    {"", "", CSK_OK, UNTIL_THREE_FIFTHS "0.8,0.8,0.5\n1,1,1\n", ""},
    {"", "can-reject-step = true, parameters.idles = true", CSK_OK,
     UNTIL_THREE_FIFTHS "0.8,0.8,0.5\n1,1,1\n", ""},
    {"parameters.fail_at = 0.7", "", CSK_FAILED, UNTIL_THREE_FIFTHS,
     "fast failed at time 0.6: fmi2DoStep returned Error: the boiler burst"},
    {"parameters.fail_at = 0.7", "parameters.nan_at = 0.9", CSK_FAILED, UNTIL_HALF,
     "slow failed at time 1: slow.y is NaN"},
    {"parameters.idles = true", "", CSK_FAILED, HEADER "0,0,0\n", "rejected a step of 0.2"},
    {"", "parameters.end_at = 0.5", CSK_OK, UNTIL_HALF, "slow ended the run at time 0.5"},
    {"parameters.fail_at = 0.9", "parameters.end_at = 0.75", CSK_OK,
     UNTIL_THREE_FIFTHS "0.75,0.6000000000000001,0.75\n", "slow ended the run at time 0.75"},
};

START_TEST(a_run_ends_the_same_way_in_any_number_of_threads) {
    for (size_t jobs = 1; jobs <= 2; jobs++) {
        harness subject = clocks(endings[_i].fast, endings[_i].slow);
        csk_dataflow_options_set_jobs(subject.options, jobs);
        csk_dataflow_options_set_token_values(subject.options, CSK_TOKENS_START);
        ck_assert_int_eq(harness_run(&subject), endings[_i].status);
        ck_assert_str_eq(subject.csv, endings[_i].rows);
        ASSERT_CONTAINS(harness_messages(&subject), endings[_i].message);
        ck_assert_uint_eq(csk_diagnostic_count(subject.context), *endings[_i].message != '\0');
        harness_free(&subject);
    }
}

START_TEST(a_failure_in_the_first_iteration_is_reported_once) {
    harness subject = clocks("parameters.fail_at = 0.7", "");
    ck_assert_int_eq(harness_run(&subject), CSK_FAILED);
    ck_assert_str_eq(subject.csv, UNTIL_THREE_FIFTHS);
    ck_assert_uint_eq(csk_diagnostic_count(subject.context), 1);
    harness_free(&subject);
}

START_TEST(the_last_step_is_shortened_where_the_unit_allows) {
    harness subject = harness_of("start-time = 0.1, stop-time = 0.85, fmus {\n"
                                 "  free { path = moody3, step-size = 0.5 }\n"
                                 "  rigid { path = rigid2, step-size = 0.25, parameters.b = 1,\n"
                                 "          inputs.u.initial-tokens = 0 }\n"
                                 "  short { path = rigid2, step-size = 0.5, parameters.b = 1,\n"
                                 "          inputs.u.initial-tokens = [4] }\n"
                                 "}, connections = [free.y -> rigid.u, free.y -> short.u]");
    ck_assert_int_eq(csk_run_options_add_output(subject.run, "*.y"), CSK_OK);
    ck_assert_int_eq(harness_run(&subject), CSK_OK);
    ck_assert_str_eq(subject.csv, "time,free.y,rigid.y,short.y\n0.1,0,0,0\n0.35,0,0.15,0\n"
                                  "0.6,0.6,0.3,2\n0.85,0.85,0.5125,2\n");
    ASSERT_CONTAINS(harness_messages(&subject),
                    "short cannot shorten its last step, so it ends at time 0.6");
    ck_assert_uint_eq(csk_diagnostic_count(subject.context), 1);
    harness_free(&subject);
}

/* The tokens are 0.6 and 1 for the slow unit, which the fast one's 0.2 and 0.6 are 0.4 from, and
 * 0.5, 0.5, 1, 1, 1 for the fast one, which holds 1 while the slow one's step ends with 0.5. */
START_TEST(defects_compare_the_held_values_at_every_end_of_a_step) {
    harness subject = clocks("", "");
    csk_dataflow_options_set_defects(subject.options, true);
    ck_assert_int_eq(harness_run(&subject), CSK_OK);
    ck_assert_str_eq(csk_dataflow_worst_port(subject.result), "fast.u");
    ck_assert_double_eq_tol(csk_dataflow_defect(subject.result), 0.5, 1e-12);
    ck_assert_int_eq(csk_dataflow_options_ignore(subject.options, "slow.y"), CSK_OK);
    ck_assert_int_eq(harness_run(&subject), CSK_OK);
    ck_assert_str_eq(csk_dataflow_worst_port(subject.result), "slow.u");
    ck_assert_double_eq_tol(csk_dataflow_defect(subject.result), 0.4, 1e-12);
    ck_assert_int_eq(csk_dataflow_options_ignore(subject.options, "slow.u"), CSK_OK);
    ck_assert_int_eq(harness_run(&subject), CSK_OK);
    ck_assert_double_eq_tol(csk_dataflow_unit_defect(subject.result, 0), 0.2, 1e-12);
    ck_assert_double_eq(csk_dataflow_unit_defect(subject.result, 1), 0);
    harness_free(&subject);
}

START_TEST(tokens_are_values_of_the_input_and_not_of_its_source) {
    harness subject = harness_of(
        "stop-time = 2, step-size = 1, fmus { clock { path = moody2 }\n"
        "  sink { path = types3, inputs.real_in.initial-tokens = [7] } }\n"
        "connections = [{srcPort = clock.y, trgPort = sink.real_in, factor = 10, offset = 1}\n"
        "               {srcPort = clock.y, trgPort = sink.single_in, factor = 100}]");
    ck_assert_int_eq(csk_run_options_add_output(subject.run, "sink.real"), CSK_OK);
    ck_assert_int_eq(csk_run_options_add_output(subject.run, "sink.single"), CSK_OK);
    ck_assert_int_eq(harness_run(&subject), CSK_OK);
    ck_assert_str_eq(subject.csv, "time,sink.real,sink.single\n0,1,0\n1,7,100\n2,11,100\n");
    harness_free(&subject);
}

START_TEST(a_token_of_the_wrong_type_is_refused) {
    harness subject = clocks("", "inputs.u.initial-tokens = [1, hot]");
    ck_assert_int_eq(harness_run(&subject), CSK_BAD_INPUT);
    ASSERT_CONTAINS(harness_messages(&subject),
                    "slow.u has the type Float64, which cannot hold \"hot\"");
    harness_free(&subject);
}

static void count_message(void *data, const char *unit, csk_severity severity,
                          const char *message) {
    (void)unit;
    (void)message;
    *(atomic_int *)data += severity == CSK_SEVERITY_WARNING;
}

START_TEST(trial_runs_are_silent) {
    atomic_int warnings = 0;
    harness subject = clocks("parameters.talk_at = 0.1", "");
    ck_assert_ptr_nonnull(freopen("stray", "w", stdout));
    csk_run_options_set_log_handler(subject.run, count_message, &warnings, false);
    ck_assert_int_eq(harness_run(&subject), CSK_OK);
    ck_assert_uint_gt(csk_dataflow_unit_steps(subject.result), 7);
    ck_assert_int_eq(warnings, 1);
    harness_free(&subject);
}

static bool stop_halfway(void *data, double time, double fraction) {
    (void)data;
    (void)time;
    return fraction < 0.5;
}

START_TEST(an_interrupt_keeps_the_rows) {
    harness subject =
        clocks("inputs.u.initial-tokens = [0, 0, 0, 0, 0]", "inputs.u.initial-tokens = 0");
    csk_dataflow_options_set_jobs(subject.options, 2);
    csk_run_options_set_progress_handler(subject.run, stop_halfway, NULL);
    ck_assert_int_eq(harness_run(&subject), CSK_FAILED);
    ck_assert_str_eq(subject.csv, UNTIL_HALF);
    ASSERT_CONTAINS(harness_messages(&subject), "interrupted at time 0.5");
    harness_free(&subject);
}

static double seconds(void) {
    struct timespec now;
    ck_assert_int_eq(clock_gettime(CLOCK_MONOTONIC, &now), 0);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Only a lower bound on the time is safe on a busy machine. */
START_TEST(a_paced_run_waits_for_the_clock_and_changes_no_result) {
    harness subject = harness_of("stop-time = 0.2, fmus.a { path = moody2, step-size = 0.05 }");
    ck_assert_int_eq(harness_run(&subject), CSK_OK);
    const char *unpaced = subject.csv;
    csk_dataflow_options_set_realtime(subject.options, true);
    const double began = seconds();
    ck_assert_int_eq(harness_run(&subject), CSK_OK);
    ck_assert_double_ge(seconds() - began, 0.2);
    ck_assert_str_eq(subject.csv, unpaced);
    ASSERT_CONTAINS(harness_messages(&subject), "of 4 deadlines");
    harness_free(&subject);
}

START_TEST(deadlines_that_no_machine_can_meet_are_missed) {
    harness subject = harness_of("stop-time = 1e-10, fmus.a { path = moody2, step-size = 1e-12 }");
    csk_dataflow_options_set_realtime(subject.options, true);
    ck_assert_int_eq(harness_run(&subject), CSK_OK);
    ck_assert_uint_eq(csk_dataflow_missed_deadlines(subject.result), 100);
    ASSERT_CONTAINS(harness_messages(&subject), "missed 100 of 100 deadlines, first at time 1e-12");
    harness_free(&subject);
}

int main(void) {
    TCase *tests = tcase_create("run");
    TEST_EACH(tests, a_run_ends_the_same_way_in_any_number_of_threads, endings);
    tcase_add_test(tests, a_failure_in_the_first_iteration_is_reported_once);
    tcase_add_test(tests, the_last_step_is_shortened_where_the_unit_allows);
    tcase_add_test(tests, defects_compare_the_held_values_at_every_end_of_a_step);
    tcase_add_test(tests, tokens_are_values_of_the_input_and_not_of_its_source);
    tcase_add_test(tests, a_token_of_the_wrong_type_is_refused);
    tcase_add_test(tests, trial_runs_are_silent);
    tcase_add_test(tests, an_interrupt_keeps_the_rows);
    tcase_add_test(tests, a_paced_run_waits_for_the_clock_and_changes_no_result);
    tcase_add_test(tests, deadlines_that_no_machine_can_meet_are_missed);
    return test_run(tests);
}
