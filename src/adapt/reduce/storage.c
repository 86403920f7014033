#include "adapt/check/scope.h"
#include "adapt/reduce/reduce.h"

#include <math.h>

char *csk_sa_join_names(csk_sa_tree *tree, const char *prefix, csk_text owner, csk_text name) {
    return csk_arena_format(tree->arena, "%s_%.*s%s%.*s", prefix, (int)owner.length, owner.bytes,
                            name.length ? "_" : "", (int)name.length, name.bytes);
}

bool csk_sa_name_is_free(const csk_sa_tree *tree, csk_text name) {
    return !csk_sa_find(tree, CSK_SA_SCOPE_VARIABLES, name) &&
           !csk_sa_find(tree, CSK_SA_SCOPE_LOCALS, name) &&
           !csk_sa_find(tree, CSK_SA_SCOPE_PUBLIC, name);
}

static char *conventional_name(csk_sa_tree *tree, const csk_sa_symbol *port, csk_sa_kind kind) {
    const bool upper = kind == CSK_SA_PARAMETER;
    char *name = csk_sa_join_names(tree, upper ? "INIT" : "stored",
                                   port->inner ? port->inner->name : tree->name, port->name);
    for (char *at = name; at && *at; at++)
        if (upper ? *at >= 'a' && *at <= 'z' : *at >= 'A' && *at <= 'Z')
            *at ^= 'a' ^ 'A';
    return name;
}

static bool serves(const csk_sa_symbol *symbol, const csk_sa_symbol *port, csk_sa_kind kind) {
    const bool numbers = symbol->type == CSK_SA_INTEGER && port->type == CSK_SA_REAL &&
                         (symbol->widens || kind == CSK_SA_PARAMETER);
    return symbol->kind == kind && !symbol->claimed && (symbol->type == port->type || numbers);
}

/* Finds the symbol that has the conventional name, or makes one that has no value yet. */
static csk_status claim(csk_sa_tree *tree, const csk_sa_symbol *port, csk_sa_kind kind,
                        csk_sa_symbol **out) {
    for (const char *name = conventional_name(tree, port, kind);;
         name = csk_arena_format(tree->arena, "%s_", name)) {
        CSK_NEED(name);
        *out = csk_sa_find(tree, CSK_SA_SCOPE_VARIABLES, csk_text_of(name));
        if (*out && serves(*out, port, kind))
            break;
        if (!csk_sa_name_is_free(tree, csk_text_of(name)))
            continue;
        CSK_NEED(*out = csk_sa_new_symbol(tree, kind, csk_text_of(name), port->position));
        CSK_TRY(csk_sa_declare(tree, *out));
        CSK_TRY(CSK_PUSH(tree->arena, &tree->globals[kind], *out));
        break;
    }
    (*out)->claimed = true;
    if (!(*out)->value || (*out)->widens)
        (*out)->type = port->type;
    return CSK_OK;
}

static csk_status add_variable(csk_sa_tree *tree, csk_sa_symbol *port, csk_sa_kind kind) {
    CSK_TRY(claim(tree, port, kind, &port->storage));
    if (port->storage->value)
        return CSK_OK;
    csk_sa_symbol *parameter = NULL;
    CSK_TRY(claim(tree, port, CSK_SA_PARAMETER, &parameter));
    if (!parameter->value)
        CSK_NEED(parameter->value =
                     port->value ? port->value : csk_sa_new_literal(tree, port->type, 0));
    CSK_NEED(port->storage->value = csk_sa_new_name(tree, parameter));
    return CSK_OK;
}

/* An input starts where the inner input that it is bound to does. */
static csk_status inherit_start(csk_sa_tree *tree, const csk_sa_link *link) {
    csk_sa_symbol *input = link->source;
    const csk_sa_expression *start = link->target->value;
    if (input->kind != CSK_SA_INPUT || input->value || !start)
        return CSK_OK;
    const double number = (start->number - link->offset) / link->scale;
    const bool fits = input->type == CSK_SA_INTEGER ? fabs(number) <= INT32_MAX : isfinite(number);
    CSK_NEED(input->value = csk_sa_new_literal(tree, input->type, fits ? number : 0));
    input->value->string = start->string;
    if (input->type == CSK_SA_INTEGER)
        input->value->number = round(input->value->number);
    return CSK_OK;
}

