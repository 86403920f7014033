/* How long one iteration takes, from the units' execution times. Converters take no time. */
#ifndef CSK_DATAFLOW_MAKESPAN_H
#define CSK_DATAFLOW_MAKESPAN_H

#include "dataflow/schedule.h"

/* A unit without an execution time counts as taking none, which makes the times lower bounds. */
typedef struct csk_timing {
    csk_rational makespan;   /* with a processor for each unit */
    csk_rational sequential; /* with one processor */
    csk_id last;             /* the unit whose step ends the iteration */
    size_t untimed;          /* units without an execution time */
} csk_timing;

/* Exact, and O(steps and tokens of an iteration). The schedule must be free of deadlock. */
csk_status csk_find_timing(const csk_rates *rates, const csk_schedule *schedule, csk_timing *out);

#endif
