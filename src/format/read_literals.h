/* Reading the values that are meant for an FMU's variables. */
#ifndef CSK_FORMAT_READ_LITERALS_H
#define CSK_FORMAT_READ_LITERALS_H

#include "format/reader.h"

/* A scalar, or a list of scalars. */
csk_status csk_read_literals(csk_reader *reader, const csk_value *value, csk_literals *out);

/* Appends the parameter `name`, or one for each member if the value is an object. */
csk_status csk_read_parameter(csk_reader *reader, const char *prefix, csk_text name,
                              const csk_value *value);

/* An optional object from name to value. Nested keys are joined with dots. */
csk_status csk_read_parameters(csk_reader *reader, const csk_field *field, csk_span *out);

#endif
