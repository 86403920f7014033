#include "synth/graph.h"

#include <string.h>

csk_status csk_reverse_graph(const csk_graph *graph, csk_arena *arena, csk_graph *out) {
    const size_t size = csk_graph_size(graph);
    const size_t edges = graph->predecessors.count;
    *out = (csk_graph){0};
    CSK_TRY(CSK_RESERVE(arena, &out->ends, size + 1));
    CSK_TRY(CSK_RESERVE(arena, &out->predecessors, edges + 1));
    CSK_NEED(out->ends.items && out->predecessors.items);
    /* Each node's entry starts where its edges begin, and reaches their end as they are filled. */
    csk_id *ends = memset(out->ends.items, 0, (size + 1) * sizeof *ends);
    for (size_t edge = 0; edge < edges; edge++)
        ends[graph->predecessors.items[edge] + 1]++;
    for (size_t node = 1; node < size; node++)
        ends[node] += ends[node - 1];
    for (csk_id node = 0, edge = 0; node < size; node++)
        for (; edge < graph->ends.items[node]; edge++)
            out->predecessors.items[ends[graph->predecessors.items[edge]]++] = node;
    out->ends.count = size;
    out->predecessors.count = edges;
    return CSK_OK;
}

typedef struct visit {
    csk_id node;
    csk_id edge;  /* the next one to follow */
    csk_id index; /* the node's place on the stack */
} visit;

/* Tarjan's search, with a node's place on the stack as its index. */
typedef struct search {
    const csk_graph *graph;
    csk_components *components;
    csk_id *low; /* by node: the lowest place it reaches, or CSK_NONE before it is visited */
    csk_id *stack;
    csk_id stack_size;
    visit *visits;
    size_t depth;
} search;

static void enter(search *state, csk_id node) {
    state->visits[state->depth++] =
        (visit){node, csk_graph_edges(state->graph, node).first, state->stack_size};
    state->low[node] = state->stack_size;
    state->stack[state->stack_size++] = node;
}

static void leave(search *state) {
    const visit done = state->visits[--state->depth];
    csk_components *components = state->components;
    if (state->low[done.node] != done.index)
        return;
    components->starts[components->count + 1] =
        components->starts[components->count] + (state->stack_size - done.index);
    while (state->stack_size > done.index)
        components->of[state->stack[--state->stack_size]] = (csk_id)components->count;
    components->count++;
}

/* An edge is passed only once its far end has been visited, so it is looked at twice at most. */
static void search_from(search *state, csk_id root) {
    if (state->low[root] == CSK_NONE)
        enter(state, root);
    while (state->depth) {
        visit *top = &state->visits[state->depth - 1];
        if (top->edge == state->graph->ends.items[top->node]) {
            leave(state);
            continue;
        }
        const csk_id next = state->graph->predecessors.items[top->edge];
        if (state->low[next] == CSK_NONE) {
            enter(state, next);
            continue;
        }
        if (state->components->of[next] == CSK_NONE && state->low[next] < state->low[top->node])
            state->low[top->node] = state->low[next];
        top->edge++;
    }
}

static void list_nodes(csk_components *components, size_t size, csk_id *filled) {
    for (size_t component = 0; component < components->count; component++)
        filled[component] = components->starts[component];
    for (csk_id node = 0; node < size; node++)
        if (components->of[node] != CSK_NONE)
            components->nodes[filled[components->of[node]]++] = node;
}

static csk_status find(const csk_graph *graph, const csk_ids *roots, csk_arena *scratch,
                       csk_components *out) {
    const size_t size = csk_graph_size(graph);
    search state = {.graph = graph,
                    .components = out,
                    .low = csk_new_ids(scratch, size),
                    .stack = out->nodes,
                    .visits = csk_arena_take(scratch, size, sizeof(visit))};
    CSK_NEED(state.low && state.visits);
    for (csk_id i = 0; i < (roots ? roots->count : size); i++)
        search_from(&state, roots ? roots->items[i] : i);
    list_nodes(out, size, state.low);
    return CSK_OK;
}

csk_status csk_find_components(const csk_graph *graph, const csk_ids *roots, csk_arena *arena,
                               csk_components *out) {
    const size_t size = csk_graph_size(graph);
    *out = (csk_components){.of = csk_new_ids(arena, size),
                            .starts = CSK_NEW(arena, csk_id, size + 1),
                            .nodes = CSK_NEW(arena, csk_id, size)};
    CSK_NEED(out->of && out->starts && out->nodes);
    csk_arena scratch = {0};
    const csk_status status = find(graph, roots, &scratch, out);
    csk_arena_release(&scratch);
    return status;
}
