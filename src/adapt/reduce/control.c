/* The default control rules. They keep each inner FMU's contract: a delayed input is stepped with
 * its value for t and a reactive one with its value for t + H, and an output with feed-through is
 * read again once its inputs have their values for t + H. */
#include "adapt/check/scope.h"
#include "adapt/reduce/order.h"
#include "adapt/reduce/reduce.h"

typedef struct writer {
    csk_sa_tree *tree;
    bool *behind;             /* by inner FMU: it has yet to see its latest inputs */
    csk_sa_symbol *size;      /* what the next step asks for */
    csk_sa_expression *least; /* of the steps taken */
} writer;

static csk_status report_cycle(const csk_sa_tree *tree, const csk_sa_order *order) {
    const csk_sa_move *move = order->moves.items;
    while (move->kind != CSK_SA_OPEN_CYCLE)
        move++;
    bool raised = false;
    for (unsigned shown = 0; move->kind != CSK_SA_CLOSE_CYCLE && shown < 8; move++) {
        if (move->kind != CSK_SA_WRITE)
            continue;
        const csk_sa_link *link = move->port->link;
        if (raised)
            CSK_NOTE(tree->context, link->position, "this coupling is on the cycle too");
        else
            (void)CSK_ERROR(tree->context, link->position,
                            "%s -> %s lies on a cycle, so the inner FMUs have no order; write "
                            "control rules that iterate it",
                            csk_sa_describe(tree, link->source),
                            csk_sa_describe(tree, link->target));
        raised = true;
        shown++;
    }
    return CSK_BAD_INPUT;
}

/* A rejection by any FMU but the first leaves those before it ahead. */
static csk_status check_rollback(const csk_sa_tree *tree, const csk_sa_order *order) {
    const csk_sa_inner *late = NULL;
    size_t steps = 0;
    for (size_t i = 0; i < order->moves.count; i++) {
        const csk_sa_move *move = &order->moves.items[i];
        if (move->kind == CSK_SA_ADVANCE && steps++ > 0 && move->inner->rejects)
            late = move->inner;
    }
    for (size_t i = 0; late && i < tree->inners.count; i++) {
        const csk_sa_inner *inner = tree->inners.items[i];
        if (!csk_sa_can_save(inner))
            return CSK_ERROR(tree->context, inner->position,
                             "%.*s cannot roll back, which the adaptation must when %.*s rejects a "
                             "step that another inner FMU has taken",
                             CSK_SHOW(inner->name), CSK_SHOW(late->name));
    }
    return CSK_OK;
}

static csk_status add_statement(const writer *state, csk_sa_verb verb, csk_sa_expression *value) {
    csk_sa_statement *statement = csk_sa_new_statement(state->tree, verb, CSK_NOWHERE);
    CSK_NEED(statement && value);
    statement->value = value;
    return CSK_PUSH(state->tree->arena, &state->tree->control, statement);
}

static csk_status refresh(const writer *state, csk_sa_inner *inner) {
    if (!state->behind[inner->index])
        return CSK_OK;
    state->behind[inner->index] = false;
    state->tree->outputs_watched = true;
    return add_statement(state, CSK_SA_PERFORM,
                         csk_sa_new_call(state->tree, CSK_SA_EXCHANGE, inner));
}

static csk_status new_result(csk_sa_tree *tree, const csk_sa_inner *inner, csk_sa_symbol **out) {
    const char *name = csk_sa_join_names(tree, "H", inner->name, csk_text_of(""));
    while (name && !csk_sa_name_is_free(tree, csk_text_of(name)))
        name = csk_arena_format(tree->arena, "%s_", name);
    CSK_NEED(name);
    CSK_NEED(*out = csk_sa_new_symbol(tree, CSK_SA_LOCAL, csk_text_of(name), inner->position));
    csk_sa_symbol *earlier = NULL;
    return csk_sa_enter(tree, CSK_SA_SCOPE_LOCALS, (*out)->name, *out, &earlier);
}

static bool lags(const csk_sa_tree *tree, const csk_sa_symbol *input) {
    return tree->reactive && input->mapped && !input->reactive;
}

