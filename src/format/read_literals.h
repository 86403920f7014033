/* Reading the values that are meant for an FMU's variables. */
#ifndef CSK_FORMAT_READ_LITERALS_H
#define CSK_FORMAT_READ_LITERALS_H

#include "format/reader.h"

/* A scalar, or a list of scalars. */
csk_status csk_read_literals(csk_reader *reader, const csk_value *value, csk_literals *out);

/* An optional object from name to value. Nested keys are joined with dots. */
csk_status csk_read_parameters(csk_reader *reader, const csk_field *field, csk_span *out);

#endif
