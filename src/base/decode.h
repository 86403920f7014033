/* Text as people save it, turned into the one form that the parsers read. */
#ifndef CSK_BASE_DECODE_H
#define CSK_BASE_DECODE_H

#include "base/context.h"

/* A file's bytes, with room for a null byte after them. */
typedef struct csk_bytes {
    char *data;
    size_t size;
} csk_bytes;

/* Registers `bytes` as a source in UTF-8 with `\n` line ends. They may be UTF-8, UTF-16 or UTF-32,
 * with or without a byte-order mark, or Windows-1252. They must live in the context's arena, and
 * may be changed. */
csk_status csk_decode_source(csk_context *context, const char *name, csk_bytes bytes,
                             const csk_source **out);

#endif
