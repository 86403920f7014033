#include "model/build.h"

#include <stdlib.h>

/* Up to this many neighbouring ports, a scan is faster than a hash table. */
enum {
    LONGEST_SCAN = 12
};

void csk_scenario_start(csk_scenario *scenario) {
    *scenario = (csk_scenario){.max_step = {1, 1}};
}

void csk_scenario_release(csk_scenario *scenario) {
    csk_arena_release(&scenario->arena);
    csk_scenario_start(scenario);
}

csk_status csk_keep_text(csk_scenario *scenario, csk_text text, csk_text *out) {
    *out = (csk_text){csk_arena_string(&scenario->arena, text.bytes, text.length), text.length};
    return out->bytes ? CSK_OK : CSK_NO_MEMORY;
}

csk_status csk_add_unit(csk_scenario *scenario, csk_text name, csk_position position, csk_id *out) {
    csk_unit unit = {.can_save = true, .position = position};
    CSK_TRY(csk_keep_text(scenario, name, &unit.name));
    *out = (csk_id)scenario->units.count;
    CSK_TRY(CSK_PUSH(&scenario->arena, &scenario->units, unit));
    return csk_names_add(&scenario->unit_names, &scenario->arena, 0, unit.name, out);
}

static csk_status index_port(csk_scenario *scenario, csk_direction direction, csk_id id) {
    const csk_port *port = csk_port_at(scenario, direction, id);
    return csk_names_add(&scenario->port_names[direction], &scenario->arena, port->unit, port->name,
                         &id);
}

static csk_status start_index(csk_scenario *scenario, csk_direction direction, csk_unit *unit) {
    const csk_span ports = unit->indexed[direction] ? (csk_span){0, 0} : unit->ports[direction];
    unit->indexed[direction] = true;
    for (csk_id port = ports.first; port < ports.end; port++)
        CSK_TRY(index_port(scenario, direction, port));
    return CSK_OK;
}

csk_status csk_add_port_alias(csk_scenario *scenario, csk_direction direction, csk_id port,
                              csk_text name) {
    const csk_id unit = csk_port_at(scenario, direction, port)->unit;
    CSK_TRY(start_index(scenario, direction, &scenario->units.items[unit]));
    return csk_names_add(&scenario->port_names[direction], &scenario->arena, unit, name, &port);
}

/* Until the scenario is sealed, a unit's span covers only its first run of neighbouring ports. */
static csk_status attach_port(csk_scenario *scenario, csk_direction direction, csk_unit *unit,
                              csk_id id) {
    csk_span *ports = &unit->ports[direction];
    if (csk_span_size(*ports) == 0)
        *ports = (csk_span){id, id};
    const bool neighbour = ports->end == id;
    ports->end += neighbour;
    if (!unit->indexed[direction] && neighbour && csk_span_size(*ports) <= LONGEST_SCAN)
        return CSK_OK;
    CSK_TRY(start_index(scenario, direction, unit));
    return index_port(scenario, direction, id);
}

csk_status csk_add_port(csk_scenario *scenario, csk_direction direction, csk_id unit, csk_text name,
                        csk_position position, csk_id *out) {
    csk_port port = {.unit = unit, .position = position};
    CSK_TRY(csk_keep_text(scenario, name, &port.name));
    *out = (csk_id)scenario->ports[direction].count;
    CSK_TRY(CSK_PUSH(&scenario->arena, &scenario->ports[direction], port));
    if (direction == CSK_INPUT)
        CSK_TRY(CSK_PUSH(&scenario->arena, &scenario->inputs,
                         (csk_input){.reactivity_position = position, .initial_tokens = CSK_NONE}));
    else
        CSK_TRY(CSK_PUSH(&scenario->arena, &scenario->outputs, (csk_output){0}));
    return attach_port(scenario, direction, &scenario->units.items[unit], *out);
}

