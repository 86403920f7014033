/* The actions that are allowed in a state and would bring it forward. */
#ifndef CSK_RULES_ENABLED_H
#define CSK_RULES_ENABLED_H

#include "rules/rules.h"

/* Calls `visit` for each connected output that may be read and has not been at its unit's time,
 * each connected input that may be set to a new value, and each unit still at `start` that may
 * step by `step`; until `visit` gives something other than CSK_OK. O(scenario). */
typedef csk_status csk_enabled_visitor(void *data, csk_action_kind kind, csk_id target);
csk_status csk_visit_enabled(csk_state *state, double start, double step,
                             csk_enabled_visitor *visit, void *data);

#endif
