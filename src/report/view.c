#include "report/view.h"

enum {
    NEIGHBOURHOOD = 24, /* units, where the whole scenario is too large */
    REACH = 6           /* couplings from the violation to the furthest of them */
};

/* Until the selection is numbered, `numbers` holds the round in which each was chosen. */
static void choose(csk_selection *selection, csk_id id, csk_id round, size_t *count) {
    if (id == CSK_NONE || selection->numbers[id] != CSK_NONE)
        return;
    selection->numbers[id] = round;
    ++*count;
}

static csk_status number(csk_selection *selection, size_t count, csk_arena *arena) {
    for (csk_id id = 0; id < count; id++)
        if (selection->numbers[id] != CSK_NONE) {
            selection->numbers[id] = (csk_id)selection->ids.count;
            CSK_TRY(CSK_PUSH(arena, &selection->ids, id));
        }
    return CSK_OK;
}

static void choose_neighbourhood(const csk_scenario *scenario, const csk_scene *scene,
                                 csk_selection *units) {
    size_t count = 0;
    choose(units, scene ? scene->breach->unit : 0, 0, &count);
    choose(units, scene ? scene->other_unit : CSK_NONE, 0, &count);
    choose(units, scene ? csk_tightest_limit(scene).unit : CSK_NONE, 0, &count);
    for (csk_id round = 1; round <= REACH; round++)
        for (size_t i = 0; i < scenario->couplings.count && count < NEIGHBOURHOOD; i++) {
            const csk_coupling *coupling = &scenario->couplings.items[i];
            const csk_id from = csk_port_at(scenario, CSK_OUTPUT, coupling->output)->unit;
            const csk_id to = csk_port_at(scenario, CSK_INPUT, coupling->input)->unit;
            if (units->numbers[from] < round || units->numbers[to] < round)
                choose(units, units->numbers[from] < round ? to : from, round, &count);
        }
}

/* The ports of the violation come first, then those with a coupling, then the rest. */
static void choose_ports(const csk_scene *scene, csk_direction direction, csk_span ports,
                         const bool *coupled, csk_selection *selection) {
    size_t count = 0;
    const bool get = scene && scene->action && csk_is_get(scene->action->kind);
    const csk_id blamed[] = {!scene                   ? CSK_NONE
                             : direction == CSK_INPUT ? scene->breach->input
                                                      : scene->source,
                             get && direction == CSK_OUTPUT ? scene->action->target : CSK_NONE};
    for (size_t i = 0; i < CSK_COUNT(blamed); i++)
        if (blamed[i] >= ports.first && blamed[i] < ports.end)
            choose(selection, blamed[i], 0, &count);
    for (int round = 0; round < 2; round++)
        for (csk_id port = ports.first; port < ports.end && count < CSK_MOST_PORTS_DRAWN; port++)
            if (coupled[port] || round)
                choose(selection, port, 0, &count);
}

static csk_status select_ports(const csk_scenario *scenario, const csk_scene *scene,
                               csk_direction direction, csk_arena *arena, csk_view *view) {
    const size_t count = scenario->ports[direction].count;
    csk_selection *ports = &view->ports[direction];
    bool *coupled = CSK_NEW(arena, bool, count);
    ports->numbers = csk_new_ids(arena, count);
    CSK_NEED(coupled && ports->numbers);
    for (size_t i = 0; i < scenario->couplings.count; i++) {
        const csk_coupling *coupling = &scenario->couplings.items[i];
        coupled[direction == CSK_INPUT ? coupling->input : coupling->output] = true;
    }
    for (size_t i = 0; i < view->units.ids.count; i++)
        choose_ports(scene, direction,
                     scenario->units.items[view->units.ids.items[i]].ports[direction], coupled,
                     ports);
    return number(ports, count, arena);
}

csk_status csk_choose_view(const csk_scenario *scenario, const csk_scene *scene, csk_arena *arena,
                           csk_view *out) {
    const size_t count = scenario->units.count;
    *out = (csk_view){.units.numbers = csk_new_ids(arena, count)};
    CSK_NEED(out->units.numbers);
    if (count <= CSK_MOST_UNITS_DRAWN)
        memset(out->units.numbers, 0, count * sizeof *out->units.numbers);
    else
        choose_neighbourhood(scenario, scene, &out->units);
    CSK_TRY(number(&out->units, count, arena));
    CSK_TRY(select_ports(scenario, scene, CSK_INPUT, arena, out));
    return select_ports(scenario, scene, CSK_OUTPUT, arena, out);
}
