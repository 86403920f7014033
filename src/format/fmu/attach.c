#include "format/fmu/attach.h"

#include "model/build.h"
#include "model/resolve.h"

static csk_status attach_feedthrough(csk_scenario *scenario, const csk_unit *unit,
                                     const csk_dependencies *from, csk_feedthrough *to) {
    const csk_description *description = &unit->fmu->description;
    const csk_id first = (csk_id)scenario->dependencies.count;
    for (csk_id i = from->listed.first; i < from->listed.end; i++) {
        const csk_variable *input =
            &description->variables.items[description->dependencies.items[i]];
        CSK_TRY(CSK_PUSH(&scenario->arena, &scenario->dependencies,
                         unit->ports[CSK_INPUT].first + input->port));
    }
    *to = (csk_feedthrough){.listed = {first, (csk_id)scenario->dependencies.count},
                            .position = from->position,
                            .all = from->all};
    return CSK_OK;
}

static csk_status attach_port(csk_scenario *scenario, csk_id id, csk_direction direction,
                              const csk_variable *variable) {
    const csk_unit *unit = &scenario->units.items[id];
    const csk_description *description = &unit->fmu->description;
    csk_id port = CSK_NONE;
    CSK_TRY(csk_add_port(scenario, direction, id, variable->name, variable->position, &port));
    if (direction == CSK_INPUT && variable->reactive) {
        scenario->inputs.items[port].reactive = true;
        scenario->inputs.items[port].reactivity_position = description->contract_position;
    }
    for (csk_phase phase = 0; direction == CSK_OUTPUT && phase < CSK_PHASES; phase++)
        CSK_TRY(attach_feedthrough(scenario, unit,
                                   &description->feedthrough[variable->port].in[phase],
                                   &scenario->outputs.items[port].feedthrough[phase]));
    return CSK_OK;
}

static csk_status attach_aliases(csk_scenario *scenario, const csk_unit *unit) {
    const csk_description *description = &unit->fmu->description;
    for (size_t i = 0; i < description->aliases.count; i++) {
        const csk_alias *alias = &description->aliases.items[i];
        const csk_variable *variable = &description->variables.items[alias->variable];
        const csk_direction direction = (csk_direction)variable->causality;
        if (variable->port != CSK_NONE)
            CSK_TRY(csk_add_port_alias(scenario, direction,
                                       unit->ports[direction].first + variable->port, alias->name));
    }
    return CSK_OK;
}

csk_status csk_attach_fmu(csk_scenario *scenario, csk_id unit, const csk_fmu *fmu) {
    const csk_description *description = &fmu->description;
    csk_unit *owner = &scenario->units.items[unit];
    scenario->has_fmus = true;
    owner->fmu = fmu;
    owner->can_save = description->capabilities.can_save;
    owner->can_save_position = description->position;
    owner->can_reject = description->capabilities.can_reject;
    owner->can_reject_position = owner->can_reject ? description->contract_position : CSK_NOWHERE;
    for (csk_direction direction = 0; direction < CSK_DIRECTIONS; direction++)
        for (size_t i = 0; i < description->ports[direction].count; i++)
            CSK_TRY(
                attach_port(scenario, unit, direction,
                            &description->variables.items[description->ports[direction].items[i]]));
    return attach_aliases(scenario, owner);
}

csk_status csk_refuse_port(csk_context *context, const csk_scenario *scenario, csk_id unit,
                           csk_direction direction, csk_text name, csk_position position) {
    const csk_fmu *fmu = scenario->units.items[unit].fmu;
    const csk_id id = csk_find_variable(&fmu->description, name);
    if (id == CSK_NONE)
        return CSK_ERROR(context, position, "%s has no %s \"%.*s\" in its FMU%s",
                         csk_unit_name(scenario, unit), csk_direction_name(direction),
                         CSK_SHOW(name), csk_port_hint(context, scenario, direction, unit, name));
    const csk_variable *variable = &fmu->description.variables.items[id];
    if (variable->type == CSK_TYPE_CLOCK)
        (void)CSK_ERROR(context, position,
                        "%s.%.*s is a clock, and FMI 3 clocks cannot be connected",
                        csk_unit_name(scenario, unit), CSK_SHOW(name));
    else
        (void)CSK_ERROR(context, position, "%s.%.*s is not an %s: its causality is %s",
                        csk_unit_name(scenario, unit), CSK_SHOW(name),
                        csk_direction_name(direction), csk_causality_name(variable->causality));
    CSK_NOTE(context, variable->position, "the FMU declares it here");
    return CSK_BAD_INPUT;
}
