/* The plan of each procedure that a scenario needs. */
#ifndef CSK_SYNTH_PROCEDURES_H
#define CSK_SYNTH_PROCEDURES_H

#include "synth/options.h"

/* `name` is the step procedure's, and is empty for initialization. The plan and `arena` last only
 * for the call. */
typedef csk_status csk_plan_visitor(void *data, csk_text name, const csk_plan *plan,
                                    csk_arena *arena);

/* Visits initialization, and then each step procedure. Where configurations share a procedure's
 * name, the first of them gives the plan. */
csk_status csk_visit_plans(const csk_scenario *scenario, csk_choices *choices,
                           csk_plan_visitor *visit, void *data);

#endif
