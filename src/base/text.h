/* Views of UTF-8 text that someone else owns. A view need not end in a null byte. */
#ifndef CSK_BASE_TEXT_H
#define CSK_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct csk_text {
    const char *bytes;
    size_t length;
} csk_text;

/* An initializer for a view of a string literal. */
#define CSK_LITERAL(literal)                                                                       \
    { (literal), sizeof(literal) - 1 }

/* The arguments for "%.*s" in a message. Absurdly long text is cut. */
#define CSK_SHOW(text) csk_text_shown_length(text), (text).bytes

static inline csk_text csk_text_of(const char *string) {
    return (csk_text){string, strlen(string)};
}

static inline csk_text csk_text_between(const char *first, const char *end) {
    return (csk_text){first, (size_t)(end - first)};
}

static inline bool csk_text_equal(csk_text a, csk_text b) {
    return a.length == b.length && memcmp(a.bytes, b.bytes, a.length) == 0;
}

static inline bool csk_text_is(csk_text text, const char *string) {
    return csk_text_equal(text, csk_text_of(string));
}

/* Compares without regard to the case of ASCII letters. */
bool csk_text_is_any_case(csk_text text, const char *string);
bool csk_text_ends_with(csk_text text, const char *suffix);

/* Drops white space of any script from both ends. */
csk_text csk_text_trim(csk_text text);

/* The value of a hexadecimal digit in either case, or -1. */
int csk_hexadecimal_digit(char digit);

int csk_text_shown_length(csk_text text);
uint64_t csk_text_hash(csk_text text, uint64_t seed);

/* The length of the well-formed character that begins `text`, or 0 if there is none. */
size_t csk_utf8_read(csk_text text, uint32_t *code_point);

/* Writes up to four bytes, and returns how many. */
size_t csk_utf8_write(uint32_t code_point, char *bytes);

size_t csk_utf8_count(csk_text text);

static inline bool csk_utf8_continues(char byte) {
    return ((unsigned char)byte & 0xc0U) == 0x80U;
}

/* White space as HOCON defines it, which includes the non-breaking spaces. */
bool csk_is_space(uint32_t code_point);

/* Control characters, invisible ones that change the direction of text or make two names look
 * alike, and what XML cannot hold. */
bool csk_is_unsafe(uint32_t code_point);

#endif
