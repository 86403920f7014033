/* The two ways to write an action: ours, and that of Scenario-Verifier's JSON. */
#ifndef CSK_FORMAT_ACTION_SYNTAX_H
#define CSK_FORMAT_ACTION_SYNTAX_H

#include "format/reader.h"

/* An action's parts, whichever way it was written. Names are not yet resolved. */
typedef struct csk_written_action {
    csk_action_kind kind;
    const csk_value *operand; /* a port, a unit, or a loop's object */
    const csk_field *by;
    const csk_field *same_as;
} csk_written_action;

csk_status csk_read_action_syntax(csk_reader *reader, const csk_value *value,
                                  csk_written_action *out);

#endif
