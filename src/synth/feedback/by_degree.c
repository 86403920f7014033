#include "synth/feedback/problem.h"

enum {
    DIRECTIONS = 2,
    TOP_SCORE = 4095
};

typedef struct peeling {
    const csk_problem *problem;
    csk_graph graphs[DIRECTIONS];
    csk_id *degrees[DIRECTIONS]; /* by node: its edges in each graph to nodes that are left */
    bool *gone;
    csk_id *pending; /* gone, but still counted in their neighbours' degrees */
    /* Removable nodes, chained by score. Scores only fall, so one is refiled when it comes up. */
    csk_id *first;
    csk_id *next;
} peeling;

/* A node that cannot be removed passes its edges on to the removable nodes around it. */
static uint64_t reach(const peeling *state, size_t direction, csk_id node) {
    const csk_graph *graph = &state->graphs[direction];
    const csk_span edges = csk_graph_edges(graph, node);
    if (csk_span_size(edges) != 1 ||
        csk_is_removable(state->problem, graph->predecessors.items[edges.first]))
        return state->degrees[direction][node];
    return state->degrees[direction][graph->predecessors.items[edges.first]];
}

static size_t score(const peeling *state, csk_id node) {
    const uint64_t paths = reach(state, 0, node) * reach(state, 1, node);
    return paths < TOP_SCORE ? (size_t)paths : TOP_SCORE;
}

static void file_node(peeling *state, csk_id node, size_t under) {
    state->next[node] = state->first[under];
    state->first[under] = node;
}

/* Also removes every node that this leaves on no cycle for want of an edge in or out. */
static void remove_node(peeling *state, csk_id removed) {
    size_t count = 0;
    state->gone[removed] = true;
    state->pending[count++] = removed;
    while (count) {
        const csk_id node = state->pending[--count];
        for (size_t direction = 0; direction < DIRECTIONS; direction++) {
            const csk_span edges = csk_graph_edges(&state->graphs[direction], node);
            for (csk_id edge = edges.first; edge < edges.end; edge++) {
                const csk_id other = state->graphs[direction].predecessors.items[edge];
                if (state->gone[other] || --state->degrees[1 - direction][other] > 0)
                    continue;
                state->gone[other] = true;
                state->pending[count++] = other;
            }
        }
    }
}

static csk_status prepare(const csk_problem *problem, csk_arena *arena, peeling *out) {
    const size_t size = csk_graph_size(&problem->graph);
    *out = (peeling){.problem = problem,
                     .graphs = {problem->graph},
                     .degrees = {CSK_NEW(arena, csk_id, size), CSK_NEW(arena, csk_id, size)},
                     .gone = CSK_NEW(arena, bool, size),
                     .pending = CSK_NEW(arena, csk_id, size),
                     .first = csk_new_ids(arena, TOP_SCORE + 1),
                     .next = CSK_NEW(arena, csk_id, size)};
    CSK_NEED(out->degrees[0] && out->degrees[1] && out->gone && out->pending && out->first &&
             out->next);
    CSK_TRY(csk_reverse_graph(&problem->graph, arena, &out->graphs[1]));
    for (size_t direction = 0; direction < DIRECTIONS; direction++)
        for (csk_id node = 0; node < size; node++)
            out->degrees[direction][node] =
                (csk_id)csk_span_size(csk_graph_edges(&out->graphs[direction], node));
    for (csk_id node = (csk_id)size; node-- > 0;)
        if (csk_is_removable(problem, node))
            file_node(out, node, score(out, node));
    return CSK_OK;
}

csk_status csk_cut_by_degree(const csk_problem *problem, csk_arena *arena, csk_ids *out) {
    peeling state;
    CSK_TRY(prepare(problem, arena, &state));
    *out = (csk_ids){0};
    for (size_t best = TOP_SCORE + 1; best-- > 0;)
        while (state.first[best] != CSK_NONE) {
            const csk_id node = state.first[best];
            state.first[best] = state.next[node];
            if (state.gone[node])
                continue;
            if (score(&state, node) < best) {
                file_node(&state, node, score(&state, node));
                continue;
            }
            remove_node(&state, node);
            CSK_TRY(CSK_PUSH(arena, out, node));
        }
    return CSK_OK;
}
