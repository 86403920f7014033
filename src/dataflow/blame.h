/* Saying why a tolerance was not met. */
#ifndef CSK_DATAFLOW_BLAME_H
#define CSK_DATAFLOW_BLAME_H

#include "dataflow/result.h"
#include "dataflow/rig.h"

typedef enum csk_bound {
    CSK_BOUND_NONE,
    CSK_BOUND_ROUNDS,
    CSK_BOUND_WORK,
    CSK_BOUND_GRAPH
} csk_bound;

/* Names the worst port of the last round and the bound that ended the search. Gives CSK_FAILED. */
csk_status csk_raise_blame(const csk_dataflow *last, const csk_rig *rig, csk_bound bound);

#endif
