/* Each example against what its equations give, and the power window against its exact times. */
#include "adapt/host.h"

#include <math.h>

static test_results run(const char *name) {
    return test_simulate("examples/%s.conf", name);
}

static double last(const test_results *results, const char *column) {
    return test_result(results, results->table.rows - 1, column);
}

START_TEST(converts_units) {
    const test_results results = run("unit_conversion");
    ck_assert_double_eq_tol(test_result(&results, 0, "adapted.temperature"), 293.15, 1e-9);
    ck_assert_double_eq_tol(last(&results, "adapted.temperature"), 473.15 - 180 * exp(-2), 1e-9);
}

/* The lag's exact answer to a ramp is t - 1 + exp(-t). */
START_TEST(interpolates) {
    const test_results results = run("interpolation");
    ck_assert_double_eq_tol(last(&results, "adapted.y"), 1 + exp(-2), 0.004);
}

START_TEST(steps_ten_times) {
    const test_results results = run("multi_rate");
    double y = 0;
    for (int step = 0; step < 4; step++)
        y = 0.5 * step + (y - 0.5 * step) * pow(0.95, 10);
    ck_assert_double_eq_tol(last(&results, "adapted.y"), y, 1e-12);
    ck_assert_double_eq(last(&results, "adapted.steps"), 40);
}

START_TEST(finds_the_fixed_point) {
    const test_results results = run("fixed_point");
    for (size_t row = 0; row < 5; row++)
        ck_assert_double_eq_tol(test_result(&results, row, "adapted.y"), 0.5 * (double)row / 0.75,
                                1e-10);
}

START_TEST(holds) {
    const test_results results = run("hold");
    for (size_t row = 0; row <= 20; row++) {
        ck_assert_double_eq(test_result(&results, row, "adapted.steps"), floor((double)row / 5));
        ck_assert_double_eq(test_result(&results, row, "adapted.y"),
                            test_result(&results, row - row % 5, "adapted.y"));
    }
    ck_assert_double_eq_tol(test_result(&results, 5, "adapted.y"), 0.5 * 0.4, 1e-12);
}

START_TEST(quantizes) {
    const test_results results = run("quantization");
    double y = 0;
    for (size_t row = 1; row <= 20; row++) {
        const double before = round(4 * y);
        y += 0.1 * (0.1 * (double)(row - 1) - y);
        ck_assert_double_eq(test_result(&results, row, "adapted.y"), round(4 * y) / 4);
        ck_assert_double_eq(test_result(&results, row, "adapted.changed"), round(4 * y) != before);
    }
}

START_TEST(runs_on_new_data) {
    const test_results results = run("data_triggered");
    for (size_t row = 0; row <= 20; row++)
        ck_assert_double_eq_tol(test_result(&results, row, "adapted.y"),
                                0.05 * (double)(row - row % 3), 1e-12);
}

/* The first row from `row` on in which `column` is above, or is not above, `level`. */
static size_t first_row(const test_results *results, size_t row, const char *column, double level,
                        bool above) {
    while ((test_result(results, row, column) > level) != above)
        row++;
    return row;
}

START_TEST(runs_when_due) {
    const test_results results = run("timed");
    const size_t on = first_row(&results, 0, "adapted.on", 0, true);
    const size_t off = first_row(&results, on, "adapted.on", 0, false);
    ck_assert_double_eq_tol(test_result(&results, on, "time"), 0.5, 1e-12);
    ck_assert_double_eq_tol(test_result(&results, off, "time"), 1.55, 1e-12);
    ck_assert_double_eq(test_result(&results, off, "adapted.steps"), 4);
}

START_TEST(finds_the_crossing) {
    const test_results results = run("threshold_crossing");
    ck_assert_double_eq_tol(last(&results, "adapted.pressed_at"), asin(0.5), 2e-6);
}

START_TEST(delays) {
    const test_results results = run("delay");
    for (size_t row = 1; row < 5; row++)
        ck_assert_double_eq(test_result(&results, row, "adapted.y"),
                            0.5 * test_result(&results, row - 1, "wave.ramp"));
}

static void check_retraction(const test_results *results, size_t tripped) {
    const size_t down = first_row(results, 0, "controller.d", 0, true);
    const size_t stopped = first_row(results, down, "controller.d", 0, false);
    ck_assert_uint_eq(down, tripped);
    ck_assert_double_eq_tol(
        test_result(results, stopped, "time") - test_result(results, down, "time"), 1, 1e-6);
    ck_assert_double_eq(last(results, "controller.u") + last(results, "controller.d"), 0);
    ck_assert_double_eq_tol(last(results, "motor.displacement"), 0.45 / 0.11 - 1.58, 0.06);
}

