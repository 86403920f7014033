#include "format/hocon/scan.h"

const unsigned char csk_byte_classes[256] = {
    ['\t'] = CSK_BYTE_SPACE,   ['\v'] = CSK_BYTE_SPACE,   ['\f'] = CSK_BYTE_SPACE,
    ['\r'] = CSK_BYTE_SPACE,   [0x1c] = CSK_BYTE_SPACE,   [0x1d] = CSK_BYTE_SPACE,
    [0x1e] = CSK_BYTE_SPACE,   [0x1f] = CSK_BYTE_SPACE,   [' '] = CSK_BYTE_SPACE,
    ['\n'] = CSK_BYTE_NEWLINE, ['\0'] = CSK_BYTE_END,     [','] = CSK_BYTE_END,
    ['}'] = CSK_BYTE_END,      [']'] = CSK_BYTE_END,      ['#'] = CSK_BYTE_END,
    ['$'] = CSK_BYTE_SPECIAL,  ['"'] = CSK_BYTE_SPECIAL,  ['{'] = CSK_BYTE_SPECIAL,
    ['['] = CSK_BYTE_SPECIAL,  [':'] = CSK_BYTE_SPECIAL,  ['='] = CSK_BYTE_SPECIAL,
    ['+'] = CSK_BYTE_SPECIAL,  ['`'] = CSK_BYTE_SPECIAL,  ['^'] = CSK_BYTE_SPECIAL,
    ['?'] = CSK_BYTE_SPECIAL,  ['!'] = CSK_BYTE_SPECIAL,  ['@'] = CSK_BYTE_SPECIAL,
    ['*'] = CSK_BYTE_SPECIAL,  ['&'] = CSK_BYTE_SPECIAL,  ['\\'] = CSK_BYTE_SPECIAL,
    ['/'] = CSK_BYTE_DEPENDS,  [0xc2] = CSK_BYTE_DEPENDS, [0xe1] = CSK_BYTE_DEPENDS,
    [0xe2] = CSK_BYTE_DEPENDS, [0xe3] = CSK_BYTE_DEPENDS, [0xef] = CSK_BYTE_DEPENDS,
};

static size_t read_character(const char *at, uint32_t *code_point) {
    return csk_utf8_read((csk_text){at, strnlen(at, 4)}, code_point);
}

static size_t space_length(const char *at) {
    if (csk_class_of(*at) != CSK_BYTE_DEPENDS)
        return csk_class_of(*at) == CSK_BYTE_SPACE;
    uint32_t code_point = 0;
    const size_t length = read_character(at, &code_point);
    return csk_is_space(code_point) ? length : 0;
}

static bool is_comment(const char *at) {
    return at[0] == '#' || (at[0] == '/' && at[1] == '/');
}

/* Word processors swap these in for straight quotes. */
static bool is_curly_quote(const char *at) {
    return strncmp(at, "\u201c", 3) == 0 || strncmp(at, "\u201d", 3) == 0 ||
           strncmp(at, "\u201e", 3) == 0;
}

void csk_scan_space(csk_scanner *scanner) {
    for (size_t length = 0; (length = space_length(scanner->at)) != 0;)
        scanner->at += length;
}

csk_text csk_scan_gap(csk_scanner *scanner) {
    const char *first = scanner->at;
    csk_scan_space(scanner);
    const csk_text gap = csk_text_between(first, scanner->at);
    return strspn(first, " \t") == gap.length ? gap : csk_text_of(" ");
}

/* Editors break the line at U+2028 and U+2029, so what follows does not look like a comment. */
static bool skip_comment(csk_scanner *scanner) {
    for (;; scanner->at++) {
        scanner->at += strcspn(scanner->at, "\n\xe2");
        if (*scanner->at != '\xe2')
            return false;
        if (csk_scan_literal(scanner, "\u2028") || csk_scan_literal(scanner, "\u2029"))
            return true;
    }
}

bool csk_scan_blank_slowly(csk_scanner *scanner) {
    for (bool newline = false;; newline = true) {
        csk_scan_space(scanner);
        if (is_comment(scanner->at) && skip_comment(scanner))
            continue;
        if (*scanner->at != '\n')
            return newline;
        scanner->at++;
    }
}

bool csk_scan_literal(csk_scanner *scanner, const char *word) {
    const size_t length = strlen(word);
    const bool found = strncmp(scanner->at, word, length) == 0;
    scanner->at += found ? length : 0;
    return found;
}

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

/* For the bytes that the table does not settle. A plus sign may only be an exponent's. */
static bool continues_word(const char *first, const char *at) {
    if (*at == '+')
        return at - first >= 2 && (at[-1] == 'e' || at[-1] == 'E') && is_digit(at[1]) &&
               (is_digit(*first) || *first == '-');
    return csk_class_of(*at) == CSK_BYTE_DEPENDS && !is_comment(at) && !space_length(at) &&
           !is_curly_quote(at);
}

csk_text csk_scan_unquoted(csk_scanner *scanner) {
    const char *first = scanner->at;
    const char *at = first;
    for (;; at++) {
        while (csk_class_of(*at) == CSK_BYTE_WORD)
            at++;
        if (*at != ' ' && !continues_word(first, at))
            break;
    }
    while (at > first && at[-1] == ' ')
        at--;
    scanner->at = at;
    return csk_text_between(first, at);
}

static size_t skip_digits(csk_text text, size_t i) {
    while (i < text.length && is_digit(text.bytes[i]))
        i++;
    return i;
}

