#include "adapt/syntax/lexer.h"

#include <stdlib.h>

/* Longest first. `<-` is left to the parser, because `a<-1` is a comparison. */
static const char *const marks[] = {"-->", "->", ":=", "..", "<=", ">=", "==", "!=", "<", ">", "+",
                                    "-",   "*",  "/",  "(",  ")",  "{",  "}",  ",",  ";", ".", "="};

static const struct {
    const char *written;
    const char *meant;
} habits[] = {{"&&", "and"},      {"||", "or"},     {"!", "not"}, {"^", "pow(x, y)"},
              {"%", "mod(x, y)"}, {"#", "//"},      {"'", "\""},  {"\u2019", "\""},
              {"\u201c", "\""},   {"\u201d", "\""}, {":", ":="},  {"\u2212", "-"},
              {"\u2013>", "-->"}};

static bool begins(const char *at, const char *prefix) {
    return strncmp(at, prefix, strlen(prefix)) == 0;
}

static const char *end_of(const csk_sa_lexer *lexer) {
    return lexer->source->text.bytes + lexer->source->text.length;
}

static csk_position position_of(const csk_sa_lexer *lexer, const char *at) {
    return lexer->source->start + (csk_position)(at - lexer->source->text.bytes);
}

static csk_status skip_blanks(const csk_sa_lexer *lexer, const char **at) {
    for (;;) {
        uint32_t code_point = 0;
        const size_t length = csk_utf8_read(csk_text_between(*at, end_of(lexer)), &code_point);
        if (length && csk_is_space(code_point)) {
            *at += length;
        } else if (begins(*at, "//")) {
            *at += strcspn(*at, "\n");
        } else if (begins(*at, "/*")) {
            const char *close = memmem(*at + 2, (size_t)(end_of(lexer) - *at) - 2, "*/", 2);
            if (!close)
                return CSK_ERROR(lexer->context, position_of(lexer, *at),
                                 "this comment is never closed");
            *at = close + 2;
        } else {
            return CSK_OK;
        }
    }
}

static const char *after_digits(const char *at) {
    while (csk_sa_is_digit(*at))
        at++;
    return at;
}

static const char *after_word(const char *at) {
    while (csk_sa_is_word_byte(*at))
        at++;
    return at;
}

/* Letters that follow belong to the token, so that `10ms` is refused as a whole. */
static const char *after_number(const char *at) {
    at = after_digits(at);
    if (at[0] == '.' && at[1] != '.')
        at = after_digits(at + 1);
    if ((at[0] == 'e' || at[0] == 'E') && (at[1] == '+' || at[1] == '-'))
        at += 2;
    return after_word(at);
}

static csk_status find_string_end(const csk_sa_lexer *lexer, const char **at) {
    for (const char *next = *at + 1; *next && *next != '\n'; next++) {
        if (*next == '"') {
            *at = next + 1;
            return CSK_OK;
        }
        next += next[0] == '\\' && (next[1] == '"' || next[1] == '\\');
    }
    return CSK_ERROR(lexer->context, lexer->position, "this string is not closed on its line");
}

static csk_status find_mark_end(const csk_sa_lexer *lexer, const char **at) {
    for (size_t i = 0; i < CSK_COUNT(marks); i++) {
        if (begins(*at, marks[i])) {
            *at += strlen(marks[i]);
            return CSK_OK;
        }
    }
    for (size_t i = 0; i < CSK_COUNT(habits); i++)
        if (begins(*at, habits[i].written))
            return CSK_ERROR(lexer->context, lexer->position, "unexpected %s; write %s",
                             habits[i].written, habits[i].meant);
    uint32_t code_point = 0;
    const size_t length = csk_utf8_read(csk_text_between(*at, end_of(lexer)), &code_point);
    if (code_point <= ' ' || (code_point >= 0x7f && code_point < 0xa0))
        return CSK_ERROR(lexer->context, lexer->position, "unexpected character U+%04X",
                         code_point);
    return CSK_ERROR(lexer->context, lexer->position, "unexpected character %.*s", (int)length,
                     *at);
}

csk_status csk_sa_advance(csk_sa_lexer *lexer) {
    const char *first = lexer->text.bytes + lexer->text.length;
    lexer->previous_end = position_of(lexer, first);
    CSK_TRY(skip_blanks(lexer, &first));
    lexer->position = position_of(lexer, first);
    const char *end = first;
    if (first == end_of(lexer)) {
        lexer->kind = CSK_SA_TOKEN_END;
    } else if (csk_sa_is_digit(first[0]) || (first[0] == '.' && csk_sa_is_digit(first[1]))) {
        lexer->kind = CSK_SA_TOKEN_NUMBER;
        end = after_number(first);
    } else if (csk_sa_is_word_byte(*first)) {
        lexer->kind = CSK_SA_TOKEN_WORD;
        end = after_word(first);
    } else {
        lexer->kind = *first == '"' ? CSK_SA_TOKEN_STRING : CSK_SA_TOKEN_MARK;
        CSK_TRY(*first == '"' ? find_string_end(lexer, &end) : find_mark_end(lexer, &end));
    }
    lexer->text = csk_text_between(first, end);
    return CSK_OK;
}

csk_status csk_sa_lexer_start(csk_sa_lexer *lexer, csk_context *context, const csk_source *source) {
    *lexer = (csk_sa_lexer){.context = context, .source = source, .text = {source->text.bytes, 0}};
    return csk_sa_advance(lexer);
}

csk_status csk_sa_take_bracketed(csk_sa_lexer *lexer, csk_text *out) {
    size_t depth = 0;
    for (const char *at = lexer->text.bytes; *at && *at != '\n'; at++) {
        depth += *at == '(';
        if (*at == ')' && --depth == 0) {
            *out = csk_text_trim(csk_text_between(lexer->text.bytes + 1, at));
            lexer->text = (csk_text){at, 1};
            return csk_sa_advance(lexer);
        }
    }
    return CSK_ERROR(lexer->context, lexer->position, "this ( is not closed on its line");
}

/* The length of the escape `\u{1f}` at `at`, or 0. */
static size_t read_code_point(const char *at, uint32_t *out) {
    const size_t digits = begins(at, "\\u{") ? strspn(at + 3, "0123456789abcdefABCDEF") : 0;
    if (digits == 0 || digits > 6 || at[3 + digits] != '}')
        return 0;
    *out = (uint32_t)strtoul(at + 3, NULL, 16);
    return *out > 0 && *out <= 0x10ffff && (*out < 0xd800 || *out > 0xdfff) ? digits + 4 : 0;
}

/* Any other backslash stands for itself, as in a Windows path. */
csk_status csk_sa_string_value(const csk_sa_lexer *lexer, csk_arena *arena, csk_text *out) {
    char *bytes = CSK_NEW(arena, char, lexer->text.length);
    CSK_NEED(bytes);
    size_t length = 0;
    const char *end = lexer->text.bytes + lexer->text.length - 1;
    for (const char *at = lexer->text.bytes + 1; at < end;) {
        uint32_t code_point = 0;
        const size_t escape = read_code_point(at, &code_point);
        if (escape) {
            length += csk_utf8_write(code_point, bytes + length);
            at += escape;
        } else {
            at += at[0] == '\\' && (at[1] == '"' || at[1] == '\\');
            bytes[length++] = *at++;
        }
    }
    *out = (csk_text){bytes, length};
    return CSK_OK;
}
