/* From a name that a user wrote to its id, or to an error that says what was probably meant. */
#ifndef CSK_MODEL_RESOLVE_H
#define CSK_MODEL_RESOLVE_H

#include "model/scenario.h"

/* `unit.port`, in its two parts. */
typedef struct csk_port_reference {
    csk_text unit;
    csk_text port;
} csk_port_reference;

/* Splits at the first dot, since only ports may have dots in their names. False if a part is empty.
 */
bool csk_split_port(csk_text text, csk_port_reference *out);

csk_status csk_resolve_unit(csk_context *context, const csk_scenario *scenario, csk_text name,
                            csk_position position, csk_id *out);
csk_status csk_resolve_port_of(csk_context *context, const csk_scenario *scenario,
                               csk_direction direction, csk_id unit, csk_text name,
                               csk_position position, csk_id *out);

/* `text` is `unit.port`. */
csk_status csk_resolve_port(csk_context *context, const csk_scenario *scenario,
                            csk_direction direction, csk_text text, csk_position position,
                            csk_id *out);

/* The end of a message that offers a port of `unit` spelt much like `name`, or nothing. */
const char *csk_port_hint(csk_context *context, const csk_scenario *scenario,
                          csk_direction direction, csk_id unit, csk_text name);

#endif
