/* The tuner's choices and its bounds. The moody FMU's output is its own time, so each of its
 * defects is a step or a delay. */
#include "dataflow/harness.h"

#include <stdlib.h>

static const char *model_text(const harness *subject) {
    char *text = NULL;
    ck_assert_int_eq(csk_model_to_text(subject->model, CSK_FORMAT_CONF, &text), CSK_OK);
    const char *copy = test_format("%s", text);
    free(text);
    return copy;
}

START_TEST(only_units_beyond_the_tolerance_get_shorter_steps) {
    harness subject = harness_of("stop-time = 10, fmus { clock.path = moody2, still.path = lag3 }");
    ck_assert_int_eq(harness_tune(&subject, 0.2), CSK_OK);
    ck_assert_double_eq(csk_dataflow_step_size(subject.result, 0), 0.125);
    ck_assert_double_eq(csk_dataflow_step_size(subject.result, 1), 1);
    ck_assert_uint_eq(csk_dataflow_unit_steps(subject.result), 40 + 180 + 90);
    harness_free(&subject);
}

START_TEST(a_slow_bystander_does_not_delay_a_fast_connection) {
    harness subject =
        harness_of("stop-time = 10, fmus { a.path = moody2, b.path = moody3, still.path = lag3 }\n"
                   "connections = [a.y -> b.u, b.y -> a.u]");
    ck_assert_int_eq(harness_tune(&subject, 0.2), CSK_OK);
    ASSERT_CONTAINS(harness_json(&subject), "\"step-sizes\":{\"a\":0.125,\"b\":0.125,\"still\":1}");
    harness_free(&subject);
}

START_TEST(a_count_of_tokens_is_kept_unless_it_would_deadlock) {
    harness subject = harness_of("stop-time = 10, fmus {\n"
                                 "  a { path = moody2, inputs.u.initial-tokens = 1 }\n"
                                 "  b { path = lag2, inputs.u.initial-tokens = 0 }\n"
                                 "  c { path = lag2, inputs.u.initial-tokens = 0 }\n"
                                 "}, connections = [a.y -> b.u, b.x -> c.u, c.x -> a.u]");
    ck_assert_int_eq(harness_tune(&subject, 0.2), CSK_OK);
    ASSERT_CONTAINS(harness_json(&subject),
                    "\"a.u\",\"consumes\":1,\"produces\":64,\"initial-tokens\":64");
    ASSERT_CONTAINS(harness_json(&subject),
                    "\"b.u\",\"consumes\":8,\"produces\":1,\"initial-tokens\":0");
    ASSERT_CONTAINS(harness_json(&subject),
                    "\"c.u\",\"consumes\":8,\"produces\":1,\"initial-tokens\":0");
    ck_assert_int_eq(harness_run(&subject), CSK_OK);
    harness_free(&subject);
}

START_TEST(listed_tokens_that_spoil_a_run_are_replaced_before_any_step_is) {
    harness subject = harness_of("stop-time = 10, fmus { a.path = lag2\n"
                                 "  b { path = lag2, inputs.u.initial-tokens = [50] }\n"
                                 "}, connections = [a.x -> b.u]");
    ck_assert_int_eq(harness_tune(&subject, 60), CSK_OK);
    ASSERT_CONTAINS(model_text(&subject), "initial-tokens = [50]");
    ck_assert_int_eq(harness_tune(&subject, 1), CSK_OK);
    ASSERT_CONTAINS(model_text(&subject), "initial-tokens = [0]");
    ck_assert_double_eq(csk_dataflow_step_size(subject.result, 1), 1);
    harness_free(&subject);
}

START_TEST(a_step_longer_than_the_run_hides_no_defect) {
    harness subject = harness_of("stop-time = 1, fmus.a { path = rigid2, step-size = 5,\n"
                                 "  parameters { a = 1, x0 = 1 } }");
    ck_assert_int_eq(harness_tune(&subject, 0.1), CSK_OK);
    ck_assert_double_lt(csk_dataflow_step_size(subject.result, 0), 0.1);
    harness_free(&subject);
}

