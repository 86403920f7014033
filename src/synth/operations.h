/* The operation graph: which gets, sets and steps must come before which. */
#ifndef CSK_SYNTH_OPERATIONS_H
#define CSK_SYNTH_OPERATIONS_H

#include "model/wiring.h"
#include "synth/graph.h"

/* Nodes are numbered kind by kind. The last two kinds are not actions: each stands between two
 * groups of a unit's nodes, in place of an edge for every pair. */
typedef enum csk_node_kind {
    CSK_NODE_STEP,     /* by unit */
    CSK_NODE_SET,      /* by input; its first predecessor is the get of its source */
    CSK_NODE_GET,      /* by output */
    CSK_NODE_ALL_SET,  /* by unit: after all its sets, before the gets that depend on all inputs */
    CSK_NODE_ALL_READ, /* by unit: after its step and the gets that need no delayed input, before
                        * its delayed sets, since FMI forbids a get after a set */
    CSK_NODE_KINDS
} csk_node_kind;

typedef struct csk_operations {
    const csk_scenario *scenario;
    const csk_wiring *wiring;
    csk_phase phase;
    csk_id first[CSK_NODE_KINDS + 1];
    csk_graph graph;
} csk_operations;

/* Unconnected ports, and steps during initialization, have nodes without edges. O(scenario). */
csk_status csk_build_operations(const csk_scenario *scenario, const csk_wiring *wiring,
                                csk_phase phase, csk_arena *arena, csk_operations *out);

static inline csk_id csk_node(const csk_operations *operations, csk_node_kind kind, csk_id target) {
    return operations->first[kind] + target;
}

static inline csk_node_kind csk_kind_of_node(const csk_operations *operations, csk_id node) {
    csk_node_kind kind = CSK_NODE_STEP;
    while (kind + 1 < CSK_NODE_KINDS && node >= operations->first[kind + 1])
        kind++;
    return kind;
}

/* Its unit, input or output. */
static inline csk_id csk_target_of_node(const csk_operations *operations, csk_id node) {
    return node - operations->first[csk_kind_of_node(operations, node)];
}

#endif
