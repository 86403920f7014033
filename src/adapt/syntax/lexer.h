/* The tokens of baseSA, read one at a time. Keywords are words like any other, so that a port may
 * have any name. */
#ifndef CSK_ADAPT_SYNTAX_LEXER_H
#define CSK_ADAPT_SYNTAX_LEXER_H

#include "base/context.h"

typedef enum csk_sa_token_kind {
    CSK_SA_TOKEN_END,
    CSK_SA_TOKEN_WORD,
    CSK_SA_TOKEN_NUMBER,
    CSK_SA_TOKEN_STRING, /* its text includes the quotes */
    CSK_SA_TOKEN_MARK
} csk_sa_token_kind;

/* A copy can read ahead without moving the original. */
typedef struct csk_sa_lexer {
    csk_context *context;
    const csk_source *source;
    csk_sa_token_kind kind;
    csk_text text;
    csk_position position;
    csk_position previous_end;
} csk_sa_lexer;

/* Reads the first token. */
csk_status csk_sa_lexer_start(csk_sa_lexer *lexer, csk_context *context, const csk_source *source);
csk_status csk_sa_advance(csk_sa_lexer *lexer);

/* At `(`: gives the raw text up to the matching `)`, and goes on after it. */
csk_status csk_sa_take_bracketed(csk_sa_lexer *lexer, csk_text *out);

/* The value of the present string token. It ends in a null byte. */
csk_status csk_sa_string_value(const csk_sa_lexer *lexer, csk_arena *arena, csk_text *out);

static inline bool csk_sa_is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static inline bool csk_sa_is_word_byte(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_' ||
           csk_sa_is_digit(byte);
}

#endif
