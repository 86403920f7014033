#include "adapt/syntax/operations.h"

#define OPERATOR(name, opcode, level, signature, count)                                            \
    { (name), (opcode), CSK_SA_LEVEL_##level, (signature), (count), false, false }
#define FUNCTION(name, opcode, signature, count) OPERATOR(name, opcode, CALL, signature, count)
#define ON_INNER(name, opcode, signature, count, control_only)                                     \
    { (name), (opcode), CSK_SA_LEVEL_CALL, (signature), (count), true, (control_only) }

static const csk_sa_operation operations[] = {
    OPERATOR("or", CSK_SA_OR, OR, CSK_SA_LOGICAL, 2),
    OPERATOR("and", CSK_SA_AND, AND, CSK_SA_LOGICAL, 2),
    OPERATOR("not", CSK_SA_NOT, NOT, CSK_SA_LOGICAL, 1),
    OPERATOR("<", CSK_SA_LESS, COMPARISON, CSK_SA_ORDERS, 2),
    OPERATOR("<=", CSK_SA_AT_MOST, COMPARISON, CSK_SA_ORDERS, 2),
    OPERATOR(">", CSK_SA_GREATER, COMPARISON, CSK_SA_ORDERS, 2),
    OPERATOR(">=", CSK_SA_AT_LEAST, COMPARISON, CSK_SA_ORDERS, 2),
    OPERATOR("==", CSK_SA_EQUAL, COMPARISON, CSK_SA_COMPARES, 2),
    OPERATOR("!=", CSK_SA_UNEQUAL, COMPARISON, CSK_SA_COMPARES, 2),
    OPERATOR("+", CSK_SA_ADD, SUM, CSK_SA_KEEPS_INTEGERS, 2),
    OPERATOR("-", CSK_SA_SUBTRACT, SUM, CSK_SA_KEEPS_INTEGERS, 2),
    OPERATOR("*", CSK_SA_MULTIPLY, PRODUCT, CSK_SA_KEEPS_INTEGERS, 2),
    OPERATOR("/", CSK_SA_DIVIDE, PRODUCT, CSK_SA_GIVES_REAL, 2),
    OPERATOR("-", CSK_SA_NEGATE, SIGN, CSK_SA_KEEPS_INTEGERS, 1),
    FUNCTION("min", CSK_SA_MIN, CSK_SA_KEEPS_INTEGERS, CSK_SA_ANY_COUNT),
    FUNCTION("max", CSK_SA_MAX, CSK_SA_KEEPS_INTEGERS, CSK_SA_ANY_COUNT),
    FUNCTION("mod", CSK_SA_MOD, CSK_SA_KEEPS_INTEGERS, 2),
    FUNCTION("abs", CSK_SA_ABS, CSK_SA_KEEPS_INTEGERS, 1),
    FUNCTION("floor", CSK_SA_FLOOR, CSK_SA_GIVES_INTEGER, 1),
    FUNCTION("ceil", CSK_SA_CEIL, CSK_SA_GIVES_INTEGER, 1),
    FUNCTION("round", CSK_SA_ROUND, CSK_SA_GIVES_INTEGER, 1),
    FUNCTION("pow", CSK_SA_POW, CSK_SA_GIVES_REAL, 2),
    FUNCTION("atan2", CSK_SA_ATAN2, CSK_SA_GIVES_REAL, 2),
    FUNCTION("sqrt", CSK_SA_SQRT, CSK_SA_GIVES_REAL, 1),
    FUNCTION("exp", CSK_SA_EXP, CSK_SA_GIVES_REAL, 1),
    FUNCTION("log", CSK_SA_LOG, CSK_SA_GIVES_REAL, 1),
    FUNCTION("log10", CSK_SA_LOG10, CSK_SA_GIVES_REAL, 1),
    FUNCTION("sin", CSK_SA_SIN, CSK_SA_GIVES_REAL, 1),
    FUNCTION("cos", CSK_SA_COS, CSK_SA_GIVES_REAL, 1),
    FUNCTION("tan", CSK_SA_TAN, CSK_SA_GIVES_REAL, 1),
    FUNCTION("asin", CSK_SA_ASIN, CSK_SA_GIVES_REAL, 1),
    FUNCTION("acos", CSK_SA_ACOS, CSK_SA_GIVES_REAL, 1),
    FUNCTION("atan", CSK_SA_ATAN, CSK_SA_GIVES_REAL, 1),
    FUNCTION("sinh", CSK_SA_SINH, CSK_SA_GIVES_REAL, 1),
    FUNCTION("cosh", CSK_SA_COSH, CSK_SA_GIVES_REAL, 1),
    FUNCTION("tanh", CSK_SA_TANH, CSK_SA_GIVES_REAL, 1),
    FUNCTION("is_close", CSK_SA_IS_CLOSE, CSK_SA_ORDERS, 4),
    ON_INNER("do_step", CSK_SA_DO_STEP, CSK_SA_GIVES_REAL, 3, true),
    ON_INNER("refresh", CSK_SA_EXCHANGE, CSK_SA_GIVES_NOTHING, 1, true),
    ON_INNER("save_state", CSK_SA_SAVE, CSK_SA_GIVES_NOTHING, 1, true),
    ON_INNER("rollback", CSK_SA_ROLLBACK, CSK_SA_GIVES_NOTHING, 1, true),
    ON_INNER("get_next_time_step", CSK_SA_NEXT_STEP, CSK_SA_GIVES_REAL, 1, false),
    ON_INNER("last_execution_time", CSK_SA_LAST_EXECUTION, CSK_SA_GIVES_REAL, 1, false),
};

const csk_sa_operation *csk_sa_find_operation(csk_sa_precedence level, csk_text name) {
    for (size_t i = 0; i < CSK_COUNT(operations); i++)
        if (operations[i].level == level && csk_text_is(name, operations[i].name))
            return &operations[i];
    return NULL;
}

const csk_sa_operation *csk_sa_operation_of(unsigned opcode) {
    const csk_sa_operation *operation = operations;
    while (operation->opcode != opcode)
        operation++;
    return operation;
}

void csk_sa_offer_functions(csk_suggestion *suggestion) {
    for (size_t i = 0; i < CSK_COUNT(operations); i++)
        if (operations[i].level == CSK_SA_LEVEL_CALL)
            csk_suggest_offer(suggestion, csk_text_of(operations[i].name));
}
