/* Breaking an algebraic loop: each guess drops one coupling's edge, until no cycle is left. */
#ifndef CSK_SYNTH_GUESS_H
#define CSK_SYNTH_GUESS_H

#include "synth/plan.h"

/* Marks the component's guesses, and puts its nodes in the order of a pass. `places` is working
 * space with one entry for each node of the plan. */
csk_status csk_break_loop(csk_plan *plan, csk_id component, csk_choices *choices, csk_id *places);

#endif
