/* Gives each symbol its register, and fills the tables of inner FMUs and of variables. */
#include "adapt/compile/emitter.h"

#include "adapt/check/check.h"
#include "base/number.h"

#include <math.h>

static bool is_string_literal(const csk_sa_expression *value) {
    return value->form == CSK_SA_LITERAL && value->type == CSK_SA_STRING;
}

bool csk_sa_is_settable(const csk_sa_symbol *parameter) {
    double number = 0;
    return is_string_literal(parameter->value) || csk_sa_constant(parameter->value, &number);
}

const csk_sa_symbol *csk_sa_default_of(const csk_sa_symbol *input) {
    const csk_sa_symbol *named = input->storage->value->symbol;
    return named && named->kind == CSK_SA_PARAMETER ? named : NULL;
}

static void place_port(csk_sa_emitter *emitter, const csk_sa_symbol *port) {
    const csk_description *description = port->inner->description;
    const double start = port->value ? csk_sa_literal_value(emitter, port->value) : 0;
    emitter->slots[port->index] = csk_sa_register(emitter, start);
    const csk_id name = csk_sa_intern(emitter, port->name);
    CSK_SA_KEEP(emitter, &emitter->port_names, name);
    CSK_SA_KEEP(emitter, &emitter->ports,
                description ? description->variables.items[port->variable].reference : 0);
}

static csk_sa_ports place_ports(csk_sa_emitter *emitter, const csk_sa_symbols *ports) {
    csk_sa_ports placed = {.slot = (uint32_t)emitter->registers.count,
                           .first = (uint32_t)emitter->ports.count,
                           .count = (uint32_t)ports->count};
    for (csk_sa_type type = 0; type < CSK_SA_TYPES; type++) {
        for (size_t i = 0; i < ports->count; i++) {
            if (ports->items[i]->type == type) {
                place_port(emitter, ports->items[i]);
                placed.of_type[type]++;
            }
        }
    }
    return placed;
}

static void place_staging(csk_sa_emitter *emitter, const csk_sa_symbol *input) {
    if (!input->controlled || !(input->mapped || csk_sa_is_coupled(input)))
        return;
    emitter->staged[input->index] =
        csk_sa_register(emitter, input->value ? csk_sa_literal_value(emitter, input->value) : 0);
    csk_sa_register(emitter, 0);
}

static void place_unit(csk_sa_emitter *emitter, const csk_sa_inner *inner, csk_id folder) {
    const csk_description *description = inner->description;
    csk_sa_unit unit = {
        .folder = folder, .can_save = csk_sa_can_save(inner), .can_reject = inner->rejects};
    unit.name = csk_sa_intern(emitter, inner->name);
    unit.identifier =
        description ? csk_sa_intern(emitter, csk_text_of(description->identifier)) : 0;
    unit.guid = description ? csk_sa_intern(emitter, csk_text_of(description->token)) : 0;
    unit.inputs = place_ports(emitter, &inner->ports[CSK_INPUT]);
    unit.outputs = place_ports(emitter, &inner->ports[CSK_OUTPUT]);
    for (size_t i = 0; i < inner->ports[CSK_INPUT].count; i++)
        place_staging(emitter, inner->ports[CSK_INPUT].items[i]);
    emitter->hubs[inner->index] = csk_sa_register(emitter, 0);
    csk_sa_register(emitter, 0);
    CSK_SA_KEEP(emitter, &emitter->units, unit);
}

static csk_status expose(csk_sa_emitter *emitter, csk_sa_exposed exposed, csk_sa_variable variable,
                         csk_sa_compiled *out) {
    variable.name = csk_sa_intern(emitter, exposed.name);
    variable.type = exposed.type;
    variable.role = exposed.role;
    CSK_SA_KEEP(emitter, &emitter->variables, variable);
    return CSK_PUSH(emitter->tree->arena, &out->variables, exposed);
}

static csk_status spell_start(csk_sa_emitter *emitter, const csk_sa_symbol *symbol,
                              const csk_sa_expression *value, double *number, const char **out) {
    const csk_sa_tree *tree = emitter->tree;
    char digits[CSK_NUMBER_TEXT_SIZE];
    csk_text text = value->string;
    if (is_string_literal(value))
        *number = csk_sa_literal_value(emitter, value);
    else if (!csk_sa_constant(value, number))
        *number = 0;
    if (!isfinite(*number) ||
        (symbol->type == CSK_SA_INTEGER && *number != fmax(INT32_MIN, fmin(*number, INT32_MAX))))
        return CSK_ERROR(tree->context, symbol->position, "%s would start at %s, which is not %s",
                         csk_sa_describe(tree, symbol), CSK_NUMBER(*number),
                         symbol->type == CSK_SA_INTEGER ? "a 32-bit Integer" : "a finite number");
    if (symbol->type == CSK_SA_BOOL)
        text = csk_text_of(*number != 0 ? "true" : "false");
    else if (symbol->type == CSK_SA_INTEGER)
        text = csk_integer_format((int64_t)*number, digits);
    else if (symbol->type == CSK_SA_REAL)
        text = csk_number_format(*number, digits);
    CSK_NEED(*out = csk_arena_string(tree->arena, text.bytes, text.length));
    return CSK_OK;
}

