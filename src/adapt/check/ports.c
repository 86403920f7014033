/* The ports of an inner FMU: what the description declares against what the FMU has. */
#include "adapt/check/check.h"

#include "adapt/syntax/lexer.h"
#include "base/limits.h"
#include "base/number.h"

#include <float.h>

csk_sa_type csk_sa_type_of_variable(const csk_variable *variable) {
    if (csk_type_is_float(variable->type))
        return CSK_SA_REAL;
    if (csk_type_is_integer(variable->type))
        return CSK_SA_INTEGER;
    return variable->type == CSK_TYPE_BOOLEAN ? CSK_SA_BOOL : CSK_SA_STRING;
}

static csk_sa_symbol *find_port(const csk_sa_tree *tree, const csk_sa_inner *inner, csk_text name) {
    csk_sa_symbol *input = csk_sa_find(tree, csk_sa_port_scope(inner, CSK_INPUT), name);
    return input ? input : csk_sa_find(tree, csk_sa_port_scope(inner, CSK_OUTPUT), name);
}

/* A name such as `der(x)` becomes `der_x_`, with the original as its alias. */
static csk_status name_port(csk_sa_tree *tree, const csk_sa_inner *inner, csk_sa_symbol *port) {
    const csk_text original = port->name;
    char *name = csk_arena_format(tree->arena, "%s%s",
                                  csk_sa_is_digit(original.bytes[0]) ? "_" : "", original.bytes);
    CSK_NEED(name);
    for (char *at = name; *at; at++)
        if (!csk_sa_is_word_byte(*at))
            *at = '_';
    if (csk_text_is(original, name))
        return CSK_OK;
    while (find_port(tree, inner, csk_text_of(name)) ||
           csk_find_variable(inner->description, csk_text_of(name)) != CSK_NONE)
        CSK_NEED(name = csk_arena_format(tree->arena, "%s_%u", name, port->index));
    port->alias = original;
    port->name = csk_text_of(name);
    return CSK_OK;
}

static csk_status enter_port(csk_sa_tree *tree, csk_direction direction, csk_sa_symbol *port) {
    csk_sa_symbol *earlier = find_port(tree, port->inner, port->name);
    if (earlier)
        return csk_sa_declared_twice(tree, port->name, port, earlier);
    CSK_TRY(
        csk_sa_enter(tree, csk_sa_port_scope(port->inner, direction), port->name, port, &earlier));
    CSK_TRY(csk_sa_enter(tree, CSK_SA_SCOPE_BARE + direction, port->name, port, &earlier));
    return earlier ? csk_sa_enter(tree, CSK_SA_SCOPE_SHARED + direction, port->name, port, &earlier)
                   : CSK_OK;
}

static csk_status find_variable(const csk_sa_tree *tree, csk_direction direction,
                                csk_sa_symbol *port) {
    const csk_description *description = port->inner->description;
    const csk_text name = csk_sa_public_name(port);
    port->variable = csk_find_variable(description, name);
    if (port->variable != CSK_NONE) {
        const csk_causality causality = description->variables.items[port->variable].causality;
        if (causality == (csk_causality)direction)
            return CSK_OK;
        return CSK_ERROR(tree->context, port->position,
                         "%s is listed as an %s, but its causality in the FMU is %s",
                         csk_sa_describe(tree, port), csk_direction_name(direction),
                         csk_causality_name(causality));
    }
    csk_suggestion suggestion = csk_suggest_for(name);
    const csk_ids *ports = &description->ports[direction];
    for (size_t i = 0; i < ports->count && csk_error_count(tree->context) < CSK_MAX_ERRORS; i++)
        csk_suggest_offer(&suggestion, description->variables.items[ports->items[i]].name);
    return CSK_ERROR(tree->context, port->position, "%s has no %s named %.*s%s", port->inner->path,
                     csk_direction_name(direction), CSK_SHOW(name),
                     csk_suggest_hint(&suggestion, tree->arena));
}

