#include "synth/guess.h"

#include "synth/feedback.h"

/* One component, with its nodes numbered from 0. */
typedef struct loop {
    csk_plan *plan;
    csk_id component;
    csk_id *nodes;
    size_t size;
    const csk_id *places; /* by the plan's node: its number here */
    csk_ids couplings;    /* the sets whose coupling lies on the loop, by their numbers here */
    csk_arena arena;
} loop;

static csk_id input_at(const loop *state, csk_id place) {
    return csk_target_of_node(&state->plan->operations, state->nodes[place]);
}

static bool inside(const loop *state, csk_id node) {
    return state->plan->components.of[node] == state->component;
}

static csk_id source_of(const loop *state, csk_id place) {
    const csk_graph *whole = &state->plan->operations.graph;
    return whole->predecessors.items[csk_graph_edges(whole, state->nodes[place]).first];
}

static csk_status find_couplings(loop *state) {
    for (csk_id place = 0; place < state->size; place++)
        if (csk_kind_of_node(&state->plan->operations, state->nodes[place]) == CSK_NODE_SET &&
            inside(state, source_of(state, place)))
            CSK_TRY(CSK_PUSH(&state->arena, &state->couplings, place));
    return CSK_OK;
}

/* Leaves out the guessed couplings. With `divided`, the i-th coupling passes through a node of its
 * own, `size + i`, so that removing that node is a guess. */
static csk_status build(loop *state, bool divided, csk_graph *out) {
    const csk_graph *whole = &state->plan->operations.graph;
    *out = (csk_graph){0};
    size_t coupling = 0;
    for (csk_id place = 0; place < state->size; place++) {
        csk_span edges = csk_graph_edges(whole, state->nodes[place]);
        if (coupling < state->couplings.count && state->couplings.items[coupling] == place) {
            if (!state->plan->guessed[input_at(state, place)])
                CSK_TRY(csk_graph_add_edge(out, &state->arena,
                                           divided ? (csk_id)(state->size + coupling)
                                                   : state->places[source_of(state, place)]));
            edges.first++;
            coupling++;
        }
        for (csk_id i = edges.first; i < edges.end; i++)
            if (inside(state, whole->predecessors.items[i]))
                CSK_TRY(csk_graph_add_edge(out, &state->arena,
                                           state->places[whole->predecessors.items[i]]));
        CSK_TRY(csk_graph_end_node(out, &state->arena));
    }
    for (size_t i = 0; divided && i < state->couplings.count; i++) {
        CSK_TRY(csk_graph_add_edge(out, &state->arena,
                                   state->places[source_of(state, state->couplings.items[i])]));
        CSK_TRY(csk_graph_end_node(out, &state->arena));
    }
    return CSK_OK;
}

/* Guessed sets come as early as they can, so that they take the previous pass's values. */
static csk_status sort(loop *state, csk_components *out) {
    csk_graph graph;
    csk_ids roots = {0};
    CSK_TRY(build(state, false, &graph));
    for (size_t i = 0; i < state->couplings.count; i++)
        if (state->plan->guessed[input_at(state, state->couplings.items[i])])
            CSK_TRY(CSK_PUSH(&state->arena, &roots, state->couplings.items[i]));
    for (csk_id place = 0; place < state->size; place++)
        CSK_TRY(CSK_PUSH(&state->arena, &roots, place));
    return csk_find_components(&graph, &roots, &state->arena, out);
}

/* Guesses the couplings whose inputs are marked in `which`, or all of them if that is NULL. */
static void guess_where(loop *state, const bool *which) {
    for (size_t i = 0; i < state->couplings.count; i++) {
        const csk_id input = input_at(state, state->couplings.items[i]);
        state->plan->guessed[input] |= !which || which[input];
    }
}

static csk_status guess_most(loop *state, csk_components *order) {
    const csk_operations *operations = &state->plan->operations;
    if (csk_kind_of_node(operations, state->nodes[0]) == CSK_NODE_STEP) {
        guess_where(state, operations->wiring->reactive);
        CSK_TRY(sort(state, order));
        if (order->count == state->size)
            return CSK_OK;
    }
    guess_where(state, NULL);
    return sort(state, order);
}

static csk_status guess_fewest(loop *state, csk_choices *choices, csk_components *order) {
    csk_graph graph;
    CSK_TRY(build(state, true, &graph));
    csk_feedback_set found;
    CSK_TRY(csk_find_feedback_set(&graph, (csk_id)state->size, &choices->budget, &state->arena,
                                  &found));
    choices->approximate |= !found.least;
    for (size_t i = 0; i < found.nodes.count; i++)
        state->plan
            ->guessed[input_at(state, state->couplings.items[found.nodes.items[i] - state->size])] =
            true;
    return sort(state, order);
}

static csk_status break_loop(loop *state, csk_choices *choices) {
    csk_components order;
    CSK_TRY(find_couplings(state));
    guess_where(state, choices->prescribed);
    CSK_TRY(choices->reduction == CSK_REDUCTION_MAXIMAL ? guess_most(state, &order)
                                                        : guess_fewest(state, choices, &order));
    for (size_t i = 0; i < state->size; i++)
        order.nodes[i] = state->nodes[order.nodes[i]];
    memcpy(state->nodes, order.nodes, state->size * sizeof *state->nodes);
    return CSK_OK;
}

csk_status csk_break_loop(csk_plan *plan, csk_id component, csk_choices *choices, csk_id *places) {
    const csk_span span = csk_component_nodes(&plan->components, component);
    loop state = {.plan = plan,
                  .component = component,
                  .nodes = plan->components.nodes + span.first,
                  .size = csk_span_size(span),
                  .places = places};
    for (csk_id place = 0; place < state.size; place++)
        places[state.nodes[place]] = place;
    const csk_status status = break_loop(&state, choices);
    csk_arena_release(&state.arena);
    return status;
}