static bool is_number(csk_text text) {
    size_t from = text.bytes[0] == '-';
    size_t i = skip_digits(text, from);
    if (i > from && i < text.length && text.bytes[i] == '.') {
        from = i + 1;
        i = skip_digits(text, from);
    }
    if (i > from && i + 1 < text.length && (text.bytes[i] == 'e' || text.bytes[i] == 'E')) {
        from = i + 1 + (text.bytes[i + 1] == '+' || text.bytes[i + 1] == '-');
        i = skip_digits(text, from);
    }
    return i > from && i == text.length;
}

csk_value_kind csk_unquoted_kind(csk_text text) {
    if (text.bytes[0] == '-' || is_digit(text.bytes[0]))
        return is_number(text) ? CSK_VALUE_NUMBER : CSK_VALUE_STRING;
    if (csk_text_is(text, "true") || csk_text_is(text, "false"))
        return CSK_VALUE_BOOLEAN;
    return csk_text_is(text, "null") ? CSK_VALUE_NULL : CSK_VALUE_STRING;
}

static csk_status scan_triple_quoted(csk_scanner *scanner, csk_text *out) {
    const char *first = scanner->at + 3;
    const char *end = strstr(first, "\"\"\"");
    if (!end)
        return CSK_ERROR(scanner->document->context, csk_scan_position(scanner),
                         "this string has no closing \"\"\"");
    while (end[3] == '"')
        end++;
    *out = csk_text_between(first, end);
    scanner->at = end + 3;
    return CSK_OK;
}

/* Reads `\uXXXX`. */
static bool scan_code_unit(csk_scanner *scanner, uint32_t *out) {
    if (!csk_scan_literal(scanner, "\\u"))
        return false;
    *out = 0;
    for (int i = 0; i < 4; i++, scanner->at++) {
        const int digit = csk_hexadecimal_digit(*scanner->at);
        if (digit < 0)
            return false;
        *out = *out * 16 + (uint32_t)digit;
    }
    return true;
}

static bool scan_code_point(csk_scanner *scanner, uint32_t *out) {
    if (!scan_code_unit(scanner, out) || *out == 0 || (*out >= 0xdc00 && *out <= 0xdfff))
        return false;
    if (*out < 0xd800 || *out > 0xdbff)
        return true;
    uint32_t low = 0;
    if (!scan_code_unit(scanner, &low) || low < 0xdc00 || low > 0xdfff)
        return false;
    *out = 0x10000 + ((*out - 0xd800) << 10U) + (low - 0xdc00);
    return true;
}

static csk_status scan_escape(csk_scanner *scanner, char **out) {
    static const char written[] = "\"\\/bfnrt";
    static const char meant[] = "\"\\/\b\f\n\r\t";
    const csk_position position = csk_scan_position(scanner);
    const char *simple = memchr(written, scanner->at[1], sizeof written - 1);
    uint32_t code_point = 0;
    if (simple) {
        code_point = (unsigned char)meant[simple - written];
        scanner->at += 2;
    } else if (scanner->at[1] != 'u') {
        return CSK_ERROR(scanner->document->context, position,
                         "unknown escape; write a backslash as \\\\, or use / in a path");
    } else if (!scan_code_point(scanner, &code_point)) {
        return CSK_ERROR(scanner->document->context, position,
                         "\\u needs four hexadecimal digits that name a character other than null");
    }
    *out += csk_utf8_write(code_point, *out);
    return CSK_OK;
}

static csk_status unescape(csk_scanner *scanner, const char *end, csk_text *out) {
    char *first = csk_arena_take(&scanner->document->arena, (size_t)(end - scanner->at), 1);
    CSK_NEED(first);
    char *next = first;
    while (scanner->at < end)
        if (*scanner->at == '\\')
            CSK_TRY(scan_escape(scanner, &next));
        else
            *next++ = *scanner->at++;
    *out = csk_text_between(first, next);
    return CSK_OK;
}

csk_status csk_scan_quoted(csk_scanner *scanner, csk_text *out) {
    const char *first = scanner->at + 1;
    if (first[0] == '"' && first[1] == '"')
        return scan_triple_quoted(scanner, out);
    bool escaped = false;
    const char *end = first;
    for (; *end != '"'; end++) {
        if ((unsigned char)*end >= ' ' && *end != '\\')
            continue;
        if (*end == '\n' || *end == '\0')
            return CSK_ERROR(scanner->document->context, csk_scan_position(scanner),
                             "this string has no closing quote on its line");
        escaped |= *end == '\\';
        end += *end == '\\' && (end[1] == '"' || end[1] == '\\');
    }
    *out = csk_text_between(first, end);
    scanner->at = first;
    if (escaped)
        CSK_TRY(unescape(scanner, end, out));
    scanner->at = end + 1;
    return CSK_OK;
}

static const char *advice(const csk_scanner *scanner) {
    const char *at = scanner->at;
    if (is_curly_quote(at))
        return "; use straight quotes";
    if (strncmp(at, "```", 3) == 0)
        return "; remove the Markdown fence";
    if (*at == '*' && at > scanner->source->text.bytes && at[-1] == '/')
        return "; a comment begins with # or //, and ends with its line";
    return strchr("$+`^?!@*&\\", *at) ? "; text with this character needs quotes" : "";
}

void csk_scan_complain(const csk_scanner *scanner, const char *expected) {
    csk_context *context = scanner->document->context;
    const csk_position position = csk_scan_position(scanner);
    const char next = *scanner->at;
    uint32_t code_point = 0;
    const int length = (int)read_character(scanner->at, &code_point);
    if (next == '\0' || next == '\n')
        (void)CSK_ERROR(context, position, "expected %s, but the %s ends here", expected,
                        next ? "line" : "file");
    else
        (void)CSK_ERROR(context, position, "expected %s, but found '%.*s'%s", expected, length,
                        scanner->at, advice(scanner));
}
