/* Whether the actions of a loop's body depend on one another in a circle. */
#ifndef CSK_VERIFY_CYCLES_H
#define CSK_VERIFY_CYCLES_H

#include "model/model.h"
#include "model/wiring.h"

typedef struct csk_cycle_visit {
    csk_id node;
    csk_id next; /* how many of its predecessors have been followed */
} csk_cycle_visit;

/* Working space for any number of searches. Give it a model and an arena, and zero the rest. */
typedef struct csk_cycle_finder {
    const csk_model *model;
    csk_arena *arena;
    unsigned char *colours; /* by node; all zero between searches */
    CSK_VECTOR(csk_cycle_visit) stack;
} csk_cycle_finder;

/* Linear in the body and in the ports that its actions read. */
csk_status csk_body_has_cycle(csk_cycle_finder *finder, const csk_wiring *wiring, csk_phase phase,
                              csk_span body, bool *out);

#endif
