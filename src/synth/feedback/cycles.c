#include "synth/feedback/problem.h"

typedef struct finder {
    const csk_problem *problem;
    bool *blocked;
    csk_id *seen_from; /* by node: the start of the latest search that reached it */
    csk_id *next;      /* the node after it on the way to that start */
    csk_id *queue;
} finder;

typedef enum finding {
    NO_CYCLE,
    CYCLE,
    OUT_OF_BUDGET
} finding;

static csk_status prepare(const csk_problem *problem, const csk_ids *set, csk_arena *arena,
                          finder *out) {
    const size_t size = csk_graph_size(&problem->graph);
    *out = (finder){problem, CSK_NEW(arena, bool, size), csk_new_ids(arena, size),
                    CSK_NEW(arena, csk_id, size), CSK_NEW(arena, csk_id, size)};
    CSK_NEED(out->blocked && out->seen_from && out->next && out->queue);
    for (size_t i = 0; i < set->count; i++)
        out->blocked[set->items[i]] = true;
    return CSK_OK;
}

/* Finds a shortest cycle on which only `start` is blocked. Each start may be used once. */
static finding find_cycle(const finder *state, csk_id start, uint64_t *budget) {
    const csk_graph *graph = &state->problem->graph;
    size_t count = 0;
    state->queue[count++] = start;
    for (size_t i = 0; i < count; i++) {
        const csk_span edges = csk_graph_edges(graph, state->queue[i]);
        if (!csk_spend(budget, 1 + csk_span_size(edges)))
            return OUT_OF_BUDGET;
        for (csk_id edge = edges.first; edge < edges.end; edge++) {
            const csk_id node = graph->predecessors.items[edge];
            if (node != start && (state->blocked[node] || state->seen_from[node] == start))
                continue;
            state->seen_from[node] = start;
            state->next[node] = state->queue[i];
            if (node == start)
                return CYCLE;
            state->queue[count++] = node;
        }
    }
    return NO_CYCLE;
}

csk_status csk_drop_needless(const csk_problem *problem, uint64_t *budget, csk_arena *arena,
                             csk_ids *set) {
    finder state;
    CSK_TRY(prepare(problem, set, arena, &state));
    for (size_t i = set->count; i-- > 0;)
        state.blocked[set->items[i]] = find_cycle(&state, set->items[i], budget) != NO_CYCLE;
    size_t kept = 0;
    for (size_t i = 0; i < set->count; i++)
        if (state.blocked[set->items[i]])
            set->items[kept++] = set->items[i];
    set->count = kept;
    return CSK_OK;
}

csk_status csk_prove_least(const csk_problem *problem, const csk_ids *set, uint64_t *budget,
                           csk_arena *arena, bool *proved) {
    finder state;
    *proved = false;
    CSK_TRY(prepare(problem, set, arena, &state));
    for (size_t i = 0; i < set->count; i++) {
        const csk_id start = set->items[i];
        if (find_cycle(&state, start, budget) != CYCLE)
            return CSK_OK;
        for (csk_id node = state.next[start]; node != start; node = state.next[node])
            state.blocked[node] = csk_is_removable(problem, node);
    }
    *proved = true;
    return CSK_OK;
}
