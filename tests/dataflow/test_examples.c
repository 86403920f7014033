/* The example systems against their known defects and their exact solutions. */
#include "dataflow/harness.h"

#include <math.h>
#include <string.h>

enum {
    STATES = 5,
    TERMS = 30
};

/* The left position and velocity, the stretch, and the right position and velocity. */
static double force_of(const double *x) {
    return x[2] - 2 * (x[1] + x[4]);
}

/* The system is linear, so its Taylor series gives a step to the last digit. */
static void advance_exactly(double *x, double step) {
    double term[STATES];
    memcpy(term, x, sizeof term);
    for (int n = 1; n <= TERMS; n++) {
        const double force = force_of(term);
        const double rates[STATES] = {term[1], (force - term[0] - term[1]) / 10,
                                      -(term[1] + term[4]), term[4],
                                      (force - term[3] - 2 * term[4]) / 10};
        for (size_t i = 0; i < STATES; i++)
            x[i] += term[i] = rates[i] * step / n;
    }
}

typedef struct errors {
    double force;
    double speed;
} errors;

static errors errors_of(const char *csv) {
    const numbers table = numbers_of(csv);
    double x[STATES] = {0.1, 0.1, 1, 0.2, 0.1};
    errors worst = {0};
    ck_assert_double_eq(number_at(&table, table.rows - 1, 0), 20);
    for (size_t row = 1; row < table.rows; row++) {
        advance_exactly(x, number_at(&table, row, 0) - number_at(&table, row - 1, 0));
        worst.force = fmax(worst.force, fabs(number_at(&table, row, 2) - force_of(x)));
        worst.speed = fmax(worst.speed, fabs(number_at(&table, row, 3) - x[4]));
    }
    return worst;
}

static harness measured_oscillator(double step, csk_token_values values) {
    harness subject = harness_of_example("two-mass-oscillator");
    csk_run_options_set_step(subject.run, step);
    csk_dataflow_options_set_defects(subject.options, true);
    csk_dataflow_options_set_token_values(subject.options, values);
    ck_assert_int_eq(harness_run(&subject), CSK_OK);
    return subject;
}

static const struct {
    double step;
    csk_token_values values;
    double defect;
    double slack;
} criteria[] = {
    {1.0 / 4, CSK_TOKENS_ZERO, 1.000000, 5e-7},
    {1.0 / 4, CSK_TOKENS_FIXED_POINT, 0.072637, 5e-7},
    {1.0 / 16, CSK_TOKENS_FIXED_POINT, 0.019612, 5e-7},
    {1.0 / 64, CSK_TOKENS_AUTO, 0.004977, 5e-7},
    /* The steps that tuning picks for 0.1 and 0.01, from the masses' motion in closed form. */
    {1.0 / 8, CSK_TOKENS_AUTO, 0.0383438765, 1e-9},
    {1.0 / 32, CSK_TOKENS_AUTO, 0.0099065336, 1e-9},
    /* These depend on the optimizer. */
    {1.0 / 4, CSK_TOKENS_NELDER_MEAD, 0.199, 0.02},
    {1.0 / 16, CSK_TOKENS_NELDER_MEAD, 0.058, 0.006},
};

START_TEST(the_oscillator_has_the_known_defects) {
    harness subject = measured_oscillator(criteria[_i].step, criteria[_i].values);
    ck_assert_double_eq_tol(csk_dataflow_defect(subject.result), criteria[_i].defect,
                            criteria[_i].slack);
    ck_assert_str_eq(harness_messages(&subject), "");
    harness_free(&subject);
}

START_TEST(the_oscillator_has_the_known_errors) {
    harness subject = measured_oscillator(0.25, CSK_TOKENS_ZERO);
    const errors found = errors_of(subject.csv);
    ck_assert_double_eq_tol(found.force, 0.476061, 5e-6);
    ck_assert_double_eq_tol(found.speed, 0.013664, 5e-6);
    ck_assert_uint_eq(csk_dataflow_unit_steps(subject.result), 480);
    harness_free(&subject);
}