START_TEST(the_window_meets_the_obstacle_and_retracts) {
    const test_results results = test_simulate("window/scenario.conf");
    const size_t contact = first_row(&results, 0, "window.force", 0, true);
    const size_t tripped = first_row(&results, 0, "motor.armature_current", 4.999, true);
    ck_assert_double_eq_tol(test_result(&results, contact, "time"), 2.586, 0.001);
    ck_assert_double_eq_tol(test_result(&results, tripped, "time"), 2.597, 0.001);
    ck_assert_uint_lt(first_row(&results, 0, "motor.armature_current", 2.7, true), 20);
    ck_assert_uint_gt(first_row(&results, 0, "motor.armature_current", 2.75, true), contact);
    check_retraction(&results, tripped);
}

static void copy_listings(void) {
    test_link_fmus();
    ASSERT_EXITS(test_shell("cp \"$SOURCE\"/tests/adapt/listings/* ."), 0);
}

START_TEST(the_papers_listings_run_together) {
    const char *const names[] = {"window_short", "loop", "rate", "lazy", "crossing"};
    copy_listings();
    for (size_t i = 0; i < CSK_COUNT(names); i++)
        test_build_file(test_format("%s.sa", names[i]), false);
    const test_results results = test_simulate("scenario.conf");
    const size_t contact = first_row(&results, 0, "window.disp", 0.45, true);
    const size_t tripped = first_row(&results, 0, "motor.armature_current", 4.999, true);
    ck_assert_double_eq_tol(test_result(&results, contact, "time"), 2.586, 0.01 * 2.586);
    ck_assert_double_eq_tol(test_result(&results, tripped, "time"), 2.597, 0.01 * 2.597);
    check_retraction(&results, tripped);
}

START_TEST(the_first_listing_means_the_second) {
    const char *const names[] = {"window_short", "window_long"};
    copy_listings();
    for (size_t i = 0; i < CSK_COUNT(names); i++) {
        test_build_file(test_format("%s.sa", names[i]), false);
        test_fmu *fmu = test_instantiate(test_load(test_format("%s.fmu", names[i])));
        ck_assert_str_eq(test_feedthrough(fmu, "disp", CSK_STEPPING), "displacement");
        ck_assert_str_eq(test_feedthrough(fmu, "tau", CSK_STEPPING), "speed reaction_force");
        ck_assert_uint_eq(fmu->description->variables.count, 10);
        test_enter_initialization(fmu);
        test_exit_initialization(fmu);
        for (int value = 1; value <= 4; value++) {
            test_set(fmu, "displacement", value);
            test_set(fmu, "speed", 2 * value);
            test_set(fmu, "reaction_force", 100 * value);
            if (value % 2)
                test_step(fmu, 0.1);
            ck_assert_double_eq_tol(test_get(fmu, "disp"), 0.11 * value, 1e-12);
            ck_assert_double_eq_tol(test_get(fmu, "tau"), 13.2 * value, 1e-12);
        }
        test_free(fmu);
    }
}

/* The explicit forms differ only in the units of the ports and in the control rules, which hold a
 * delayed FMU's inputs back. They agree there too once the window is reactive, as in the paper. */
START_TEST(the_first_listing_expands_to_the_second) {
    copy_listings();
    const test_outcome outcome = test_shell(
        "for name in short long; do sed 's/inner fmu/& reactive/' window_$name.sa >a.sa &&"
        " cosim-adapt --explicit a.sa | sed -n '/^param/,$p' >$name || exit; done; diff short "
        "long");
    ck_assert_str_eq(strchr(outcome.out, '\n'),
                     "\n<         glass.disp := stored_pane_height / 100.0;\n---\n"
                     ">         glass.disp := stored_pane_height / 100;\n");
}

int main(void) {
    TCase *tests = tcase_create("examples");
    tcase_add_test(tests, converts_units);
    tcase_add_test(tests, interpolates);
    tcase_add_test(tests, steps_ten_times);
    tcase_add_test(tests, finds_the_fixed_point);
    tcase_add_test(tests, holds);
    tcase_add_test(tests, quantizes);
    tcase_add_test(tests, runs_on_new_data);
    tcase_add_test(tests, runs_when_due);
    tcase_add_test(tests, finds_the_crossing);
    tcase_add_test(tests, delays);
    tcase_add_test(tests, the_window_meets_the_obstacle_and_retracts);
    tcase_add_test(tests, the_papers_listings_run_together);
    tcase_add_test(tests, the_first_listing_means_the_second);
    tcase_add_test(tests, the_first_listing_expands_to_the_second);
    return test_run_in_one_process(tests);
}
