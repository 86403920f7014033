#include "fmi/fmu.h"

#include "base/number.h"

const csk_variable *csk_port_variable(const csk_scenario *scenario, csk_direction direction,
                                      csk_id port) {
    const csk_unit *unit = &scenario->units.items[csk_port_at(scenario, direction, port)->unit];
    if (!unit->fmu)
        return NULL;
    const csk_description *description = &unit->fmu->description;
    return &description->variables
                .items[description->ports[direction].items[port - unit->ports[direction].first]];
}

bool csk_feedthrough_is_assumed(const csk_scenario *scenario, csk_id output, csk_phase phase) {
    const csk_unit *unit = &scenario->units.items[csk_port_at(scenario, CSK_OUTPUT, output)->unit];
    return unit->fmu && scenario->outputs.items[output].feedthrough[phase].all &&
           unit->fmu->description.feedthrough[output - unit->ports[CSK_OUTPUT].first].in[phase].all;
}

static uint64_t dimension_in_unit(const csk_scenario *scenario, csk_id unit,
                                  const csk_dimension *dimension) {
    uint64_t size = dimension->size;
    if (dimension->variable == CSK_NONE)
        return size;
    const csk_variable *variables = scenario->units.items[unit].fmu->description.variables.items;
    const csk_id given =
        csk_names_find(&scenario->structural_parameters, unit, variables[dimension->variable].name);
    if (given == CSK_NONE)
        return size;
    const csk_span values = scenario->parameters.items[given].value.values;
    return csk_span_size(values) == 1 &&
                   csk_unsigned_parse(csk_text_of(scenario->literals.items[values.first].text),
                                      &size)
               ? size
               : dimension->size;
}

uint64_t csk_size_in_unit(const csk_scenario *scenario, csk_id unit, const csk_variable *variable) {
    uint64_t size = 1;
    const csk_description *description = &scenario->units.items[unit].fmu->description;
    for (csk_id i = variable->dimensions.first; i < variable->dimensions.end; i++)
        if (__builtin_mul_overflow(
                size, dimension_in_unit(scenario, unit, &description->dimensions.items[i]), &size))
            return UINT64_MAX;
    return size;
}
