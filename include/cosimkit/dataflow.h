/* Multi-rate co-simulation without rollback: a scenario as a synchronous dataflow graph, which can
 * be analyzed, run and tuned. Units are numbered as in csk_model_unit_name. */
#ifndef COSIMKIT_DATAFLOW_H
#define COSIMKIT_DATAFLOW_H

#include <cosimkit/run.h>

#include <stdint.h>

typedef struct csk_dataflow_options csk_dataflow_options;

/* A graph, and what has been found out about it. Free it before its model. */
typedef struct csk_dataflow csk_dataflow;

/* Where the values of initial tokens come from, on inputs for which the scenario lists none. */
typedef enum csk_token_values {
    CSK_TOKENS_AUTO = 0,        /* the fixed point, or Nelder-Mead where that diverges */
    CSK_TOKENS_FIXED_POINT = 1, /* what their sources give when the units are fed with them */
    CSK_TOKENS_NELDER_MEAD = 2, /* the least defect over the first iteration */
    CSK_TOKENS_START = 3,       /* their sources after initialization; needs no trial run */
    CSK_TOKENS_ZERO = 4
} csk_token_values;

typedef enum csk_realtime {
    CSK_REALTIME_NO = 0,
    CSK_REALTIME_YES = 1,    /* given enough processors */
    CSK_REALTIME_UNKNOWN = 2 /* execution times are missing */
} csk_realtime;

/* Called after each round of tuning, from the thread that called csk_dataflow_tune. */
typedef void csk_round_callback(void *data, size_t round, double defect, uint64_t unit_steps);

/* The defaults: one thread, no pacing, no defects, CSK_TOKENS_AUTO, and at most 20 rounds and ten
 * million unit steps of tuning. NULL if memory is short. */
CSK_API csk_dataflow_options *csk_dataflow_options_new(void);
CSK_API void csk_dataflow_options_free(csk_dataflow_options *options);

/* Results do not depend on the number of threads. 0 means one for each processor. */
CSK_API void csk_dataflow_options_set_jobs(csk_dataflow_options *options, size_t jobs);

/* Starts each iteration of a run when the clock reaches its time, in seconds. */
CSK_API void csk_dataflow_options_set_realtime(csk_dataflow_options *options, bool realtime);

/* Has a run measure its defects, for which units take each step in two halves. */
CSK_API void csk_dataflow_options_set_defects(csk_dataflow_options *options, bool defects);
CSK_API void csk_dataflow_options_set_token_values(csk_dataflow_options *options,
                                                   csk_token_values values);

/* Leaves the port `unit.port` out of the criterion. The name is copied. */
CSK_API csk_status csk_dataflow_options_ignore(csk_dataflow_options *options, const char *port);
CSK_API void csk_dataflow_options_set_max_rounds(csk_dataflow_options *options, size_t rounds);
CSK_API void csk_dataflow_options_set_max_work(csk_dataflow_options *options, uint64_t unit_steps);
CSK_API void csk_dataflow_options_on_round(csk_dataflow_options *options,
                                           csk_round_callback *callback, void *data);

/* Works out the graph without loading any binary. Units with no step size of their own take that
 * of `run`, which may be NULL, or else the scenario's. A deadlock gives CSK_FAILED together with a
 * result; after any other failure `*out` is NULL. */
CSK_API csk_status csk_dataflow_analyze(const csk_model *model, const csk_run_options *run,
                                        csk_dataflow **out);

/* Runs the graph with the times, parameters and outputs of `run`. `options` and `out` may be NULL.
 * On failure `*out` is NULL, and the rows before the failure have been written. */
CSK_API csk_status csk_dataflow_run(const csk_model *model, const csk_run_options *run,
                                    const csk_dataflow_options *options, csk_dataflow **out);

/* Shortens steps until the defect of a whole run is within `tolerance`, and gives the model those
 * step sizes, their initial tokens, and the times and parameters of `run`. The last round is
 * confirmed in whole steps, as csk_dataflow_run takes them. `options` may be NULL.
 * A deadlock, or a search that the bounds end, gives CSK_FAILED together with a result; after any
 * other failure `*out` is NULL. On any failure the model is unchanged. */
CSK_API csk_status csk_dataflow_tune(csk_model *model, const csk_run_options *run,
                                     const csk_dataflow_options *options, double tolerance,
                                     csk_dataflow **out);

CSK_API void csk_dataflow_free(csk_dataflow *dataflow);

CSK_API bool csk_dataflow_deadlocks(const csk_dataflow *dataflow);
CSK_API double csk_dataflow_iteration(const csk_dataflow *dataflow);

/* Each is 0 if there is no such unit. */
CSK_API double csk_dataflow_step_size(const csk_dataflow *dataflow, size_t unit);
CSK_API uint64_t csk_dataflow_repetitions(const csk_dataflow *dataflow, size_t unit);

/* A lower bound where execution times are missing, and NaN after a deadlock. */
CSK_API double csk_dataflow_makespan(const csk_dataflow *dataflow);
CSK_API csk_realtime csk_dataflow_realtime(const csk_dataflow *dataflow);

/* The largest defect of all, which is the criterion J, and the largest of one unit. NaN if defects
 * were not measured, or there is no such unit. */
CSK_API double csk_dataflow_defect(const csk_dataflow *dataflow);
CSK_API double csk_dataflow_unit_defect(const csk_dataflow *dataflow, size_t unit);

/* The `unit.port` with the largest defect, or NULL. It lives as long as the result. */
CSK_API const char *csk_dataflow_worst_port(const csk_dataflow *dataflow);

/* Every step that a unit was asked to take, with half steps and trial runs. */
CSK_API uint64_t csk_dataflow_unit_steps(const csk_dataflow *dataflow);
CSK_API uint64_t csk_dataflow_missed_deadlines(const csk_dataflow *dataflow);

/* Everything, as the JSON object that cosim-tune prints. Release it with free(). */
CSK_API csk_status csk_dataflow_to_json(const csk_dataflow *dataflow, char **out);

#endif