static csk_status place_exposed(csk_sa_emitter *emitter, const csk_sa_symbol *symbol,
                                csk_sa_compiled *out) {
    csk_sa_exposed exposed = {.name = csk_sa_public_name(symbol),
                              .unit = symbol->unit,
                              .type = symbol->type,
                              .role = CSK_SA_ROLE_OUTPUT};
    double start = 0;
    if (symbol->kind == CSK_SA_INPUT) {
        const csk_sa_symbol *parameter = csk_sa_default_of(symbol);
        exposed.role = CSK_SA_ROLE_INPUT;
        CSK_TRY(spell_start(emitter, symbol, (parameter ? parameter : symbol->storage)->value,
                            &start, &exposed.start));
    } else if (symbol->kind == CSK_SA_PARAMETER) {
        exposed.role = csk_sa_is_settable(symbol) ? CSK_SA_ROLE_PARAMETER : CSK_SA_ROLE_CALCULATED;
        if (exposed.role == CSK_SA_ROLE_PARAMETER)
            CSK_TRY(spell_start(emitter, symbol, symbol->value, &start, &exposed.start));
    }
    const csk_id slot = emitter->slots[symbol->index] = csk_sa_register(emitter, start);
    if (symbol->kind == CSK_SA_INPUT)
        csk_sa_register(emitter, 0);
    return expose(emitter, exposed, (csk_sa_variable){.slot = slot}, out);
}

static csk_status expose_inner_parameters(csk_sa_emitter *emitter, const csk_sa_inner *inner,
                                          csk_sa_compiled *out) {
    const csk_description *description = inner->description;
    for (csk_id i = 0; description && i < description->variables.count; i++) {
        const csk_variable *variable = &description->variables.items[i];
        const char *start = csk_variable_start(description, variable);
        if (variable->causality != CSK_CAUSALITY_PARAMETER || !start ||
            csk_find_variable(description, variable->name) != i)
            continue;
        const char *name =
            csk_arena_format(emitter->tree->arena, "%.*s.%s", (int)inner->name.length,
                             inner->name.bytes, variable->name.bytes);
        CSK_NEED(name);
        if (csk_sa_find(emitter->tree, CSK_SA_SCOPE_PUBLIC, csk_text_of(name)))
            continue;
        const csk_sa_exposed exposed = {.name = csk_text_of(name),
                                        .unit = csk_text_of(variable->unit ? variable->unit : ""),
                                        .type = csk_sa_type_of_variable(variable),
                                        .role = CSK_SA_ROLE_INNER_PARAMETER,
                                        .start = start};
        const csk_sa_variable placed = {.slot = csk_sa_register(emitter, 0),
                                        .unit = inner->index,
                                        .reference = variable->reference};
        csk_sa_depend(emitter, placed.slot, emitter->hubs[inner->index] + 1);
        CSK_TRY(expose(emitter, exposed, placed, out));
    }
    return CSK_OK;
}

csk_status csk_sa_lay_out(csk_sa_emitter *emitter, csk_sa_compiled *out) {
    const csk_sa_tree *tree = emitter->tree;
    csk_sa_intern(emitter, csk_text_of(""));
    for (csk_id slot = 0; slot < CSK_SA_FIXED_SLOTS; slot++)
        csk_sa_register(emitter, 0);
    for (size_t i = 0; i < tree->inners.count; i++)
        place_unit(emitter, tree->inners.items[i], out->folders[i]);
    for (csk_sa_kind kind = CSK_SA_INPUT; kind <= CSK_SA_PARAMETER; kind++)
        for (size_t i = 0; i < tree->globals[kind].count; i++)
            CSK_TRY(place_exposed(emitter, tree->globals[kind].items[i], out));
    emitter->phases = CSK_SA_WHILE_INITIALIZING;
    for (size_t i = 0; i < tree->inners.count; i++)
        CSK_TRY(expose_inner_parameters(emitter, tree->inners.items[i], out));
    for (csk_id i = 0; i < tree->symbols.count; i++)
        if (emitter->slots[i] == CSK_NONE)
            emitter->slots[i] = i < CSK_SA_CLOCKS ? i : csk_sa_register(emitter, 0);
    return emitter->status;
}
