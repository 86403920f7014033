/* Follows a run in the order of time, behind the units, writing rows and measuring defects. What it
 * sees depends only on the graph, which is why no schedule can change the results. */
#ifndef CSK_DATAFLOW_OBSERVER_H
#define CSK_DATAFLOW_OBSERVER_H

#include "dataflow/agenda.h"
#include "dataflow/defects.h"
#include "dataflow/firing.h"
#include "dataflow/flow.h"
#include "run/recorder.h"

typedef struct csk_observer {
    csk_flow *flow;
    csk_recorder *recorder; /* either may be NULL */
    csk_defects *defects;
    csk_value *row;
    csk_agenda agenda;
    int64_t *seen;   /* by unit: its steps that have been observed */
    csk_id *awaited; /* units whose next step is not yet known to be done */
    size_t awaited_count;
    int64_t tick;
    double time;
    csk_id ender; /* the first unit to ask for the end of the run, or CSK_NONE */
    bool finished;
} csk_observer;

/* Records the row of start values of a flow that has just been restarted. Close the observer
 * whether or not this succeeds. */
csk_status csk_observer_open(csk_flow *flow, csk_recorder *recorder, csk_defects *defects,
                             csk_arena *arena, csk_observer *out);
void csk_observer_close(csk_observer *observer);

/* A unit that has yet to take the step that covers the next time, or CSK_NONE. */
csk_id csk_observer_awaits(csk_observer *observer, const csk_firing *firing);

/* Moves to the next time at which some unit ends a step. It must await none. */
csk_status csk_observer_advance(csk_observer *observer);

#endif
