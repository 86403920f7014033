#include "synth/feedback.h"

#include "synth/feedback/problem.h"

enum {
    ALWAYS_EXACT = 32, /* removable nodes, whatever is left of the budget */
    FREE_SWEEPS = 16   /* over a graph at each stage, before the budget is drawn on */
};

typedef struct solver {
    uint64_t budget;
    csk_arena *arena;
    csk_feedback_set *out;
} solver;

static size_t count_removable(const csk_problem *problem) {
    size_t count = 0;
    for (csk_id node = 0; node < csk_graph_size(&problem->graph); node++)
        count += csk_is_removable(problem, node);
    return count;
}

/* A stage may use its free sweeps and a share of the budget, so that later stages get some too. */
static uint64_t lend(solver *state, const csk_problem *problem) {
    const uint64_t share = state->budget / 4;
    state->budget -= share;
    return share + FREE_SWEEPS * csk_problem_cost(problem);
}

static void repay(solver *state, const csk_problem *problem, uint64_t left) {
    (void)csk_spend(&left, FREE_SWEEPS * csk_problem_cost(problem));
    state->budget += left;
}

static csk_status prune(solver *state, const csk_problem *problem, csk_arena *scratch, csk_ids *set,
                        bool *proved) {
    uint64_t allowance = lend(state, problem);
    CSK_TRY(csk_drop_needless(problem, &allowance, scratch, set));
    CSK_TRY(csk_prove_least(problem, set, &allowance, scratch, proved));
    repay(state, problem, allowance);
    return CSK_OK;
}

static csk_status solve_piece(solver *state, const csk_problem *problem, csk_arena *scratch) {
    csk_ids set;
    bool proved = false;
    CSK_TRY(csk_cut_by_search(problem, scratch, &set));
    CSK_TRY(prune(state, problem, scratch, &set, &proved));
    const size_t removable = count_removable(problem);
    if (!proved && removable > ALWAYS_EXACT) {
        csk_ids other;
        CSK_TRY(csk_cut_by_degree(problem, scratch, &other));
        CSK_TRY(prune(state, problem, scratch, &other, &proved));
        set = other.count <= set.count ? other : set;
    }
    uint64_t unlimited = UINT64_MAX;
    if (!proved &&
        (removable <= ALWAYS_EXACT || (removable <= CSK_MAX_EXACT_NODES && state->budget)))
        CSK_TRY(csk_improve_exactly(problem,
                                    removable <= ALWAYS_EXACT ? &unlimited : &state->budget,
                                    scratch, &set, &proved));
    state->out->least &= proved;
    for (size_t i = 0; i < set.count; i++)
        CSK_TRY(CSK_PUSH(state->arena, &state->out->nodes, problem->names[set.items[i]]));
    return CSK_OK;
}

static csk_status extract(const csk_problem *whole, const csk_components *components,
                          csk_id component, csk_id *places, csk_arena *arena, csk_problem *out) {
    const csk_span span = csk_component_nodes(components, component);
    const csk_id *nodes = components->nodes + span.first;
    *out = (csk_problem){.names = csk_new_ids(arena, csk_span_size(span))};
    CSK_NEED(out->names);
    for (csk_id i = 0; i < csk_span_size(span); i++) {
        places[nodes[i]] = i;
        out->names[i] = whole->names[nodes[i]];
    }
    for (csk_id i = 0; i < csk_span_size(span); i++) {
        const csk_span edges = csk_graph_edges(&whole->graph, nodes[i]);
        for (csk_id edge = edges.first; edge < edges.end; edge++)
            if (components->of[whole->graph.predecessors.items[edge]] == component)
                CSK_TRY(csk_graph_add_edge(&out->graph, arena,
                                           places[whole->graph.predecessors.items[edge]]));
        CSK_TRY(csk_graph_end_node(&out->graph, arena));
    }
    return CSK_OK;
}

static csk_status solve_pieces(solver *state, const csk_problem *whole, csk_arena *arena) {
    csk_components components;
    csk_id *places = csk_new_ids(arena, csk_graph_size(&whole->graph));
    CSK_NEED(places);
    CSK_TRY(csk_find_components(&whole->graph, NULL, arena, &components));
    csk_status status = CSK_OK;
    for (csk_id component = 0; status == CSK_OK && component < components.count; component++) {
        csk_arena scratch = {0};
        csk_problem piece;
        status = extract(whole, &components, component, places, &scratch, &piece);
        if (status == CSK_OK)
            status = solve_piece(state, &piece, &scratch);
        csk_arena_release(&scratch);
    }
    return status;
}

/* Each round looks in one direction and lives in one of the two arenas, so it takes two idle rounds
 * to show that nothing more can be done. */
static csk_status reduce(solver *state, csk_arena arenas[2], csk_problem *problem,
                         size_t *current) {
    const csk_problem original = *problem;
    uint64_t allowance = lend(state, &original);
    for (size_t idle = 0; idle < 2 && csk_graph_size(&problem->graph) &&
                          csk_spend(&allowance, 4 * csk_problem_cost(problem));) {
        csk_problem reduced;
        CSK_TRY(csk_reduce_problem(problem, &arenas[1 - *current], &reduced, state->arena,
                                   &state->out->nodes));
        idle = csk_problem_cost(&reduced) < csk_problem_cost(problem) ? 0 : idle + 1;
        csk_arena_release(&arenas[*current]);
        *current = 1 - *current;
        *problem = reduced;
    }
    repay(state, &original, allowance);
    return CSK_OK;
}

static csk_status solve(solver *state, const csk_graph *graph, csk_id first_removable,
                        csk_arena arenas[2]) {
    size_t current = 0;
    csk_problem problem = {*graph, csk_new_ids(&arenas[current], csk_graph_size(graph))};
    CSK_NEED(problem.names);
    for (csk_id node = first_removable; node < csk_graph_size(graph); node++)
        problem.names[node] = node;
    CSK_TRY(reduce(state, arenas, &problem, &current));
    return solve_pieces(state, &problem, &arenas[current]);
}

csk_status csk_find_feedback_set(const csk_graph *graph, csk_id first_removable, uint64_t *budget,
                                 csk_arena *arena, csk_feedback_set *out) {
    csk_arena arenas[2] = {{0}};
    solver state = {*budget, arena, out};
    *out = (csk_feedback_set){.least = true};
    const csk_status status = solve(&state, graph, first_removable, arenas);
    *budget = state.budget;
    csk_arena_release(&arenas[0]);
    csk_arena_release(&arenas[1]);
    return status;
}
