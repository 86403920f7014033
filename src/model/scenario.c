#include "model/scenario.h"

#include <stdlib.h>

csk_id csk_find_unit(const csk_scenario *scenario, csk_text name) {
    return csk_names_find(&scenario->unit_names, 0, name);
}

/* Names in one unit tend to differ at their ends. */
static bool same_name(csk_text a, csk_text b) {
    if (a.length != b.length)
        return false;
    size_t i = a.length;
    while (i && a.bytes[i - 1] == b.bytes[i - 1])
        i--;
    return i == 0;
}

csk_id csk_find_port(const csk_scenario *scenario, csk_direction direction, csk_id unit,
                     csk_text name) {
    const csk_unit *owner = &scenario->units.items[unit];
    if (owner->indexed[direction])
        return csk_names_find(&scenario->port_names[direction], unit, name);
    for (csk_id port = owner->ports[direction].first; port < owner->ports[direction].end; port++)
        if (same_name(csk_port_at(scenario, direction, port)->name, name))
            return port;
    return CSK_NONE;
}

csk_id csk_find_configuration(const csk_scenario *scenario, csk_text name) {
    for (csk_id i = 0; i < scenario->configurations.count; i++)
        if (csk_text_equal(scenario->configurations.items[i].name, name))
            return i;
    return CSK_NONE;
}

static int compare_transformations(const void *left, const void *right) {
    const csk_transformation *a = left;
    const csk_transformation *b = right;
    return (a->coupling > b->coupling) - (a->coupling < b->coupling);
}

const csk_transformation *csk_transformation_of(const csk_scenario *scenario, csk_id coupling) {
    const csk_transformation wanted = {.coupling = coupling};
    if (scenario->transformations.count == 0)
        return NULL;
    return bsearch(&wanted, scenario->transformations.items, scenario->transformations.count,
                   sizeof wanted, compare_transformations);
}

const char *csk_direction_name(csk_direction direction) {
    return direction == CSK_INPUT ? "input" : "output";
}

static csk_span sibling_inputs(const csk_scenario *scenario, csk_id output) {
    return scenario->units.items[csk_port_at(scenario, CSK_OUTPUT, output)->unit].ports[CSK_INPUT];
}

size_t csk_feedthrough_count(const csk_scenario *scenario, csk_id output, csk_phase phase) {
    const csk_feedthrough *feedthrough = &scenario->outputs.items[output].feedthrough[phase];
    return csk_span_size(feedthrough->all ? sibling_inputs(scenario, output) : feedthrough->listed);
}

csk_id csk_feedthrough_input(const csk_scenario *scenario, csk_id output, csk_phase phase,
                             size_t index) {
    const csk_feedthrough *feedthrough = &scenario->outputs.items[output].feedthrough[phase];
    return feedthrough->all ? sibling_inputs(scenario, output).first + (csk_id)index
                            : scenario->dependencies.items[feedthrough->listed.first + index];
}