/* Marks, by index, the ports that an unconditional rule stores already. */
static void find_stored(const csk_sa_rules *rules, bool *stored) {
    for (size_t i = 0; i < rules->count; i++) {
        const csk_sa_block *block = &rules->items[i].store;
        for (size_t j = 0; j < block->count && csk_sa_is_true(rules->items[i].condition); j++) {
            const csk_sa_statement *statement = block->items[j];
            const csk_sa_symbol *port = statement->target ? statement->value->symbol : NULL;
            if (port && port->storage == statement->target->symbol)
                stored[port->index] = true;
        }
    }
}

static csk_status prepend(csk_sa_tree *tree, csk_sa_rules *rules, csk_sa_rule rule) {
    if (rule.store.count + rule.map.count == 0)
        return CSK_OK;
    CSK_NEED(rule.condition = csk_sa_new_literal(tree, CSK_SA_BOOL, 1));
    CSK_TRY(CSK_PUSH(tree->arena, rules, rule));
    memmove(rules->items + 1, rules->items, (rules->count - 1) * sizeof rule);
    rules->items[0] = rule;
    return CSK_OK;
}

static csk_status add_rule(csk_sa_tree *tree, csk_direction direction,
                           const csk_sa_symbols *ports) {
    csk_sa_rule rule = {0};
    bool *stored = CSK_NEW(tree->arena, bool, tree->symbols.count);
    CSK_NEED(stored);
    find_stored(&tree->rules[direction], stored);
    for (size_t i = 0; i < ports->count; i++)
        if (!stored[ports->items[i]->index])
            CSK_TRY(csk_sa_add_assignment(tree, &rule.store, ports->items[i]->storage,
                                          csk_sa_new_name(tree, ports->items[i])));
    for (size_t i = 0; i < tree->bindings.count; i++) {
        const csk_sa_link *link = tree->bindings.items[i];
        if ((link->source->kind == CSK_SA_INPUT) != (direction == CSK_INPUT))
            continue;
        link->target->mapped = true;
        CSK_TRY(csk_sa_add_assignment(tree, &rule.map, link->target,
                                      csk_sa_link_value(tree, link, link->source->storage)));
    }
    return prepend(tree, &tree->rules[direction], rule);
}

static csk_status add_side(csk_sa_tree *tree, csk_direction direction,
                           const csk_sa_symbols *ports) {
    for (size_t i = 0; i < ports->count; i++)
        CSK_TRY(add_variable(tree, ports->items[i], CSK_SA_IN_VARIABLE + direction));
    return add_rule(tree, direction, ports);
}

csk_status csk_sa_add_storage(csk_sa_tree *tree) {
    csk_sa_symbols outputs = {0};
    for (size_t i = 0; i < tree->bindings.count; i++)
        CSK_TRY(inherit_start(tree, tree->bindings.items[i]));
    for (size_t i = 0; i < tree->inners.count; i++) {
        const csk_sa_symbols *ports = &tree->inners.items[i]->ports[CSK_OUTPUT];
        for (size_t j = 0; j < ports->count; j++)
            CSK_TRY(CSK_PUSH(tree->arena, &outputs, ports->items[j]));
    }
    CSK_TRY(add_side(tree, CSK_INPUT, &tree->globals[CSK_SA_INPUT]));
    CSK_TRY(add_side(tree, CSK_OUTPUT, &outputs));
    for (size_t i = 0; i < tree->stored_names.count; i++)
        tree->stored_names.items[i]->symbol = tree->stored_names.items[i]->symbol->storage;
    return CSK_OK;
}
