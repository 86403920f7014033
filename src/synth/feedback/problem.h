/* What the stages of the search for a feedback set share. */
#ifndef CSK_SYNTH_FEEDBACK_PROBLEM_H
#define CSK_SYNTH_FEEDBACK_PROBLEM_H

#include "synth/graph.h"

/* A graph whose every cycle passes through a removable node. Reversing its edges changes no
 * answer. */
typedef struct csk_problem {
    csk_graph graph;
    csk_id *names; /* by node: what the caller calls it, or CSK_NONE if it cannot be removed */
} csk_problem;

static inline bool csk_is_removable(const csk_problem *problem, csk_id node) {
    return problem->names[node] != CSK_NONE;
}

static inline uint64_t csk_problem_cost(const csk_problem *problem) {
    return problem->graph.ends.count + problem->graph.predecessors.count;
}

/* Takes `work` from the budget, and says whether there was that much. */
static inline bool csk_spend(uint64_t *budget, uint64_t work) {
    const bool enough = *budget >= work;
    *budget = enough ? *budget - work : 0;
    return enough;
}

/* One round of reductions, in O(nodes + edges). Appends to `forced` the names of nodes that some
 * least set holds; such a set is completed by a least set of `out`, whose edges are reversed. */
csk_status csk_reduce_problem(const csk_problem *problem, csk_arena *arena, csk_problem *out,
                              csk_arena *forced_arena, csk_ids *forced);

/* Two quick ways to a feedback set. The first cuts where a depth-first search closes a cycle, which
 * suits long rings. The second takes the best-connected node each time, which suits tangles. */
csk_status csk_cut_by_search(const csk_problem *problem, csk_arena *arena, csk_ids *out);
csk_status csk_cut_by_degree(const csk_problem *problem, csk_arena *arena, csk_ids *out);

/* Drops each node that the set does not need, as far as the budget goes. */
csk_status csk_drop_needless(const csk_problem *problem, uint64_t *budget, csk_arena *arena,
                             csk_ids *set);

/* Looks for one cycle for each node of the set, no two sharing a removable node, which shows that
 * the set is least. */
csk_status csk_prove_least(const csk_problem *problem, const csk_ids *set, uint64_t *budget,
                           csk_arena *arena, bool *proved);

enum {
    CSK_MAX_EXACT_NODES = 256
};

/* Branch and bound over at most CSK_MAX_EXACT_NODES removable nodes. Replaces the set with any
 * smaller one that it finds. */
csk_status csk_improve_exactly(const csk_problem *problem, uint64_t *budget, csk_arena *arena,
                               csk_ids *set, bool *proved);

#endif
