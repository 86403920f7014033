/* Type inference. A first walk tells numbers, Booleans and strings apart, and gives a port of
 * unknown type the one that its first use needs. Then variables that start as integers are widened
 * to reals, along the assignments between them. */
#include "adapt/check/check.h"

typedef struct assignment {
    csk_sa_symbol *target;
    const csk_sa_expression *value;
    csk_position position;
} assignment;

typedef struct checker {
    csk_sa_tree *tree;
    CSK_VECTOR(assignment) assignments;
    csk_sa_symbols *assigned_from; /* by symbol: those that become reals if it does */
    csk_sa_symbols widened;
    csk_status status;
} checker;

static csk_sa_symbol *root_of(csk_sa_symbol *symbol) {
    while (symbol->same_type) {
        if (symbol->same_type->same_type)
            symbol->same_type = symbol->same_type->same_type;
        symbol = symbol->same_type;
    }
    return symbol;
}

/* All numbers count as CSK_SA_REAL. */
static csk_sa_type family_of(csk_sa_type type) {
    return type == CSK_SA_INTEGER ? CSK_SA_REAL : type;
}

static const char *family_name(csk_sa_type type) {
    return type == CSK_SA_BOOL ? "a Bool" : type == CSK_SA_STRING ? "a String" : "a number";
}

/* What an expression gives, without a look at its operands. */
static csk_sa_type family(const csk_sa_expression *expression) {
    if (expression->form == CSK_SA_OPERATION)
        return expression->operation->signature < CSK_SA_ORDERS ? CSK_SA_REAL : CSK_SA_BOOL;
    return family_of(expression->form == CSK_SA_NAME ? root_of(expression->symbol)->type
                                                     : expression->type);
}

static void check_operands(checker *state, const csk_sa_expression *expression);

/* `wanted` is a family, or CSK_SA_UNKNOWN for any. False if the value is of another. */
static bool fits(checker *state, const csk_sa_expression *value, csk_sa_type wanted) {
    check_operands(state, value);
    if (value->form == CSK_SA_OPERATION && value->operation->signature == CSK_SA_GIVES_NOTHING) {
        state->status = CSK_ERROR(state->tree->context, value->position, "%s gives no value",
                                  value->operation->name);
        return true;
    }
    if (family(value) == CSK_SA_UNKNOWN)
        root_of(value->symbol)->type = wanted;
    return wanted == CSK_SA_UNKNOWN || family(value) == wanted;
}

static void expect(checker *state, const csk_sa_expression *value, csk_sa_type wanted,
                   const char *user) {
    if (!fits(state, value, wanted))
        state->status = CSK_ERROR(state->tree->context, value->position, "%s needs %s here, not %s",
                                  user, family_name(wanted), family_name(family(value)));
}

static void join(csk_sa_symbol *unknown, csk_sa_symbol *other) {
    if (root_of(unknown) != root_of(other))
        root_of(unknown)->same_type = root_of(other);
}

static void check_operands(checker *state, const csk_sa_expression *expression) {
    if (expression->form != CSK_SA_OPERATION)
        return;
    csk_sa_expression *const *operands = expression->operands.items;
    const csk_sa_signature signature = expression->operation->signature;
    csk_sa_type wanted = signature == CSK_SA_LOGICAL ? CSK_SA_BOOL : CSK_SA_REAL;
    if (signature == CSK_SA_COMPARES) {
        wanted = family(operands[family(operands[0]) == CSK_SA_UNKNOWN]);
        if (wanted == CSK_SA_UNKNOWN)
            join(operands[0]->symbol, operands[1]->symbol);
    }
    for (size_t i = 0; i < expression->operands.count; i++)
        expect(state, operands[i], wanted, expression->operation->name);
}

static bool is_integer_port(const csk_sa_symbol *symbol) {
    return symbol->type == CSK_SA_INTEGER && (symbol->inner || symbol->kind <= CSK_SA_OUTPUT);
}

/* Where `target` has no type yet. A port is an integer only where it mirrors an integer port. */
static void infer(csk_sa_symbol *target, const csk_sa_expression *value, bool linked) {
    csk_sa_symbol *root = root_of(target);
    if (family(value) == CSK_SA_UNKNOWN) {
        join(target, value->symbol);
    } else if (family(value) == CSK_SA_REAL && root == target && target->value && !target->inner) {
        root->type = CSK_SA_INTEGER;
        root->widens = true;
    } else {
        root->type = linked && value->symbol && is_integer_port(root_of(value->symbol))
                         ? CSK_SA_INTEGER
                         : family(value);
    }
}

static csk_status check_assignment(checker *state, assignment given, bool linked) {
    const csk_sa_type known = root_of(given.target)->type;
    if (family(given.value) == CSK_SA_UNKNOWN && is_integer_port(root_of(given.target)))
        root_of(given.value->symbol)->type = CSK_SA_INTEGER;
    if (!fits(state, given.value, family_of(known))) {
        state->status =
            CSK_ERROR(state->tree->context, given.position, "%s is %s, and cannot take %s",
                      csk_sa_describe(state->tree, given.target), family_name(known),
                      family_name(family(given.value)));
        return CSK_OK;
    }
    if (root_of(given.target)->type == CSK_SA_UNKNOWN)
        infer(given.target, given.value, linked);
    return CSK_PUSH(state->tree->arena, &state->assignments, given);
}

static csk_status check_declaration(checker *state, csk_sa_symbol *symbol) {
    return check_assignment(state, (assignment){symbol, symbol->value, symbol->position}, false);
}

