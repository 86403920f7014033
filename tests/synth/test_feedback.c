/* The search for few guesses, on graphs whose answer is known or can be had by brute force. */
#include "support/support.h"

#include "base/random.h"
#include "synth/feedback.h"

static void add_edge(csk_graph *graph, size_t predecessor) {
    if (csk_graph_add_edge(graph, test_arena(), (csk_id)predecessor) != CSK_OK)
        ck_abort_msg("out of memory");
}

static void end_node(csk_graph *graph) {
    if (csk_graph_end_node(graph, test_arena()) != CSK_OK)
        ck_abort_msg("out of memory");
}

/* Edges among the fixed nodes point one way, so every cycle has a removable node. */
static csk_graph random_graph(csk_random *random, size_t fixed, size_t removable,
                              size_t most_edges) {
    csk_graph graph = {0};
    for (size_t node = 0; node < fixed + removable; node++) {
        for (size_t edges = 1 + csk_random_below(random, most_edges); edges; edges--) {
            const size_t from = csk_random_below(random, fixed + removable);
            if (from != node && (node >= fixed || from >= fixed || from < node))
                add_edge(&graph, from);
        }
        end_node(&graph);
    }
    return graph;
}

/* Peels nodes whose predecessors are all gone, which shares no code with the search. */
static bool is_acyclic(const csk_graph *graph, bool *gone) {
    bool left = true;
    for (bool progress = true; progress && left;) {
        progress = left = false;
        for (csk_id node = 0; node < csk_graph_size(graph); node++) {
            const csk_span edges = csk_graph_edges(graph, node);
            bool ready = !gone[node];
            for (csk_id edge = edges.first; ready && edge < edges.end; edge++)
                ready = gone[graph->predecessors.items[edge]];
            gone[node] |= ready;
            progress |= ready;
            left |= !gone[node];
        }
    }
    return !left;
}

static bool breaks_every_cycle(const csk_graph *graph, const csk_ids *set, size_t spared) {
    bool *gone = CSK_NEW(test_arena(), bool, csk_graph_size(graph));
    for (size_t i = 0; i < set->count; i++)
        gone[set->items[i]] = i != spared;
    return is_acyclic(graph, gone);
}

static csk_feedback_set find(const csk_graph *graph, size_t fixed, uint64_t budget) {
    csk_feedback_set found;
    ck_assert_int_eq(csk_find_feedback_set(graph, (csk_id)fixed, &budget, test_arena(), &found),
                     CSK_OK);
    bool allowed = true;
    for (size_t i = 0; i < found.nodes.count; i++)
        allowed &= found.nodes.items[i] >= fixed && found.nodes.items[i] < csk_graph_size(graph);
    ck_assert(allowed && breaks_every_cycle(graph, &found.nodes, SIZE_MAX));
    return found;
}

enum {
    MOST_FIXED = 8,
    MOST_REMOVABLE = 12
};

static size_t least_by_brute_force(const csk_graph *graph, size_t fixed, size_t removable) {
    size_t least = removable;
    for (unsigned set = 0; set < 1U << removable; set++) {
        bool gone[MOST_FIXED + MOST_REMOVABLE] = {false};
        for (size_t i = 0; i < removable; i++)
            gone[fixed + i] = (set >> i) & 1U;
        if ((size_t)__builtin_popcount(set) < least && is_acyclic(graph, gone))
            least = (size_t)__builtin_popcount(set);
    }
    return least;
}

START_TEST(small_graphs_get_the_least_set_even_without_a_budget) {
    csk_random random = {1};
    for (size_t round = 0; round < 1500; round++) {
        const size_t fixed = csk_random_below(&random, MOST_FIXED + 1);
        const size_t removable = 1 + csk_random_below(&random, MOST_REMOVABLE);
        const csk_graph graph = random_graph(&random, fixed, removable, 2 + round % 9);
        const csk_feedback_set found = find(&graph, fixed, round % 2 ? CSK_FEEDBACK_BUDGET : 0);
        ck_assert(found.least);
        ck_assert_uint_eq(found.nodes.count, least_by_brute_force(&graph, fixed, removable));
    }
}
END_TEST

START_TEST(thirty_couplings_are_always_exact) {
    csk_random random = {2};
    for (size_t edges = 2; edges < 40; edges++) {
        const csk_graph graph = random_graph(&random, edges % 3 * 10, 30, edges);
        ck_assert(find(&graph, edges % 3 * 10, 0).least);
    }
}
END_TEST

START_TEST(a_tangle_keeps_no_needless_node_and_admits_its_doubt) {
    csk_random random = {3};
    const csk_graph graph = random_graph(&random, 100, 900, 8);
    const csk_feedback_set found = find(&graph, 100, CSK_FEEDBACK_BUDGET);
    ck_assert(!found.least);
    for (size_t i = 0; i < found.nodes.count; i++)
        ck_assert(!breaks_every_cycle(&graph, &found.nodes, i));
    ck_assert_uint_ge(find(&graph, 100, 0).nodes.count, found.nodes.count);
}
END_TEST

/* Each fixed node feeds `WIDTH` removable ones, which all feed the next fixed node. */
START_TEST(a_wide_ring_is_cut_once_and_proved_so) {
    enum {
        LENGTH = 500,
        WIDTH = 5
    };
    csk_graph graph = {0};
    for (size_t stage = 0; stage < LENGTH; stage++) {
        for (size_t lane = 0; lane < WIDTH; lane++)
            add_edge(&graph, LENGTH + (stage + LENGTH - 1) % LENGTH * WIDTH + lane);
        end_node(&graph);
    }
    for (size_t node = 0; node < (size_t)LENGTH * WIDTH; node++) {
        add_edge(&graph, node / WIDTH);
        end_node(&graph);
    }
    const csk_feedback_set found = find(&graph, LENGTH, 0);
    ck_assert_uint_eq(found.nodes.count, WIDTH);
    ck_assert(found.least);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("feedback");
    tcase_add_test(tests, small_graphs_get_the_least_set_even_without_a_budget);
    tcase_add_test(tests, thirty_couplings_are_always_exact);
    tcase_add_test(tests, a_tangle_keeps_no_needless_node_and_admits_its_doubt);
    tcase_add_test(tests, a_wide_ring_is_cut_once_and_proved_so);
    return test_run(tests);
}
