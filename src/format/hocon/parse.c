#include "format/hocon/parse.h"

#include "base/limits.h"
#include "format/hocon/concatenate.h"
#include "format/hocon/include.h"
#include "format/hocon/key.h"
#include "format/hocon/merge.h"

static csk_status parse_value(csk_parser *parser, csk_value *out);

static csk_status descend(csk_parser *parser, size_t levels) {
    parser->depth += levels;
    if (parser->depth <= CSK_MAX_NESTING)
        return CSK_OK;
    return CSK_FAIL(parser->document->context, CSK_LIMIT, csk_scan_position(&parser->scanner),
                    "the nesting limit of %d levels is exceeded here", CSK_MAX_NESTING);
}

/* Copies the path, which points into the parser's stack. */
static csk_status make_substitution(csk_parser *parser, csk_substitution parts,
                                    csk_position position, csk_value *out) {
    csk_arena *arena = &parser->document->arena;
    parts.path = csk_arena_copy(arena, parts.path, parts.length, sizeof *parts.path);
    CSK_NEED(parts.path);
    CSK_TRY(csk_value_make(parser->document, CSK_VALUE_SUBSTITUTION, 0, position, out));
    out->substitution = csk_arena_copy(arena, &parts, 1, sizeof parts);
    parser->has_substitutions = true;
    return out->substitution ? CSK_OK : CSK_NO_MEMORY;
}

static csk_status parse_substitution(csk_parser *parser, csk_position position, csk_value *out) {
    csk_scanner *scanner = &parser->scanner;
    const bool optional = csk_scan_literal(scanner, "?");
    const size_t prefix = parser->include_prefix;
    const size_t base = parser->path.count;
    CSK_TRY(CSK_RESERVE(&parser->scratch, &parser->path, prefix));
    for (size_t i = 0; i < prefix; i++)
        parser->path.items[parser->path.count++] = parser->path.items[i];
    csk_scan_space(scanner);
    CSK_TRY(csk_parse_key(parser));
    if (!csk_scan_literal(scanner, "}"))
        return CSK_UNEXPECTED(scanner, "'}' to end the substitution");
    csk_substitution parts = {.path = parser->path.items + base,
                              .length = parser->path.count - base,
                              .prefix = prefix,
                              .optional = optional};
    while (parts.shared < base && parts.shared < parts.length &&
           csk_text_equal(parser->path.items[parts.shared], parts.path[parts.shared]))
        parts.shared++;
    parser->path.count = base;
    return make_substitution(parser, parts, position, out);
}

/* `a += b` means `a = ${?a} [b]`. */
static csk_status parse_appended(csk_parser *parser, csk_value *value) {
    const csk_position position = csk_scan_position(&parser->scanner);
    csk_document *document = parser->document;
    if (parser->open_lists)
        return CSK_ERROR(document->context, position, "+= cannot be used inside a list");
    parser->open_lists++;
    CSK_TRY(parse_value(parser, value));
    parser->open_lists--;
    csk_value pieces[2];
    const csk_substitution self = {.path = parser->path.items,
                                   .length = parser->path.count,
                                   .shared = parser->path.count,
                                   .optional = true,
                                   .appends = true};
    CSK_TRY(make_substitution(parser, self, position, &pieces[0]));
    CSK_TRY(csk_make_sequence(document, CSK_VALUE_LIST, value, 1, position, &pieces[1]));
    return csk_concatenate(document, pieces, 2, value);
}

static csk_status parse_field_value(csk_parser *parser, csk_value *out) {
    csk_scanner *scanner = &parser->scanner;
    (void)csk_scan_blank(scanner);
    const bool append = *scanner->at == '+' && csk_scan_literal(scanner, "+=");
    if (!append && (*scanner->at == '=' || *scanner->at == ':'))
        scanner->at++;
    else if (!append && *scanner->at != '{')
        return CSK_UNEXPECTED(scanner, "'=', ':' or '{' after the key");
    (void)csk_scan_blank(scanner);
    return append ? parse_appended(parser, out) : parse_value(parser, out);
}

/* `a.b = c` means `a = {b = c}`. */
static csk_status parse_field(csk_parser *parser) {
    const size_t base = parser->path.count;
    csk_field field = {.position = csk_scan_position(&parser->scanner)};
    CSK_TRY(csk_parse_key(parser));
    const size_t inner_keys = parser->path.count - base - 1;
    CSK_TRY(descend(parser, inner_keys));
    CSK_TRY(parse_field_value(parser, &field.value));
    parser->depth -= inner_keys;
    for (;;) {
        const csk_text key = parser->path.items[--parser->path.count];
        field.key = key.bytes;
        field.key_length = key.length & CSK_MAX_VALUE_SIZE;
        if (parser->path.count == base)
            return CSK_PUSH(&parser->scratch, &parser->fields, field);
        const csk_field inner = field;
        CSK_TRY(csk_make_object(parser->document, &inner, 1, field.position, &field.value));
        field.dotted = true;
    }
}

static csk_status parse_item(csk_parser *parser) {
    csk_value item;
    CSK_TRY(parse_value(parser, &item));
    return CSK_PUSH(&parser->scratch, &parser->values, item);
}

static csk_status unclosed(csk_parser *parser, csk_position opening, char closer) {
    csk_scan_complain(&parser->scanner, closer == '}' ? "'}'" : closer == ']' ? "']'" : "a key");
    if (closer)
        CSK_NOTE(parser->document->context, opening, "it would close this %s",
                 closer == '}' ? "object" : "list");
    return CSK_BAD_INPUT;
}

