/* Values that are written side by side on one line. Inputs are never changed. */
#ifndef CSK_FORMAT_HOCON_CONCATENATE_H
#define CSK_FORMAT_HOCON_CONCATENATE_H

#include "format/hocon/value.h"

/* Joins strings, joins lists or merges objects; or defers that if a piece is a substitution. */
csk_status csk_concatenate(csk_document *document, const csk_value *pieces, size_t count,
                           csk_value *out);

#endif
