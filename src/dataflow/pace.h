/* Keeping a run in time with the clock. An iteration starts when the clock reaches its start time,
 * and has met its deadline if it is done when the clock reaches its end time. */
#ifndef CSK_DATAFLOW_PACE_H
#define CSK_DATAFLOW_PACE_H

#include "dataflow/result.h"
#include "run/system.h"

typedef struct csk_pace {
    const csk_system *system;
    csk_deadlines *deadlines;
    double origin; /* the clock's reading at the start time */
} csk_pace;

/* From an arbitrary origin. It never goes back. */
double csk_clock_seconds(void);

csk_pace csk_pace_start(const csk_system *system, csk_deadlines *deadlines);

/* Counts the deadline of the iteration that ends at `time`, and waits for it. Fails if the run is
 * interrupted meanwhile. */
csk_status csk_pace_keep(const csk_pace *pace, double time);

/* Warns if deadlines were missed, and otherwise remarks that none were. */
void csk_report_deadlines(csk_context *context, const csk_deadlines *deadlines);

#endif
