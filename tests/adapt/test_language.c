/* What expressions, statements, rules and units mean when they run. */
#include "adapt/host.h"

#include <math.h>

#define MEALY "semantic adaptation reactive mealy A a at \"a.fmu\"\n"
#define MOORE "semantic adaptation reactive moore A a at \"a.fmu\"\n"
#define LAG "for inner fmu Lag f at \"examples/lag.fmu\"\n"
#define GAIN "for inner fmu Gain f at \"examples/gain.fmu\"\n"

/* Each assigns y, where the input u is 3. */
static const struct {
    const char *code;
    double expected;
} programs[] = {
    {"y := 1 + 2 * u - 4 / 8;", 6.5},
    {"y := 10 - u - 2;", 5},
    {"y := 10 - (u - 2);", 9},
    {"y := 36 / u / 2;", 6},
    {"y := -u * -2 - - 1;", 7},
    {"y := 7 / 2;", 3.5},
    {"y := .5 + 1. + 25e-2;", 1.75},
    {"y := min(5, u, 4) + max(1, 2, u) + max(u);", 9},
    {"y := floor(-u / 2) + 10 * ceil(u / 2) + 100 * round(u / 2);", 218},
    {"y := abs(-u) + mod(-u, 5) + pow(2, u) + sqrt(u * u);", 16},
    {"y := exp(log(u)) + log10(1000);", 6},
    {"y := asin(sin(1)) + acos(cos(2)) + atan(tan(0.5)) + atan2(0, u);", 3.5},
    {"y := sinh(u) / cosh(u) - tanh(u);", 0},
    {"if (u<-1) { y := 1; } else if (u >= 3 and u <= 3) { y := 2; } else { y := 3; }", 2},
    {"if (true or false and false) { y := 1; }", 1},
    {"if (not u > 5 and not (u != 3)) { y := 1; }", 1},
    {"if (\"a\" != \"b\" and \"a\\\"\" == \"a\\u{22}\" and (u < 1) == false) { y := 1; }", 1},
    {"if (is_close(0, 1e-9, 1e-6, 1e-8) and is_close(1e9, 1e9 + u, 1e-6, 1e-8)) { y := 1; }", 1},
    {"if (is_close(1, 1.1, 0.01, 0.01) or is_close(1, u / 0, 1, 1)) { y := 1; }", 0},
    {"var n := min(0 / 0, u); if (n != n) { y := 1; }", 1},
    {"var s := 0; for (var i in 0 .. 4) { s := s + i; } y := s;", 6},
    {"var s := 0; for (var i in 2..2) { s := 1; } y := s;", 0},
    {"var s := 0; for (var i in 0 .. 4) { for (var j in 0 .. i) { if (j == 2) { break; }"
     "s := s + 1; } } y := s;",
     5},
    {"var s := 0; for (var i in 0 .. 3) { for (var i in 0 .. i + 2) { s := s + i; }"
     "s := s + 100 * i; } y := s;",
     310},
    {"var x := 1, z := 2; x := max(z, 5, x + 6); y := x; /* y := 0; */ // y := 0;\n", 7},
    {"var b := true; b := false or b; if (b) { y := 1; }", 1},
};

START_TEST(computes) {
    const char *text = test_format(
        MEALY LAG "output ports y out rules { true -> {} --> { y := 0; %s }; }", programs[_i].code);
    const char *const forms[] = {text, test_explicit_form(text)};
    for (size_t i = 0; i < CSK_COUNT(forms); i++) {
        test_fmu *fmu = test_start(forms[i]);
        test_set(fmu, "u", 3);
        ck_assert_double_eq_tol(test_get(fmu, "y"), programs[_i].expected, 1e-12);
        test_free(fmu);
    }
}

static const struct {
    const char *from;
    const char *to;
    double given;
    double expected;
} conversions[] = {
    {"cm", "m", 45, 0.45},      {"degC", "degF", 100, 212},  {"degF", "K", 32, 273.15},
    {"km/h", "m/s", 36, 10},    {"deg", "rad", 180, M_PI},   {"kN.m", "Nm", 2, 2000},
    {"rpm", "rad/s", 30, M_PI}, {"m/s^2", "cm.s-2", 1, 100}, {"\u00b5m", "mm", 5, 0.005}};

START_TEST(converts_units_on_bindings_and_couplings) {
    test_fmu *fmu = test_start(test_format(
        MEALY "for inner fmu G f at \"examples/gain.fmu\"\n"
              "  with input ports u (%s), offset (%s) with output ports y (%s)\n"
              "for inner fmu G g at \"examples/gain.fmu\" with input ports offset (%s)\n"
              "with f.y -> g.offset input ports x (%s) -> f.u\n"
              "output ports bound (%s) <- f.y, coupled <- g.y, u_seen\n"
              "out rules { true -> {} --> { u_seen := 2 * f.y; }; }",
        conversions[_i].to, conversions[_i].from, conversions[_i].from, conversions[_i].to,
        conversions[_i].from, conversions[_i].to));
    const double expected = conversions[_i].expected;
    test_set(fmu, "x", conversions[_i].given);
    ck_assert_double_eq_tol(test_get(fmu, "u_seen"), expected, 1e-14 * expected);
    test_set(fmu, "offset", conversions[_i].given - expected / 2);
    ck_assert_double_eq_tol(test_get(fmu, "bound"), expected, 1e-12 * expected);
    ck_assert_double_eq_tol(test_get(fmu, "coupled"), expected, 1e-12 * expected);
    test_free(fmu);
}

