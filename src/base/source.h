/* The texts that a context has read, and the way from a position to its file, line and column. */
#ifndef CSK_BASE_SOURCE_H
#define CSK_BASE_SOURCE_H

#include "base/context.h"

/* Registers UTF-8 `text`, which has a null byte after it and lives as long as the context. */
csk_status csk_source_add(csk_context *context, const char *name, csk_text text,
                          const csk_source **out);

csk_location csk_locate(csk_context *context, csk_position position);

/* The name of the file that holds `position`, or "". */
const char *csk_source_name(const csk_context *context, csk_position position);

/* The line that holds `position`, without its newline, and the position's offset in it. `bytes` is
 * NULL where there is no line. */
csk_text csk_source_line(csk_context *context, csk_position position, size_t *offset);

/* The first character of `line` that is not blank, for parsers that report only lines. */
csk_position csk_source_line_position(csk_context *context, const csk_source *source, size_t line);

#endif
