#include "run/options.h"

#include <math.h>
#include <stdlib.h>

csk_run_options *csk_run_options_new(void) {
    csk_run_options *options = malloc(sizeof *options);
    if (options)
        *options = (csk_run_options){.start = NAN,
                                     .stop = NAN,
                                     .step = NAN,
                                     .min_step = NAN,
                                     .tolerance = 1e-8,
                                     .max_iterations = 100,
                                     .verify = true,
                                     .recording = true};
    return options;
}

void csk_run_options_free(csk_run_options *options) {
    if (options)
        csk_arena_release(&options->arena);
    free(options);
}

void csk_run_options_set_start(csk_run_options *options, double time) {
    options->start = time;
}

void csk_run_options_set_stop(csk_run_options *options, double time) {
    options->stop = time;
}

void csk_run_options_set_step(csk_run_options *options, double size) {
    options->step = size;
}

void csk_run_options_set_min_step(csk_run_options *options, double size) {
    options->min_step = size;
}

void csk_run_options_set_tolerance(csk_run_options *options, double tolerance) {
    options->tolerance = tolerance;
}

void csk_run_options_set_max_iterations(csk_run_options *options, size_t passes) {
    options->max_iterations = passes;
}

void csk_run_options_set_verify(csk_run_options *options, bool verify) {
    options->verify = verify;
}

void csk_run_options_set_recording(csk_run_options *options, bool recording) {
    options->recording = recording;
}

void csk_run_options_set_csv(csk_run_options *options, FILE *stream) {
    options->csv = stream;
}

void csk_run_options_set_plot(csk_run_options *options, FILE *stream) {
    options->plot = stream;
}

void csk_run_options_set_trace(csk_run_options *options, FILE *stream) {
    options->trace = stream;
}

void csk_run_options_set_log_handler(csk_run_options *options, csk_log_handler *handler, void *data,
                                     bool verbose) {
    options->log = (csk_log){handler, data, verbose};
}

void csk_run_options_set_progress_handler(csk_run_options *options, csk_progress_handler *handler,
                                          void *data) {
    options->progress = handler;
    options->progress_data = data;
}

static const char *keep(csk_run_options *options, const char *text) {
    return csk_arena_string(&options->arena, text, strlen(text));
}

csk_status csk_run_options_add_parameter(csk_run_options *options, const char *name,
                                         const char *value) {
    const csk_setting setting = {keep(options, name), keep(options, value)};
    CSK_NEED(setting.name && setting.value);
    return CSK_PUSH(&options->arena, &options->settings, setting);
}

csk_status csk_run_options_add_output(csk_run_options *options, const char *pattern) {
    const char *kept = keep(options, pattern);
    CSK_NEED(kept);
    return CSK_PUSH(&options->arena, &options->outputs, kept);
}

csk_status csk_run_options_add_switch(csk_run_options *options, double time,
                                      const char *configuration) {
    const csk_switch change = {time, keep(options, configuration)};
    CSK_NEED(change.configuration);
    return CSK_PUSH(&options->arena, &options->switches, change);
}
