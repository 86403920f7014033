/* One walk over the rules, which gives each name its symbol and checks the flow of control. */
#include "adapt/check/check.h"

#include "adapt/check/places.h"

typedef struct resolver {
    csk_sa_tree *tree;
    csk_sa_place place;
    const csk_sa_symbol *declared; /* whose initial value this is */
    csk_sa_symbol **visible;       /* the local in scope, by the first local with its name */
    unsigned loops;
    bool always; /* this block runs whenever its part of the rules does */
    csk_status status;
} resolver;

static csk_sa_symbol **visible_entry(const resolver *state, csk_text name) {
    const csk_sa_symbol *first = csk_sa_find(state->tree, CSK_SA_SCOPE_LOCALS, name);
    return first ? &state->visible[first->index] : NULL;
}

static csk_status unknown_name(const csk_sa_tree *tree, csk_sa_name name) {
    if (!name.owner.length && csk_sa_find(tree, CSK_SA_SCOPE_LOCALS, name.name))
        return CSK_ERROR(tree->context, name.position,
                         "unknown name %.*s; a local variable lasts from its declaration to the "
                         "end of its block",
                         CSK_SHOW(name.name));
    csk_suggestion suggestion = csk_suggest_for(name.name);
    csk_sa_offer_scope(tree, CSK_SA_SCOPE_PORTS, &suggestion);
    if (name.owner.length)
        return CSK_ERROR(tree->context, name.position, "%.*s has no port named %.*s%s",
                         CSK_SHOW(name.owner), CSK_SHOW(name.name),
                         csk_suggest_hint(&suggestion, tree->arena));
    csk_sa_offer_scope(tree, CSK_SA_SCOPE_VARIABLES, &suggestion);
    csk_sa_offer_scope(tree, CSK_SA_SCOPE_LOCALS, &suggestion);
    return CSK_ERROR(tree->context, name.position, "unknown name %.*s%s", CSK_SHOW(name.name),
                     csk_suggest_hint(&suggestion, tree->arena));
}

/* `likely` is the direction that an inner port would have here. */
static csk_status find_owned(const csk_sa_tree *tree, csk_sa_name name, csk_direction likely,
                             csk_sa_symbol **out) {
    if (csk_text_equal(name.owner, tree->name)) {
        *out = csk_sa_find(tree, CSK_SA_SCOPE_PORTS, name.name);
        return *out ? CSK_OK : unknown_name(tree, name);
    }
    csk_sa_inner *inner = NULL;
    CSK_TRY(csk_sa_need_inner(tree, name.owner, name.position, &inner));
    const csk_direction other = likely == CSK_INPUT ? CSK_OUTPUT : CSK_INPUT;
    const bool is_other = csk_sa_find(tree, csk_sa_port_scope(inner, other), name.name);
    return csk_sa_need_inner_port(tree, name, is_other ? other : likely, out);
}

/* One of the adaptation's ports may share its name with an inner port. Its input cannot be
 * assigned, and an output that a convention added was never written down, so there the inner port
 * is meant. */
static csk_status find_bare_port(const csk_sa_tree *tree, csk_sa_name name, csk_direction likely,
                                 csk_sa_symbol **out) {
    csk_sa_symbol *own = csk_sa_find(tree, CSK_SA_SCOPE_PORTS, name.name);
    const csk_sa_symbol *inner = csk_sa_find(tree, CSK_SA_SCOPE_BARE + likely, name.name);
    if (own && (!inner || own->kind != (csk_sa_kind)likely)) {
        *out = own;
        return CSK_OK;
    }
    if (!inner)
        return unknown_name(tree, name);
    if (own && own->kind == CSK_SA_OUTPUT && !own->implied)
        return CSK_ERROR(tree->context, name.position,
                         "%.*s could be %s or the adaptation's output %.*s.%.*s; say which",
                         CSK_SHOW(name.name), csk_sa_describe(tree, inner), CSK_SHOW(tree->name),
                         CSK_SHOW(name.name));
    return csk_sa_need_inner_port(tree, name, likely, out);
}

static csk_status find_symbol(const resolver *state, csk_sa_name name, csk_direction likely,
                              csk_sa_symbol **out) {
    const csk_sa_tree *tree = state->tree;
    if (name.owner.length)
        return find_owned(tree, name, likely, out);
    csk_sa_symbol *const *local = visible_entry(state, name.name);
    *out = local && *local ? *local : csk_sa_find(tree, CSK_SA_SCOPE_VARIABLES, name.name);
    return *out ? CSK_OK : find_bare_port(tree, name, likely, out);
}

