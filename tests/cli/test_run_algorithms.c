/* cosim-run: loops, negotiation, configurations, and algorithms that users write. */
#include "support/runs.h"

static size_t traced(const char *part) {
    return test_occurrences(test_read("trace.jsonl"), part);
}

static const char reactive_pair[] =
    "a { path = lag2.fmu, inputs.u.reactivity = reactive, parameters { x0 = 1 } }\n"
    "b { path = lag3.fmu, inputs.u.reactivity = reactive, parameters { x0 = 2 } }";

START_TEST(right_guesses_take_one_pass) {
    test_scenario_of_fmus(reactive_pair, "a.y -> b.u, b.y -> a.u", "");
    test_monitored_run("--stop 3 --step 1");
    ck_assert_uint_eq(traced("attempt"), 3);
    test_monitored_run("--stop 3 --step 1 --set a.a=1 --set b.a=1");
    ck_assert_uint_eq(traced("attempt"), 6);
}
END_TEST

START_TEST(the_tolerance_decides_the_passes) {
    test_scenario_of_fmus(reactive_pair, "a.y -> b.u, b.y -> a.u", "");
    const char *arguments = "--stop 1 --step 1 --set a.b=0.5 --set b.b=0.5 --log a.y";
    const test_table fine = test_table_of(test_monitored_run(arguments).out);
    const size_t passes = traced("attempt");
    ck_assert_double_eq_tol(test_cell(&fine, 1, 1), 8.0 / 3, 1e-7);
    test_monitored_run(test_format("%s --tolerance 0.01", arguments));
    ck_assert_uint_lt(traced("attempt"), passes / 2);
    ASSERT_EXITS(test_cosim_run(test_format("%s --max-iterations %zu", arguments, passes)), 0);
    ASSERT_EXITS(test_cosim_run(test_format("%s --max-iterations %zu", arguments, passes - 1)), 1);
}
END_TEST

START_TEST(a_loop_of_gain_two_is_named) {
    test_scenario_of_fmus(reactive_pair, "a.y -> b.u, b.y -> a.u", "");
    const test_outcome outcome = test_cosim_run(
        "--stop 2 --step 1 --set a.b=2 --set b.b=1 --max-iterations 5 --guess a.u --log a.y");
    ASSERT_EXITS(outcome, 1);
    ck_assert_str_eq(outcome.out, "time,a.y\n0,1\n");
    ASSERT_CONTAINS(outcome.err,
                    "no convergence at time 0 after 5 passes: a.y has the residual 80");
}
END_TEST

START_TEST(an_empty_slot_is_no_guess) {
    test_scenario_of_fmus("a { path = linear2.fmu, parameters { d = 0.5, u = 4, x0 = -2 } }",
                          "a.y -> a.u", "");
    const test_table table = test_table_of(test_monitored_run("--stop 0 --step 1").out);
    ck_assert_double_eq_tol(test_cell(&table, 0, 2), -4, 1e-6);
}
END_TEST

/* The first pass reads a.y through the old a.u, and so finds it unchanged although b.y has moved.
 */
START_TEST(a_first_pass_through_an_old_input_is_not_accepted) {
    test_scenario_of_fmus("a { path = linear2.fmu, parameters.d = 1 }, b.path = moody2.fmu",
                          "b.y -> a.u",
                          "initialization = [{get: b.y}, {set: a.u}]\n"
                          "cosim-step = [{step: a}, {step: b}, {get: b.y}, {loop: "
                          "{until-converged: [a.y], iterate: [{get: a.y}, {set: a.u}]}}]");
    test_monitored_run("--stop 1 --step 1");
    ck_assert_uint_eq(traced("attempt"), 3);
}
END_TEST

static const char *const discrete_ports[] = {"int32", "string"};

