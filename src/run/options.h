/* The inside of the public options of a run. */
#ifndef CSK_RUN_OPTIONS_H
#define CSK_RUN_OPTIONS_H

#include "fmi/instance.h"

#include <cosimkit/run.h>

typedef struct csk_setting {
    const char *name; /* `unit.variable` */
    const char *value;
} csk_setting;

typedef struct csk_switch {
    double time;
    const char *configuration;
} csk_switch;

typedef struct csk_salvage csk_salvage;

struct csk_run_options {
    csk_arena arena;
    double start, stop, step, min_step; /* NaN where none was given */
    double tolerance;
    size_t max_iterations;
    bool verify;
    bool recording;
    CSK_VECTOR(csk_setting) settings;
    CSK_VECTOR(const char *) outputs;
    CSK_VECTOR(csk_switch) switches;
    FILE *csv, *plot, *trace; /* each may be NULL */
    csk_log log;
    csk_progress_handler *progress;
    void *progress_data;
    csk_salvage *salvage; /* may be NULL */
};

#endif