static csk_status resolve_read(const resolver *state, csk_sa_expression *name) {
    csk_sa_tree *tree = state->tree;
    CSK_TRY(find_symbol(state, name->name, CSK_OUTPUT, &name->symbol));
    name->symbol->used = true;
    if (state->place != CSK_SA_PLACE_MAP_OUT && state->place != CSK_SA_PLACE_OUT)
        tree->outputs_watched |=
            name->symbol->kind == CSK_SA_INNER_OUTPUT || name->symbol->kind == CSK_SA_OUT_VARIABLE;
    CSK_TRY(csk_sa_check_reading(tree, state->place, name));
    if (state->place == CSK_SA_PLACE_INITIAL)
        return csk_sa_check_initial(tree, state->declared, name);
    if (!csk_sa_reads_storage(state->place, name->symbol))
        return CSK_OK;
    return CSK_PUSH(tree->arena, &tree->stored_names, name);
}

static csk_status resolve_inner(const resolver *state, csk_sa_expression *call) {
    CSK_TRY(csk_sa_need_inner(state->tree, call->name.name, call->name.position, &call->inner));
    const unsigned opcode = call->operation->opcode;
    state->tree->outputs_watched |= opcode == CSK_SA_ROLLBACK || opcode == CSK_SA_EXCHANGE;
    call->inner->saved |= opcode == CSK_SA_SAVE;
    call->inner->rejects |= opcode == CSK_SA_NEXT_STEP;
    if (opcode == CSK_SA_ROLLBACK && call->inner->rollback_position == CSK_NOWHERE)
        call->inner->rollback_position = call->position;
    return csk_sa_check_calling(state->tree, state->place, call);
}

static csk_status resolve_expression(resolver *state, csk_sa_expression *expression) {
    if (expression->form == CSK_SA_NAME)
        return csk_sa_go_on(&state->status, resolve_read(state, expression));
    state->tree->steps_together |= expression->steps > 1;
    if (expression->form == CSK_SA_OPERATION && expression->operation->takes_inner)
        CSK_TRY(csk_sa_go_on(&state->status, resolve_inner(state, expression)));
    for (size_t i = 0; i < expression->operands.count; i++)
        CSK_TRY(resolve_expression(state, expression->operands.items[i]));
    return CSK_OK;
}

static csk_status resolve_target(const resolver *state, csk_sa_expression *name) {
    CSK_TRY(find_symbol(state, name->name, CSK_INPUT, &name->symbol));
    csk_sa_symbol *symbol = name->symbol;
    symbol->assigned = true;
    symbol->controlled |= state->place == CSK_SA_PLACE_CONTROL;
    symbol->mapped |= state->place == CSK_SA_PLACE_MAP_IN;
    symbol->mapped_always |= state->place == CSK_SA_PLACE_MAP_IN && state->always;
    return csk_sa_check_assigning(state->tree, state->place, name);
}

/* A local may not hide a variable, which an assignment would then miss. A counter, which nothing
 * assigns, may hide another. */
static csk_status declare_local(const resolver *state, csk_sa_symbol *local) {
    csk_sa_symbol **entry = visible_entry(state, local->name);
    const csk_sa_symbol *earlier =
        *entry ? *entry : csk_sa_find(state->tree, CSK_SA_SCOPE_VARIABLES, local->name);
    if (earlier && !(earlier->kind == CSK_SA_COUNTER && local->kind == CSK_SA_COUNTER))
        return csk_sa_declared_twice(state->tree, local->name, local, earlier);
    *entry = local;
    return CSK_OK;
}

static void forget_local(const resolver *state, const csk_sa_symbol *local) {
    csk_sa_symbol **entry = visible_entry(state, local->name);
    if (*entry == local)
        *entry = NULL;
}

static bool is_loop(const csk_sa_statement *statement) {
    return statement->verb == CSK_SA_FOR && statement->symbol && statement->value;
}

static csk_status check_flow(const resolver *state, const csk_sa_statement *statement) {
    const csk_sa_tree *tree = state->tree;
    if (statement->verb == CSK_SA_BREAK && state->loops == 0)
        return CSK_ERROR(tree->context, statement->position, "break is outside any loop");
    if (statement->verb == CSK_SA_RETURN && state->place != CSK_SA_PLACE_CONTROL)
        return CSK_ERROR(tree->context, statement->position,
                         "return is available only in the control rules");
    if (!is_loop(statement))
        return CSK_OK;
    CSK_TRY(csk_sa_check_static(tree, statement->symbol->value));
    return csk_sa_check_static(tree, statement->value);
}

static csk_status resolve_block(resolver *state, const csk_sa_block *block, bool always);

