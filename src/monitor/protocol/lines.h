/* Lines from a file or a pipe, each as soon as it is complete. They may end in LF, CRLF or CR, and
 * be UTF-8, or UTF-16 after a byte-order mark. */
#ifndef CSK_MONITOR_PROTOCOL_LINES_H
#define CSK_MONITOR_PROTOCOL_LINES_H

#include "base/text.h"
#include "base/vector.h"

#include <stdio.h>

enum {
    CSK_MAX_LINE_MIB = 16,
    CSK_LINES_BUFFER_SIZE = 1 << 16
};

typedef enum csk_line_encoding {
    CSK_LINES_UNKNOWN,
    CSK_LINES_UTF8,
    CSK_LINES_UTF16_LITTLE,
    CSK_LINES_UTF16_BIG
} csk_line_encoding;

/* Fill in the first three fields, and zero the rest. */
typedef struct csk_lines {
    int descriptor;
    FILE *answers; /* flushed before every wait, so that the writer never waits for us in turn */
    csk_arena *arena;
    csk_line_encoding encoding;
    bool after_return; /* a line feed now belongs to the line before */
    bool ended;
    int error;     /* the errno of a failed read, or 0 */
    bool too_long; /* the latest line was cut at the limit */
    CSK_VECTOR(char) line;
    size_t next;
    size_t end;
    unsigned char buffer[CSK_LINES_BUFFER_SIZE];
} csk_lines;

/* The next line in UTF-8, without its end and with a null byte after it. It lasts until the next
 * call. Its `bytes` are NULL at the end of the input, and after a failed read. */
csk_status csk_next_line(csk_lines *lines, csk_text *out);

#endif
