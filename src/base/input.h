/* Reading whole files. The path `-` is standard input. `blame` is the place that named the file. */
#ifndef CSK_BASE_INPUT_H
#define CSK_BASE_INPUT_H

#include "base/decode.h"

/* The bytes live in the context's arena. No output may later replace the file. */
csk_status csk_read_file(csk_context *context, const char *path, csk_position blame,
                         csk_bytes *out);

/* Reads and decodes a text file. */
csk_status csk_read_source(csk_context *context, const char *path, csk_position blame,
                           const csk_source **out);

/* Like csk_read_file, for bytes that are already in memory. */
csk_status csk_copy_bytes(csk_context *context, const char *name, csk_text text, csk_bytes *out);

/* Decodes a copy of text that is already in memory. */
csk_status csk_copy_source(csk_context *context, const char *name, csk_text text,
                           const csk_source **out);

/* Keeps outputs from replacing a file that was read in some other way. */
csk_status csk_protect_input(csk_context *context, const char *path);

/* What messages call the file. */
const char *csk_input_name(const char *path);

#endif
