/* When steps are handed to other threads. The times are made up, so no clock is involved. */
#include "dataflow/workload.h"
#include "support/support.h"

static void add_quick_steps(csk_workload *load, int count) {
    for (int i = 0; i < count; i++)
        csk_workload_add(load, 1e-7);
}

START_TEST(quick_steps_stay_in_one_thread_until_one_is_slow) {
    csk_workload load = csk_workload_of(3);
    add_quick_steps(&load, 30);
    ck_assert(!load.light);
    add_quick_steps(&load, 1000);
    ck_assert(load.light);
    csk_workload_add(&load, 0.01);
    ck_assert(!load.light);
    add_quick_steps(&load, 1000);
    ck_assert(load.light);
}

START_TEST(a_quick_unit_does_not_hide_a_slow_one) {
    csk_workload load = csk_workload_of(1001);
    for (int iteration = 0; iteration < 5; iteration++) {
        add_quick_steps(&load, 1000);
        ck_assert(!load.light);
        csk_workload_add(&load, 0.1);
    }
}

int main(void) {
    TCase *tests = tcase_create("workload");
    tcase_add_test(tests, quick_steps_stay_in_one_thread_until_one_is_slow);
    tcase_add_test(tests, a_quick_unit_does_not_hide_a_slow_one);
    return test_run(tests);
}
