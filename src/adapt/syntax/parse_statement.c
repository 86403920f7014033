/* Statements and declarations. */
#include "adapt/syntax/parser.h"

static csk_status parse_statement(csk_sa_parser *parser, csk_sa_block *block);

static csk_status parse_initial_value(csk_sa_parser *parser, csk_sa_symbol *symbol) {
    if (symbol->type != CSK_SA_UNKNOWN && (csk_sa_at(parser, ",") || csk_sa_at(parser, ";"))) {
        CSK_NEED(symbol->value = csk_sa_new_literal(parser->tree, symbol->type, 0));
        return CSK_OK;
    }
    CSK_TRY(csk_sa_expect(parser, ":="));
    return csk_sa_parse_expression(parser, &symbol->value);
}

csk_status csk_sa_parse_declarations(csk_sa_parser *parser, csk_sa_kind kind, csk_sa_symbols *out) {
    for (bool more = true; more;) {
        csk_sa_symbol *symbol = NULL;
        CSK_TRY(csk_sa_parse_symbol(parser, kind, &symbol));
        CSK_TRY(parse_initial_value(parser, symbol));
        CSK_TRY(CSK_PUSH(parser->tree->arena, out, symbol));
        CSK_TRY(csk_sa_accept(parser, ",", &more));
    }
    return csk_sa_expect(parser, ";");
}

static csk_status parse_locals(csk_sa_parser *parser, csk_sa_block *block) {
    csk_sa_symbols locals = {0};
    CSK_TRY(csk_sa_next(parser));
    CSK_TRY(csk_sa_parse_declarations(parser, CSK_SA_LOCAL, &locals));
    for (size_t i = 0; i < locals.count; i++) {
        csk_sa_statement *statement =
            csk_sa_new_statement(parser->tree, CSK_SA_DECLARE, locals.items[i]->position);
        CSK_NEED(statement);
        statement->symbol = locals.items[i];
        CSK_TRY(CSK_PUSH(parser->tree->arena, block, statement));
    }
    return CSK_OK;
}

static csk_status parse_if(csk_sa_parser *parser, csk_sa_statement *statement) {
    CSK_TRY(csk_sa_expect(parser, "("));
    CSK_TRY(csk_sa_parse_expression(parser, &statement->value));
    CSK_TRY(csk_sa_expect(parser, ")"));
    CSK_TRY(csk_sa_parse_block(parser, &statement->body));
    if (!csk_sa_at(parser, "else"))
        return CSK_OK;
    CSK_TRY(csk_sa_next(parser));
    if (!csk_sa_at(parser, "if"))
        return csk_sa_parse_block(parser, &statement->otherwise);
    CSK_TRY(csk_sa_descend(parser));
    CSK_TRY(parse_statement(parser, &statement->otherwise));
    parser->depth--;
    return CSK_OK;
}

static csk_status parse_for(csk_sa_parser *parser, csk_sa_statement *statement) {
    CSK_TRY(csk_sa_expect(parser, "("));
    CSK_TRY(csk_sa_expect(parser, "var"));
    CSK_TRY(csk_sa_parse_symbol(parser, CSK_SA_COUNTER, &statement->symbol));
    CSK_TRY(csk_sa_expect(parser, "in"));
    CSK_TRY(csk_sa_parse_expression(parser, &statement->symbol->value));
    CSK_TRY(csk_sa_expect(parser, ".."));
    CSK_TRY(csk_sa_parse_expression(parser, &statement->value));
    CSK_TRY(csk_sa_expect(parser, ")"));
    return csk_sa_parse_block(parser, &statement->body);
}

static csk_status parse_simple(csk_sa_parser *parser, csk_sa_statement *statement) {
    if (csk_sa_at(parser, "while"))
        return CSK_ERROR(parser->tree->context, statement->position,
                         "a loop needs a static range; write for (var i in 0 .. N), and break");
    if (parser->lexer.kind != CSK_SA_TOKEN_WORD || csk_sa_at_reserved(parser))
        return CSK_SA_EXPECTED(parser, "a statement or \"}\"");
    CSK_TRY(csk_sa_parse_expression(parser, &statement->value));
    if (statement->value->form == CSK_SA_NAME) {
        statement->verb = CSK_SA_ASSIGN;
        statement->target = statement->value;
        CSK_TRY(csk_sa_expect(parser, ":="));
        CSK_TRY(csk_sa_parse_expression(parser, &statement->value));
    } else if (statement->value->form != CSK_SA_OPERATION ||
               !statement->value->operation->control_only) {
        return CSK_ERROR(parser->tree->context, statement->position,
                         "this value is not used; assign it with :=");
    }
    return csk_sa_expect(parser, ";");
}

static csk_sa_verb verb_at(const csk_sa_parser *parser) {
    static const char *const keywords[] = {[CSK_SA_IF] = "if",
                                           [CSK_SA_FOR] = "for",
                                           [CSK_SA_BREAK] = "break",
                                           [CSK_SA_RETURN] = "return"};
    for (csk_sa_verb verb = CSK_SA_IF; verb <= CSK_SA_RETURN; verb++)
        if (csk_sa_at(parser, keywords[verb]))
            return verb;
    return CSK_SA_PERFORM;
}

static csk_status parse_statement(csk_sa_parser *parser, csk_sa_block *block) {
    if (csk_sa_at(parser, ";"))
        return csk_sa_next(parser);
    if (csk_sa_at(parser, "var"))
        return parse_locals(parser, block);
    csk_sa_statement *statement =
        csk_sa_new_statement(parser->tree, verb_at(parser), parser->lexer.position);
    CSK_NEED(statement);
    CSK_TRY(CSK_PUSH(parser->tree->arena, block, statement));
    if (statement->verb == CSK_SA_PERFORM)
        return parse_simple(parser, statement);
    CSK_TRY(csk_sa_next(parser));
    if (statement->verb == CSK_SA_IF)
        return parse_if(parser, statement);
    if (statement->verb == CSK_SA_FOR)
        return parse_for(parser, statement);
    if (statement->verb == CSK_SA_RETURN)
        CSK_TRY(csk_sa_parse_expression(parser, &statement->value));
    return csk_sa_expect(parser, ";");
}

csk_status csk_sa_parse_block(csk_sa_parser *parser, csk_sa_block *out) {
    CSK_TRY(csk_sa_descend(parser));
    CSK_TRY(csk_sa_expect(parser, "{"));
    while (!csk_sa_at(parser, "}"))
        CSK_TRY(parse_statement(parser, out));
    parser->depth--;
    return csk_sa_next(parser);
}
