#include "monitor/protocol/lines.h"

#include <errno.h>
#include <unistd.h>

enum {
    LONGEST_CHARACTER = 4
};

static bool refill(csk_lines *lines) {
    (void)fflush(lines->answers);
    ssize_t got = 0;
    do
        got = lines->ended ? 0 : read(lines->descriptor, lines->buffer, sizeof lines->buffer);
    while (got < 0 && errno == EINTR);
    if (got < 0)
        lines->error = errno;
    lines->ended = got <= 0;
    lines->next = 0;
    lines->end = lines->ended ? 0 : (size_t)got;
    return !lines->ended;
}

static int32_t peek_byte(csk_lines *lines) {
    return lines->next < lines->end || refill(lines) ? lines->buffer[lines->next] : EOF;
}

static int32_t next_byte(csk_lines *lines) {
    const int32_t byte = peek_byte(lines);
    lines->next += byte != EOF;
    return byte;
}

/* Half a code unit at the end becomes a lone surrogate, which no line may hold. */
static int32_t next_unit(csk_lines *lines) {
    const int32_t first = next_byte(lines);
    if (lines->encoding == CSK_LINES_UTF8 || first == EOF)
        return first;
    const int32_t second = next_byte(lines);
    if (second == EOF)
        return 0xdc00;
    return lines->encoding == CSK_LINES_UTF16_BIG ? first * 256 + second : second * 256 + first;
}

static int32_t first_unit(csk_lines *lines) {
    const int32_t first = next_byte(lines);
    lines->encoding = CSK_LINES_UTF8;
    if (first < 0xfe || peek_byte(lines) != (first == 0xff ? 0xfe : 0xff))
        return first;
    lines->next++;
    lines->encoding = first == 0xff ? CSK_LINES_UTF16_LITTLE : CSK_LINES_UTF16_BIG;
    return next_unit(lines);
}

/* A high surrogate is written as it is, and replaced if its partner follows. */
static void append_utf16(csk_lines *lines, uint32_t unit, uint32_t before) {
    if (unit >= 0xdc00 && unit < 0xe000 && before >= 0xd800 && before < 0xdc00) {
        lines->line.count -= 3;
        unit = 0x10000 + (before - 0xd800) * 0x400 + (unit - 0xdc00);
    }
    lines->line.count += csk_utf8_write(unit, lines->line.items + lines->line.count);
}

static csk_status append(csk_lines *lines, int32_t unit, int32_t before) {
    lines->too_long |= lines->line.count >= (size_t)CSK_MAX_LINE_MIB << 20U;
    if (lines->too_long)
        return CSK_OK;
    CSK_TRY(CSK_RESERVE(lines->arena, &lines->line, LONGEST_CHARACTER));
    if (lines->encoding == CSK_LINES_UTF8)
        lines->line.items[lines->line.count++] = (char)unit;
    else
        append_utf16(lines, (uint32_t)unit, (uint32_t)before);
    return CSK_OK;
}

csk_status csk_next_line(csk_lines *lines, csk_text *out) {
    int32_t unit = lines->encoding == CSK_LINES_UNKNOWN ? first_unit(lines) : next_unit(lines);
    if (unit == '\n' && lines->after_return)
        unit = next_unit(lines);
    lines->line.count = 0;
    lines->too_long = false;
    *out = (csk_text){NULL, 0};
    for (int32_t before = 0; unit != EOF && unit != '\n' && unit != '\r'; unit = next_unit(lines)) {
        CSK_TRY(append(lines, unit, before));
        before = unit;
    }
    lines->after_return = unit == '\r';
    if (lines->error || (unit == EOF && lines->line.count == 0))
        return CSK_OK;
    CSK_TRY(CSK_PUSH(lines->arena, &lines->line, '\0'));
    *out = (csk_text){lines->line.items, lines->line.count - 1};
    return CSK_OK;
}
