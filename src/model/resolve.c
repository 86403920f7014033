#include "model/resolve.h"

#include "base/suggest.h"

bool csk_split_port(csk_text text, csk_port_reference *out) {
    const char *dot = memchr(text.bytes, '.', text.length);
    if (!dot)
        return false;
    *out = (csk_port_reference){csk_text_between(text.bytes, dot),
                                csk_text_between(dot + 1, text.bytes + text.length)};
    return out->unit.length && out->port.length;
}

csk_status csk_resolve_unit(csk_context *context, const csk_scenario *scenario, csk_text name,
                            csk_position position, csk_id *out) {
    *out = csk_find_unit(scenario, name);
    if (*out == CSK_NONE)
        *out = csk_find_unit(scenario, csk_text_trim(name));
    if (*out != CSK_NONE)
        return CSK_OK;
    csk_suggestion suggestion = csk_suggest_for(name);
    for (size_t unit = 0; unit < scenario->units.count; unit++)
        csk_suggest_offer(&suggestion, scenario->units.items[unit].name);
    return CSK_ERROR(context, position, "there is no unit \"%.*s\"%s", CSK_SHOW(name),
                     csk_suggest_hint(&suggestion, &context->arena));
}

const char *csk_port_hint(csk_context *context, const csk_scenario *scenario,
                          csk_direction direction, csk_id unit, csk_text name) {
    const csk_span ports = scenario->units.items[unit].ports[direction];
    csk_suggestion suggestion = csk_suggest_for(name);
    for (csk_id port = ports.first; port < ports.end; port++)
        if (!csk_text_equal(csk_port_at(scenario, direction, port)->name, name))
            csk_suggest_offer(&suggestion, csk_port_at(scenario, direction, port)->name);
    return csk_suggest_hint(&suggestion, &context->arena);
}

csk_status csk_resolve_port_of(csk_context *context, const csk_scenario *scenario,
                               csk_direction direction, csk_id unit, csk_text name,
                               csk_position position, csk_id *out) {
    *out = csk_find_port(scenario, direction, unit, name);
    if (*out == CSK_NONE)
        *out = csk_find_port(scenario, direction, unit, csk_text_trim(name));
    if (*out != CSK_NONE)
        return CSK_OK;
    const csk_direction other = direction == CSK_INPUT ? CSK_OUTPUT : CSK_INPUT;
    if (csk_find_port(scenario, other, unit, name) != CSK_NONE)
        return CSK_ERROR(context, position, "%s.%.*s is an %s, and an %s is needed here",
                         csk_unit_name(scenario, unit), CSK_SHOW(name), csk_direction_name(other),
                         csk_direction_name(direction));
    return CSK_ERROR(context, position, "%s has no %s \"%.*s\"%s", csk_unit_name(scenario, unit),
                     csk_direction_name(direction), CSK_SHOW(name),
                     csk_port_hint(context, scenario, direction, unit, name));
}

csk_status csk_resolve_port(csk_context *context, const csk_scenario *scenario,
                            csk_direction direction, csk_text text, csk_position position,
                            csk_id *out) {
    csk_port_reference reference;
    if (!csk_split_port(text, &reference))
        return CSK_ERROR(context, position, "expected an %s, written unit.port, but found \"%.*s\"",
                         csk_direction_name(direction), CSK_SHOW(text));
    csk_id unit = CSK_NONE;
    CSK_TRY(csk_resolve_unit(context, scenario, reference.unit, position, &unit));
    return csk_resolve_port_of(context, scenario, direction, unit, reference.port, position, out);
}
