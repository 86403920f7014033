/* Many small writes to a stream, without stdio's cost for each. A failure stays in the stream's
 * error flag, where csk_output_close finds it. */
#ifndef CSK_BASE_WRITER_H
#define CSK_BASE_WRITER_H

#include "base/text.h"

#include <stdio.h>

enum {
    CSK_WRITER_SIZE = 1 << 15
};

typedef struct csk_writer {
    FILE *stream;
    size_t used;
    char buffer[CSK_WRITER_SIZE];
} csk_writer;

void csk_writer_start(csk_writer *writer, FILE *stream);
void csk_writer_flush(csk_writer *writer);

/* Flushes, then writes `text` straight to the stream. */
void csk_writer_bypass(csk_writer *writer, csk_text text);

static inline void csk_write(csk_writer *writer, csk_text text) {
    if (text.length > CSK_WRITER_SIZE - writer->used) {
        csk_writer_bypass(writer, text);
        return;
    }
    memcpy(writer->buffer + writer->used, text.bytes, text.length);
    writer->used += text.length;
}

static inline void csk_write_string(csk_writer *writer, const char *string) {
    csk_write(writer, csk_text_of(string));
}

#endif
