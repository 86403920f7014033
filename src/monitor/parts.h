/* Tying units to roles. The callers have checked that the change is allowed. */
#ifndef CSK_MONITOR_PARTS_H
#define CSK_MONITOR_PARTS_H

#include "monitor/monitor.h"

/* A unit and its handles for one role: the unit's own, then its inputs', then its outputs'. */
typedef struct csk_casting {
    csk_id role;
    csk_id *handles;
} csk_casting;

/* Makes every handle that the unit needs for the role, so that joining cannot fail. The result
 * lives in `scratch`. */
csk_status csk_prepare_casting(csk_monitor *monitor, const csk_watch *watch, csk_id role,
                               const char *unit, csk_arena *scratch, csk_casting *out);

/* The role must be vacant, and the unit must have no other in this scenario. */
void csk_join_role(csk_monitor *monitor, csk_watch *watch, const csk_casting *casting);

/* Does nothing if the role is vacant. */
void csk_vacate_role(csk_monitor *monitor, csk_watch *watch, csk_id role);

/* The unit's role in that scenario, or CSK_NONE. */
csk_id csk_role_of(const csk_monitor *monitor, csk_id unit, const csk_watch *watch);

/* False for a unit that has not run, and so can start at any time. `unit` may be CSK_NONE. */
bool csk_time_of(const csk_monitor *monitor, csk_id unit, double *out);

#endif
