/* Expressions, by recursive descent over the table of operations. */
#include "adapt/syntax/parser.h"

#include "base/number.h"

static csk_status parse_level(csk_sa_parser *parser, csk_sa_precedence level,
                              csk_sa_expression **out);

static csk_status add_operand(csk_sa_parser *parser, csk_sa_expression *operation,
                              csk_sa_expression *operand) {
    CSK_TRY(csk_sa_add_operand(parser->tree, operation, operand));
    if (operation->height <= CSK_SA_MAX_HEIGHT)
        return CSK_OK;
    return CSK_FAIL(parser->tree->context, CSK_LIMIT, operation->position,
                    "this expression chains more than the limit of %d operators",
                    CSK_SA_MAX_HEIGHT);
}

static csk_status parse_operand(csk_sa_parser *parser, csk_sa_precedence level,
                                csk_sa_expression *operation) {
    csk_sa_expression *operand = NULL;
    CSK_TRY(parse_level(parser, level, &operand));
    return add_operand(parser, operation, operand);
}

static csk_status parse_literal(csk_sa_parser *parser, csk_sa_expression **out) {
    const csk_sa_lexer *lexer = &parser->lexer;
    csk_sa_expression *literal =
        csk_sa_new_expression(parser->tree, CSK_SA_LITERAL, lexer->position);
    CSK_NEED(*out = literal);
    if (lexer->kind == CSK_SA_TOKEN_STRING) {
        literal->type = CSK_SA_STRING;
        return csk_sa_parse_string(parser, "a string", &literal->string);
    }
    int64_t whole = 0;
    if (lexer->kind == CSK_SA_TOKEN_WORD) {
        literal->type = CSK_SA_BOOL;
        literal->number = csk_sa_at(parser, "true");
    } else if (!csk_number_parse(lexer->text, &literal->number)) {
        return CSK_ERROR(lexer->context, lexer->position, "%.*s is not a finite number",
                         CSK_SHOW(lexer->text));
    } else {
        const bool exact = csk_integer_parse(lexer->text, &whole) && whole <= INT64_C(1) << 53U;
        literal->type = exact ? CSK_SA_INTEGER : CSK_SA_REAL;
    }
    return csk_sa_next(parser);
}

static csk_status parse_arguments(csk_sa_parser *parser, csk_sa_expression *call) {
    const csk_sa_operation *operation = call->operation;
    bool more = true;
    if (operation->takes_inner) {
        call->name.position = parser->lexer.position;
        CSK_TRY(csk_sa_parse_word(parser, "an inner FMU's name", &call->name.name));
        CSK_TRY(csk_sa_accept(parser, ",", &more));
    }
    while (more) {
        CSK_TRY(parse_operand(parser, CSK_SA_LEVEL_OR, call));
        CSK_TRY(csk_sa_accept(parser, ",", &more));
    }
    CSK_TRY(csk_sa_expect(parser, ")"));
    const size_t given = call->operands.count + operation->takes_inner;
    if (operation->count == CSK_SA_ANY_COUNT || given == operation->count)
        return CSK_OK;
    return CSK_ERROR(parser->tree->context, call->position, "%s takes %u argument%s, not %zu",
                     operation->name, operation->count, operation->count == 1 ? "" : "s", given);
}

static csk_status parse_call(csk_sa_parser *parser, csk_sa_name name, csk_sa_expression **out) {
    const csk_sa_operation *operation = csk_sa_find_operation(CSK_SA_LEVEL_CALL, name.name);
    if (!operation) {
        csk_suggestion suggestion = csk_suggest_for(name.name);
        csk_sa_offer_functions(&suggestion);
        return CSK_ERROR(parser->tree->context, name.position, "unknown function %.*s%s",
                         CSK_SHOW(name.name), csk_suggest_hint(&suggestion, parser->tree->arena));
    }
    CSK_NEED(*out = csk_sa_new_call(parser->tree, operation->opcode, NULL));
    (*out)->position = name.position;
    CSK_TRY(csk_sa_descend(parser));
    CSK_TRY(csk_sa_next(parser));
    CSK_TRY(parse_arguments(parser, *out));
    parser->depth--;
    return CSK_OK;
}

static csk_status parse_bracketed(csk_sa_parser *parser, csk_sa_expression **out) {
    CSK_TRY(csk_sa_descend(parser));
    CSK_TRY(csk_sa_next(parser));
    CSK_TRY(csk_sa_parse_expression(parser, out));
    parser->depth--;
    return csk_sa_expect(parser, ")");
}

static csk_status parse_primary(csk_sa_parser *parser, csk_sa_expression **out) {
    if (parser->lexer.kind == CSK_SA_TOKEN_NUMBER || parser->lexer.kind == CSK_SA_TOKEN_STRING ||
        csk_sa_at(parser, "true") || csk_sa_at(parser, "false"))
        return parse_literal(parser, out);
    if (csk_sa_at(parser, "("))
        return parse_bracketed(parser, out);
    if (csk_sa_at_reserved(parser))
        return CSK_SA_EXPECTED(parser, "a value");
    csk_sa_name name;
    CSK_TRY(csk_sa_parse_name(parser, "a value", &name));
    if (!name.owner.length && csk_sa_at(parser, "("))
        return parse_call(parser, name, out);
    CSK_NEED(*out = csk_sa_new_expression(parser->tree, CSK_SA_NAME, name.position));
    (*out)->name = name;
    return CSK_OK;
}

/* Gives NULL where no operator of this level is next. */
static csk_status take_operator(csk_sa_parser *parser, csk_sa_precedence level,
                                csk_sa_expression **out) {
    const csk_sa_operation *operation = csk_sa_find_operation(level, parser->lexer.text);
    *out = NULL;
    if (!operation)
        return CSK_OK;
    CSK_NEED(*out = csk_sa_new_call(parser->tree, operation->opcode, NULL));
    (*out)->position = parser->lexer.position;
    return csk_sa_next(parser);
}

static csk_status parse_prefixed(csk_sa_parser *parser, csk_sa_precedence level,
                                 csk_sa_expression **out) {
    CSK_TRY(take_operator(parser, level, out));
    if (!*out)
        return parse_level(parser, level + 1, out);
    CSK_TRY(csk_sa_descend(parser));
    CSK_TRY(parse_operand(parser, level, *out));
    parser->depth--;
    return CSK_OK;
}

static csk_status parse_level(csk_sa_parser *parser, csk_sa_precedence level,
                              csk_sa_expression **out) {
    if (level == CSK_SA_LEVEL_CALL)
        return parse_primary(parser, out);
    if (level == CSK_SA_LEVEL_NOT || level == CSK_SA_LEVEL_SIGN)
        return parse_prefixed(parser, level, out);
    CSK_TRY(parse_level(parser, level + 1, out));
    for (bool chained = false;; chained = true) {
        csk_sa_expression *operation = NULL;
        CSK_TRY(take_operator(parser, level, &operation));
        if (!operation)
            return CSK_OK;
        if (chained && level == CSK_SA_LEVEL_COMPARISON)
            return CSK_ERROR(parser->tree->context, operation->position,
                             "comparisons cannot be chained; join them with \"and\"");
        CSK_TRY(add_operand(parser, operation, *out));
        CSK_TRY(parse_operand(parser, level + 1, operation));
        *out = operation;
    }
}

csk_status csk_sa_parse_expression(csk_sa_parser *parser, csk_sa_expression **out) {
    return parse_level(parser, CSK_SA_LEVEL_OR, out);
}