START_TEST(nelder_mead_steps_in_where_the_fixed_point_diverges) {
    harness subject = measured_oscillator(2, CSK_TOKENS_AUTO);
    ASSERT_CONTAINS(harness_json(&subject), "\"token-values\":\"nelder-mead\"");
    ASSERT_CONTAINS(harness_messages(&subject), "[no-fixed-point]");
    harness_free(&subject);
    subject = measured_oscillator(2, CSK_TOKENS_FIXED_POINT);
    ASSERT_CONTAINS(harness_json(&subject), "\"token-values\":\"start\"");
    harness_free(&subject);
}

static errors tune_oscillator(double tolerance, double least_step) {
    harness subject = harness_of_example("two-mass-oscillator");
    ck_assert_int_eq(harness_tune(&subject, tolerance), CSK_OK);
    const double defect = csk_dataflow_defect(subject.result);
    ck_assert_double_le(defect, tolerance);
    ck_assert_uint_lt(csk_dataflow_unit_steps(subject.result), 127374);
    for (size_t unit = 0; unit < 3; unit++)
        ck_assert_double_ge(csk_dataflow_step_size(subject.result, unit), least_step);
    csk_dataflow_options_set_defects(subject.options, true);
    ck_assert_int_eq(harness_run(&subject), CSK_OK);
    ck_assert_double_eq(csk_dataflow_defect(subject.result), defect);
    const errors found = errors_of(subject.csv);
    harness_free(&subject);
    return found;
}

START_TEST(the_error_falls_with_the_tolerance) {
    static const double goals[][2] = {{0.9, 2}, {0.3, 8}, {0.1, 16}, {0.01, 256}};
    errors before = {INFINITY, INFINITY};
    for (size_t i = 0; i < CSK_COUNT(goals); i++) {
        const errors now = tune_oscillator(goals[i][0], 1 / goals[i][1]);
        ck_assert_double_lt(now.force, before.force);
        ck_assert_double_lt(now.speed, before.speed);
        before = now;
    }
    ck_assert_double_lt(before.force, 0.01);
}

START_TEST(the_control_loop_follows_its_exact_response) {
    harness subject = harness_of_example("control-loop");
    csk_run_options_set_stop(subject.run, 8);
    ck_assert_int_eq(harness_run(&subject), CSK_OK);
    ck_assert_int_eq(csk_dataflow_realtime(subject.result), CSK_REALTIME_YES);
    const numbers table = numbers_of(subject.csv);
    double error = 0;
    for (size_t row = 0; row < table.rows; row++) {
        const double half = number_at(&table, row, 0) / 2;
        const double exact = 1 - exp(-half) * (cos(half) + sin(half));
        error = fmax(error, fabs(number_at(&table, row, 2) - exact));
    }
    ck_assert_uint_eq(table.rows, 8001);
    ck_assert_double_lt(error, 1e-3);
    harness_free(&subject);
}

START_TEST(the_slow_part_gets_far_longer_steps) {
    harness subject = harness_of_example("fast-and-slow");
    ck_assert_int_eq(harness_tune(&subject, 0.1), CSK_OK);
    ck_assert_double_le(csk_dataflow_defect(subject.result), 0.1);
    ck_assert_uint_ge(csk_dataflow_repetitions(subject.result, 0), 16);
    ck_assert_uint_ge(csk_dataflow_repetitions(subject.result, 1), 16);
    ck_assert_uint_eq(csk_dataflow_repetitions(subject.result, 2), 1);
    const double fast = csk_dataflow_step_size(subject.result, 0);
    ck_assert_int_eq(harness_tune(&subject, 0.05), CSK_OK);
    ck_assert_double_eq(csk_dataflow_step_size(subject.result, 0), fast / 2);
    harness_free(&subject);
}

int main(void) {
    TCase *tests = tcase_create("examples");
    TEST_EACH(tests, the_oscillator_has_the_known_defects, criteria);
    tcase_add_test(tests, the_oscillator_has_the_known_errors);
    tcase_add_test(tests, nelder_mead_steps_in_where_the_fixed_point_diverges);
    tcase_add_test(tests, the_error_falls_with_the_tolerance);
    tcase_add_test(tests, the_control_loop_follows_its_exact_response);
    tcase_add_test(tests, the_slow_part_gets_far_longer_steps);
    return test_run(tests);
}