static csk_status resolve_loop(resolver *state, const csk_sa_statement *loop) {
    csk_sa_symbol **entry = visible_entry(state, loop->symbol->name);
    csk_sa_symbol *hidden = *entry;
    CSK_TRY(csk_sa_go_on(&state->status, declare_local(state, loop->symbol)));
    state->loops++;
    CSK_TRY(resolve_block(state, &loop->body, false));
    state->loops--;
    *entry = hidden;
    return CSK_OK;
}

static csk_status resolve_statement(resolver *state, const csk_sa_statement *statement) {
    if (statement->target)
        CSK_TRY(csk_sa_go_on(&state->status, resolve_target(state, statement->target)));
    if (statement->symbol)
        CSK_TRY(resolve_expression(state, statement->symbol->value));
    if (statement->value)
        CSK_TRY(resolve_expression(state, statement->value));
    CSK_TRY(csk_sa_go_on(&state->status, check_flow(state, statement)));
    if (is_loop(statement))
        return resolve_loop(state, statement);
    if (statement->symbol)
        CSK_TRY(csk_sa_go_on(&state->status, declare_local(state, statement->symbol)));
    CSK_TRY(resolve_block(state, &statement->body, false));
    return resolve_block(state, &statement->otherwise, false);
}

static csk_status resolve_block(resolver *state, const csk_sa_block *block, bool always) {
    for (size_t i = 0; i < block->count; i++) {
        state->always = always;
        CSK_TRY(resolve_statement(state, block->items[i]));
    }
    for (size_t i = 0; i < block->count; i++)
        if (block->items[i]->verb == CSK_SA_DECLARE)
            forget_local(state, block->items[i]->symbol);
    return CSK_OK;
}

static csk_status resolve_rules(resolver *state, const csk_sa_rules *rules, csk_sa_place first) {
    for (size_t i = 0; i < rules->count; i++) {
        const csk_sa_rule *rule = &rules->items[i];
        state->place = first;
        CSK_TRY(resolve_expression(state, rule->condition));
        CSK_TRY(resolve_block(state, &rule->store, csk_sa_is_true(rule->condition)));
        state->place = first + 1;
        CSK_TRY(resolve_block(state, &rule->map, csk_sa_is_true(rule->condition)));
    }
    return CSK_OK;
}

/* A loop's range may be empty, so a return within it promises nothing. */
static bool always_returns(const csk_sa_block *block) {
    for (size_t i = 0; i < block->count; i++) {
        const csk_sa_statement *statement = block->items[i];
        if (statement->verb == CSK_SA_RETURN ||
            (statement->verb == CSK_SA_IF && always_returns(&statement->body) &&
             always_returns(&statement->otherwise)))
            return true;
    }
    return false;
}

static csk_status resolve_control(resolver *state) {
    const csk_sa_tree *tree = state->tree;
    state->place = CSK_SA_PLACE_CONTROL;
    CSK_TRY(resolve_block(state, &tree->control, true));
    if (tree->control_position != CSK_NOWHERE && !always_returns(&tree->control))
        state->status = CSK_ERROR(tree->context, tree->control_end,
                                  "the control rules may not return; end them with the size of "
                                  "the step that they took, as in: return H;");
    for (size_t i = 0; i < tree->inners.count; i++) {
        const csk_sa_inner *inner = tree->inners.items[i];
        if (inner->rollback_position != CSK_NOWHERE && !inner->saved)
            state->status = CSK_ERROR(tree->context, inner->rollback_position,
                                      "%.*s is rolled back, but never saved with save_state",
                                      CSK_SHOW(inner->name));
    }
    return CSK_OK;
}

csk_status csk_sa_resolve(csk_sa_tree *tree) {
    resolver state = {.tree = tree,
                      .place = CSK_SA_PLACE_INITIAL,
                      .visible = CSK_NEW(tree->arena, csk_sa_symbol *, tree->symbols.count)};
    CSK_NEED(state.visible);
    for (csk_sa_kind kind = CSK_SA_PARAMETER; kind < CSK_SA_GLOBAL_KINDS; kind++) {
        for (size_t i = 0; i < tree->globals[kind].count; i++) {
            state.declared = tree->globals[kind].items[i];
            CSK_TRY(resolve_expression(&state, state.declared->value));
        }
    }
    CSK_TRY(resolve_control(&state));
    CSK_TRY(resolve_rules(&state, &tree->rules[CSK_INPUT], CSK_SA_PLACE_IN));
    CSK_TRY(resolve_rules(&state, &tree->rules[CSK_OUTPUT], CSK_SA_PLACE_MAP_OUT));
    return state.status;
}
