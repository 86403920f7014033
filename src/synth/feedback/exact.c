#include "synth/feedback/bits.h"

#include <string.h>

/* Only the bits of live nodes mean anything. */
typedef struct row {
    csk_bits before;
    csk_bits after;
} row;

/* The removable nodes alone, with an edge wherever a path through the others joins two. */
typedef struct position {
    row *rows;
    csk_bits live;
    csk_bits taken;
} position;

typedef struct search {
    size_t size;
    csk_bits best;
    size_t best_count;
    uint64_t budget;
} search;

static void take(position *at, csk_id node) {
    csk_bits_remove(&at->live, node);
    csk_bits_add(&at->taken, node);
}

/* Decides against taking the node: its predecessors lead straight to its successors. */
static void bypass(position *at, csk_id node) {
    csk_bits_remove(&at->live, node);
    const row own = {csk_bits_and(at->rows[node].before, at->live),
                     csk_bits_and(at->rows[node].after, at->live)};
    csk_bits rest = own.before;
    for (csk_id other = 0; (other = csk_bits_pop(&rest)) != CSK_NONE;)
        at->rows[other].after = csk_bits_or(at->rows[other].after, own.after);
    rest = own.after;
    for (csk_id other = 0; (other = csk_bits_pop(&rest)) != CSK_NONE;)
        at->rows[other].before = csk_bits_or(at->rows[other].before, own.before);
}

/* Returns the node to branch on, or CSK_NONE if none is left. */
static csk_id simplify(position *at) {
    csk_id busiest = CSK_NONE;
    for (bool changed = true; changed;) {
        size_t most = 0;
        csk_bits rest = at->live;
        changed = false;
        busiest = CSK_NONE;
        for (csk_id node = 0; (node = csk_bits_pop(&rest)) != CSK_NONE;) {
            const size_t in = csk_bits_count(csk_bits_and(at->rows[node].before, at->live));
            const size_t out = csk_bits_count(csk_bits_and(at->rows[node].after, at->live));
            if (csk_bits_has(&at->rows[node].after, node))
                take(at, node);
            else if (in <= 1 || out <= 1)
                bypass(at, node);
            changed |= !csk_bits_has(&at->live, node);
            if (in * out > most) {
                most = in * out;
                busiest = node;
            }
        }
    }
    return busiest;
}

/* Of nodes that all feed one another, all but one must go. */
static size_t pack_cliques(const position *at, csk_bits *unused) {
    size_t needed = 0;
    csk_bits rest = *unused;
    for (csk_id node = 0; (node = csk_bits_pop(&rest)) != CSK_NONE;) {
        csk_bits joinable =
            csk_bits_and(rest, csk_bits_and(at->rows[node].before, at->rows[node].after));
        for (csk_id other = 0; (other = csk_bits_pop(&joinable)) != CSK_NONE; needed++) {
            joinable =
                csk_bits_and(joinable, csk_bits_and(at->rows[other].before, at->rows[other].after));
            csk_bits_remove(&rest, other);
            csk_bits_remove(unused, other);
            csk_bits_remove(unused, node);
        }
    }
    return needed;
}

/* Takes a shortest cycle through `start` out of `unused`, which no longer holds `start`. */
static bool pack_cycle(const position *at, csk_id start, csk_bits *unused) {
    csk_id queue[CSK_MAX_EXACT_NODES];
    csk_id previous[CSK_MAX_EXACT_NODES];
    csk_bits unseen = *unused;
    size_t count = 0;
    queue[count++] = start;
    for (size_t i = 0; i < count; i++) {
        if (csk_bits_has(&at->rows[queue[i]].after, start)) {
            for (csk_id node = queue[i]; node != start; node = previous[node])
                csk_bits_remove(unused, node);
            return true;
        }
        csk_bits fresh = csk_bits_and(at->rows[queue[i]].after, unseen);
        unseen = csk_bits_without(unseen, fresh);
        for (csk_id node = 0; (node = csk_bits_pop(&fresh)) != CSK_NONE;) {
            previous[node] = queue[i];
            queue[count++] = node;
        }
    }
    return false;
}

static size_t lower_bound(const position *at) {
    csk_bits unused = at->live;
    size_t needed = csk_bits_count(at->taken) + pack_cliques(at, &unused);
    for (csk_id node = 0; (node = csk_bits_pop(&unused)) != CSK_NONE;)
        needed += pack_cycle(at, node, &unused);
    return needed;
}

/* False if the budget ran out. Each level takes a node, and uses the rows after its caller's. */
static bool branch(search *state, position at) {
    for (;;) {
        const size_t live = csk_bits_count(at.live);
        if (!csk_spend(&state->budget, state->size + live * (4 + live / 16)))
            return false;
        const csk_id node = simplify(&at);
        if (lower_bound(&at) >= state->best_count)
            return true;
        if (node == CSK_NONE) {
            state->best = at.taken;
            state->best_count = csk_bits_count(at.taken);
            return true;
        }
        position taking = {memcpy(at.rows + state->size, at.rows, state->size * sizeof(row)),
                           at.live, at.taken};
        take(&taking, node);
        if (!branch(state, taking))
            return false;
        bypass(&at, node);
    }
}

typedef struct linker {
    const csk_problem *problem;
    csk_id *number;    /* by node: its row, if it is removable */
    csk_id *seen_from; /* by node */
    csk_id *stack;
} linker;

static void link_node(const linker *state, csk_id start, row *rows) {
    const csk_graph *graph = &state->problem->graph;
    size_t depth = 0;
    for (state->stack[depth++] = start; depth;) {
        const csk_span edges = csk_graph_edges(graph, state->stack[--depth]);
        for (csk_id edge = edges.first; edge < edges.end; edge++) {
            const csk_id node = graph->predecessors.items[edge];
            if (csk_is_removable(state->problem, node)) {
                csk_bits_add(&rows[state->number[start]].before, state->number[node]);
                csk_bits_add(&rows[state->number[node]].after, state->number[start]);
            } else if (state->seen_from[node] != start) {
                state->seen_from[node] = start;
                state->stack[depth++] = node;
            }
        }
    }
}

csk_status csk_improve_exactly(const csk_problem *problem, uint64_t *budget, csk_arena *arena,
                               csk_ids *set, bool *proved) {
    const size_t size = csk_graph_size(&problem->graph);
    const linker links = {problem, csk_new_ids(arena, size), csk_new_ids(arena, size),
                          csk_new_ids(arena, size)};
    CSK_NEED(links.number && links.seen_from && links.stack);
    csk_id nodes[CSK_MAX_EXACT_NODES];
    search state = {.best_count = set->count, .budget = *budget};
    position start = {0};
    for (csk_id node = 0; node < size; node++)
        if (csk_is_removable(problem, node)) {
            links.number[node] = (csk_id)state.size;
            csk_bits_add(&start.live, links.number[node]);
            nodes[state.size++] = node;
        }
    start.rows = CSK_NEW(arena, row, state.size * (set->count + 1));
    CSK_NEED(start.rows);
    for (size_t i = 0; i < state.size; i++)
        link_node(&links, nodes[i], start.rows);
    *proved = branch(&state, start);
    *budget = state.budget;
    if (state.best_count == set->count)
        return CSK_OK;
    set->count = 0;
    for (size_t i = 0; i < state.size; i++)
        if (csk_bits_has(&state.best, (csk_id)i))
            set->items[set->count++] = nodes[i];
    return CSK_OK;
}
