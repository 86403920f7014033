#include "synth/assumed.h"

#include "fmi/fmu.h"

enum {
    MOST_NOTED = 4
};

static bool is_assumed(const csk_operations *operations, csk_id node) {
    return csk_kind_of_node(operations, node) == CSK_NODE_GET &&
           csk_feedthrough_is_assumed(operations->scenario, csk_target_of_node(operations, node),
                                      operations->phase);
}

/* Whether `edge` is assumed feed-through that lies on a loop. */
static bool is_assumed_edge(const csk_plan *plan, csk_id node, csk_id edge) {
    const csk_operations *operations = &plan->operations;
    const csk_id before = operations->graph.predecessors.items[edge];
    return plan->components.of[before] == plan->components.of[node] &&
           csk_kind_of_node(operations, before) == CSK_NODE_ALL_SET && is_assumed(operations, node);
}

static csk_status find_certain_components(const csk_plan *plan, csk_arena *arena,
                                          csk_components *out) {
    const csk_graph *whole = &plan->operations.graph;
    csk_graph certain = {0};
    for (csk_id node = 0; node < csk_graph_size(whole); node++) {
        const csk_span edges = csk_graph_edges(whole, node);
        for (csk_id edge = edges.first; edge < edges.end; edge++)
            if (!is_assumed_edge(plan, node, edge))
                CSK_TRY(csk_graph_add_edge(&certain, arena, whole->predecessors.items[edge]));
        CSK_TRY(csk_graph_end_node(&certain, arena));
    }
    return csk_find_components(&certain, NULL, arena, out);
}

static bool has_certain_cycle(const csk_plan *plan, const csk_components *certain, csk_span nodes) {
    for (csk_id i = nodes.first; i < nodes.end; i++)
        if (csk_span_size(csk_component_nodes(certain, certain->of[plan->components.nodes[i]])) > 1)
            return true;
    return false;
}

static bool closes_loop(const csk_plan *plan, csk_id node) {
    const csk_span edges = csk_graph_edges(&plan->operations.graph, node);
    for (csk_id edge = edges.first; edge < edges.end; edge++)
        if (is_assumed_edge(plan, node, edge))
            return true;
    return false;
}

static csk_position position_of(const csk_plan *plan, csk_id output) {
    const csk_operations *operations = &plan->operations;
    return operations->scenario->outputs.items[output].feedthrough[operations->phase].position;
}

static void warn(csk_context *context, const csk_plan *plan, csk_id output) {
    CSK_WARN(context, "assumed-loop", position_of(plan, output),
             "%s exists only because an FMU omits the dependencies attribute for %s.%s, which "
             "then counts as depending on all inputs",
             plan->operations.phase == CSK_STEPPING ? "a loop" : "a loop in initialization",
             CSK_PORT_NAME(plan->operations.scenario, CSK_OUTPUT, output));
}

static void advise(csk_context *context, const csk_plan *plan, csk_id output) {
    CSK_NOTE(
        context, CSK_NOWHERE,
        "if it depends on fewer, declare them in the scenario, as in fmus.\"%s\".outputs.\"%s\" "
        "{%s = []}; cosim-synth --format scenario writes one to edit",
        CSK_PORT_NAME(plan->operations.scenario, CSK_OUTPUT, output),
        plan->operations.phase == CSK_STEPPING ? "dependencies" : "dependencies-init");
}

static void explain(csk_context *context, const csk_plan *plan, csk_span nodes) {
    csk_id first = CSK_NONE;
    size_t others = 0;
    for (csk_id i = nodes.first; i < nodes.end; i++) {
        if (!closes_loop(plan, plan->components.nodes[i]))
            continue;
        const csk_id output = csk_target_of_node(&plan->operations, plan->components.nodes[i]);
        if (first == CSK_NONE)
            warn(context, plan, first = output);
        else if (++others <= MOST_NOTED)
            CSK_NOTE(context, position_of(plan, output), "so does %s.%s, on the same loop",
                     CSK_PORT_NAME(plan->operations.scenario, CSK_OUTPUT, output));
    }
    if (others > MOST_NOTED)
        CSK_NOTE(context, CSK_NOWHERE, "so do %zu more of the loop's outputs", others - MOST_NOTED);
    if (first != CSK_NONE)
        advise(context, plan, first);
}

csk_status csk_explain_assumed_loops(csk_context *context, const csk_plan *plan, csk_arena *arena) {
    csk_components certain = {0};
    for (size_t i = 0; plan->operations.scenario->has_fmus && i < plan->components.count; i++) {
        if (!csk_is_loop(plan, i))
            continue;
        if (!certain.of)
            CSK_TRY(find_certain_components(plan, arena, &certain));
        const csk_span nodes = csk_component_nodes(&plan->components, i);
        if (!has_certain_cycle(plan, &certain, nodes))
            explain(context, plan, nodes);
    }
    return CSK_OK;
}
