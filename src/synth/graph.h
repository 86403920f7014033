/* Directed graphs in which each node lists the nodes that must come before it. */
#ifndef CSK_SYNTH_GRAPH_H
#define CSK_SYNTH_GRAPH_H

#include "base/vector.h"

/* Build one node at a time, in order: add its predecessors, then end it. */
typedef struct csk_graph {
    csk_ids ends; /* by node: where its predecessors end in `predecessors` */
    csk_ids predecessors;
} csk_graph;

static inline size_t csk_graph_size(const csk_graph *graph) {
    return graph->ends.count;
}

/* A span of `predecessors`. */
static inline csk_span csk_graph_edges(const csk_graph *graph, csk_id node) {
    return (csk_span){node ? graph->ends.items[node - 1] : 0, graph->ends.items[node]};
}

static inline csk_status csk_graph_add_edge(csk_graph *graph, csk_arena *arena,
                                            csk_id predecessor) {
    return CSK_PUSH(arena, &graph->predecessors, predecessor);
}

static inline csk_status csk_graph_end_node(csk_graph *graph, csk_arena *arena) {
    return CSK_PUSH(arena, &graph->ends, (csk_id)graph->predecessors.count);
}

/* The same nodes with every edge turned round. O(nodes + edges). */
csk_status csk_reverse_graph(const csk_graph *graph, csk_arena *arena, csk_graph *out);

typedef struct csk_components {
    size_t count;
    csk_id *of;     /* by node: its component, or CSK_NONE if no root needs it */
    csk_id *starts; /* by component, and one more: where its nodes begin in `nodes` */
    csk_id *nodes;  /* in rising order within each component */
} csk_components;

/* Orders the strongly connected components of the roots and their ancestors so that every edge
 * points forward, and all that one root needs comes before anything that only a later root needs.
 * NULL `roots` means every node. O(nodes + edges). The result lives in `arena`. */
csk_status csk_find_components(const csk_graph *graph, const csk_ids *roots, csk_arena *arena,
                               csk_components *out);

/* A span of `nodes`. */
static inline csk_span csk_component_nodes(const csk_components *components, size_t component) {
    return (csk_span){components->starts[component], components->starts[component + 1]};
}

#endif
