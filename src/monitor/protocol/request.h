/* One line of the protocol, checked for its form. Names are not yet resolved. */
#ifndef CSK_MONITOR_PROTOCOL_REQUEST_H
#define CSK_MONITOR_PROTOCOL_REQUEST_H

#include "monitor/monitor.h"

#include <cJSON.h>

/* The verbs come first, with the values of csk_verb. */
typedef enum csk_request_key {
    CSK_KEY_EVENT = CSK_VERB_RESTORE + 1,
    CSK_KEY_QUERY,
    CSK_KEY_BY,
    CSK_KEY_BY_SAME_AS,
    CSK_KEY_ACCEPTED,
    CSK_KEY_UNTIL_CONVERGED,
    CSK_KEY_UNTIL_STEP_ACCEPT,
    CSK_KEY_CONFIGURATION,
    CSK_KEY_SCENARIO,
    CSK_KEY_PATH,
    CSK_KEY_UNIT,
    CSK_KEY_ROLE,
    CSK_KEY_ACTION,
    CSK_KEY_NOTE,
    CSK_REQUEST_KEYS
} csk_request_key;

typedef enum csk_request_kind {
    CSK_ASK_ACTION,
    CSK_ASK_INITIALIZED,
    CSK_ASK_BEGIN_STEP,
    CSK_ASK_END_STEP,
    CSK_ASK_CONFIGURE,
    CSK_ASK_ATTEMPT,
    CSK_ASK_RETRY,
    CSK_ASK_ACCEPT,
    CSK_ASK_LOAD,
    CSK_ASK_UNLOAD,
    CSK_ASK_ASSIGN,
    CSK_ASK_MOVE,
    CSK_ASK_CAST,
    CSK_ASK_RELEASE,
    CSK_ASK_MAY,
    CSK_ASK_ENABLED,
    CSK_ASK_TIME,
    CSK_REQUEST_KINDS
} csk_request_kind;

typedef struct csk_line_request {
    csk_request_kind kind;
    csk_verb verb;                         /* of an action */
    const cJSON *fields[CSK_REQUEST_KEYS]; /* each has its key's type, or is NULL */
} csk_line_request;

/* On CSK_BAD_INPUT the monitor's message says what is wrong. */

/* `line` has a null byte after it. The caller deletes the result, which is NULL for a blank line.
 */
csk_status csk_parse_line(csk_monitor *monitor, csk_text line, cJSON **out);
csk_status csk_read_request(csk_monitor *monitor, const cJSON *object, csk_line_request *out);

/* The value of `by` or `accepted`, if the request has that key. */
csk_status csk_request_size(csk_monitor *monitor, const csk_line_request *request,
                            csk_request_key key, double *out);

/* NULL if the request lacks that key. */
static inline const char *csk_request_text(const csk_line_request *request, csk_request_key key) {
    return cJSON_GetStringValue(request->fields[key]);
}

#endif