START_TEST(a_unit_that_rejects_long_steps_gets_shorter_ones) {
    harness subject = harness_of("stop-time = 10, fmus.a { path = lag2, parameters.limit = 0.01 }");
    ck_assert_int_eq(harness_tune(&subject, 1), CSK_OK);
    ck_assert_double_eq(csk_dataflow_step_size(subject.result, 0), 1.0 / 128);
    ASSERT_CONTAINS(harness_json(&subject), "\"defect\":null");
    ck_assert_int_eq(harness_run(&subject), CSK_OK);
    harness_free(&subject);
}

/* Euler's method multiplies x by -0.25 in a step of 0.125, and by -1.5 in one of 0.25. */
START_TEST(steps_that_are_stable_only_in_halves_are_not_accepted) {
    harness subject = harness_of(
        test_format("stop-time = 20, step-size = 0.25, fmus { b.path = lag2\n"
                    "  a { path = lag2, parameters { a = -10, x0 = 0.01 } } }, connections = [%s]",
                    _i ? "a.x -> b.u" : ""));
    csk_dataflow_options_set_max_rounds(subject.options, 1);
    ck_assert_int_eq(harness_tune(&subject, 0.1), CSK_FAILED);
    ck_assert_double_gt(csk_dataflow_defect(subject.result), 1e12);
    ASSERT_CONTAINS(harness_messages(&subject), "only if each step is taken in two halves");
    csk_dataflow_options_set_max_rounds(subject.options, 2);
    ck_assert_int_eq(harness_tune(&subject, 0.1), CSK_OK);
    ck_assert_double_eq(csk_dataflow_step_size(subject.result, 1), 0.125);
    ck_assert_int_eq(csk_run_options_add_output(subject.run, "a.x"), CSK_OK);
    ck_assert_int_eq(harness_run(&subject), CSK_OK);
    const numbers table = numbers_of(subject.csv);
    ck_assert_double_eq_tol(number_at(&table, table.rows - 1, 1), 0, 1e-9);
    harness_free(&subject);
}

START_TEST(a_unit_that_always_fails_ends_the_search) {
    harness subject =
        harness_of("stop-time = 10, fmus.a { path = moody2, parameters.fail_at = 5 }");
    ck_assert_int_eq(harness_tune(&subject, 1), CSK_FAILED);
    ck_assert_ptr_null(subject.result);
    ASSERT_CONTAINS(harness_messages(&subject), "the boiler burst");
    ASSERT_CONTAINS(harness_messages(&subject), "round 3");
    harness_free(&subject);
}

START_TEST(the_bounds_hold_and_the_port_is_blamed) {
    harness subject = harness_of_example("two-mass-oscillator");
    const char *before = model_text(&subject);
    csk_dataflow_options_set_max_work(subject.options, 20000);
    ck_assert_int_eq(harness_tune(&subject, 1e-6), CSK_FAILED);
    ck_assert_uint_le(csk_dataflow_unit_steps(subject.result), 20000);
    ASSERT_CONTAINS(harness_messages(&subject), "not met: the input left.force has a defect of");
    ASSERT_CONTAINS(harness_messages(&subject), "20000 unit steps");
    ASSERT_LACKS(harness_messages(&subject), "jumps");
    csk_dataflow_options_set_max_work(subject.options, 100);
    ck_assert_int_eq(harness_tune(&subject, 1e-6), CSK_FAILED);
    ck_assert_uint_le(csk_dataflow_unit_steps(subject.result), 100);
    csk_dataflow_options_set_max_work(subject.options, 89);
    ck_assert_int_eq(harness_tune(&subject, 1e-6), CSK_LIMIT);
    ck_assert_str_eq(model_text(&subject), before);
    harness_free(&subject);
}

