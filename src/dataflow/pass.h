/* One pass of a graph from its start: a run, or a trial of its first iterations. */
#ifndef CSK_DATAFLOW_PASS_H
#define CSK_DATAFLOW_PASS_H

#include "dataflow/observer.h"
#include "dataflow/result.h"

/* Each pointer may be NULL. */
typedef struct csk_pass {
    csk_recorder *recorder;
    csk_defects *defects;
    csk_deadlines *deadlines; /* with these, the clock paces the pass */

    /* How it went. */
    csk_id failed; /* the unit whose failure cut it short, or CSK_NONE */
    csk_id ender;  /* the unit that asked to end it, or CSK_NONE */
    double time;   /* of the last row */
} csk_pass;

/* Runs a flow that has just been restarted. A unit's failure is not raised, and gives CSK_OK: the
 * caller decides what it means. Everything but the deadlines is the same for any number of threads.
 */
csk_status csk_run_pass(csk_flow *flow, csk_pass *pass);

#endif
