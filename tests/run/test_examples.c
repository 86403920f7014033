/* The example scenarios, against what is known of their exact solutions. */
#include "support/runs.h"

#include <math.h>

static test_table run_example(const char *folder, const char *arguments) {
    const test_outcome outcome =
        test_shell("cd \"$BUILD/examples/%s\" && cosim-run %s", folder, arguments);
    ASSERT_EXITS(outcome, 0);
    return test_table_of(outcome.out);
}

/* Applies exp(A size), by its series, to the left position and velocity and the right ones. */
static void advance_exactly(double *state, double size) {
    static const double matrix[4][4] = {
        {0, 1, 0, 0}, {-2, -0.2, 1, 0.1}, {0, 0, 0, 1}, {1, 0.1, -2, -0.1}};
    double terms[2][4] = {{state[0], state[1], state[2], state[3]}};
    for (size_t n = 1; n < 20; n++) {
        for (size_t i = 0; i < 4; i++) {
            terms[n % 2][i] = 0;
            for (size_t j = 0; j < 4; j++)
                terms[n % 2][i] += matrix[i][j] * terms[1 - n % 2][j] * size / (double)n;
            state[i] += terms[n % 2][i];
        }
    }
}

static double position_error(const char *arguments) {
    const test_table table = run_example("mass-spring-damper", arguments);
    double state[] = {1, 0, 0, 0};
    double worst = 0;
    for (size_t row = 1; row < table.rows; row++) {
        advance_exactly(state, test_cell(&table, row, 0) - test_cell(&table, row - 1, 0));
        worst = fmax(worst, fabs(test_cell(&table, row, 1) - state[0]));
    }
    ck_assert(test_cell(&table, table.rows - 1, 0) == 20);
    return worst;
}

/* The errors that docs/running.md lists. */
static const struct {
    const char *step;
    double respecting;
    double violating;
} errors[] = {{"0.1", 0.066, 0.2}, {"0.01", 0.0061, 0.015}, {"0.001", 0.0006, 0.0014}};

START_TEST(the_mass_spring_damper_converges) {
    const double respecting =
        position_error(test_format("scenario.conf --step %s", errors[_i].step));
    const double violating = position_error(
        test_format("scenario.conf violating.json --no-verify --step %s", errors[_i].step));
    ck_assert_double_eq_tol(respecting, errors[_i].respecting, errors[_i].respecting / 30);
    ck_assert_double_eq_tol(violating, errors[_i].violating, errors[_i].violating / 30);
}
END_TEST

START_TEST(the_comparison_shows_what_its_names_say) {
    ck_assert_double_lt(position_error("comparison.conf --log exact.left_position"), 1e-10);
    ck_assert(position_error("comparison.conf --log respecting.position") ==
              position_error("scenario.conf"));
    ck_assert(position_error("comparison.conf --log violating.position") ==
              position_error("scenario.conf violating.json --no-verify"));
}
END_TEST

START_TEST(the_plot_in_the_manual_is_current) {
    const test_outcome outcome = test_shell(
        "cosim-run \"$BUILD/examples/mass-spring-damper/comparison.conf\" --no-record --plot - "
        "--log exact.left_position --log respecting.position --log violating.position");
    ASSERT_EXITS(outcome, 0);
    test_golden("docs/images/mass-spring-damper.svg", outcome.out);
}
END_TEST

static double conserved(const test_table *table, size_t row) {
    const double prey = test_cell(table, row, 1);
    const double predators = test_cell(table, row, 2);
    return 0.1 * prey - 0.4 * log(prey) + 0.4 * predators - 1.1 * log(predators);
}

START_TEST(predator_and_prey_keep_to_their_orbit) {
    const test_table table = run_example("predator-prey", "scenario.conf");
    double fewest = INFINITY;
    for (size_t row = 0; row < table.rows; row++) {
        ck_assert_double_eq_tol(conserved(&table, row), conserved(&table, 0), 2e-3);
        fewest = fmin(fewest, test_cell(&table, row, 1));
    }
    ck_assert_double_lt(fewest, 1);
}
END_TEST

START_TEST(the_meter_is_exact_at_any_step_size) {
    const double first_heating = 4 * log(14.0 / 8);
    const double cooling = 4 * log(16.0 / 14);
    const test_table table = run_example(
        "rejection", test_format("scenario.conf --stop 3 --step %g", 3.0 / (1 + 7 * _i)));
    ck_assert_double_eq_tol(test_cell(&table, table.rows - 1, 3), 2 * (3 - cooling), 1e-9);
    size_t row = 0;
    while (test_cell(&table, row, 2) > 0)
        row++;
    ck_assert_double_eq_tol(test_cell(&table, row, 0), first_heating, 1e-9);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("examples");
    TEST_EACH(tests, the_mass_spring_damper_converges, errors);
    tcase_add_test(tests, the_comparison_shows_what_its_names_say);
    tcase_add_test(tests, the_plot_in_the_manual_is_current);
    tcase_add_test(tests, predator_and_prey_keep_to_their_orbit);
    tcase_add_loop_test(tests, the_meter_is_exact_at_any_step_size, 0, 3);
    return test_run(tests);
}
