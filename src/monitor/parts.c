#include "monitor/parts.h"

static csk_span parts_of(const csk_watch *watch, csk_id role, csk_sort sort) {
    return sort == CSK_SORT_UNIT ? (csk_span){role, role + 1}
                                 : watch->state.scenario->units.items[role].ports[sort];
}

static const csk_sort casting_order[CSK_SORTS] = {CSK_SORT_UNIT, CSK_SORT_INPUT, CSK_SORT_OUTPUT};

static const char *port_name(const char *unit, const csk_port *port, csk_arena *scratch) {
    const size_t length = strlen(unit);
    char *name = csk_arena_take(scratch, length + port->name.length + 2, 1);
    if (name) {
        *stpcpy(name, unit) = '.';
        memcpy(name + length + 1, port->name.bytes, port->name.length + 1);
    }
    return name;
}

csk_status csk_prepare_casting(csk_monitor *monitor, const csk_watch *watch, csk_id role,
                               const char *unit, csk_arena *scratch, csk_casting *out) {
    const csk_scenario *scenario = watch->state.scenario;
    const csk_span *ports = scenario->units.items[role].ports;
    const size_t count = 1 + csk_span_size(ports[CSK_INPUT]) + csk_span_size(ports[CSK_OUTPUT]);
    csk_id *handle = csk_arena_take(scratch, count, sizeof *handle);
    CSK_NEED(handle);
    *out = (csk_casting){role, handle};
    CSK_TRY(csk_monitor_enrol(monitor, CSK_SORT_UNIT, unit, handle++));
    for (csk_direction direction = 0; direction < CSK_DIRECTIONS; direction++)
        for (csk_id id = ports[direction].first; id < ports[direction].end; id++) {
            const char *name = port_name(unit, csk_port_at(scenario, direction, id), scratch);
            CSK_NEED(name);
            CSK_TRY(csk_monitor_enrol(monitor, (csk_sort)direction, name, handle++));
        }
    return CSK_OK;
}

/* The link in a player's list that points to `part`, which is NULL for the end. */
static csk_part **link_to(csk_player *player, const csk_part *part) {
    csk_part **link = &player->parts;
    while (*link != part)
        link = &(*link)->next;
    return link;
}

/* A shared unit keeps the inputs that its other scenarios have set for the present. */
static bool is_set_elsewhere(const csk_player *input) {
    for (const csk_part *part = input->parts; part; part = part->next) {
        const csk_state *state = &part->watch->state;
        const csk_id role = csk_port_at(state->scenario, CSK_INPUT, part->id)->unit;
        if (state->wiring.source[part->id] != CSK_NONE &&
            csk_same_time(state, state->inputs[part->id].time, state->units[role].time))
            return true;
    }
    return false;
}

static void join(csk_monitor *monitor, csk_part *part, csk_id handle) {
    csk_player *player = &monitor->players.items[handle];
    if (player->sort == CSK_SORT_INPUT && is_set_elsewhere(player))
        part->watch->state.inputs[part->id].time = csk_clock_now(&part->watch->clock);
    part->player = handle;
    *link_to(player, NULL) = part;
}

void csk_join_role(csk_monitor *monitor, csk_watch *watch, const csk_casting *casting) {
    const csk_id *handle = casting->handles;
    double time = 0;
    if (!watch->anchored && csk_time_of(monitor, *handle, &time)) {
        csk_clock_start_at(&watch->clock, time);
        watch->anchored = true;
    }
    for (size_t i = 0; i < CSK_SORTS; i++) {
        const csk_span span = parts_of(watch, casting->role, casting_order[i]);
        for (csk_id id = span.first; id < span.end; id++)
            join(monitor, &watch->parts[casting_order[i]][id], *handle++);
    }
    watch->newcomer[casting->role] = watch->state.phase == CSK_STEPPING;
    watch->vacancies--;
}

/* What has been read from the unit stays good. What it held leaves with it. */
static void empty_role(csk_watch *watch, csk_id role) {
    const csk_span inputs = parts_of(watch, role, CSK_SORT_INPUT);
    for (csk_id input = inputs.first; input < inputs.end; input++)
        watch->state.inputs[input].time = CSK_EMPTY;
    watch->state.units[role] = (csk_unit_state){.time = watch->state.units[role].time};
}

void csk_vacate_role(csk_monitor *monitor, csk_watch *watch, csk_id role) {
    const csk_id unit = watch->parts[CSK_SORT_UNIT][role].player;
    if (unit == CSK_NONE)
        return;
    csk_player *player = &monitor->players.items[unit];
    player->has_run = csk_time_of(monitor, unit, &player->time);
    for (csk_sort sort = 0; sort < CSK_SORTS; sort++) {
        const csk_span span = parts_of(watch, role, sort);
        for (csk_id id = span.first; id < span.end; id++) {
            csk_part *part = &watch->parts[sort][id];
            *link_to(&monitor->players.items[part->player], part) = part->next;
            *part = (csk_part){watch, NULL, id, CSK_NONE};
        }
    }
    empty_role(watch, role);
    watch->vacancies++;
}

csk_id csk_role_of(const csk_monitor *monitor, csk_id unit, const csk_watch *watch) {
    const csk_part *part = unit == CSK_NONE ? NULL : monitor->players.items[unit].parts;
    while (part && part->watch != watch)
        part = part->next;
    return part ? part->id : CSK_NONE;
}

bool csk_time_of(const csk_monitor *monitor, csk_id unit, double *out) {
    if (unit == CSK_NONE)
        return false;
    const csk_player *player = &monitor->players.items[unit];
    for (const csk_part *part = player->parts; part; part = part->next)
        if (part->watch->anchored) {
            *out = part->watch->state.units[part->id].time;
            return true;
        }
    *out = player->time;
    return player->has_run;
}
