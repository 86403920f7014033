#include "adapt/syntax/parser.h"

#include "base/limits.h"

void csk_sa_complain(const csk_sa_parser *parser, const char *wanted) {
    const csk_sa_lexer *lexer = &parser->lexer;
    const char *quote = lexer->kind == CSK_SA_TOKEN_STRING ? "" : "\"";
    if (lexer->kind == CSK_SA_TOKEN_END)
        (void)CSK_ERROR(lexer->context, lexer->previous_end,
                        "expected %s, found the end of the file", wanted);
    else if (csk_sa_at(parser, "="))
        (void)CSK_ERROR(lexer->context, lexer->position,
                        "expected %s, found \"=\"; write := to assign and == to compare", wanted);
    else
        (void)CSK_ERROR(lexer->context,
                        strcmp(wanted, "\";\"") == 0 ? lexer->previous_end : lexer->position,
                        "expected %s, found %s%.*s%s", wanted, quote, CSK_SHOW(lexer->text), quote);
}

csk_status csk_sa_expect(csk_sa_parser *parser, const char *token) {
    if (csk_sa_at(parser, token))
        return csk_sa_next(parser);
    const char *wanted = csk_arena_format(parser->tree->arena, "\"%s\"", token);
    CSK_NEED(wanted);
    return CSK_SA_EXPECTED(parser, wanted);
}

csk_status csk_sa_accept(csk_sa_parser *parser, const char *token, bool *found) {
    *found = csk_sa_at(parser, token);
    return *found ? csk_sa_next(parser) : CSK_OK;
}

csk_status csk_sa_parse_word(csk_sa_parser *parser, const char *wanted, csk_text *out) {
    if (parser->lexer.kind != CSK_SA_TOKEN_WORD)
        return CSK_SA_EXPECTED(parser, wanted);
    *out = parser->lexer.text;
    return csk_sa_next(parser);
}

csk_status csk_sa_parse_string(csk_sa_parser *parser, const char *wanted, csk_text *out) {
    if (parser->lexer.kind != CSK_SA_TOKEN_STRING)
        return CSK_SA_EXPECTED(parser, wanted);
    CSK_TRY(csk_sa_string_value(&parser->lexer, parser->tree->arena, out));
    return csk_sa_next(parser);
}

csk_status csk_sa_parse_name(csk_sa_parser *parser, const char *wanted, csk_sa_name *out) {
    *out = (csk_sa_name){.owner = CSK_LITERAL(""), .position = parser->lexer.position};
    CSK_TRY(csk_sa_parse_word(parser, wanted, &out->name));
    if (!csk_sa_at(parser, "."))
        return CSK_OK;
    out->owner = out->name;
    CSK_TRY(csk_sa_next(parser));
    return csk_sa_parse_word(parser, "a port's name", &out->name);
}

bool csk_sa_at_reserved(const csk_sa_parser *parser) {
    static const char *const reserved[] = {"var",    "if",   "else",  "for", "in", "break",
                                           "return", "true", "false", "and", "or", "not"};
    for (size_t i = 0; i < CSK_COUNT(reserved); i++)
        if (csk_sa_at(parser, reserved[i]))
            return true;
    return false;
}

static csk_sa_type type_at(const csk_sa_parser *parser) {
    for (csk_sa_type type = 0; type < CSK_SA_TYPES; type++)
        if (csk_sa_at(parser, csk_sa_type_name(type)))
            return type;
    return csk_sa_at(parser, "Boolean") ? CSK_SA_BOOL : CSK_SA_UNKNOWN;
}

csk_status csk_sa_parse_symbol(csk_sa_parser *parser, csk_sa_kind kind, csk_sa_symbol **out) {
    const bool port = kind == CSK_SA_INPUT || kind == CSK_SA_OUTPUT || kind == CSK_SA_INNER_INPUT ||
                      kind == CSK_SA_INNER_OUTPUT;
    const csk_sa_type type = type_at(parser);
    if (type != CSK_SA_UNKNOWN)
        CSK_TRY(csk_sa_next(parser));
    if (!port && csk_sa_at_reserved(parser))
        return CSK_SA_EXPECTED(parser, "a name");
    CSK_NEED(*out =
                 csk_sa_new_symbol(parser->tree, kind, parser->lexer.text, parser->lexer.position));
    (*out)->type = type;
    return csk_sa_parse_word(parser, port ? "a port's name" : "a name", &(*out)->name);
}

csk_status csk_sa_descend(csk_sa_parser *parser) {
    if (++parser->depth <= CSK_MAX_NESTING)
        return CSK_OK;
    return CSK_FAIL(parser->tree->context, CSK_LIMIT, parser->lexer.position,
                    "this is nested more deeply than the limit of %d levels", CSK_MAX_NESTING);
}
