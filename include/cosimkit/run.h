/* Running a model's algorithm on its FMUs. These are the functions that execute an FMU's code: it
 * runs in the calling process, with all its rights. */
#ifndef COSIMKIT_RUN_H
#define COSIMKIT_RUN_H

#include <cosimkit/model.h>

#include <stdio.h>

typedef struct csk_run_options csk_run_options;
typedef struct csk_run csk_run;

/* Receives an FMU's message, as the FMU wrote it. It may be called from any thread. */
typedef void csk_log_handler(void *data, const char *unit, csk_severity severity,
                             const char *message);

/* Is told of the time reached, and the fraction of the run that it is. Returning false interrupts
 * the run. */
typedef bool csk_progress_handler(void *data, double time, double fraction);

/* The defaults: the scenario's times, every output recorded, and nothing written. NULL if memory is
 * short. The setters copy their strings; values are checked when a run starts. */
CSK_API csk_run_options *csk_run_options_new(void);
CSK_API void csk_run_options_free(csk_run_options *options);

CSK_API void csk_run_options_set_start(csk_run_options *options, double time);
CSK_API void csk_run_options_set_stop(csk_run_options *options, double time);
CSK_API void csk_run_options_set_step(csk_run_options *options, double size);

/* A run fails rather than negotiate a smaller step than this. The default is 1e-9 of the step. */
CSK_API void csk_run_options_set_min_step(csk_run_options *options, double size);

/* A loop has converged when no value has moved by more than `tolerance` times the larger of 1 and
 * its size. The defaults are 1e-8 and 100. */
CSK_API void csk_run_options_set_tolerance(csk_run_options *options, double tolerance);
CSK_API void csk_run_options_set_max_iterations(csk_run_options *options, size_t passes);

/* By default an algorithm is verified first, and refused if it is wrong. */
CSK_API void csk_run_options_set_verify(csk_run_options *options, bool verify);

/* Gives the variable `unit.name` a start value, in place of any in the scenario. The elements of an
 * array are separated by commas or spaces. */
CSK_API csk_status csk_run_options_add_parameter(csk_run_options *options, const char *name,
                                                 const char *value);

/* Records only the outputs selected: `unit.port`, `unit`, or a pattern with `*`. */
CSK_API csk_status csk_run_options_add_output(csk_run_options *options, const char *pattern);
CSK_API void csk_run_options_set_recording(csk_run_options *options, bool recording);

/* Selects a configuration from `time` on. Until the earliest of these, the first one holds. */
CSK_API csk_status csk_run_options_add_switch(csk_run_options *options, double time,
                                              const char *configuration);

/* Where the rows, their plot as SVG, and the trace for the monitor are written. The streams stay
 * the caller's, and must be open until the run is freed. */
CSK_API void csk_run_options_set_csv(csk_run_options *options, FILE *stream);
CSK_API void csk_run_options_set_plot(csk_run_options *options, FILE *stream);
CSK_API void csk_run_options_set_trace(csk_run_options *options, FILE *stream);

/* With `verbose`, the FMUs are asked to log everything. */
CSK_API void csk_run_options_set_log_handler(csk_run_options *options, csk_log_handler *handler,
                                             void *data, bool verbose);
CSK_API void csk_run_options_set_progress_handler(csk_run_options *options,
                                                  csk_progress_handler *handler, void *data);

/* Declares that no output depends directly on an input after initialization. A run then never reads
 * a unit between a set and its next step. Call it before synthesizing. */
CSK_API void csk_model_drop_feedthrough(csk_model *model);

/* Loads and initializes the FMUs, and records the first row. The model must have an algorithm. It
 * and the options must stay unchanged until the run is freed. On failure `*out` is NULL. */
CSK_API csk_status csk_run_start(const csk_model *model, const csk_run_options *options,
                                 csk_run **out);

/* Takes one co-simulation step, and records its row. Does nothing once the run is over. */
CSK_API csk_status csk_run_step(csk_run *run);

/* Takes every step that is left. */
CSK_API csk_status csk_run_to_end(csk_run *run);

/* It has reached the stop time, or failed, or a unit has ended it. All is then written. */
CSK_API bool csk_run_is_over(const csk_run *run);

/* Writes the rows so far if the run is not over, and removes its temporary files. */
CSK_API void csk_run_free(csk_run *run);

/* The last row. A column is a recorded output, or one element of it. */
CSK_API double csk_run_time(const csk_run *run);
CSK_API size_t csk_run_column_count(const csk_run *run);

/* NULL if there is no such column. */
CSK_API const char *csk_run_column_name(const csk_run *run, size_t column);

/* NaN for a string, a binary value, or no such column. */
CSK_API double csk_run_number(const csk_run *run, size_t column);

/* The bytes of a string or a binary value, followed by a null byte, until the next step. Otherwise
 * NULL. `size` may be NULL. */
CSK_API const char *csk_run_bytes(const csk_run *run, size_t column, size_t *size);

#endif