static csk_status take_type(const csk_sa_tree *tree, const csk_variable *variable,
                            csk_sa_symbol *port) {
    const csk_sa_type type = csk_sa_type_of_variable(variable);
    if (port->inner->types_guessed)
        return CSK_OK;
    if (port->type != CSK_SA_UNKNOWN && port->type != type)
        return CSK_ERROR(tree->context, port->position, "%s is declared %s, but the FMU's is %s",
                         csk_sa_describe(tree, port), csk_sa_type_name(port->type),
                         csk_sa_type_name(type));
    port->type = type;
    return CSK_OK;
}

/* A declared unit wins, since the FMU's may be the mistake that is being adapted away. */
static csk_status take_unit(const csk_sa_tree *tree, csk_sa_units *units,
                            const csk_variable *variable, csk_sa_symbol *port) {
    const csk_text described = csk_text_of(variable->unit ? variable->unit : "");
    if (!port->unit.length) {
        port->unit = described;
        port->unit_position = CSK_NOWHERE;
    }
    if (!described.length || csk_text_equal(described, port->unit))
        return CSK_OK;
    csk_sa_conversion conversion;
    CSK_TRY(csk_sa_relate_units(tree->context, units, described, port->unit, &conversion));
    if (conversion.relation == CSK_SA_INCOMPATIBLE)
        return CSK_ERROR(tree->context, port->unit_position,
                         "incompatible units: %s is declared in %.*s, but the FMU's is in %s",
                         csk_sa_describe(tree, port), CSK_SHOW(port->unit), described.bytes);
    if (conversion.relation == CSK_SA_NOT_LINEAR || conversion.scale != 1 || conversion.offset != 0)
        CSK_WARN(tree->context, "unit-overridden", port->unit_position,
                 "the FMU says that %s is in %s; its values are taken to be in %.*s as they are",
                 csk_sa_describe(tree, port), described.bytes, CSK_SHOW(port->unit));
    return CSK_OK;
}

static csk_status take_start(csk_sa_tree *tree, const csk_variable *variable, csk_sa_symbol *port) {
    const char *start = csk_variable_start(port->inner->description, variable);
    if (!start || port->inner->types_guessed)
        return CSK_OK;
    CSK_NEED(port->value = csk_sa_new_literal(tree, port->type, 0));
    const csk_text text = csk_text_trim(csk_text_of(start));
    int64_t whole = 0;
    if (port->type == CSK_SA_STRING)
        port->value->string = csk_text_of(start);
    else if (port->type == CSK_SA_BOOL)
        port->value->number = csk_text_is(text, "true") || csk_text_is(text, "1");
    else if (port->type == CSK_SA_INTEGER)
        port->value->number = csk_integer_parse(text, &whole) ? (int32_t)whole : 0;
    else if (csk_text_ends_with(text, "INF"))
        port->value->number = text.bytes[0] == '-' ? -DBL_MAX : DBL_MAX;
    else if (!csk_number_parse(text, &port->value->number))
        port->value->number = 0;
    return CSK_OK;
}

static csk_status check_port(csk_sa_tree *tree, csk_sa_units *units, csk_direction direction,
                             csk_sa_symbol *port) {
    const csk_sa_inner *inner = port->inner;
    port->reactive = inner->reactive == CSK_SA_YES;
    CSK_TRY(enter_port(tree, direction, port));
    CSK_TRY(csk_sa_check_unit(tree, units, port));
    if (!inner->description)
        return CSK_OK;
    CSK_TRY(find_variable(tree, direction, port));
    const csk_variable *variable = &inner->description->variables.items[port->variable];
    csk_id *listed = &inner->port_of_variable[port->variable];
    if (*listed != CSK_NONE)
        return csk_sa_declared_twice(tree, variable->name, port, tree->symbols.items[*listed]);
    *listed = port->index;
    port->reactive |= inner->reactive == CSK_SA_UNSAID && variable->reactive;
    CSK_TRY(take_type(tree, variable, port));
    CSK_TRY(take_unit(tree, units, variable, port));
    return take_start(tree, variable, port);
}