/* A counting sort by unit. Sets the units' spans and each port's new id, and says if any moved. */
static bool number_ports(csk_scenario *scenario, csk_direction direction, csk_id *renumbered) {
    const csk_port *ports = scenario->ports[direction].items;
    csk_unit *units = scenario->units.items;
    for (size_t unit = 0; unit < scenario->units.count; unit++)
        units[unit].ports[direction].end = 0;
    for (size_t port = 0; port < scenario->ports[direction].count; port++)
        units[ports[port].unit].ports[direction].end++;
    csk_id next = 0;
    for (size_t unit = 0; unit < scenario->units.count; unit++) {
        const csk_id count = units[unit].ports[direction].end;
        units[unit].ports[direction] = (csk_span){next, next};
        next += count;
    }
    bool moved = false;
    for (size_t port = 0; port < scenario->ports[direction].count; port++) {
        renumbered[port] = units[ports[port].unit].ports[direction].end++;
        moved |= renumbered[port] != port;
    }
    return moved;
}

static csk_status permute(csk_arena *scratch, void *items, size_t count, size_t size,
                          const csk_id *renumbered) {
    const char *old = csk_arena_copy(scratch, items, count, size);
    CSK_NEED(old);
    for (size_t i = 0; i < count; i++)
        memcpy((char *)items + renumbered[i] * size, old + i * size, size);
    return CSK_OK;
}

static void renumber_ids(csk_ids *ids, const csk_id *renumbered) {
    for (size_t i = 0; i < ids->count; i++)
        ids->items[i] = renumbered[ids->items[i]];
}

static void renumber_references(csk_scenario *scenario, csk_direction direction,
                                const csk_id *renumbered) {
    const bool inputs = direction == CSK_INPUT;
    for (size_t i = 0; i < scenario->port_names[direction].names.count; i++) {
        csk_name *name = &scenario->port_names[direction].names.items[i];
        name->id = renumbered[name->id];
    }
    for (size_t i = 0; i < scenario->couplings.count; i++) {
        csk_id *port =
            inputs ? &scenario->couplings.items[i].input : &scenario->couplings.items[i].output;
        *port = renumbered[*port];
    }
    for (size_t i = 0; i < scenario->extras.count; i++)
        if (scenario->extras.items[i].owner == (inputs ? CSK_OWNER_INPUT : CSK_OWNER_OUTPUT))
            scenario->extras.items[i].id = renumbered[scenario->extras.items[i].id];
    if (!inputs)
        return;
    renumber_ids(&scenario->dependencies, renumbered);
    renumber_ids(&scenario->configurable_inputs, renumbered);
    for (size_t i = 0; i < scenario->overrides.count; i++)
        scenario->overrides.items[i].input = renumbered[scenario->overrides.items[i].input];
}

static csk_status gather_ports(csk_scenario *scenario, csk_direction direction,
                               csk_arena *scratch) {
    const size_t count = scenario->ports[direction].count;
    csk_id *renumbered = csk_arena_take(scratch, count, sizeof *renumbered);
    CSK_NEED(renumbered);
    if (!number_ports(scenario, direction, renumbered))
        return CSK_OK;
    renumber_references(scenario, direction, renumbered);
    CSK_TRY(
        permute(scratch, scenario->ports[direction].items, count, sizeof(csk_port), renumbered));
    return direction == CSK_INPUT
               ? permute(scratch, scenario->inputs.items, count, sizeof(csk_input), renumbered)
               : permute(scratch, scenario->outputs.items, count, sizeof(csk_output), renumbered);
}

static int compare_extras(const void *left, const void *right) {
    const csk_extra *a = left;
    const csk_extra *b = right;
    if (a->owner != b->owner)
        return a->owner < b->owner ? -1 : 1;
    if (a->id != b->id)
        return a->id < b->id ? -1 : 1;
    return (a->position > b->position) - (a->position < b->position);
}

csk_status csk_scenario_seal(csk_scenario *scenario) {
    csk_arena scratch = {0};
    csk_status status = gather_ports(scenario, CSK_INPUT, &scratch);
    if (status == CSK_OK)
        status = gather_ports(scenario, CSK_OUTPUT, &scratch);
    csk_arena_release(&scratch);
    if (scenario->extras.count)
        qsort(scenario->extras.items, scenario->extras.count, sizeof(csk_extra), compare_extras);
    return status;
}