START_TEST(passes_every_type) {
    test_fmu *fmu = test_start(MEALY "for inner fmu T f at \"fmus/types2.fmu\"");
    const csk_fmi2_reference in = test_reference(fmu, "string_in");
    const csk_fmi2_reference out = test_reference(fmu, "string");
    const char *text = "caf\u00e9";
    ck_assert_double_eq(test_get(fmu, "level"), 1);
    test_set(fmu, "real_in", 0.25);
    test_set(fmu, "int32_in", INT32_MIN);
    test_set(fmu, "boolean_in", 7);
    ck_assert_int_eq(fmu->call.set_string(fmu->instance, &in, 1, &text), CSK_FMI2_OK);
    test_step(fmu, 1);
    ck_assert_double_eq(test_get(fmu, "real"), 0.25);
    ck_assert_double_eq(test_get(fmu, "int32"), INT32_MIN);
    ck_assert_double_eq(test_get(fmu, "boolean"), 1);
    text = NULL;
    ck_assert_int_eq(fmu->call.get_string(fmu->instance, &out, 1, &text), CSK_FMI2_OK);
    ck_assert_str_eq(text, "caf\u00e9");
    test_free(fmu);
}

START_TEST(evaluates_all_conditions_before_any_rule) {
    test_fmu *fmu =
        test_start(MOORE LAG "output ports n in var odd := false, count := 0;\n"
                             "in rules { not odd -> { odd := true; count := count + 1; };"
                             "odd -> { odd := false; }; }\n"
                             "out rules { true -> {} --> { n := count; }; }");
    for (int i = 0; i < 4; i++)
        test_step(fmu, 1);
    ck_assert_double_eq(test_get(fmu, "n"), 3);
    test_free(fmu);
}

START_TEST(keeps_an_output_that_no_rule_assigns) {
    test_fmu *fmu =
        test_start(MOORE LAG "output ports y out rules { f.steps == 2 -> {} --> { y := 5; }; }");
    const double expected[] = {0, 5, 5};
    for (size_t i = 0; i < CSK_COUNT(expected); i++) {
        test_step(fmu, 1);
        ck_assert_double_eq(test_get(fmu, "y"), expected[i]);
    }
    test_free(fmu);
}

START_TEST(gives_h_and_dt_to_the_mapping_blocks) {
    test_fmu *fmu = test_start(
        MOORE GAIN
        "output ports y <- f.y, seen out var last := 0;\n"
        "control rules { do_step(f, t, H / 4); do_step(f, t + H / 4, 0.75 * H); return H; }"
        "in rules { true -> {} --> { f.offset := 100 * dt + 10 * h + H; }; }\n"
        "out rules { true -> { last := 10 * dt + h; } --> { seen := last; }; }");
    ck_assert_double_eq(test_get(fmu, "y"), 1);
    test_step(fmu, 8);
    test_step(fmu, 4);
    ck_assert_double_eq(test_get(fmu, "y"), 134);
    ck_assert_double_eq(test_get(fmu, "seen"), 13);
    test_free(fmu);
}

START_TEST(lets_a_control_assignment_win_until_the_step_ends) {
    test_fmu *fmu = test_start(MOORE GAIN "input ports u -> f.u\n"
                                          "control rules { if (t < 1) { f.u := 10; }\n"
                                          "do_step(f, t, H / 2); do_step(f, t + H / 2, H / 2); "
                                          "return H; }");
    test_set(fmu, "u", 4);
    test_step(fmu, 1);
    ck_assert_double_eq(test_get(fmu, "y"), 5);
    test_step(fmu, 1);
    ck_assert_double_eq(test_get(fmu, "y"), 2);
    test_free(fmu);
}

START_TEST(takes_a_bare_name_for_the_inner_port_where_only_that_makes_sense) {
    test_fmu *fmu = test_start(MOORE GAIN "in rules { true -> {} --> { u := 3 * u; }; }\n"
                                          "control rules { do_step(f, t, H / 2); offset := 10 * y;"
                                          "do_step(f, t + H / 2, H / 2); return H; }");
    test_set(fmu, "u", 4);
    test_step(fmu, 1);
    ck_assert_double_eq(test_get(fmu, "y"), 6 + 10 * 6);
    test_free(fmu);
}

