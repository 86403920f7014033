#include "synth/operations.h"

static csk_status follow(csk_operations *operations, csk_arena *arena, csk_node_kind kind,
                         csk_id target) {
    return csk_graph_add_edge(&operations->graph, arena, csk_node(operations, kind, target));
}

static bool is_connected(const csk_operations *operations, csk_id input) {
    return operations->wiring->source[input] != CSK_NONE;
}

static csk_status follow_sets(csk_operations *operations, csk_arena *arena, csk_id unit,
                              bool only_reactive) {
    const csk_span inputs = operations->scenario->units.items[unit].ports[CSK_INPUT];
    for (csk_id input = inputs.first; input < inputs.end; input++)
        if (is_connected(operations, input) &&
            (!only_reactive || operations->wiring->reactive[input]))
            CSK_TRY(follow(operations, arena, CSK_NODE_SET, input));
    return CSK_OK;
}

static csk_status link_step(csk_operations *operations, csk_arena *arena, csk_id unit) {
    return operations->phase == CSK_STEPPING ? follow_sets(operations, arena, unit, true) : CSK_OK;
}

static csk_status link_set(csk_operations *operations, csk_arena *arena, csk_id input) {
    if (!is_connected(operations, input))
        return CSK_OK;
    CSK_TRY(follow(operations, arena, CSK_NODE_GET, operations->wiring->source[input]));
    if (operations->phase == CSK_INITIALIZING || operations->wiring->reactive[input])
        return CSK_OK;
    return follow(operations, arena, CSK_NODE_ALL_READ,
                  csk_port_at(operations->scenario, CSK_INPUT, input)->unit);
}

static csk_status link_get(csk_operations *operations, csk_arena *arena, csk_id output) {
    const csk_scenario *scenario = operations->scenario;
    const csk_feedthrough *feedthrough =
        &scenario->outputs.items[output].feedthrough[operations->phase];
    const csk_id unit = csk_port_at(scenario, CSK_OUTPUT, output)->unit;
    if (!operations->wiring->consumed[output])
        return CSK_OK;
    if (operations->phase == CSK_STEPPING)
        CSK_TRY(follow(operations, arena, CSK_NODE_STEP, unit));
    if (feedthrough->all)
        return follow(operations, arena, CSK_NODE_ALL_SET, unit);
    for (csk_id i = feedthrough->listed.first; i < feedthrough->listed.end; i++)
        if (is_connected(operations, scenario->dependencies.items[i]))
            CSK_TRY(follow(operations, arena, CSK_NODE_SET, scenario->dependencies.items[i]));
    return CSK_OK;
}

static csk_status link_all_set(csk_operations *operations, csk_arena *arena, csk_id unit) {
    return follow_sets(operations, arena, unit, false);
}

static bool may_need_delayed_input(const csk_operations *operations, csk_id output) {
    const csk_scenario *scenario = operations->scenario;
    const csk_feedthrough *feedthrough = &scenario->outputs.items[output].feedthrough[CSK_STEPPING];
    for (csk_id i = feedthrough->listed.first; i < feedthrough->listed.end; i++) {
        const csk_id input = scenario->dependencies.items[i];
        if (is_connected(operations, input) && !operations->wiring->reactive[input])
            return true;
    }
    return feedthrough->all;
}

/* These gets already follow the step, as the delayed sets do, so no new cycle comes of them. */
static csk_status link_all_read(csk_operations *operations, csk_arena *arena, csk_id unit) {
    if (operations->phase == CSK_INITIALIZING)
        return CSK_OK;
    CSK_TRY(follow(operations, arena, CSK_NODE_STEP, unit));
    const csk_span outputs = operations->scenario->units.items[unit].ports[CSK_OUTPUT];
    for (csk_id output = outputs.first; output < outputs.end; output++)
        if (operations->wiring->consumed[output] && !may_need_delayed_input(operations, output))
            CSK_TRY(follow(operations, arena, CSK_NODE_GET, output));
    return CSK_OK;
}

csk_status csk_build_operations(const csk_scenario *scenario, const csk_wiring *wiring,
                                csk_phase phase, csk_arena *arena, csk_operations *out) {
    const struct {
        size_t count;
        csk_status (*link)(csk_operations *operations, csk_arena *arena, csk_id target);
    } kinds[CSK_NODE_KINDS] = {
        [CSK_NODE_STEP] = {scenario->units.count, link_step},
        [CSK_NODE_SET] = {scenario->inputs.count, link_set},
        [CSK_NODE_GET] = {scenario->outputs.count, link_get},
        [CSK_NODE_ALL_SET] = {scenario->units.count, link_all_set},
        [CSK_NODE_ALL_READ] = {scenario->units.count, link_all_read},
    };
    *out = (csk_operations){.scenario = scenario, .wiring = wiring, .phase = phase};
    for (csk_node_kind kind = 0; kind < CSK_NODE_KINDS; kind++)
        out->first[kind + 1] = out->first[kind] + (csk_id)kinds[kind].count;
    CSK_TRY(CSK_RESERVE(arena, &out->graph.ends, (size_t)out->first[CSK_NODE_KINDS]));
    for (csk_node_kind kind = 0; kind < CSK_NODE_KINDS; kind++)
        for (csk_id target = 0; target < kinds[kind].count; target++) {
            CSK_TRY(kinds[kind].link(out, arena, target));
            CSK_TRY(csk_graph_end_node(&out->graph, arena));
        }
    return CSK_OK;
}
