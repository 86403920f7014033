#include "synth/rollback.h"

#include "base/limits.h"

enum {
    COUPLINGS_SHOWN = 8
};

/* Searches backwards from `start` until it meets it again. `next[n]` is then the node after `n` on
 * a shortest cycle. */
static csk_status find_cycle(const csk_plan *plan, csk_id start, csk_arena *arena, csk_id **next) {
    const csk_graph *graph = &plan->operations.graph;
    csk_ids queue = {0};
    *next = csk_new_ids(arena, csk_graph_size(graph));
    CSK_NEED(*next);
    CSK_TRY(CSK_PUSH(arena, &queue, start));
    for (size_t i = 0; i < queue.count && (*next)[start] == CSK_NONE; i++) {
        const csk_span edges = csk_graph_edges(graph, queue.items[i]);
        for (csk_id edge = edges.first; edge < edges.end; edge++) {
            const csk_id node = graph->predecessors.items[edge];
            if (plan->components.of[node] != plan->components.of[start] ||
                (*next)[node] != CSK_NONE)
                continue;
            (*next)[node] = queue.items[i];
            CSK_TRY(CSK_PUSH(arena, &queue, node));
        }
    }
    return CSK_OK;
}

static csk_status note_cycle(csk_context *context, const csk_plan *plan, csk_id unit,
                             csk_arena *arena) {
    const csk_operations *operations = &plan->operations;
    const csk_scenario *scenario = operations->scenario;
    const csk_id start = csk_node(operations, CSK_NODE_STEP, unit);
    csk_id *next = NULL;
    CSK_TRY(find_cycle(plan, start, arena, &next));
    size_t couplings = 0;
    for (csk_id node = next[start]; node != start; node = next[node]) {
        if (csk_kind_of_node(operations, node) != CSK_NODE_GET ||
            csk_kind_of_node(operations, next[node]) != CSK_NODE_SET ||
            ++couplings > COUPLINGS_SHOWN)
            continue;
        const csk_id input = csk_target_of_node(operations, next[node]);
        CSK_NOTE(context, csk_coupling_position(scenario, operations->wiring->configuration, input),
                 "the cycle runs through %s.%s -> %s.%s, a %s input",
                 CSK_PORT_NAME(scenario, CSK_OUTPUT, operations->wiring->source[input]),
                 CSK_PORT_NAME(scenario, CSK_INPUT, input),
                 operations->wiring->reactive[input] ? "reactive" : "delayed");
    }
    if (couplings > COUPLINGS_SHOWN)
        CSK_NOTE(context, CSK_NOWHERE, "and through %zu more couplings",
                 couplings - COUPLINGS_SHOWN);
    return CSK_OK;
}

static csk_position declared_at(const csk_unit *unit, csk_position position) {
    return position == CSK_NOWHERE ? unit->position : position;
}

/* The rejecting unit whose search reached `unit`, or else another that shares the negotiation. */
static csk_id rejecting_partner(const csk_plan *plan, csk_id unit) {
    const csk_scenario *scenario = plan->operations.scenario;
    const bool rejects = scenario->units.items[unit].can_reject;
    for (csk_id other = 0; other < scenario->units.count; other++)
        if (other != unit && scenario->units.items[other].can_reject &&
            (rejects || csk_step_component(plan, other) >= csk_step_component(plan, unit)))
            return other;
    return unit;
}

static void report_rejection(csk_context *context, const csk_plan *plan, csk_id id,
                             const char *where) {
    const csk_unit *units = plan->operations.scenario->units.items;
    const csk_unit *unit = &units[id];
    const csk_unit *partner = &units[rejecting_partner(plan, id)];
    const csk_position position = declared_at(unit, unit->can_save_position);
    if (partner == unit)
        (void)CSK_ERROR(
            context, position,
            "no algorithm exists%s: %s cannot save its state, but it must repeat a step that it "
            "rejects, because its reactive inputs were set for the longer step",
            where, unit->name.bytes);
    else
        (void)CSK_ERROR(context, position,
                        "no algorithm exists%s: %s cannot save its state, but it must repeat its "
                        "step when %s rejects",
                        where, unit->name.bytes, partner->name.bytes);
    CSK_NOTE(context, declared_at(partner, partner->can_reject_position),
             unit->can_reject ? "%s can reject a step"
                              : "%s can reject a step, and its reactive inputs make it step later",
             partner->name.bytes);
}

static csk_status report(csk_context *context, const csk_plan *plan, csk_id id, csk_arena *arena) {
    const csk_scenario *scenario = plan->operations.scenario;
    const csk_unit *unit = &scenario->units.items[id];
    const csk_id configuration = plan->operations.wiring->configuration;
    const char *where =
        configuration == CSK_NONE
            ? ""
            : csk_arena_format(arena, " for configuration %s",
                               scenario->configurations.items[configuration].name.bytes);
    CSK_NEED(where);
    if (!csk_is_loop(plan, csk_step_component(plan, id))) {
        report_rejection(context, plan, id, where);
        return CSK_OK;
    }
    (void)CSK_ERROR(context, declared_at(unit, unit->can_save_position),
                    "no algorithm exists%s: %s cannot save its state, but its step lies on a "
                    "cycle, and must be repeated until that converges",
                    where, unit->name.bytes);
    return note_cycle(context, plan, id, arena);
}

csk_status csk_check_rollback(csk_context *context, const csk_plan *plan, csk_arena *arena) {
    const csk_scenario *scenario = plan->operations.scenario;
    const csk_id leader = csk_plan_leader(plan);
    size_t reported = 0;
    for (csk_id unit = 0; plan->operations.phase == CSK_STEPPING && unit < scenario->units.count &&
                          reported <= CSK_MAX_ERRORS;
         unit++) {
        const csk_id component = csk_step_component(plan, unit);
        if (scenario->units.items[unit].can_save || unit == leader ||
            (component >= plan->negotiated && !csk_is_loop(plan, component)))
            continue;
        CSK_TRY(report(context, plan, unit, arena));
        reported++;
    }
    return reported ? CSK_FAILED : CSK_OK;
}