START_TEST(couples_steps_within_one_expression) {
    test_fmu *fmu =
        test_start(MOORE GAIN "for inner fmu Gain g at \"examples/gain.fmu\"\n"
                              "with f.y -> g.u output ports y <- g.y, z\n"
                              "control var sum := 0; control rules {\n"
                              "sum := f.y + min(do_step(f, t, H), do_step(g, t, H));\n"
                              "return H; } out rules { true -> {} --> { z := sum; }; }");
    test_set(fmu, "u", 8);
    test_step(fmu, 1);
    ck_assert_double_eq(test_get(fmu, "y"), 2);
    ck_assert_double_eq(test_get(fmu, "z"), 1);
    test_free(fmu);
}

START_TEST(skips_the_right_side_of_a_decided_condition) {
    test_fmu *fmu = test_start(MOORE LAG "control rules { if (t < 1 or do_step(f, 0, H) > 0) {}\n"
                                         "return H; }");
    test_step(fmu, 1);
    ck_assert_double_eq(test_get(fmu, "steps"), 0);
    test_step(fmu, 1);
    ck_assert_double_eq(test_get(fmu, "steps"), 1);
    test_free(fmu);
}

START_TEST(exposes_its_own_parameters_and_the_inner_ones) {
    test_fmu *fmu = test_begin(MEALY GAIN "param K := 1 / 4, TWICE := 2 * K;\n"
                                          "in rules { true -> {} --> { f.offset := TWICE; }; }");
    ck_assert_double_eq(test_get(fmu, "y"), 0.5);
    test_set(fmu, "K", 3);
    test_set(fmu, "f.factor", 10);
    test_set(fmu, "INIT_A_U", 2);
    ck_assert_double_eq(test_get(fmu, "y"), 26);
    test_set(fmu, "u", 1);
    test_exit_initialization(fmu);
    ck_assert_double_eq(test_get(fmu, "y"), 16);
    ck_assert_double_eq(test_get(fmu, "TWICE"), 6);
    ck_assert_double_eq(test_get(fmu, "f.factor"), 10);
    ck_assert_int_eq(test_try_set(fmu, "K", 1), CSK_FMI2_ERROR);
    ASSERT_CONTAINS(fmu->log, "K cannot be set after initialization");
    test_free(fmu);
}

START_TEST(starts_an_input_where_the_inner_one_starts) {
    test_fmu *fmu =
        test_start(MOORE "for inner fmu O f at \"examples/oven.fmu\" input ports setting (degF)");
    ck_assert_double_eq_tol(test_get(fmu, "setting"), 212, 1e-9);
    test_free(fmu);
}

#define CYCLE MEALY GAIN "with f.y -> f.u control rules { do_step(f, t, H); return H; }"

START_TEST(solves_a_cycle_while_initializing) {
    test_fmu *fmu = test_begin(CYCLE);
    test_set(fmu, "offset", 3);
    test_exit_initialization(fmu);
    ck_assert_double_eq_tol(test_get(fmu, "y"), 6, 1e-10);
    test_set(fmu, "offset", 100);
    ck_assert_double_eq_tol(test_get(fmu, "y"), 6, 1e-10);
    ck_assert_str_eq(test_feedthrough(fmu, "y", CSK_STEPPING), "");
    ck_assert_str_eq(test_feedthrough(fmu, "y", CSK_INITIALIZING), "offset");
    test_free(fmu);
}

START_TEST(warns_of_a_cycle_that_diverges_while_initializing) {
    test_fmu *fmu = test_begin(CYCLE);
    test_set(fmu, "offset", 3);
    test_set(fmu, "f.factor", 2);
    ck_assert_int_eq(fmu->call.exit_initialization_mode(fmu->instance), CSK_FMI2_WARNING);
    ASSERT_CONTAINS(fmu->log, "the cycle through f has no initial fixed point");
    ck_assert_double_eq(test_get(fmu, "y"), 3);
    test_free(fmu);
}

int main(void) {
    TCase *tests = tcase_create("language");
    TEST_EACH(tests, computes, programs);
    TEST_EACH(tests, converts_units_on_bindings_and_couplings, conversions);
    tcase_add_test(tests, passes_every_type);
    tcase_add_test(tests, evaluates_all_conditions_before_any_rule);
    tcase_add_test(tests, keeps_an_output_that_no_rule_assigns);
    tcase_add_test(tests, gives_h_and_dt_to_the_mapping_blocks);
    tcase_add_test(tests, lets_a_control_assignment_win_until_the_step_ends);
    tcase_add_test(tests, takes_a_bare_name_for_the_inner_port_where_only_that_makes_sense);
    tcase_add_test(tests, couples_steps_within_one_expression);
    tcase_add_test(tests, skips_the_right_side_of_a_decided_condition);
    tcase_add_test(tests, exposes_its_own_parameters_and_the_inner_ones);
    tcase_add_test(tests, starts_an_input_where_the_inner_one_starts);
    tcase_add_test(tests, solves_a_cycle_while_initializing);
    tcase_add_test(tests, warns_of_a_cycle_that_diverges_while_initializing);
    return test_run_in_one_process(tests);
}
