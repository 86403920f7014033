#include "synth/feedback/problem.h"

typedef enum progress {
    UNSEEN,
    OPEN,
    DONE
} progress;

typedef struct search {
    const csk_problem *problem;
    unsigned char *progress;
    csk_id *followed; /* by node: how many of its edges lead to nodes that are done */
    csk_id *stack;
    size_t depth;
} search;

/* The nodes above the cut are left unfinished, and are taken up again where they stopped. */
static csk_id cut_cycle(search *state) {
    while (!csk_is_removable(state->problem, state->stack[state->depth - 1]))
        state->progress[state->stack[--state->depth]] = UNSEEN;
    const csk_id cut = state->stack[--state->depth];
    state->progress[cut] = DONE;
    return cut;
}

static void open_node(search *state, csk_id node) {
    state->progress[node] = OPEN;
    state->stack[state->depth++] = node;
}

static csk_status search_from(search *state, csk_id root, csk_arena *arena, csk_ids *out) {
    const csk_graph *graph = &state->problem->graph;
    for (open_node(state, root); state->depth;) {
        const csk_id node = state->stack[state->depth - 1];
        const csk_span edges = csk_graph_edges(graph, node);
        if (state->followed[node] == csk_span_size(edges)) {
            state->progress[state->stack[--state->depth]] = DONE;
            continue;
        }
        const csk_id next = graph->predecessors.items[edges.first + state->followed[node]];
        if (state->progress[next] == DONE)
            state->followed[node]++;
        else if (state->progress[next] == UNSEEN)
            open_node(state, next);
        else
            CSK_TRY(CSK_PUSH(arena, out, cut_cycle(state)));
    }
    return CSK_OK;
}

csk_status csk_cut_by_search(const csk_problem *problem, csk_arena *arena, csk_ids *out) {
    const size_t size = csk_graph_size(&problem->graph);
    search state = {problem, CSK_NEW(arena, unsigned char, size), CSK_NEW(arena, csk_id, size),
                    CSK_NEW(arena, csk_id, size), 0};
    CSK_NEED(state.progress && state.followed && state.stack);
    *out = (csk_ids){0};
    /* Every node before a root is done, so whatever is left unfinished is still to come. */
    for (csk_id root = 0; root < size; root++)
        if (state.progress[root] == UNSEEN)
            CSK_TRY(search_from(&state, root, arena, out));
    return CSK_OK;
}
