/* Whether every unit that a plan rolls back is able to. */
#ifndef CSK_SYNTH_ROLLBACK_H
#define CSK_SYNTH_ROLLBACK_H

#include "synth/plan.h"

/* Gives CSK_FAILED if not, and names each such unit with the cycle or rejection that needs it. */
csk_status csk_check_rollback(csk_context *context, const csk_plan *plan, csk_arena *arena);

#endif
