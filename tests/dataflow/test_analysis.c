/* Rates, tokens, schedules and makespans, none of which needs an FMU. */
#include "dataflow/harness.h"

#include <math.h>

static harness pair(const char *first, const char *second) {
    return harness_of(test_format("fmus { a {%s}, b {%s} }\nconnections = [a.y -> b.u, b.y -> a.u]",
                                  first, second));
}

/* Examples 3.19 and 4.7 of Glumac's thesis: the two tokens before a's converter are one after. */
START_TEST(tokens_on_one_side_make_the_units_take_turns) {
    harness subject = pair("step-size = 2, execution-time = 5, inputs.u.initial-tokens = 1",
                           "step-size = 1, execution-time = 3, inputs.u.initial-tokens = 0");
    ck_assert_int_eq(harness_analyze(&subject), CSK_OK);
    ck_assert_uint_eq(csk_dataflow_repetitions(subject.result, 0), 1);
    ck_assert_uint_eq(csk_dataflow_repetitions(subject.result, 1), 2);
    ck_assert_double_eq(csk_dataflow_makespan(subject.result), 11);
    ASSERT_CONTAINS(harness_json(&subject),
                    "\"schedule\":[{\"unit\":\"a\",\"steps\":1},{\"unit\":\"b\",\"steps\":2}]");
    harness_free(&subject);
}

/* Examples 3.21 and 4.7. */
START_TEST(tokens_on_both_sides_let_the_units_overlap) {
    harness subject =
        pair("step-size = 2, execution-time = 5", "step-size = 1, execution-time = 3");
    ck_assert_int_eq(harness_analyze(&subject), CSK_OK);
    ck_assert_double_eq(csk_dataflow_makespan(subject.result), 6);
    ck_assert_double_eq(csk_dataflow_iteration(subject.result), 2);
    ASSERT_CONTAINS(harness_json(&subject), "\"repetitions\":{\"a\":1,\"b\":2}");
    ASSERT_CONTAINS(harness_json(&subject),
                    "\"to\":\"b.u\",\"consumes\":1,\"produces\":2,\"initial-tokens\":2");
    ck_assert(isnan(csk_dataflow_defect(subject.result)));
    ck_assert_uint_eq(csk_dataflow_repetitions(subject.result, 2), 0);
    harness_free(&subject);
}

START_TEST(step_sizes_are_exact) {
    harness subject = pair("step-size = 0.1", "step-size = \"1/3\"");
    ck_assert_int_eq(harness_analyze(&subject), CSK_OK);
    ASSERT_CONTAINS(harness_json(&subject), "\"repetitions\":{\"a\":10,\"b\":3}");
    ASSERT_CONTAINS(harness_json(&subject),
                    "\"exact\":{\"iteration\":\"1\",\"step-sizes\":{\"a\":\"0.1\",\"b\":\"1/3\"}}");
    harness_free(&subject);
}

START_TEST(a_common_step_fills_in_for_missing_ones) {
    harness subject = pair("step-size = 0.5", "");
    ck_assert_int_eq(harness_analyze(&subject), CSK_BAD_INPUT);
    ASSERT_CONTAINS(harness_messages(&subject), "b has no step-size");
    csk_run_options_set_step(subject.run, 1.0 / 3);
    ck_assert_int_eq(harness_analyze(&subject), CSK_OK);
    ASSERT_CONTAINS(harness_json(&subject), "\"repetitions\":{\"a\":2,\"b\":3}");
    harness_free(&subject);
}

static const struct {
    const char *fast;
    const char *slow;
    csk_realtime answer;
} timings[] = {
    {"execution-time = 0.1", "execution-time = 0.3", CSK_REALTIME_YES},
    {"execution-time = 0.1000000000000001", "execution-time = 0", CSK_REALTIME_NO},
    {"execution-time = 0.1", "", CSK_REALTIME_UNKNOWN},
    {"execution-time = 0.2", "", CSK_REALTIME_NO},
    {"execution-time = 0.1", "execution-time = 0.01, inputs.u.initial-tokens = 0", CSK_REALTIME_NO},
};

