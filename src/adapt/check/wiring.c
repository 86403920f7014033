/* Couplings, bindings, and the conventions that give an adaptation its ports. */
#include "adapt/check/check.h"

static csk_status attach(const csk_sa_tree *tree, csk_sa_units *units, csk_sa_link *link) {
    const csk_sa_link *earlier = link->target->link;
    if (earlier) {
        (void)CSK_ERROR(tree->context, link->position, "%s has two sources",
                        csk_sa_describe(tree, link->target));
        CSK_NOTE(tree->context, earlier->position, "the other is here");
        return CSK_BAD_INPUT;
    }
    link->target->link = link;
    link->source->used = true;
    return csk_sa_convert(tree, units, link);
}

static csk_status couple(const csk_sa_tree *tree, csk_sa_units *units, csk_sa_link *link) {
    CSK_TRY(csk_sa_need_inner_port(tree, link->ends[CSK_OUTPUT], CSK_OUTPUT, &link->source));
    CSK_TRY(csk_sa_need_inner_port(tree, link->ends[CSK_INPUT], CSK_INPUT, &link->target));
    return attach(tree, units, link);
}

static csk_status bind(csk_sa_tree *tree, csk_sa_units *units, csk_sa_symbol *outer,
                       csk_sa_symbol *port) {
    const bool input = outer->kind == CSK_SA_INPUT;
    csk_sa_link *link = CSK_NEW(tree->arena, csk_sa_link, 1);
    CSK_NEED(link);
    *link = (csk_sa_link){.source = input ? outer : port,
                          .target = input ? port : outer,
                          .position = outer->position};
    CSK_TRY(CSK_PUSH(tree->arena, &tree->bindings, link));
    return attach(tree, units, link);
}

static csk_status check_declared(csk_sa_tree *tree, csk_sa_units *units, csk_sa_symbol *outer) {
    csk_sa_symbol *port = NULL;
    CSK_TRY(csk_sa_check_unit(tree, units, outer));
    if (!outer->binding.name.length)
        return CSK_OK;
    CSK_TRY(csk_sa_need_inner_port(tree, outer->binding, (csk_direction)outer->kind, &port));
    return bind(tree, units, outer, port);
}

static bool is_taken(const csk_sa_tree *tree, const csk_sa_symbol *outer) {
    return csk_sa_find(tree, CSK_SA_SCOPE_PORTS, outer->name) ||
           csk_sa_find(tree, CSK_SA_SCOPE_PUBLIC, csk_sa_public_name(outer));
}

/* It has the inner port's name, or `inner_port` where that would be ambiguous. */
static csk_status add_implied(csk_sa_tree *tree, csk_direction direction, const csk_sa_symbol *port,
                              bool shared, csk_sa_symbol **out) {
    csk_sa_symbol *outer =
        csk_sa_new_symbol(tree, (csk_sa_kind)direction, port->name, port->position);
    CSK_NEED(*out = outer);
    outer->implied = true;
    outer->type = port->type;
    if (!port->inner->listed[direction])
        outer->alias = port->alias;
    while (shared || is_taken(tree, outer)) {
        const char *name =
            csk_arena_format(tree->arena, "%.*s_%.*s", (int)port->inner->name.length,
                             port->inner->name.bytes, (int)outer->name.length, outer->name.bytes);
        CSK_NEED(name);
        outer->name = csk_text_of(name);
        outer->alias.length = 0;
        shared = false;
    }
    CSK_TRY(CSK_PUSH(tree->arena, &tree->globals[direction], outer));
    return csk_sa_declare(tree, outer);
}

/* Counts the inner inputs that have no source, in the entry of the first with the same name. */
static csk_status count_free_inputs(const csk_sa_tree *tree, csk_id **out) {
    CSK_NEED(*out = CSK_NEW(tree->arena, csk_id, tree->symbols.count));
    for (size_t i = 0; i < tree->symbols.count; i++) {
        const csk_sa_symbol *port = tree->symbols.items[i];
        if (port->kind == CSK_SA_INNER_INPUT && !port->link)
            (*out)[csk_sa_find(tree, CSK_SA_SCOPE_BARE + CSK_INPUT, port->name)->index]++;
    }
    return CSK_OK;
}

static csk_status offer_input(csk_sa_tree *tree, const csk_id *free_inputs, csk_sa_symbol *port) {
    csk_sa_symbol *declared = csk_sa_find(tree, CSK_SA_SCOPE_PORTS, port->name);
    if (declared && declared->kind == CSK_SA_INPUT && !declared->implied &&
        !declared->binding.name.length) {
        port->namesake = declared;
        return CSK_OK;
    }
    const csk_id first = csk_sa_find(tree, CSK_SA_SCOPE_BARE + CSK_INPUT, port->name)->index;
    return add_implied(tree, CSK_INPUT, port, free_inputs[first] > 1, &port->namesake);
}

