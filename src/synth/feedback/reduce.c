#include "synth/feedback/problem.h"

typedef struct reduction {
    const csk_problem *problem;
    csk_id *component; /* by node, or CSK_NONE once it lies on no cycle that is left */
    csk_id *parent;    /* the node that it was merged into, or itself */
    csk_id *number;    /* its place in the reduced problem */
} reduction;

static bool is_live(const reduction *state, csk_id from, csk_id to) {
    return state->component[to] != CSK_NONE && state->component[from] == state->component[to];
}

static csk_id root_of(const reduction *state, csk_id node) {
    while (state->parent[node] != node)
        node = state->parent[node] = state->parent[state->parent[node]];
    return node;
}

static bool feeds_itself(const csk_graph *graph, csk_id node) {
    const csk_span edges = csk_graph_edges(graph, node);
    for (csk_id edge = edges.first; edge < edges.end; edge++)
        if (graph->predecessors.items[edge] == node)
            return true;
    return false;
}

static csk_id only_predecessor(const reduction *state, csk_id node) {
    const csk_graph *graph = &state->problem->graph;
    const csk_span edges = csk_graph_edges(graph, node);
    csk_id only = CSK_NONE;
    for (csk_id edge = edges.first; edge < edges.end; edge++) {
        if (!is_live(state, graph->predecessors.items[edge], node))
            continue;
        const csk_id root = root_of(state, graph->predecessors.items[edge]);
        if (only != CSK_NONE && only != root)
            return CSK_NONE;
        only = root;
    }
    return only;
}

/* Every cycle through a node with one predecessor passes through that one, which can therefore
 * stand for both, unless only the node itself is removable. */
static void merge_nodes(const reduction *state, bool removable) {
    for (csk_id node = 0; node < csk_graph_size(&state->problem->graph); node++) {
        if (csk_is_removable(state->problem, node) != removable)
            continue;
        const csk_id only = only_predecessor(state, node);
        if (only != CSK_NONE && (!removable || csk_is_removable(state->problem, only)))
            state->parent[node] = only;
    }
}

static bool survives(const reduction *state, csk_id node) {
    return state->component[node] != CSK_NONE && state->parent[node] == node;
}

static csk_status add_node(const reduction *state, csk_id node, csk_id *last_user, csk_arena *arena,
                           csk_graph *out) {
    const csk_graph *graph = &state->problem->graph;
    const csk_span edges = csk_graph_edges(graph, node);
    for (csk_id edge = edges.first; edge < edges.end; edge++) {
        if (!is_live(state, graph->predecessors.items[edge], node))
            continue;
        const csk_id root = root_of(state, graph->predecessors.items[edge]);
        if (last_user[root] != node)
            CSK_TRY(csk_graph_add_edge(out, arena, state->number[root]));
        last_user[root] = node;
    }
    return csk_graph_end_node(out, arena);
}

/* A merged node's only incoming edges came from its root, so they vanish with it. */
static csk_status rebuild(const reduction *state, csk_arena *scratch, csk_arena *arena,
                          csk_problem *out) {
    const size_t size = csk_graph_size(&state->problem->graph);
    csk_id count = 0;
    for (csk_id node = 0; node < size; node++)
        state->number[node] = survives(state, node) ? count++ : CSK_NONE;
    csk_id *last_user = csk_new_ids(scratch, size);
    csk_graph merged = {0};
    out->names = csk_new_ids(arena, count);
    CSK_NEED(last_user && out->names);
    for (csk_id node = 0; node < size; node++)
        if (survives(state, node)) {
            out->names[state->number[node]] = state->problem->names[node];
            CSK_TRY(add_node(state, node, last_user, scratch, &merged));
        }
    return csk_reverse_graph(&merged, arena, &out->graph);
}

static csk_status reduce(const csk_problem *problem, csk_arena *scratch, csk_arena *arena,
                         csk_problem *out, csk_arena *forced_arena, csk_ids *forced) {
    const size_t size = csk_graph_size(&problem->graph);
    csk_components components;
    CSK_TRY(csk_find_components(&problem->graph, NULL, scratch, &components));
    const reduction state = {problem, components.of, csk_new_ids(scratch, size), components.nodes};
    CSK_NEED(state.parent);
    for (csk_id node = 0; node < size; node++) {
        const bool needed = feeds_itself(&problem->graph, node);
        if (needed)
            CSK_TRY(CSK_PUSH(forced_arena, forced, problem->names[node]));
        if (needed || csk_span_size(csk_component_nodes(&components, components.of[node])) == 1)
            state.component[node] = CSK_NONE;
        state.parent[node] = node;
    }
    merge_nodes(&state, false);
    merge_nodes(&state, true);
    return rebuild(&state, scratch, arena, out);
}

csk_status csk_reduce_problem(const csk_problem *problem, csk_arena *arena, csk_problem *out,
                              csk_arena *forced_arena, csk_ids *forced) {
    csk_arena scratch = {0};
    const csk_status status = reduce(problem, &scratch, arena, out, forced_arena, forced);
    csk_arena_release(&scratch);
    return status;
}