static csk_status add_described(csk_sa_tree *tree, csk_sa_inner *inner, csk_direction direction,
                                size_t index) {
    const csk_description *description = inner->description;
    const csk_text name =
        description->variables.items[description->ports[direction].items[index]].name;
    csk_sa_symbol *port =
        csk_sa_new_symbol(tree, CSK_SA_INNER_INPUT + direction, name, inner->position);
    CSK_NEED(port);
    CSK_TRY(name_port(tree, inner, port));
    return CSK_PUSH(tree->arena, &inner->ports[direction], port);
}

static csk_status check_direction(csk_sa_tree *tree, csk_sa_units *units, csk_sa_inner *inner,
                                  csk_direction direction) {
    const bool described = inner->description && !inner->listed[direction];
    const size_t count =
        described ? inner->description->ports[direction].count : inner->ports[direction].count;
    csk_status status = CSK_OK;
    for (csk_id i = 0; i < count; i++) {
        if (described)
            CSK_TRY(add_described(tree, inner, direction, i));
        csk_sa_symbol *port = inner->ports[direction].items[i];
        port->inner = inner;
        port->port = i;
        CSK_TRY(csk_sa_go_on(&status, check_port(tree, units, direction, port)));
    }
    return status;
}

static csk_status take_feedthrough(csk_sa_tree *tree, csk_sa_symbol *output, csk_phase phase) {
    const csk_sa_inner *inner = output->inner;
    const csk_description *description = inner->description;
    if (inner->mealy == CSK_SA_NO && (phase == CSK_STEPPING || !description))
        return CSK_OK;
    const csk_dependencies *dependencies =
        description ? &description->feedthrough[description->variables.items[output->variable].port]
                           .in[phase]
                    : NULL;
    if (!dependencies || dependencies->all) {
        output->feedthrough[phase] = inner->ports[CSK_INPUT];
        return CSK_OK;
    }
    for (csk_id i = dependencies->listed.first; i < dependencies->listed.end; i++) {
        const csk_id input = inner->port_of_variable[description->dependencies.items[i]];
        if (input != CSK_NONE)
            CSK_TRY(CSK_PUSH(tree->arena, &output->feedthrough[phase], tree->symbols.items[input]));
    }
    return CSK_OK;
}

/* `mealy` overrules a description that admits to no feed-through at all. */
static void mark_feeding(csk_sa_inner *inner) {
    const csk_sa_symbols *outputs = &inner->ports[CSK_OUTPUT];
    for (size_t i = 0; i < outputs->count; i++)
        inner->feeds_through |= outputs->items[i]->feedthrough[CSK_STEPPING].count > 0;
    const bool overruled = inner->mealy == CSK_SA_YES && !inner->feeds_through;
    bool all = false;
    for (size_t i = 0; i < outputs->count; i++) {
        csk_sa_symbols *inputs = outputs->items[i]->feedthrough;
        if (overruled)
            inputs[CSK_INITIALIZING] = inputs[CSK_STEPPING] = inner->ports[CSK_INPUT];
        for (size_t j = 0; !all && j < inputs[CSK_STEPPING].count; j++)
            inputs[CSK_STEPPING].items[j]->feeds = inner->feeds_through = true;
        all |= csk_sa_feeds_from_all(outputs->items[i], CSK_STEPPING);
    }
}

csk_status csk_sa_check_ports(csk_sa_tree *tree, csk_sa_units *units, csk_sa_inner *inner) {
    csk_status status = CSK_OK;
    if (inner->description) {
        CSK_NEED(inner->port_of_variable =
                     csk_new_ids(tree->arena, inner->description->variables.count));
        inner->rejects |= inner->description->capabilities.can_reject;
    }
    CSK_TRY(csk_sa_go_on(&status, check_direction(tree, units, inner, CSK_INPUT)));
    CSK_TRY(csk_sa_go_on(&status, check_direction(tree, units, inner, CSK_OUTPUT)));
    CSK_TRY(status);
    for (size_t i = 0; i < inner->ports[CSK_OUTPUT].count; i++)
        for (csk_phase phase = 0; phase < CSK_PHASES; phase++)
            CSK_TRY(take_feedthrough(tree, inner->ports[CSK_OUTPUT].items[i], phase));
    mark_feeding(inner);
    return CSK_OK;
}
