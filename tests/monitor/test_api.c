/* What only the C API can do, and runs too long for a trace. */
#include "monitor/conversation.h"
#include "support/scenarios.h"

#include <cosimkit/monitor.h>

#include <math.h>

static csk_context *context;
static csk_model *model;
static csk_monitor *monitor;
static csk_monitor_handle source, sink, output, input;

static void start(void) {
    context = csk_context_new();
    model = test_model(context,
                       "scenario { fmus { A {" TEST_PLAIN "}, B.inputs.u.reactivity = reactive }\n"
                       "connections = [A.y -> B.u] }");
    ck_assert_int_eq(csk_monitor_new(model, &monitor), CSK_OK);
    ck_assert(!csk_monitor_unit(monitor, "A", &source) && !csk_monitor_unit(monitor, "B", &sink) &&
              !csk_monitor_output(monitor, "A.y", &output) &&
              !csk_monitor_input(monitor, "B.u", &input));
    ck_assert(!csk_monitor_record(monitor, CSK_VERB_GET, output) &&
              !csk_monitor_record(monitor, CSK_VERB_SET, input) &&
              !csk_monitor_initialized(monitor, NULL));
}

static void finish(void) {
    csk_monitor_free(monitor);
    csk_model_free(model);
    csk_context_free(context);
}

static bool steps(csk_monitor_handle unit, double by) {
    return csk_monitor_record_step(monitor, unit, by, by) == CSK_OK;
}

static bool follows(double by) {
    return csk_monitor_record(monitor, CSK_VERB_GET, output) == CSK_OK &&
           csk_monitor_record(monitor, CSK_VERB_SET, input) == CSK_OK && steps(sink, by);
}

START_TEST(a_tenth_and_two_tenths_stay_three_tenths) {
    start();
    size_t done = 0;
    while (done < 100000 && steps(source, 0.1) && steps(source, 0.2) && follows(0.3))
        done++;
    ck_assert_msg(done == 100000, "%s", csk_monitor_message(monitor));
    finish();
}
END_TEST

/* With COSIMKIT_LONG=100 these are 10^8 steps. */
START_TEST(many_small_steps_equal_one_large) {
    start();
    const size_t count = test_rounds(1000000);
    size_t done = 0;
    while (done < count && steps(source, 0.001))
        done++;
    const double whole = (double)count / 1000;
    ck_assert_double_eq(csk_monitor_time(monitor, source), whole);
    ck_assert(!follows(whole + 1e-6) && !follows(whole - 1e-6) && follows(whole));
    finish();
}
END_TEST

START_TEST(late_in_a_run_sizes_may_be_differences_of_times) {
    start();
    ck_assert(steps(source, 1e5) && follows(1e5));
    for (int step = 0; step < 1000; step++) {
        const double difference = (1e5 + (step + 1) * 0.001) - (1e5 + step * 0.001);
        ck_assert(steps(source, 0.001) && !follows(0.001001) && follows(difference));
    }
    finish();
}
END_TEST

START_TEST(wrong_arguments_are_errors_without_a_rule) {
    start();
    csk_monitor_handle handle = 0;
    const csk_monitor_handle mixed[] = {output, source};
    const size_t diagnostics = csk_diagnostic_count(context);
    ck_assert_int_eq(csk_monitor_record(monitor, CSK_VERB_GET, input), CSK_BAD_INPUT);
    ASSERT_CONTAINS(csk_monitor_message(monitor), "the input B.u, and an output is needed");
    ck_assert_int_eq(csk_monitor_record(monitor, CSK_VERB_STEP, output), CSK_BAD_INPUT);
    ck_assert_int_eq(csk_monitor_record(monitor, CSK_VERB_STEP, 99), CSK_BAD_INPUT);
    ck_assert_int_eq(csk_monitor_may(monitor, (csk_verb)7, source), CSK_BAD_INPUT);
    ck_assert_int_eq(csk_monitor_may_step(monitor, source, NAN), CSK_BAD_INPUT);
    ck_assert_int_eq(csk_monitor_attempt_until(monitor, mixed, 2), CSK_BAD_INPUT);
    ck_assert_int_eq(csk_monitor_load(monitor, "other", NULL), CSK_BAD_INPUT);
    ck_assert_int_eq(csk_monitor_unit(monitor, "C", &handle), CSK_BAD_INPUT);
    ck_assert_ptr_null(csk_monitor_rule(monitor));
    ck_assert(!csk_monitor_name(monitor, 99) && !csk_verb_name((csk_verb)7));
    ck_assert(isnan(csk_monitor_time(monitor, output)));
    ck_assert_uint_eq(csk_diagnostic_count(context), diagnostics);
    finish();
}
END_TEST

START_TEST(listing_the_enabled_keeps_the_last_refusal) {
    start();
    csk_monitor_action enabled[2] = {{0}};
    ck_assert_int_eq(csk_monitor_record(monitor, CSK_VERB_RESTORE, sink), CSK_FAILED);
    ck_assert_uint_eq(csk_monitor_enabled(monitor, NULL, 0), 1);
    ck_assert_uint_eq(csk_monitor_enabled(monitor, enabled, 2), 1);
    ck_assert(enabled[0].verb == CSK_VERB_STEP && enabled[0].target == source &&
              enabled[0].by == 1);
    ck_assert_str_eq(csk_monitor_rule(monitor), "restore-unsaved");
    finish();
}
END_TEST

START_TEST(handles_outlive_their_scenario) {
    start();
    ck_assert_int_eq(csk_monitor_unload(monitor, CSK_MONITOR_MAIN), CSK_OK);
    ck_assert_int_eq(csk_monitor_record(monitor, CSK_VERB_GET, output), CSK_FAILED);
    ck_assert(!csk_monitor_load(monitor, "next", model) && !csk_monitor_cast(monitor, NULL));
    ck_assert_int_eq(csk_monitor_record(monitor, CSK_VERB_GET, output), CSK_OK);
    ck_assert_str_eq(csk_monitor_name(monitor, output), "A.y");
    finish();
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("api");
    tcase_add_test(tests, a_tenth_and_two_tenths_stay_three_tenths);
    tcase_add_test(tests, many_small_steps_equal_one_large);
    tcase_add_test(tests, late_in_a_run_sizes_may_be_differences_of_times);
    tcase_add_test(tests, wrong_arguments_are_errors_without_a_rule);
    tcase_add_test(tests, listing_the_enabled_keeps_the_last_refusal);
    tcase_add_test(tests, handles_outlive_their_scenario);
    return test_run(tests);
}