START_TEST(real_time_is_decided_exactly) {
    harness subject = pair(test_format("step-size = 0.1\n%s", timings[_i].fast),
                           test_format("step-size = 0.3\n%s", timings[_i].slow));
    ck_assert_int_eq(harness_analyze(&subject), CSK_OK);
    ck_assert_int_eq(csk_dataflow_realtime(subject.result), timings[_i].answer);
    harness_free(&subject);
}

START_TEST(a_deadlock_names_its_cycle_and_the_smaller_remedy) {
    harness subject = pair("step-size = 1, inputs.u.initial-tokens = 0",
                           "step-size = 100, inputs.u.initial-tokens = []");
    ck_assert_int_eq(harness_analyze(&subject), CSK_FAILED);
    ck_assert(csk_dataflow_deadlocks(subject.result));
    ck_assert_int_eq(csk_dataflow_realtime(subject.result), CSK_REALTIME_NO);
    ASSERT_CONTAINS(harness_messages(&subject), "b.y -> a.u starts with 0 tokens, and a takes 100");
    ASSERT_CONTAINS(harness_json(&subject), "\"cycle\":[{\"from\":\"a.y\",\"to\":\"b.u\"},{");
    ASSERT_CONTAINS(harness_json(&subject),
                    "\"remedy\":[{\"from\":\"a.y\",\"to\":\"b.u\",\"initial-tokens\":1}]");
    harness_free(&subject);
}

static const struct {
    const char *first;
    const char *second;
    csk_status status;
    const char *message;
} remarks[] = {
    {"step-size = 1", "step-size = 0.3333333", CSK_LIMIT, "step size 0.3333333 of b"},
    {"step-size = 1e18", "step-size = 1e-18", CSK_LIMIT, "beyond the limits"},
    {"step-size = \"1/999999999999999989\"", "step-size = \"1/999999999999999967\"", CSK_LIMIT,
     "beyond the limits"},
    {"step-size = 1, execution-time = 9e18", "step-size = 2, execution-time = 1", CSK_LIMIT,
     "makespan does not fit"},
    {"step-size = 1, inputs.u.initial-tokens = 1e12", "step-size = 1", CSK_LIMIT, "the limit is"},
    {"step-size = 1, inputs.u.initial-tokens = 0.5", "step-size = 1", CSK_BAD_INPUT,
     "a list of values, such as [0.5]"},
    {"step-size = 1, inputs.u.initial-tokens = -1", "step-size = 1", CSK_BAD_INPUT, "is a count"},
    {"step-size = 1, inputs.w.initial-tokens = 1", "step-size = 1", CSK_OK, "[unused-tokens]"},
    {"step-size = 1, inputs.u.reactivity = reactive", "step-size = 1", CSK_OK,
     "[reactive-delayed]"},
};

START_TEST(what_is_absurd_or_doubtful_is_said) {
    harness subject = pair(remarks[_i].first, remarks[_i].second);
    ck_assert_int_eq(harness_analyze(&subject), remarks[_i].status);
    ck_assert((subject.result != NULL) == (remarks[_i].status == CSK_OK));
    ASSERT_CONTAINS(harness_messages(&subject), remarks[_i].message);
    harness_free(&subject);
}

int main(void) {
    TCase *tests = tcase_create("analysis");
    tcase_add_test(tests, tokens_on_one_side_make_the_units_take_turns);
    tcase_add_test(tests, tokens_on_both_sides_let_the_units_overlap);
    tcase_add_test(tests, step_sizes_are_exact);
    tcase_add_test(tests, a_common_step_fills_in_for_missing_ones);
    TEST_EACH(tests, real_time_is_decided_exactly, timings);
    tcase_add_test(tests, a_deadlock_names_its_cycle_and_the_smaller_remedy);
    TEST_EACH(tests, what_is_absurd_or_doubtful_is_said, remarks);
    return test_run(tests);
}
