/* Writing text so that the HOCON reader gives it back unchanged. */
#ifndef CSK_FORMAT_HOCON_PRINT_H
#define CSK_FORMAT_HOCON_PRINT_H

#include "base/writer.h"
#include "format/hocon/value.h"

/* With JSON's escapes, but without the quotes around it. */
void csk_write_escaped(csk_writer *writer, csk_text text);
void csk_write_quoted(csk_writer *writer, csk_text text);

/* Whether `text` means itself without quotes, as a key or as a value. */
bool csk_is_plain(csk_text text);

/* In quotes only where it needs them. */
void csk_write_name(csk_writer *writer, csk_text text);

/* `key = value` on one line, in the arena. NULL if memory is short. */
const char *csk_field_to_text(const csk_field *field, csk_arena *arena);

#endif
