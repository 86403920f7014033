/* HOCON's tokens. The source ends in a null byte and has no other, so no scan checks a length. */
#ifndef CSK_FORMAT_HOCON_SCAN_H
#define CSK_FORMAT_HOCON_SCAN_H

#include "format/hocon/value.h"

typedef struct csk_scanner {
    csk_document *document;
    const csk_source *source;
    const char *at;
} csk_scanner;

typedef enum csk_byte_class {
    CSK_BYTE_WORD, /* may appear in unquoted text */
    CSK_BYTE_SPACE,
    CSK_BYTE_NEWLINE,
    CSK_BYTE_END,     /* ends a value */
    CSK_BYTE_SPECIAL, /* begins a token of its own, or is reserved */
    CSK_BYTE_DEPENDS  /* what follows decides: a slash, or the lead byte of a possible space */
} csk_byte_class;

extern const unsigned char csk_byte_classes[256];

static inline csk_byte_class csk_class_of(char byte) {
    return (csk_byte_class)csk_byte_classes[(unsigned char)byte];
}

static inline csk_position csk_scan_position(const csk_scanner *scanner) {
    return scanner->source->start + (csk_position)(scanner->at - scanner->source->text.bytes);
}

/* Skips white space within the line. */
void csk_scan_space(csk_scanner *scanner);

/* The same, giving what a concatenation keeps of it. Any unusual space becomes a plain one. */
csk_text csk_scan_gap(csk_scanner *scanner);

/* Skips white space, newlines and comments, and says whether it passed a newline. */
bool csk_scan_blank_slowly(csk_scanner *scanner);

static inline bool csk_scan_blank(csk_scanner *scanner) {
    bool newline = false;
    const char *at = scanner->at;
    for (; *at == ' ' || *at == '\n'; at++)
        newline |= *at == '\n';
    scanner->at = at;
    const bool more =
        csk_class_of(*at) == CSK_BYTE_SPACE || csk_class_of(*at) == CSK_BYTE_DEPENDS || *at == '#';
    return (more && csk_scan_blank_slowly(scanner)) || newline;
}

/* Whether a newline, a comment, a comma, a closing bracket or the end of the file is next. */
static inline bool csk_scan_ends_value(const csk_scanner *scanner) {
    const csk_byte_class next = csk_class_of(*scanner->at);
    return next == CSK_BYTE_END || next == CSK_BYTE_NEWLINE ||
           (scanner->at[0] == '/' && scanner->at[1] == '/');
}

/* Takes `word` if it is next. */
bool csk_scan_literal(csk_scanner *scanner, const char *word);

/* Unquoted text with the plain spaces inside it. Empty if there is none. */
csk_text csk_scan_unquoted(csk_scanner *scanner);

/* A string in quotes or triple quotes, which must be next. */
csk_status csk_scan_quoted(csk_scanner *scanner, csk_text *out);

/* Whether unquoted text is a number, a Boolean, null or a string. */
csk_value_kind csk_unquoted_kind(csk_text text);

/* Raises "expected ..., but found ...". */
void csk_scan_complain(const csk_scanner *scanner, const char *expected);
#define CSK_UNEXPECTED(scanner, expected)                                                          \
    (csk_scan_complain((scanner), (expected)), (csk_status)CSK_BAD_INPUT)

#endif