static csk_status add_step(writer *state, csk_sa_inner *inner) {
    csk_sa_tree *tree = state->tree;
    csk_sa_statement *statement = csk_sa_new_statement(tree, CSK_SA_DECLARE, inner->position);
    CSK_NEED(statement);
    CSK_TRY(new_result(tree, inner, &statement->symbol));
    csk_sa_symbol *result = statement->symbol;
    result->value = csk_sa_new_call(tree, CSK_SA_DO_STEP, inner);
    CSK_TRY(csk_sa_add_operand(tree, result->value,
                               csk_sa_new_name(tree, tree->symbols.items[CSK_SA_TIME])));
    CSK_TRY(csk_sa_add_operand(tree, result->value, csk_sa_new_name(tree, state->size)));
    CSK_TRY(csk_sa_add_operand(tree, state->least, csk_sa_new_name(tree, result)));
    if (inner->rejects)
        state->size = result;
    state->behind[inner->index] = false;
    for (size_t i = 0; i < inner->ports[CSK_INPUT].count; i++)
        state->behind[inner->index] |= lags(tree, inner->ports[CSK_INPUT].items[i]);
    return CSK_PUSH(tree->arena, &tree->control, statement);
}

static csk_status follow(writer *state, const csk_sa_order *order) {
    for (size_t i = 0; i < order->moves.count; i++) {
        const csk_sa_move *move = &order->moves.items[i];
        if (move->kind == CSK_SA_ADVANCE)
            CSK_TRY(add_step(state, move->inner));
        else if (move->kind == CSK_SA_WRITE)
            state->behind[move->inner->index] |= move->port->feeds;
        else if (move->kind == CSK_SA_READ && move->port->feedthrough[CSK_STEPPING].count)
            CSK_TRY(refresh(state, move->inner));
    }
    return CSK_OK;
}

/* A delayed adaptation gets its inputs for t after its last step, so what they feed through to is
 * out of date when the next begins. */
static csk_status catch_up(writer *state) {
    const csk_sa_tree *tree = state->tree;
    bool needed = false;
    for (size_t i = 0; i < tree->symbols.count; i++) {
        const csk_sa_symbol *input = tree->symbols.items[i];
        if (input->feeds && input->mapped)
            needed = state->behind[input->inner->index] = true;
    }
    csk_sa_order order;
    if (!needed)
        return CSK_OK;
    CSK_TRY(csk_sa_find_order(tree, CSK_SA_TO_EVALUATE, &order));
    return follow(state, &order);
}

/* Fixes the delayed inputs at their values for t, before any step can change those. */
static csk_status hold_delayed(csk_sa_tree *tree, const csk_sa_inner *inner) {
    for (size_t i = 0; i < inner->ports[CSK_INPUT].count; i++) {
        csk_sa_symbol *input = inner->ports[CSK_INPUT].items[i];
        if (csk_sa_is_coupled(input) && !input->reactive)
            CSK_TRY(csk_sa_assign_coupled(tree, &tree->control, input->link));
        else if (lags(tree, input))
            CSK_TRY(
                csk_sa_add_assignment(tree, &tree->control, input, csk_sa_new_name(tree, input)));
        else
            continue;
        input->controlled = true;
    }
    return CSK_OK;
}

static csk_status write_rules(writer *state, const csk_sa_order *order) {
    csk_sa_tree *tree = state->tree;
    if (!tree->reactive)
        CSK_TRY(catch_up(state));
    for (size_t i = 0; i < tree->inners.count; i++)
        CSK_TRY(hold_delayed(tree, tree->inners.items[i]));
    CSK_TRY(follow(state, order));
    for (size_t i = 0; i < tree->inners.count; i++)
        CSK_TRY(refresh(state, tree->inners.items[i]));
    return add_statement(state, CSK_SA_RETURN,
                         tree->inners.count == 1 ? state->least->operands.items[0] : state->least);
}

csk_status csk_sa_add_control(csk_sa_tree *tree) {
    if (tree->control_position != CSK_NOWHERE)
        return CSK_OK;
    csk_sa_order order;
    CSK_TRY(csk_sa_find_order(tree, CSK_SA_TO_STEP, &order));
    if (order.cyclic)
        return report_cycle(tree, &order);
    CSK_TRY(check_rollback(tree, &order));
    writer state = {tree, CSK_NEW(tree->arena, bool, tree->inners.count),
                    tree->symbols.items[CSK_SA_STEP], csk_sa_new_call(tree, CSK_SA_MIN, NULL)};
    CSK_NEED(state.behind && state.least);
    return write_rules(&state, &order);
}
