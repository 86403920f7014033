/* A sequential schedule for one iteration, or the deadlock that prevents one. */
#ifndef CSK_DATAFLOW_SCHEDULE_H
#define CSK_DATAFLOW_SCHEDULE_H

#include "dataflow/rates.h"

/* Consecutive steps of one unit. */
typedef struct csk_burst {
    csk_id unit;
    uint32_t steps;
} csk_burst;

typedef struct csk_schedule {
    CSK_VECTOR(csk_burst) bursts; /* after a deadlock, for the graph with `sufficient` tokens */
    csk_ids starved;              /* a cycle of arcs, each feeding the next; empty if none */
    int64_t *sufficient;          /* by arc: initial tokens with which nothing deadlocks */
} csk_schedule;

/* O(steps and tokens of an iteration). A deadlock is an answer, not a failure. */
csk_status csk_find_schedule(const csk_rates *rates, csk_arena *arena, csk_schedule *out);

/* Raises the error that names the starved cycle and the remedy, and gives CSK_FAILED. */
csk_status csk_raise_deadlock(const csk_rates *rates, const csk_schedule *schedule);

#endif
