/* A synthesized algorithm, run on units that only burn time, with a monitor or without. */
#ifndef BENCH_MONITOR_WORKLOAD_H
#define BENCH_MONITOR_WORKLOAD_H

#include "model/model.h"

#include <cosimkit/monitor.h>

typedef struct workload {
    csk_model *model;
    const char **names; /* by action */
    csk_monitor_handle *handles;
    csk_monitor *monitor; /* NULL for a plain run */
    size_t work;          /* the iterations of a unit's step */
    size_t actions;       /* run so far */
    double value;
} workload;

/* Each of these ends the program on any failure or refusal. */
workload workload_load(const char *path);

/* Makes a monitor if one is wanted, finds its handles, and runs the initialization. */
void workload_start(workload *load, bool monitored);

/* Steps of 0.001, in which each loop takes two passes. */
void workload_run(workload *load, size_t steps);
void workload_stop(workload *load);

void workload_compute(workload *load);

#endif
