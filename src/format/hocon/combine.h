/* The ways in which HOCON makes one value of several. Inputs are copied, and never changed. */
#ifndef CSK_FORMAT_HOCON_COMBINE_H
#define CSK_FORMAT_HOCON_COMBINE_H

#include "format/hocon/value.h"

/* A list, a concatenation or a merge of these items. */
csk_status csk_make_sequence(csk_document *document, csk_value_kind kind, const csk_value *items,
                             size_t count, csk_position position, csk_value *out);

/* An object of these fields, with the values of each repeated key merged. O(fields). */
csk_status csk_make_object(csk_document *document, const csk_field *given, size_t count,
                           csk_position position, csk_value *out);

/* The value of a key that was given `older` and then `newer`. */
csk_status csk_override_value(csk_document *document, csk_value older, csk_value newer,
                              csk_value *out);

/* Joins strings, joins lists or merges objects; or defers that if a piece is a substitution. */
csk_status csk_concatenate(csk_document *document, const csk_value *pieces, size_t count,
                           csk_value *out);

#endif
