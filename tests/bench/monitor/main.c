/* The measurements behind bench.py, each printed as one JSON object. */
#include "allocations.h"
#include "workload.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
    ROUNDS = 5,
    CALIBRATION_ROUNDS = 200,
    CALIBRATION_WORK = 10000,
    RUN_STEPS = 3000,
    FIRST_STEP_ROUNDS = 300
};

static const double unit_seconds = 20e-6;

static double seconds(void) {
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void calibrate(workload *load) {
    double best = INFINITY;
    load->work = CALIBRATION_WORK;
    for (int round = 0; round < CALIBRATION_ROUNDS; round++) {
        const double start = seconds();
        workload_compute(load);
        best = fmin(best, seconds() - start);
    }
    load->work = (size_t)(CALIBRATION_WORK * unit_seconds / best);
}

/* The parts of a run: setting up, each step, and freeing. Each keeps its best time over the rounds,
 * since an interruption would otherwise outweigh what is measured. */
static void time_parts(workload *load, bool monitored, size_t steps, double *best) {
    for (size_t part = 0; part < steps + 2; part++) {
        const double start = seconds();
        if (part == 0)
            workload_start(load, monitored);
        else if (part <= steps)
            workload_run(load, 1);
        else
            workload_stop(load);
        const double spent = seconds() - start;
        best[part] = best[part] > 0 ? fmin(best[part], spent) : spent;
    }
}

static void measure_overhead(workload *load) {
    static double run[2][RUN_STEPS + 2];
    double first[2][1 + 2] = {{0}};
    double total[2] = {0};
    calibrate(load);
    for (int round = 0; round < 2 * ROUNDS; round++)
        time_parts(load, round % 2, RUN_STEPS, run[round % 2]);
    for (int round = 0; round < 2 * FIRST_STEP_ROUNDS; round++)
        time_parts(load, round % 2, 1, first[round % 2]);
    for (size_t part = 0; part < CSK_COUNT(run[0]); part++) {
        total[0] += run[0][part];
        total[1] += run[1][part];
    }
    printf("{\"run\": [%g, %g], \"first\": [%g, %g], \"setup\": %g}\n", total[0], total[1],
           first[0][1], first[1][1], first[1][0]);
}

static void measure_actions(workload *load, size_t actions) {
    double best = INFINITY;
    const size_t at_load = allocations_so_far();
    workload_start(load, true);
    const size_t at_start = allocations_so_far();
    for (int round = 0; round < 4 * ROUNDS; round++) {
        const double start = seconds();
        for (load->actions = 0; load->actions < actions;)
            workload_run(load, 1);
        best = fmin(best, (seconds() - start) / (double)load->actions);
    }
    printf("{\"seconds\": %g, \"setup\": %zu, \"running\": %zu}\n", best, at_start - at_load,
           allocations_so_far() - at_start);
}

/* The process's own high-water mark. That of getrusage starts from its parent's. */
static long peak_kib(void) {
    char line[256];
    long peak = 0;
    FILE *status = fopen("/proc/self/status", "re");
    while (status && fgets(line, sizeof line, status))
        if (strncmp(line, "VmHWM:", strlen("VmHWM:")) == 0)
            peak = strtol(line + strlen("VmHWM:"), NULL, 10);
    if (status)
        (void)fclose(status);
    return peak;
}

static void measure_long_run(workload *load, size_t steps) {
    csk_monitor_handle unit = 0;
    workload_start(load, true);
    workload_run(load, RUN_STEPS);
    (void)peak_kib();
    const long early = peak_kib();
    workload_run(load, steps - RUN_STEPS);
    const long late = peak_kib();
    (void)csk_monitor_unit(load->monitor, csk_model_unit_name(load->model, 0), &unit);
    printf("{\"peaks\": [%ld, %ld], \"time\": %.17g}\n", early, late,
           csk_monitor_time(load->monitor, unit));
}

int main(int argc, char **argv) {
    const size_t count = argc == 4 ? strtoul(argv[3], NULL, 10) : 0;
    const bool overhead = argc == 3 && strcmp(argv[1], "overhead") == 0;
    if (!overhead && count < RUN_STEPS) {
        (void)fputs("Usage: bench_monitor overhead SCENARIO | actions SCENARIO COUNT | steps "
                    "SCENARIO COUNT\n",
                    stderr);
        return EXIT_FAILURE;
    }
    workload load = workload_load(argv[2]);
    csk_context *context = load.model->context;
    if (overhead)
        measure_overhead(&load);
    else if (strcmp(argv[1], "actions") == 0)
        measure_actions(&load, count);
    else
        measure_long_run(&load, count);
    workload_stop(&load);
    csk_model_free(load.model);
    csk_context_free(context);
    return EXIT_SUCCESS;
}