START_TEST(a_signal_that_jumps_is_blamed_and_can_be_ignored) {
    harness subject = harness_of(
        "stop-time = 10, fmus { a { path = types2, inputs.boolean_in.initial-tokens = 1 }\n"
        "  b { path = types2, parameters.boolean_in = true } }\n"
        "connections = [b.boolean -> a.boolean_in]");
    csk_dataflow_options_set_token_values(subject.options, CSK_TOKENS_ZERO);
    csk_dataflow_options_set_max_rounds(subject.options, 3);
    ck_assert_int_eq(harness_tune(&subject, 0.5), CSK_FAILED);
    ck_assert_str_eq(csk_dataflow_worst_port(subject.result), "a.boolean_in");
    ASSERT_CONTAINS(harness_messages(&subject), "the signal jumps");
    ASSERT_CONTAINS(harness_messages(&subject), "holds an initial token of zero");
    ASSERT_CONTAINS(harness_messages(&subject), "round 3 was the last");
    ck_assert_int_eq(csk_dataflow_options_ignore(subject.options, "a.boolean_in"), CSK_OK);
    ck_assert_int_eq(harness_tune(&subject, 0.5), CSK_OK);
    harness_free(&subject);
}

START_TEST(tokens_and_settings_of_every_type_survive_the_file) {
    static const char *const ports[] = {"string", "binary", "boolean", "uint64",
                                        "reals",  "words",  "level"};
    const char *connections = "";
    for (size_t i = 0; i < CSK_COUNT(ports); i++)
        connections = test_format("%sa.%s -> b.%s_in\n", connections, ports[i], ports[i]);
    harness subject = harness_of(test_format(
        "fmus { b { path = types3, step-size = 0.5 }, a { path = types3, step-size = 1\n"
        "  parameters { string_in = \"x, \\\"y\\\"\", binary_in = \"00ff\", boolean_in = true\n"
        "    uint64_in = 18446744073709551615, words_in = [\"1\", two], level_in = 2 } } }\n"
        "connections = [%s]",
        connections));
    ck_assert_int_eq(csk_run_options_add_parameter(subject.run, "a.reals_in", "0.1,-2,3e30"),
                     CSK_OK);
    csk_run_options_set_stop(subject.run, 3);
    ck_assert_int_eq(harness_run(&subject), CSK_OK);
    ck_assert_int_eq(harness_tune(&subject, 0.5), CSK_OK);
    ASSERT_CONTAINS(model_text(&subject), "[0.1, -2, 3e30, 0.1, -2, 3e30]");
    ck_assert_int_eq(csk_model_save(subject.model, CSK_FORMAT_CONF, "tuned.conf"), CSK_OK);
    harness again = harness_of("fmus.a {}");
    csk_model_free(again.model);
    ck_assert_int_eq(csk_model_load_scenario(again.context, "tuned.conf", &again.model), CSK_OK);
    ck_assert_int_eq(harness_run(&again), CSK_OK);
    ck_assert_str_eq(again.csv, subject.csv);
    ck_assert_uint_eq(csk_dataflow_unit_steps(again.result), 9);
    harness_free(&again);
    harness_free(&subject);
}

int main(void) {
    TCase *tests = tcase_create("tune");
    tcase_add_test(tests, only_units_beyond_the_tolerance_get_shorter_steps);
    tcase_add_test(tests, a_slow_bystander_does_not_delay_a_fast_connection);
    tcase_add_test(tests, a_count_of_tokens_is_kept_unless_it_would_deadlock);
    tcase_add_test(tests, listed_tokens_that_spoil_a_run_are_replaced_before_any_step_is);
    tcase_add_test(tests, a_step_longer_than_the_run_hides_no_defect);
    tcase_add_test(tests, a_unit_that_rejects_long_steps_gets_shorter_ones);
    tcase_add_loop_test(tests, steps_that_are_stable_only_in_halves_are_not_accepted, 0, 2);
    tcase_add_test(tests, a_unit_that_always_fails_ends_the_search);
    tcase_add_test(tests, the_bounds_hold_and_the_port_is_blamed);
    tcase_add_test(tests, a_signal_that_jumps_is_blamed_and_can_be_ignored);
    tcase_add_test(tests, tokens_and_settings_of_every_type_survive_the_file);
    return test_run(tests);
}
