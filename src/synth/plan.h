/* The decisions behind one procedure: its order, its loops, their guesses, and its negotiation. */
#ifndef CSK_SYNTH_PLAN_H
#define CSK_SYNTH_PLAN_H

#include "synth/operations.h"

#include <cosimkit/synth.h>

/* What the user chose, with names resolved. */
typedef struct csk_choices {
    csk_reduction reduction;
    const bool *prescribed; /* by input: guess it wherever it lies on a loop */
    uint64_t budget;        /* what is left of the work allowed for finding the fewest guesses */
    bool approximate;       /* some loop may have more guesses than the fewest */
} csk_choices;

typedef struct csk_plan {
    csk_operations operations;
    csk_components components; /* in order; within a loop, the nodes are in the order of a pass */
    bool *guessed;             /* by input */
    size_t negotiated;         /* how many of the first components the negotiation covers */
} csk_plan;

/* Linear in the scenario, apart from the choice of guesses. */
csk_status csk_make_plan(const csk_scenario *scenario, const csk_wiring *wiring, csk_phase phase,
                         csk_choices *choices, csk_arena *arena, csk_plan *out);

static inline bool csk_is_loop(const csk_plan *plan, size_t component) {
    return csk_span_size(csk_component_nodes(&plan->components, component)) > 1;
}

static inline csk_id csk_step_component(const csk_plan *plan, csk_id unit) {
    return plan->components.of[csk_node(&plan->operations, CSK_NODE_STEP, unit)];
}

/* The unit that all others follow, where negotiation would be one step of a unit that cannot
 * save. Otherwise CSK_NONE. */
csk_id csk_plan_leader(const csk_plan *plan);

#endif
