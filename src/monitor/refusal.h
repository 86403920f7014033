/* Saying why a call did not succeed. The text goes into the monitor, and nothing is allocated. */
#ifndef CSK_MONITOR_REFUSAL_H
#define CSK_MONITOR_REFUSAL_H

#include "base/number.h"
#include "base/suggest.h"
#include "monitor/monitor.h"

/* The public names of the rules that only a live run can break. */
#define CSK_RULE_EVENT_ORDER "event-order"
#define CSK_RULE_STEP_REJECTED "step-rejected"
#define CSK_RULE_ROLE "role"

/* `watch` may be NULL, and is named where the monitor has several. `rule` is NULL for an error. */
CSK_PRINTF(4)
void csk_monitor_say(csk_monitor *monitor, const csk_watch *watch, const char *rule,
                     const char *format, ...);

#define CSK_REFUSE(monitor, watch, rule, ...)                                                      \
    (csk_monitor_say((monitor), (watch), (rule), __VA_ARGS__), (csk_status)CSK_FAILED)
#define CSK_MISUSE(monitor, ...)                                                                   \
    (csk_monitor_say((monitor), NULL, NULL, __VA_ARGS__), (csk_status)CSK_BAD_INPUT)

/* Gives CSK_BAD_INPUT for a name that is no `what`. */
csk_status csk_monitor_unknown(csk_monitor *monitor, const char *what,
                               const csk_suggestion *suggestion);

/* Gives CSK_FAILED, unless a lenient monitor lets it happen. An event's fault has the kind
 * CSK_LOOP. */
csk_status csk_monitor_blame(csk_monitor *monitor, const csk_watch *watch, const csk_fault *fault);

/* Gives CSK_FAILED, for a scenario that has a vacant role. */
csk_status csk_monitor_blame_vacancy(csk_monitor *monitor, const csk_watch *watch);

/* The name of whoever plays a role, or the role's own while it is vacant. */
csk_text csk_player_name(const csk_monitor *monitor, const csk_watch *watch, csk_id role);

/* A time without the last digits of its rounding, so that three steps of 0.1 read as 0.3. */
double csk_tidy_time(double time);

/* The argument for "%s" in a message. */
#define CSK_TIME(time) CSK_NUMBER(csk_tidy_time(time))

#endif
