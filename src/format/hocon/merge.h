/* Objects, and what a key means when it is given more than once. Inputs are never changed. */
#ifndef CSK_FORMAT_HOCON_MERGE_H
#define CSK_FORMAT_HOCON_MERGE_H

#include "format/hocon/value.h"

/* An object of these fields, with the values of each repeated key merged. O(fields). */
csk_status csk_make_object(csk_document *document, const csk_field *given, size_t count,
                           csk_position position, csk_value *out);

/* Objects that were written side by side. Skips whatever in `objects` is not one. */
csk_status csk_merge_objects(csk_document *document, const csk_value *objects, size_t count,
                             csk_value *out);

/* The value of a key that was given `older` and then `newer`. */
csk_status csk_override_value(csk_document *document, csk_value older, csk_value newer,
                              csk_value *out);

#endif
