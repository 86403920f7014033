#include "adapt/syntax/tree.h"

#include <math.h>

csk_status csk_sa_tree_start(csk_sa_tree *tree, csk_context *context, csk_arena *arena) {
    static const char *const clocks[CSK_SA_CLOCKS] = {"t", "H", "h", "dt"};
    *tree = (csk_sa_tree){.context = context, .arena = arena};
    for (size_t i = 0; i < CSK_SA_CLOCKS; i++) {
        csk_sa_symbol *clock =
            csk_sa_new_symbol(tree, CSK_SA_CLOCK, csk_text_of(clocks[i]), CSK_NOWHERE);
        CSK_NEED(clock);
        clock->type = CSK_SA_REAL;
    }
    return CSK_OK;
}

csk_sa_symbol *csk_sa_new_symbol(csk_sa_tree *tree, csk_sa_kind kind, csk_text name,
                                 csk_position position) {
    csk_sa_symbol *symbol = CSK_NEW(tree->arena, csk_sa_symbol, 1);
    if (!symbol)
        return NULL;
    *symbol = (csk_sa_symbol){.name = name,
                              .kind = kind,
                              .position = position,
                              .index = (csk_id)tree->symbols.count,
                              .type = CSK_SA_UNKNOWN,
                              .variable = CSK_NONE};
    return CSK_PUSH(tree->arena, &tree->symbols, symbol) == CSK_OK ? symbol : NULL;
}

csk_sa_expression *csk_sa_new_expression(csk_sa_tree *tree, csk_sa_form form,
                                         csk_position position) {
    csk_sa_expression *expression = CSK_NEW(tree->arena, csk_sa_expression, 1);
    if (expression)
        *expression =
            (csk_sa_expression){.form = form, .position = position, .string = CSK_LITERAL("")};
    return expression;
}

csk_sa_expression *csk_sa_new_literal(csk_sa_tree *tree, csk_sa_type type, double number) {
    csk_sa_expression *literal = csk_sa_new_expression(tree, CSK_SA_LITERAL, CSK_NOWHERE);
    if (literal) {
        literal->type = type;
        literal->number = number;
    }
    return literal;
}

csk_sa_expression *csk_sa_new_name(csk_sa_tree *tree, csk_sa_symbol *symbol) {
    csk_sa_expression *name =
        symbol ? csk_sa_new_expression(tree, CSK_SA_NAME, symbol->position) : NULL;
    if (name)
        name->symbol = symbol;
    return name;
}

csk_sa_expression *csk_sa_new_call(csk_sa_tree *tree, unsigned opcode, csk_sa_inner *inner) {
    csk_sa_expression *call = csk_sa_new_expression(tree, CSK_SA_OPERATION, CSK_NOWHERE);
    if (call) {
        call->operation = csk_sa_operation_of(opcode);
        call->inner = inner;
        call->steps = opcode == CSK_SA_DO_STEP;
    }
    return call;
}

csk_sa_expression *csk_sa_new_operation(csk_sa_tree *tree, unsigned opcode,
                                        csk_sa_expression *first, csk_sa_expression *second) {
    csk_sa_expression *operation = csk_sa_new_call(tree, opcode, NULL);
    if (csk_sa_add_operand(tree, operation, first) != CSK_OK ||
        csk_sa_add_operand(tree, operation, second) != CSK_OK)
        return NULL;
    return operation;
}

csk_sa_statement *csk_sa_new_statement(csk_sa_tree *tree, csk_sa_verb verb, csk_position position) {
    csk_sa_statement *statement = CSK_NEW(tree->arena, csk_sa_statement, 1);
    if (statement)
        *statement = (csk_sa_statement){.verb = verb, .position = position};
    return statement;
}

csk_status csk_sa_add_operand(csk_sa_tree *tree, csk_sa_expression *operation,
                              csk_sa_expression *operand) {
    CSK_NEED(operation && operand);
    if (operand->height >= operation->height)
        operation->height = operand->height + 1;
    operation->steps += operand->steps;
    return CSK_PUSH(tree->arena, &operation->operands, operand);
}

csk_status csk_sa_add_assignment(csk_sa_tree *tree, csk_sa_block *block, csk_sa_symbol *target,
                                 csk_sa_expression *value) {
    csk_sa_statement *statement = csk_sa_new_statement(tree, CSK_SA_ASSIGN, target->position);
    CSK_NEED(statement && value);
    CSK_NEED(statement->target = csk_sa_new_name(tree, target));
    statement->value = value;
    target->assigned = true;
    return CSK_PUSH(tree->arena, block, statement);
}

static csk_sa_expression *combined(csk_sa_tree *tree, unsigned opcode, csk_sa_expression *value,
                                   double number) {
    return csk_sa_new_operation(tree, opcode, value, csk_sa_new_literal(tree, CSK_SA_REAL, number));
}

csk_sa_expression *csk_sa_link_value(csk_sa_tree *tree, const csk_sa_link *link,
                                     csk_sa_symbol *holder) {
    csk_sa_expression *value = csk_sa_new_name(tree, holder);
    /* Dividing by 100 rounds once, and multiplying by 0.01 twice. */
    const double divisor = round(1 / link->scale);
    if (divisor > 1 && 1 / divisor == link->scale)
        value = combined(tree, CSK_SA_DIVIDE, value, divisor);
    else if (link->scale != 1)
        value = combined(tree, CSK_SA_MULTIPLY, value, link->scale);
    if (link->offset != 0)
        value = combined(tree, link->offset > 0 ? CSK_SA_ADD : CSK_SA_SUBTRACT, value,
                         fabs(link->offset));
    if (value)
        value->position = link->position;
    return value;
}

bool csk_sa_constant(const csk_sa_expression *expression, double *out) {
    if (expression->form != CSK_SA_OPERATION) {
        *out = expression->number;
        return expression->form == CSK_SA_LITERAL && expression->type != CSK_SA_STRING;
    }
    const csk_sa_operation *operation = expression->operation;
    if (operation->opcode >= CSK_SA_FUNCTIONS ||
        !csk_sa_constant(expression->operands.items[0], out))
        return false;
    if (operation->count == 1)
        *out = csk_sa_apply((csk_sa_function)operation->opcode, *out, 0);
    for (size_t i = 1; i < expression->operands.count; i++) {
        double next = 0;
        if (!csk_sa_constant(expression->operands.items[i], &next))
            return false;
        *out = csk_sa_apply((csk_sa_function)operation->opcode, *out, next);
    }
    return true;
}

csk_text csk_sa_public_name(const csk_sa_symbol *symbol) {
    return symbol->alias.length ? symbol->alias : symbol->name;
}

const char *csk_sa_describe(const csk_sa_tree *tree, const csk_sa_symbol *symbol) {
    const char *text = symbol->inner
                           ? csk_arena_format(tree->arena, "%.*s.%.*s",
                                              CSK_SHOW(symbol->inner->name), CSK_SHOW(symbol->name))
                           : csk_arena_format(tree->arena, "%.*s", CSK_SHOW(symbol->name));
    return text ? text : "it";
}

const char *csk_sa_type_name(csk_sa_type type) {
    static const char *const names[] = {"Real", "Integer", "Bool", "String", "unknown"};
    return names[type];
}