/* The two units swap their start values in every pass. */
START_TEST(discrete_values_must_be_equal) {
    const char *port = discrete_ports[_i];
    test_scenario_of_fmus(test_format("a { path = types2.fmu, parameters.%s_in = 1000000 }, b { "
                                      "path = types3.fmu, parameters.%s_in = 1000001 }",
                                      port, port),
                          test_format("a.%s -> b.%s_in, b.%s -> a.%s_in", port, port, port, port),
                          "");
    const test_outcome outcome =
        test_cosim_run("--stop 1 --step 1 --tolerance 0.5 --reduction maximal");
    ASSERT_EXITS(outcome, 1);
    ASSERT_CONTAINS(outcome.err, _i ? "string is still changing" : "int32 has the residual 1");
    test_monitored_run("--stop 1 --step 1 --reduction minimal");
}
END_TEST

static const struct {
    const char *unit;
    const char *times;
} rejections[] = {
    {"path = lag2.fmu", "0 0.3 0.6 0.9 1"},
    {"path = lag3.fmu", "0 0.3 0.6 0.9 1"},
    {"path = lag2.fmu, parameters.secretive = true", "0 0.25 0.5 0.75 1"},
    {"path = lag3.fmu, parameters.secretive = true", "0 0.25 0.5 0.75 1"},
    {"path = lag3.fmu, can-save-state = false", "0 0.3 0.6 0.9 1"},
    {"path = lag3.fmu, can-save-state = false, parameters.secretive = true", "0 0.25 0.5 0.75 1"},
};

static void check_times(const char *expected) {
    const test_table table = test_table_of(test_read("out.csv"));
    ck_assert_str_eq(test_shell("cut -d, -f1 out.csv | xargs").out,
                     test_format("time %s\n", expected));
    for (size_t row = 0; row < table.rows; row++)
        for (size_t column = 1; column < table.columns; column++)
            ck_assert_double_eq_tol(test_cell(&table, row, column), test_cell(&table, row, 0),
                                    1e-12);
}

static void write_rejecting_pair(const char *unit, const char *rest) {
    test_scenario_of_fmus(test_format("m.path = moody2.fmu, r { %s, can-reject-step = true, "
                                      "parameters { limit = 0.3, c = 1, v = 1 } }",
                                      unit),
                          "", rest);
}

START_TEST(a_rejected_step_is_negotiated) {
    write_rejecting_pair(rejections[_i].unit, "");
    test_monitored_run("--stop 1 --step 0.5 -o out.csv");
    check_times(rejections[_i].times);
}
END_TEST

START_TEST(others_follow_a_rejecting_unit_with_no_loop) {
    write_rejecting_pair(rejections[_i].unit, "cosim-step = [{step: r}, {step: m, by-same-as: r}]");
    test_monitored_run("--stop 1 --step 0.5 -o out.csv");
    check_times(rejections[_i].times);
}
END_TEST

START_TEST(a_rejection_ends_the_pass_at_once) {
    write_rejecting_pair("path = lag2.fmu",
                         "cosim-step = [{save-state: r}, {loop: {until-step-accept: [r], iterate: "
                         "[{step: r}, {save-state: m}, {step: m}], if-retry-needed: "
                         "[{restore-state: r}, {restore-state: m}]}}]");
    test_monitored_run("--stop 0.5 --step 0.5 -o out.csv");
    check_times("0 0.3 0.5");
    ck_assert_uint_eq(traced("\"step\":\"r\""), 3);
    ck_assert_uint_eq(traced("\"step\":\"m\""), 2);
}
END_TEST

START_TEST(a_negotiation_may_lie_inside_a_fixed_point_loop) {
    write_rejecting_pair("path = lag2.fmu",
                         "cosim-step = [{save-state: r}, {save-state: m}, {loop: {until-converged: "
                         "[m.y], if-retry-needed: [{restore-state: r}, {restore-state: m}], "
                         "iterate: [{step: m}, {get-tentative: m.y}, {loop: {until-step-accept: "
                         "[r], iterate: [{step: r}], if-retry-needed: [{restore-state: r}]}}]}}]");
    test_monitored_run("--stop 1 --step 0.5 --tolerance 10 -o out.csv");
    check_times("0 0.3 0.6 0.9 1");
}
END_TEST

START_TEST(an_early_return_may_make_no_progress) {
    test_scenario_of_fmus(
        "m { path = moody3.fmu, can-reject-step = true, parameters.idles = true }", "", "");
    test_monitored_run("-o out.csv");
    check_times("0 1 2");
}
END_TEST