/* Reads fields, or items if `closer` is a square bracket, and stops at `closer`. */
static csk_status parse_members(csk_parser *parser, csk_position opening, char closer) {
    csk_scanner *scanner = &parser->scanner;
    (void)csk_scan_blank(scanner);
    while (*scanner->at != closer) {
        if (*scanner->at == '\0' || *scanner->at == '}' || *scanner->at == ']')
            return unclosed(parser, opening, closer);
        if (closer == ']')
            CSK_TRY(parse_item(parser));
        else
            CSK_TRY(*scanner->at == 'i' && csk_include_is_next(scanner) ? csk_parse_include(parser)
                                                                        : parse_field(parser));
        const bool newline = csk_scan_blank(scanner);
        if (*scanner->at == ',') {
            scanner->at++;
            (void)csk_scan_blank(scanner);
        } else if (!newline && !csk_scan_ends_value(scanner)) {
            return CSK_UNEXPECTED(scanner, "a comma or a new line");
        }
    }
    return CSK_OK;
}

static csk_status parse_bracketed(csk_parser *parser, char closer) {
    const csk_position opening = csk_scan_position(&parser->scanner);
    CSK_TRY(descend(parser, 1));
    parser->scanner.at++;
    CSK_TRY(parse_members(parser, opening, closer));
    parser->scanner.at++;
    parser->depth--;
    return CSK_OK;
}

static csk_status close_object(csk_parser *parser, size_t base, csk_position position,
                               csk_value *out) {
    const size_t count = parser->fields.count - base;
    parser->fields.count = base;
    return csk_make_object(parser->document, count ? parser->fields.items + base : NULL, count,
                           position, out);
}

static csk_status parse_object(csk_parser *parser, csk_position position, csk_value *out) {
    const size_t base = parser->fields.count;
    CSK_TRY(parse_bracketed(parser, '}'));
    return close_object(parser, base, position, out);
}

static csk_status parse_list(csk_parser *parser, csk_position position, csk_value *out) {
    const size_t base = parser->values.count;
    parser->open_lists++;
    CSK_TRY(parse_bracketed(parser, ']'));
    parser->open_lists--;
    const size_t count = parser->values.count - base;
    parser->values.count = base;
    return csk_make_sequence(parser->document, CSK_VALUE_LIST,
                             count ? parser->values.items + base : NULL, count, position, out);
}

static csk_status make_text(csk_parser *parser, csk_value_kind kind, csk_text text,
                            csk_position position, csk_value *out) {
    CSK_TRY(csk_value_make(parser->document, kind, text.length, position, out));
    out->bytes = text.bytes;
    return CSK_OK;
}

static csk_status parse_piece(csk_parser *parser, const char *expected, csk_value *out) {
    csk_scanner *scanner = &parser->scanner;
    const csk_position position = csk_scan_position(scanner);
    csk_text text;
    if (*scanner->at == '{')
        return parse_object(parser, position, out);
    if (*scanner->at == '[')
        return parse_list(parser, position, out);
    if (*scanner->at == '"') {
        CSK_TRY(csk_scan_quoted(scanner, &text));
        return make_text(parser, CSK_VALUE_STRING, text, position, out);
    }
    if (*scanner->at == '$' && csk_scan_literal(scanner, "${"))
        return parse_substitution(parser, position, out);
    text = csk_scan_unquoted(scanner);
    if (text.length == 0)
        return CSK_UNEXPECTED(scanner, expected);
    return make_text(parser, csk_unquoted_kind(text), text, position, out);
}

static csk_status parse_more_pieces(csk_parser *parser) {
    csk_scanner *scanner = &parser->scanner;
    for (;;) {
        csk_value piece;
        const csk_position position = csk_scan_position(scanner);
        const csk_text gap = csk_scan_gap(scanner);
        if (csk_scan_ends_value(scanner))
            return CSK_OK;
        CSK_TRY(make_text(parser, CSK_VALUE_SPACE, gap, position, &piece));
        CSK_TRY(CSK_PUSH(&parser->scratch, &parser->values, piece));
        CSK_TRY(parse_piece(parser, "a comma or a new line", &piece));
        CSK_TRY(CSK_PUSH(&parser->scratch, &parser->values, piece));
    }
}

static csk_status parse_value(csk_parser *parser, csk_value *out) {
    CSK_TRY(parse_piece(parser, "a value", out));
    if (csk_scan_ends_value(&parser->scanner))
        return CSK_OK;
    const size_t base = parser->values.count;
    CSK_TRY(CSK_PUSH(&parser->scratch, &parser->values, *out));
    CSK_TRY(parse_more_pieces(parser));
    const size_t count = parser->values.count - base;
    parser->values.count = base;
    return count == 1 ? CSK_OK
                      : csk_concatenate(parser->document, parser->values.items + base, count, out);
}

static void begin_file(csk_parser *parser, const csk_source *source) {
    parser->scanner = (csk_scanner){parser->document, source, source->text.bytes};
    (void)csk_scan_blank(&parser->scanner);
}

static csk_status end_file(csk_parser *parser) {
    (void)csk_scan_blank(&parser->scanner);
    return *parser->scanner.at ? CSK_UNEXPECTED(&parser->scanner, "the end of the file") : CSK_OK;
}

csk_status csk_parse_file_fields(csk_parser *parser, const csk_source *source) {
    begin_file(parser, source);
    if (*parser->scanner.at != '{')
        return parse_members(parser, source->start, '\0');
    CSK_TRY(parse_bracketed(parser, '}'));
    return end_file(parser);
}

csk_status csk_parse_root(csk_parser *parser, const csk_source *source, csk_value *out) {
    begin_file(parser, source);
    const csk_position position = csk_scan_position(&parser->scanner);
    if (*parser->scanner.at == '[') {
        CSK_TRY(parse_list(parser, position, out));
        return end_file(parser);
    }
    CSK_TRY(csk_parse_file_fields(parser, source));
    return close_object(parser, 0, position, out);
}
