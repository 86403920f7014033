#include "format/hocon/key.h"

/* The key being read. Its text is a view while it has one piece, and is then built in `joined`. */
typedef struct segment {
    csk_text text;
    CSK_VECTOR(char) joined;
    csk_position position;
} segment;

static csk_status join(csk_arena *arena, segment *key, csk_text piece) {
    CSK_TRY(CSK_RESERVE(arena, &key->joined, piece.length + 1));
    CSK_NEED(key->joined.items);
    memcpy(key->joined.items + key->joined.count, piece.bytes, piece.length);
    key->joined.count += piece.length;
    return CSK_OK;
}

static csk_status extend(csk_parser *parser, segment *key, csk_text piece) {
    if (!key->text.bytes) {
        key->text = piece;
        return CSK_OK;
    }
    csk_arena *arena = &parser->document->arena;
    if (!key->joined.items)
        CSK_TRY(join(arena, key, key->text));
    CSK_TRY(join(arena, key, piece));
    key->text = (csk_text){key->joined.items, key->joined.count};
    return CSK_OK;
}

static csk_status push(csk_parser *parser, csk_text key, csk_position position) {
    if (key.length > CSK_MAX_VALUE_SIZE) {
        csk_value_too_large(parser->document, position);
        return CSK_LIMIT;
    }
    return CSK_PUSH(&parser->scratch, &parser->path, key);
}

static csk_status finish(csk_parser *parser, segment *key) {
    if (!key->text.bytes)
        return CSK_ERROR(parser->document->context, key->position,
                         "this key has an empty part; a name with a dot in it needs quotes");
    CSK_TRY(push(parser, key->text, key->position));
    *key = (segment){.position = key->position};
    return CSK_OK;
}

static csk_status extend_unquoted(csk_parser *parser, segment *key, csk_text text) {
    const char *first = text.bytes;
    const char *end = text.bytes + text.length;
    for (const char *at = first; at <= end; at++) {
        if (at < end && *at != '.')
            continue;
        if (at > first)
            CSK_TRY(extend(parser, key, csk_text_between(first, at)));
        if (at < end)
            CSK_TRY(finish(parser, key));
        first = at + 1;
    }
    return CSK_OK;
}

static bool piece_is_next(const csk_scanner *scanner) {
    const csk_byte_class next = csk_class_of(*scanner->at);
    return *scanner->at == '"' || next == CSK_BYTE_WORD ||
           (next == CSK_BYTE_DEPENDS && !csk_scan_ends_value(scanner));
}

static csk_status parse_key_piece(csk_parser *parser, segment *key) {
    csk_scanner *scanner = &parser->scanner;
    csk_text text;
    if (*scanner->at == '"') {
        CSK_TRY(csk_scan_quoted(scanner, &text));
        return extend(parser, key, text);
    }
    text = csk_scan_unquoted(scanner);
    return text.length ? extend_unquoted(parser, key, text) : CSK_UNEXPECTED(scanner, "a key");
}

/* Nearly every key is one plain word, quoted or not, with its separator right after it. */
static bool scan_plain_key(csk_scanner *scanner, csk_text *out) {
    const bool quoted = *scanner->at == '"';
    const char *first = scanner->at + quoted;
    const char *end = first;
    while (csk_class_of(*end) == CSK_BYTE_WORD && *end != '.')
        end++;
    if (end == first || (quoted && *end != '"'))
        return false;
    const char *next = end + quoted;
    next += *next == ' ';
    if (*next != ':' && *next != '=' && *next != '{')
        return false;
    *out = csk_text_between(first, end);
    scanner->at = next;
    return true;
}

csk_status csk_parse_key(csk_parser *parser) {
    csk_scanner *scanner = &parser->scanner;
    const csk_position position = csk_scan_position(scanner);
    csk_text plain;
    if (scan_plain_key(scanner, &plain))
        return push(parser, plain, position);
    segment key = {.position = position};
    for (;;) {
        CSK_TRY(parse_key_piece(parser, &key));
        const csk_text gap = csk_scan_gap(scanner);
        if (!piece_is_next(scanner))
            return finish(parser, &key);
        if (gap.length)
            CSK_TRY(extend(parser, &key, gap));
    }
}
