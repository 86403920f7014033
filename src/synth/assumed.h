/* Loops that may not be real: FMI takes an output without a list of dependencies to depend on every
 * input, and many exporters write no list. */
#ifndef CSK_SYNTH_ASSUMED_H
#define CSK_SYNTH_ASSUMED_H

#include "synth/plan.h"

/* Warns of each loop of the plan that has no cycle without such feed-through. Linear in the plan,
 * and O(1) if the scenario has no FMUs. */
csk_status csk_explain_assumed_loops(csk_context *context, const csk_plan *plan, csk_arena *arena);

#endif
