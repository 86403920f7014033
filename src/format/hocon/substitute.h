/* Replacing `${path}` with the value that it names. The environment is never consulted, so that a
 * file means the same on every machine. */
#ifndef CSK_FORMAT_HOCON_SUBSTITUTE_H
#define CSK_FORMAT_HOCON_SUBSTITUTE_H

#include "format/hocon/value.h"

/* Resolves the tree in place. Substituted values are shared, and counted against
 * CSK_MAX_SUBSTITUTION_MIB as if they were copied. */
csk_status csk_substitute(csk_document *document);

#endif
