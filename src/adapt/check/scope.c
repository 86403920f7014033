#include "adapt/check/scope.h"

#include "base/limits.h"

csk_sa_symbol *csk_sa_find(const csk_sa_tree *tree, csk_id scope, csk_text name) {
    const csk_id index = csk_names_find(&tree->names, scope, name);
    return index == CSK_NONE ? NULL : tree->symbols.items[index];
}

csk_status csk_sa_enter(csk_sa_tree *tree, csk_id scope, csk_text name, const csk_sa_symbol *symbol,
                        csk_sa_symbol **earlier) {
    csk_id index = symbol->index;
    CSK_TRY(csk_names_add(&tree->names, tree->arena, scope, name, &index));
    *earlier = index == symbol->index ? NULL : tree->symbols.items[index];
    return CSK_OK;
}

csk_status csk_sa_declared_twice(const csk_sa_tree *tree, csk_text name,
                                 const csk_sa_symbol *symbol, const csk_sa_symbol *earlier) {
    if (earlier->kind == CSK_SA_CLOCK)
        return CSK_ERROR(tree->context, symbol->position, "%.*s is built in; choose another name",
                         CSK_SHOW(name));
    const bool in_order = earlier->position < symbol->position;
    (void)CSK_ERROR(tree->context, (in_order ? symbol : earlier)->position,
                    "%.*s is declared twice", CSK_SHOW(name));
    CSK_NOTE(tree->context, (in_order ? earlier : symbol)->position, "it is also declared here");
    return CSK_BAD_INPUT;
}

static csk_status enter_new(csk_sa_tree *tree, csk_id scope, csk_text name,
                            const csk_sa_symbol *symbol) {
    csk_sa_symbol *earlier = NULL;
    CSK_TRY(csk_sa_enter(tree, scope, name, symbol, &earlier));
    return earlier ? csk_sa_declared_twice(tree, name, symbol, earlier) : CSK_OK;
}

csk_status csk_sa_declare(csk_sa_tree *tree, const csk_sa_symbol *symbol) {
    const bool port = symbol->kind <= CSK_SA_OUTPUT;
    CSK_TRY(
        enter_new(tree, port ? CSK_SA_SCOPE_PORTS : CSK_SA_SCOPE_VARIABLES, symbol->name, symbol));
    if (!port && symbol->kind != CSK_SA_PARAMETER)
        return CSK_OK;
    return enter_new(tree, CSK_SA_SCOPE_PUBLIC, csk_sa_public_name(symbol), symbol);
}

static csk_status declare_inner(csk_sa_tree *tree, const csk_sa_inner *inner) {
    csk_id index = inner->index;
    CSK_TRY(csk_names_add(&tree->names, tree->arena, CSK_SA_SCOPE_INNERS, inner->name, &index));
    if (index == inner->index && !csk_text_equal(inner->name, tree->name))
        return CSK_OK;
    return CSK_ERROR(tree->context, inner->position, "%.*s is already the name of %s",
                     CSK_SHOW(inner->name),
                     index == inner->index ? "the adaptation" : "another inner FMU");
}

csk_status csk_sa_declare_all(csk_sa_tree *tree) {
    csk_status status = CSK_OK;
    for (size_t i = 0; i < tree->inners.count; i++)
        CSK_TRY(csk_sa_go_on(&status, declare_inner(tree, tree->inners.items[i])));
    for (size_t i = 0; i < tree->symbols.count; i++) {
        const csk_sa_symbol *symbol = tree->symbols.items[i];
        csk_sa_symbol *earlier = NULL;
        if (symbol->kind < CSK_SA_GLOBAL_KINDS || symbol->kind == CSK_SA_CLOCK)
            CSK_TRY(csk_sa_go_on(&status, csk_sa_declare(tree, symbol)));
        else if (symbol->kind == CSK_SA_LOCAL || symbol->kind == CSK_SA_COUNTER)
            CSK_TRY(csk_sa_enter(tree, CSK_SA_SCOPE_LOCALS, symbol->name, symbol, &earlier));
    }
    return status;
}

void csk_sa_offer_scope(const csk_sa_tree *tree, csk_id scope, csk_suggestion *suggestion) {
    if (csk_error_count(tree->context) >= CSK_MAX_ERRORS)
        return;
    for (size_t i = 0; i < tree->names.names.count; i++)
        if (tree->names.names.items[i].scope == scope)
            csk_suggest_offer(suggestion, tree->names.names.items[i].text);
}

csk_status csk_sa_need_inner(const csk_sa_tree *tree, csk_text name, csk_position position,
                             csk_sa_inner **out) {
    const csk_id index = csk_names_find(&tree->names, CSK_SA_SCOPE_INNERS, name);
    if (index != CSK_NONE) {
        *out = tree->inners.items[index];
        return CSK_OK;
    }
    csk_suggestion suggestion = csk_suggest_for(name);
    csk_sa_offer_scope(tree, CSK_SA_SCOPE_INNERS, &suggestion);
    if (!csk_text_equal(name, tree->name))
        csk_suggest_offer(&suggestion, tree->name);
    return CSK_ERROR(tree->context, position, "there is no inner FMU named %.*s%s", CSK_SHOW(name),
                     csk_suggest_hint(&suggestion, tree->arena));
}

static csk_status no_such_port(const csk_sa_tree *tree, csk_sa_name name, const csk_sa_inner *inner,
                               csk_direction direction) {
    const csk_direction other = direction == CSK_INPUT ? CSK_OUTPUT : CSK_INPUT;
    if (csk_sa_find(tree, csk_sa_port_scope(inner, other), name.name))
        return CSK_ERROR(tree->context, name.position,
                         "%.*s.%.*s is an %s, and an %s is needed here", CSK_SHOW(name.owner),
                         CSK_SHOW(name.name), csk_direction_name(other),
                         csk_direction_name(direction));
    csk_suggestion suggestion = csk_suggest_for(name.name);
    csk_sa_offer_scope(tree, csk_sa_port_scope(inner, direction), &suggestion);
    const bool unlisted = inner->description &&
                          csk_find_variable(inner->description, name.name) != CSK_NONE &&
                          inner->listed[direction];
    return CSK_ERROR(tree->context, name.position, "%.*s has no %s named %.*s%s",
                     CSK_SHOW(name.owner), csk_direction_name(direction), CSK_SHOW(name.name),
                     unlisted ? " in its list of ports"
                              : csk_suggest_hint(&suggestion, tree->arena));
}

csk_status csk_sa_need_inner_port(const csk_sa_tree *tree, csk_sa_name name,
                                  csk_direction direction, csk_sa_symbol **out) {
    if (name.owner.length) {
        csk_sa_inner *inner = NULL;
        CSK_TRY(csk_sa_need_inner(tree, name.owner, name.position, &inner));
        *out = csk_sa_find(tree, csk_sa_port_scope(inner, direction), name.name);
        return *out ? CSK_OK : no_such_port(tree, name, inner, direction);
    }
    *out = csk_sa_find(tree, CSK_SA_SCOPE_BARE + direction, name.name);
    if (!*out)
        return CSK_ERROR(tree->context, name.position, "no inner FMU has an %s named %.*s",
                         csk_direction_name(direction), CSK_SHOW(name.name));
    if (!csk_sa_find(tree, CSK_SA_SCOPE_SHARED + direction, name.name))
        return CSK_OK;
    return CSK_ERROR(tree->context, name.position,
                     "several inner FMUs have an %s named %.*s; say which, as in %s",
                     csk_direction_name(direction), CSK_SHOW(name.name),
                     csk_sa_describe(tree, *out));
}
