/* A stream that collects its text in memory. It must not move while it is open. */
#ifndef CSK_BASE_MEMORY_STREAM_H
#define CSK_BASE_MEMORY_STREAM_H

#include "base/status.h"

#include <stdio.h>

typedef struct csk_memory_stream {
    FILE *stream;
    char *text; /* once closed with CSK_OK, the caller frees it */
    size_t size;
    size_t capacity;
} csk_memory_stream;

csk_status csk_memory_open(csk_memory_stream *memory);

/* Keeps the text if `status` is CSK_OK and every write succeeded. Returns the overall status. */
csk_status csk_memory_close(csk_memory_stream *memory, csk_status status);

#endif