static csk_status check_block(checker *state, const csk_sa_block *block) {
    for (size_t i = 0; i < block->count; i++) {
        const csk_sa_statement *statement = block->items[i];
        const csk_sa_expression *value = statement->value;
        if (statement->symbol)
            CSK_TRY(check_declaration(state, statement->symbol));
        if (statement->symbol && statement->verb == CSK_SA_FOR &&
            family(statement->symbol->value) != CSK_SA_REAL)
            expect(state, statement->symbol->value, CSK_SA_REAL, "a range");
        if (statement->verb == CSK_SA_ASSIGN)
            CSK_TRY(check_assignment(
                state, (assignment){statement->target->symbol, value, statement->position}, false));
        else if (statement->verb == CSK_SA_PERFORM)
            check_operands(state, value);
        else if (statement->verb == CSK_SA_IF)
            expect(state, value, CSK_SA_BOOL, "if");
        else if (value)
            expect(state, value, CSK_SA_REAL, statement->verb == CSK_SA_FOR ? "a range" : "return");
        CSK_TRY(check_block(state, &statement->body));
        CSK_TRY(check_block(state, &statement->otherwise));
    }
    return CSK_OK;
}

static csk_status check_links(checker *state, const csk_sa_links *links) {
    for (size_t i = 0; i < links->count; i++) {
        const csk_sa_link *link = links->items[i];
        const csk_sa_expression *value = csk_sa_link_value(state->tree, link, link->source);
        CSK_NEED(value);
        CSK_TRY(check_assignment(state, (assignment){link->target, value, link->position}, true));
    }
    return CSK_OK;
}

static csk_status check_all(checker *state) {
    const csk_sa_tree *tree = state->tree;
    CSK_TRY(check_links(state, &tree->couplings));
    CSK_TRY(check_links(state, &tree->bindings));
    for (csk_sa_kind kind = CSK_SA_PARAMETER; kind < CSK_SA_GLOBAL_KINDS; kind++)
        for (size_t i = 0; i < tree->globals[kind].count; i++)
            CSK_TRY(check_declaration(state, tree->globals[kind].items[i]));
    CSK_TRY(check_block(state, &tree->control));
    for (csk_direction direction = 0; direction < CSK_DIRECTIONS; direction++) {
        for (size_t i = 0; i < tree->rules[direction].count; i++) {
            const csk_sa_rule *rule = &tree->rules[direction].items[i];
            expect(state, rule->condition, CSK_SA_BOOL, "a rule's condition");
            CSK_TRY(check_block(state, &rule->store));
            CSK_TRY(check_block(state, &rule->map));
        }
    }
    return CSK_OK;
}

static void settle_unknowns(const csk_sa_tree *tree) {
    for (size_t i = 0; i < tree->symbols.count; i++) {
        csk_sa_symbol *symbol = tree->symbols.items[i];
        const csk_sa_symbol *root = root_of(symbol);
        const bool open = root->type == CSK_SA_UNKNOWN || (root != symbol && root->widens);
        symbol->type = open ? CSK_SA_REAL : root->type;
    }
    for (size_t i = 0; i < tree->symbols.count; i++)
        tree->symbols.items[i]->same_type = NULL;
}

static bool is_real(const csk_sa_expression *value) {
    if (value->form != CSK_SA_OPERATION)
        return (value->symbol ? value->symbol->type : value->type) == CSK_SA_REAL;
    if (value->operation->signature != CSK_SA_KEEPS_INTEGERS)
        return value->operation->signature == CSK_SA_GIVES_REAL;
    for (size_t i = 0; i < value->operands.count; i++)
        if (is_real(value->operands.items[i]))
            return true;
    return false;
}

static csk_status note_sources(checker *state, csk_sa_symbol *target,
                               const csk_sa_expression *value) {
    if (value->symbol)
        return CSK_PUSH(state->tree->arena, &state->assigned_from[value->symbol->index], target);
    if (value->operation && value->operation->signature == CSK_SA_KEEPS_INTEGERS)
        for (size_t i = 0; i < value->operands.count; i++)
            CSK_TRY(note_sources(state, target, value->operands.items[i]));
    return CSK_OK;
}

static csk_status widen(checker *state, csk_sa_symbol *symbol) {
    if (symbol->type != CSK_SA_INTEGER)
        return CSK_OK;
    symbol->type = CSK_SA_REAL;
    return CSK_PUSH(state->tree->arena, &state->widened, symbol);
}

static csk_status widen_all(checker *state) {
    CSK_NEED(state->assigned_from =
                 CSK_NEW(state->tree->arena, csk_sa_symbols, state->tree->symbols.count));
    for (size_t i = 0; i < state->assignments.count; i++) {
        const assignment given = state->assignments.items[i];
        if (given.target->widens)
            CSK_TRY(is_real(given.value) ? widen(state, given.target)
                                         : note_sources(state, given.target, given.value));
    }
    for (size_t i = 0; i < state->widened.count; i++) {
        const csk_sa_symbols *targets = &state->assigned_from[state->widened.items[i]->index];
        for (size_t j = 0; j < targets->count; j++)
            CSK_TRY(widen(state, targets->items[j]));
    }
    return CSK_OK;
}

csk_status csk_sa_check_types(csk_sa_tree *tree) {
    checker state = {.tree = tree};
    CSK_TRY(check_all(&state));
    settle_unknowns(tree);
    CSK_TRY(widen_all(&state));
    for (size_t i = 0; i < state.assignments.count; i++) {
        const assignment given = state.assignments.items[i];
        if (given.target->type == CSK_SA_INTEGER && is_real(given.value))
            state.status = CSK_ERROR(tree->context, given.position,
                                     "%s is an Integer, and cannot take a Real; use round, floor "
                                     "or ceil",
                                     csk_sa_describe(tree, given.target));
    }
    return state.status;
}
