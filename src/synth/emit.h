/* From a plan to its actions. */
#ifndef CSK_SYNTH_EMIT_H
#define CSK_SYNTH_EMIT_H

#include "model/algorithm.h"
#include "synth/plan.h"

/* Appends the procedure's actions to the algorithm. Linear in the plan. */
csk_status csk_emit_plan(const csk_plan *plan, csk_algorithm *algorithm, csk_span *out);

#endif