static const char *const sub_steps[] = {
    "scenario.max-possible-step-size = 2\ncosim-step = [{step: a, by: 1}, {step: b}, {step: a, by: "
    "1}]",
    "cosim-step = [{step: a}, {step: b}, {step: a}, {step: b}]",
};

START_TEST(sizes_in_an_algorithm_are_parts_of_the_step) {
    test_scenario_of_fmus(
        "a { path = lag2.fmu, parameters { a = 2, x0 = 1 } }, b.path = moody3.fmu", "",
        sub_steps[_i]);
    ck_assert_str_eq(test_monitored_run("--stop 1.5 --step 1 --log a.x --log b").out,
                     "time,a.x,b.y\n0,1,0\n1,4,1\n1.5,9,1.5\n");
}
END_TEST

START_TEST(a_unit_is_never_read_after_a_set_without_need) {
    test_scenario_of_fmus(
        "a { path = lag2.fmu, parameters { b = 1, x0 = 1 } }, b { path = lag3.fmu, parameters.b = "
        "1 }",
        "a.y -> b.u, b.y -> a.u",
        "initialization = [{get: a.y}, {set: b.u}, {get: b.y}, {set: a.u}]\n"
        "cosim-step = [{step: a}, {step: b}, {get: a.y}, {set: b.u}, {get: b.y}, {set: a.u}]");
    ck_assert_str_eq(test_monitored_run("--stop 2 --step 1 --log '*.x'").out,
                     "time,a.x,b.x\n0,1,0\n1,1,1\n2,2,2\n");
}
END_TEST

START_TEST(no_feedthrough_serves_a_strict_unit) {
    test_scenario_of_fmus("m.path = moody2.fmu, s { path = strict2.fmu, parameters.d = 1 }",
                          "m.y -> s.u", "");
    const test_outcome refused = test_cosim_run("--stop 2 --step 1");
    ASSERT_EXITS(refused, 1);
    ASSERT_CONTAINS(refused.err, "--no-feedthrough");
    ck_assert_str_eq(test_cosim_run("--stop 2 --step 1 --no-feedthrough --log s.y").out,
                     "time,s.y\n0,0\n1,0\n2,1\n");
}
END_TEST

static void write_adaptive_scenario(void) {
    test_scenario_of_fmus("m.path = moody2.fmu, k { path = lag2.fmu, parameters.x0 = 100 }, s { "
                          "path = lag3.fmu, parameters.b = 1 }",
                          "m.y -> s.u",
                          "scenario.configuration { configurable-inputs = [s.u], configurations {\n"
                          "late { inputs.u.reactivity = delayed, cosim-step = one }\n"
                          "early { inputs.u.reactivity = reactive, cosim-step = two }\n"
                          "other { inputs.u.reactivity = reactive, cosim-step = three, connections "
                          "= [k.y -> s.u] } } }");
}

/* A delayed input begins a configuration with the value that the last one left on it. */
START_TEST(configurations_follow_their_schedule) {
    write_adaptive_scenario();
    const char *arguments = "--stop 3 --step 1 --log s.x";
    ASSERT_CONTAINS(test_monitored_run(arguments).out, "\n1,0\n2,1\n3,3\n");
    ASSERT_CONTAINS(test_monitored_run(test_format("%s --configuration early", arguments)).out,
                    "\n1,1\n2,3\n3,6\n");
    const char *switching =
        test_format("%s --switch 2.5=late --switch 1=early --switch 1.5=other", arguments);
    ASSERT_CONTAINS(test_monitored_run(switching).out, "\n1,0\n1.5,0.75\n2.5,100.75\n3,150.75\n");
}
END_TEST

START_TEST(a_schedule_is_checked) {
    write_adaptive_scenario();
    ASSERT_CONTAINS(test_cosim_run("--stop 3 --step 1 --switch 1=erly").err,
                    "did you mean \"early\"");
    ASSERT_CONTAINS(test_cosim_run("--stop 3 --step 1 --switch 1=early --switch 1=late").err,
                    "for the same time");
    ASSERT_CONTAINS(test_cosim_run("--stop 3 --step 1 --switch 4=early").err, "[late-switch]");
}
END_TEST

