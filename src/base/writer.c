#include "base/writer.h"

void csk_writer_start(csk_writer *writer, FILE *stream) {
    writer->stream = stream;
    writer->used = 0;
}

void csk_writer_flush(csk_writer *writer) {
    (void)fwrite(writer->buffer, 1, writer->used, writer->stream);
    writer->used = 0;
}

void csk_writer_bypass(csk_writer *writer, csk_text text) {
    csk_writer_flush(writer);
    (void)fwrite(text.bytes, 1, text.length, writer->stream);
}
