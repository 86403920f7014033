/* The times of a run, kept from drifting. */
#ifndef CSK_RUN_TIMES_H
#define CSK_RUN_TIMES_H

#include "run/options.h"

typedef struct csk_times {
    double start;
    double stop;
    double step; /* NaN if nothing gives one */
} csk_times;

/* Each is the options', or else the scenario's, or else that of the FMU of a lone unit. */
csk_status csk_choose_times(csk_context *context, const csk_scenario *scenario,
                            const csk_run_options *options, csk_times *out);

/* The simplest fraction that rounds to `value`, such as 1/10 or 1/3. False if it has none with
 * terms that a double holds exactly. */
bool csk_simplest_fraction(double value, csk_rational *out);

/* The number of at most ten digits that lies within `error` of `value`, or else `value` itself. */
double csk_round_off(double value, double error);

/* The times origin + n step, each as (first + n stride) / scale, so that three steps of 0.1 make
 * 0.3 and no error adds up. */
typedef struct csk_grid {
    double first;
    double stride;
    double scale;
} csk_grid;

csk_grid csk_grid_from(double origin, double step);

static inline double csk_grid_time(const csk_grid *grid, double index) {
    return (grid->first + index * grid->stride) / grid->scale;
}

#endif