START_TEST(a_wrong_algorithm_runs_only_on_request) {
    test_scenario_of_fmus(
        "m.path = moody2.fmu, s { path = lag2.fmu, inputs.u.reactivity = reactive }", "m.y -> s.u",
        "initialization = [{get: m.y}, {set: s.u}]\ncosim-step = [{step: s}, {step: m}]");
    const test_outcome refused = test_cosim_run("--stop 1 --step 1");
    ASSERT_EXITS(refused, 1);
    ck_assert_str_eq(refused.out, "");
    ASSERT_CONTAINS(refused.err, "[step-input]");
    ASSERT_EXITS(test_cosim_run("--stop 1 --step 1 --no-verify --trace trace.jsonl"), 0);
    ASSERT_EXITS(test_shell("cosim-monitor s.conf trace.jsonl"), 1);
}
END_TEST

static const struct {
    const char *units;
    const char *time;
    const char *times;
} endings[] = {
    {"e.path = moody2.fmu, m.path = moody3.fmu", "2", "0 1 2"},
    {"m.path = moody2.fmu, e.path = moody3.fmu", "2", "0 1 2"},
    {"e.path = moody3.fmu, m.path = moody2.fmu", "1.5", "0 1 1.5"},
    {"m.path = moody2.fmu, e.path = moody2.fmu", "1.5", "0 1"},
    {"m.path = moody2.fmu, e { path = moody2.fmu, can-reject-step = true }", "1.5", "0 1 1.5"},
};

START_TEST(a_unit_may_end_the_run) {
    test_scenario_of_fmus(endings[_i].units, "m.y -> e.u, e.y -> m.u", "");
    const test_outcome outcome = test_monitored_run(
        test_format("--stop 5 --step 1 --set e.end_at=%s -o out.csv", endings[_i].time));
    ASSERT_CONTAINS(outcome.err, test_format("e ended the run at time %s\n", endings[_i].time));
    check_times(endings[_i].times);
}
END_TEST

/* As doubles, 0.3 + 0.03 is less than 0.33. */
START_TEST(an_end_is_not_lost_to_rounding_in_a_retry) {
    test_scenario_of_fmus(
        test_format("m.path = moody2.fmu, e { path = moody%d.fmu, can-reject-step = true }", _i),
        "", "");
    const test_outcome outcome =
        test_monitored_run("--stop 1 --step 0.3 --set e.end_at=0.33 -o out.csv");
    ASSERT_CONTAINS(outcome.err, "e ended the run at time 0.33\n");
    check_times("0 0.3 0.33");
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("run_algorithms");
    tcase_add_test(tests, right_guesses_take_one_pass);
    tcase_add_test(tests, the_tolerance_decides_the_passes);
    tcase_add_test(tests, a_loop_of_gain_two_is_named);
    tcase_add_test(tests, an_empty_slot_is_no_guess);
    tcase_add_test(tests, a_first_pass_through_an_old_input_is_not_accepted);
    TEST_EACH(tests, discrete_values_must_be_equal, discrete_ports);
    TEST_EACH(tests, a_rejected_step_is_negotiated, rejections);
    TEST_EACH(tests, others_follow_a_rejecting_unit_with_no_loop, rejections);
    tcase_add_test(tests, a_rejection_ends_the_pass_at_once);
    tcase_add_test(tests, a_negotiation_may_lie_inside_a_fixed_point_loop);
    tcase_add_test(tests, an_early_return_may_make_no_progress);
    TEST_EACH(tests, sizes_in_an_algorithm_are_parts_of_the_step, sub_steps);
    tcase_add_test(tests, a_unit_is_never_read_after_a_set_without_need);
    tcase_add_test(tests, no_feedthrough_serves_a_strict_unit);
    tcase_add_test(tests, configurations_follow_their_schedule);
    tcase_add_test(tests, a_schedule_is_checked);
    tcase_add_test(tests, a_wrong_algorithm_runs_only_on_request);
    TEST_EACH(tests, a_unit_may_end_the_run, endings);
    tcase_add_loop_test(tests, an_end_is_not_lost_to_rounding_in_a_retry, 2, 4);
    return test_run(tests);
}