static csk_status add_output(csk_sa_tree *tree, csk_sa_units *units, csk_sa_symbol *port) {
    csk_sa_symbol *outer = NULL;
    const bool shared = csk_sa_find(tree, CSK_SA_SCOPE_SHARED + CSK_OUTPUT, port->name);
    CSK_TRY(add_implied(tree, CSK_OUTPUT, port, shared, &outer));
    return bind(tree, units, outer, port);
}

static csk_status add_implied_ports(csk_sa_tree *tree, csk_sa_units *units) {
    const bool outputs_declared = tree->globals[CSK_SA_OUTPUT].count > 0;
    csk_id *free_inputs = NULL;
    CSK_TRY(count_free_inputs(tree, &free_inputs));
    for (size_t i = 0; i < tree->inners.count; i++) {
        const csk_sa_symbols *ports = tree->inners.items[i]->ports;
        for (size_t j = 0; j < ports[CSK_INPUT].count; j++)
            if (!ports[CSK_INPUT].items[j]->link)
                CSK_TRY(offer_input(tree, free_inputs, ports[CSK_INPUT].items[j]));
        for (size_t j = 0; j < ports[CSK_OUTPUT].count && !outputs_declared; j++)
            CSK_TRY(add_output(tree, units, ports[CSK_OUTPUT].items[j]));
    }
    return CSK_OK;
}

csk_status csk_sa_wire(csk_sa_tree *tree, csk_sa_units *units) {
    csk_status status = CSK_OK;
    for (size_t i = 0; i < tree->couplings.count; i++)
        CSK_TRY(csk_sa_go_on(&status, couple(tree, units, tree->couplings.items[i])));
    for (csk_direction direction = 0; direction < CSK_DIRECTIONS; direction++)
        for (size_t i = 0; i < tree->globals[direction].count; i++)
            CSK_TRY(csk_sa_go_on(&status,
                                 check_declared(tree, units, tree->globals[direction].items[i])));
    CSK_TRY(status);
    return add_implied_ports(tree, units);
}

static bool needs_binding(const csk_sa_symbol *port) {
    const csk_sa_symbol *outer = port->namesake;
    return outer && !port->mapped_always && !(port->controlled && outer->implied && !outer->used);
}

static void drop_unused_inputs(csk_sa_tree *tree) {
    csk_sa_symbols *inputs = &tree->globals[CSK_SA_INPUT];
    size_t kept = 0;
    for (size_t i = 0; i < inputs->count; i++) {
        csk_sa_symbol *input = inputs->items[i];
        if (input->used || !input->implied)
            inputs->items[kept++] = input;
        if (!input->used && !input->implied)
            CSK_WARN(tree->context, "unused-input", input->position,
                     "input %s is bound to nothing, and no rule reads it",
                     csk_sa_describe(tree, input));
    }
    inputs->count = kept;
}

static csk_status check_bound(const csk_sa_tree *tree, const csk_sa_symbol *output) {
    if (output->link || output->assigned)
        return CSK_OK;
    const csk_sa_symbol *port = csk_sa_find(tree, CSK_SA_SCOPE_BARE + CSK_OUTPUT, output->name);
    const char *name = csk_sa_describe(tree, output);
    return CSK_ERROR(tree->context, output->position,
                     "output %s is unbound; write %s <- %s, or assign it in the out rules", name,
                     name, port ? csk_sa_describe(tree, port) : "INNER.PORT");
}

csk_status csk_sa_finish_wiring(csk_sa_tree *tree, csk_sa_units *units) {
    csk_status status = CSK_OK;
    for (size_t i = 0; i < tree->inners.count; i++) {
        const csk_sa_symbols *ports = &tree->inners.items[i]->ports[CSK_INPUT];
        for (size_t j = 0; j < ports->count; j++)
            if (needs_binding(ports->items[j]))
                CSK_TRY(csk_sa_go_on(
                    &status, bind(tree, units, ports->items[j]->namesake, ports->items[j])));
    }
    drop_unused_inputs(tree);
    for (size_t i = 0; i < tree->globals[CSK_SA_OUTPUT].count; i++)
        CSK_TRY(csk_sa_go_on(&status, check_bound(tree, tree->globals[CSK_SA_OUTPUT].items[i])));
    return status;
}
