/* Finding few nodes whose removal leaves a graph without cycles. */
#ifndef CSK_SYNTH_FEEDBACK_H
#define CSK_SYNTH_FEEDBACK_H

#include "synth/graph.h"

/* The work allowed in one synthesis. It is a count, so the result is the same on any machine. */
#define CSK_FEEDBACK_BUDGET UINT64_C(100000000)

typedef struct csk_feedback_set {
    csk_ids nodes;
    bool least; /* no smaller set exists */
} csk_feedback_set;

/* Only nodes from `first_removable` on may be chosen, and every cycle must pass through one. Work
 * beyond near-linear time is taken from `*budget`. The result lives in `arena`. */
csk_status csk_find_feedback_set(const csk_graph *graph, csk_id first_removable, uint64_t *budget,
                                 csk_arena *arena, csk_feedback_set *out);

#endif
