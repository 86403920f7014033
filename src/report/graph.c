/* The operation graph of each procedure, in Graphviz's DOT. */
#include "report/terminal.h"
#include "synth/procedures.h"

#include <cosimkit/report.h>

/* A group of this many predecessors or fewer is drawn as plain edges, and a larger one through a
 * junction, which keeps the graph linear in the scenario. */
enum {
    MOST_DIRECT = 2
};

typedef struct drawing {
    FILE *stream;
    size_t procedure; /* keeps the names of each procedure's nodes apart */
    const csk_plan *plan;
    const csk_operations *operations;
} drawing;

/* Graphviz reads backslashes and entities in a label. */
static csk_status put_escaped(FILE *stream, const char *name, csk_arena *arena) {
    const char *text =
        name[strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-")]
            ? csk_visible_text(arena, name)
            : name;
    CSK_NEED(text);
    for (; *text; text++) {
        if (*text == '"' || *text == '\\')
            (void)fputc('\\', stream);
        (void)fputc(*text, stream);
        if (*text == '&')
            (void)fputs("amp;", stream);
    }
    return CSK_OK;
}

static csk_id predecessor(const drawing *state, csk_id edge) {
    return state->operations->graph.predecessors.items[edge];
}

static bool is_group(const drawing *state, csk_id node) {
    return csk_kind_of_node(state->operations, node) >= CSK_NODE_ALL_SET;
}

static bool is_read_group(const drawing *state, csk_id node) {
    return csk_kind_of_node(state->operations, node) == CSK_NODE_ALL_READ;
}

/* The first predecessor of a group of gets is their step, which is drawn apart from them. */
static csk_span members_of(const drawing *state, csk_id node) {
    csk_span edges = csk_graph_edges(&state->operations->graph, node);
    edges.first += is_read_group(state, node);
    return edges;
}

static bool is_drawn(const drawing *state, csk_id node) {
    return !is_group(state, node) || csk_span_size(members_of(state, node)) > MOST_DIRECT;
}

static csk_status put_node(const drawing *state, csk_id node, csk_arena *arena) {
    static const char *const looks[] = {[CSK_NODE_STEP] = "fillcolor=\"#dbe9fb\", label=\"step ",
                                        [CSK_NODE_SET] = "style=\"filled,rounded\", label=\"set ",
                                        [CSK_NODE_GET] = "style=\"filled,rounded\", label=\"get "};
    const csk_scenario *scenario = state->operations->scenario;
    const csk_node_kind kind = csk_kind_of_node(state->operations, node);
    const csk_id target = csk_target_of_node(state->operations, node);
    (void)fprintf(state->stream, "    p%zu_%u [%s", state->procedure, (unsigned)node,
                  is_group(state, node) ? "shape=point, fillcolor=black, label=\"" : looks[kind]);
    if (kind == CSK_NODE_STEP)
        CSK_TRY(put_escaped(state->stream, csk_unit_name(scenario, target), arena));
    if (kind == CSK_NODE_SET || kind == CSK_NODE_GET) {
        const csk_port *port =
            csk_port_at(scenario, kind == CSK_NODE_SET ? CSK_INPUT : CSK_OUTPUT, target);
        CSK_TRY(put_escaped(state->stream, csk_unit_name(scenario, port->unit), arena));
        (void)fputc('.', state->stream);
        CSK_TRY(put_escaped(state->stream, port->name.bytes, arena));
    }
    (void)fputs("\"];\n", state->stream);
    return CSK_OK;
}

static csk_status put_components(const drawing *state, size_t first, size_t end, csk_arena *arena) {
    const csk_components *components = &state->plan->components;
    for (size_t component = first; component < end; component++) {
        const csk_span nodes = csk_component_nodes(components, component);
        if (csk_is_loop(state->plan, component))
            (void)fprintf(state->stream,
                          "    subgraph cluster_%zu_loop_%zu {\n"
                          "    label=\"algebraic loop\"; style=filled; fillcolor=\"#fff4c2\"; "
                          "color=\"#b58900\";\n",
                          state->procedure, component);
        for (csk_id i = nodes.first; i < nodes.end; i++)
            if (is_drawn(state, components->nodes[i]))
                CSK_TRY(put_node(state, components->nodes[i], arena));
        if (csk_is_loop(state->plan, component))
            (void)fputs("    }\n", state->stream);
    }
    return CSK_OK;
}

static void put_edge(const drawing *state, csk_id from, csk_id to, const char *look) {
    (void)fprintf(state->stream, "    p%zu_%u -> p%zu_%u%s;\n", state->procedure, (unsigned)from,
                  state->procedure, (unsigned)to, look);
}

/* Dotted edges carry no value: they only keep a unit from being read after it is set. */
static const char *look_of_group(const drawing *state, csk_id group) {
    return is_read_group(state, group) ? " [style=dotted, color=gray45]" : "";
}

static void put_members(const drawing *state, csk_id group, csk_id to) {
    const csk_span members = members_of(state, group);
    for (csk_id edge = members.first; edge < members.end; edge++)
        put_edge(state, predecessor(state, edge), to, look_of_group(state, group));
}

static void put_edges_into(const drawing *state, csk_id node) {
    const csk_span edges = csk_graph_edges(&state->operations->graph, node);
    const bool guessed = csk_kind_of_node(state->operations, node) == CSK_NODE_SET &&
                         state->plan->guessed[csk_target_of_node(state->operations, node)];
    for (csk_id edge = edges.first; edge < edges.end; edge++) {
        const csk_id from = predecessor(state, edge);
        if (is_read_group(state, from))
            put_edge(state, predecessor(state, members_of(state, from).first - 1), node, "");
        if (!is_drawn(state, from))
            put_members(state, from, node);
        else if (guessed && edge == edges.first)
            put_edge(state, from, node,
                     " [label=\" guess\", style=dashed, penwidth=2, color=\"#c62828\", "
                     "fontcolor=\"#c62828\", constraint=false]");
        else
            put_edge(state, from, node, look_of_group(state, from));
    }
}

static void put_edges(const drawing *state) {
    const csk_components *components = &state->plan->components;
    for (csk_id i = 0; i < components->starts[components->count]; i++) {
        const csk_id node = components->nodes[i];
        if (!is_group(state, node))
            put_edges_into(state, node);
        else if (is_drawn(state, node))
            put_members(state, node, node);
    }
}

static csk_status put_procedure(void *data, csk_text name, const csk_plan *plan, csk_arena *arena) {
    drawing *state = data;
    const size_t negotiated = csk_plan_leader(plan) == CSK_NONE ? plan->negotiated : 0;
    state->plan = plan;
    state->operations = &plan->operations;
    (void)fprintf(state->stream, "  subgraph cluster_%zu {\n    color=gray60; label=\"",
                  state->procedure);
    CSK_TRY(put_escaped(state->stream,
                        plan->operations.phase == CSK_STEPPING ? name.bytes : "initialization",
                        arena));
    (void)fputs("\";\n", state->stream);
    if (negotiated) {
        (void)fprintf(state->stream,
                      "    subgraph cluster_%zu_negotiation {\n"
                      "    label=\"step negotiation\"; style=dashed; color=\"#1565c0\";\n",
                      state->procedure);
        CSK_TRY(put_components(state, 0, negotiated, arena));
        (void)fputs("    }\n", state->stream);
    }
    CSK_TRY(put_components(state, negotiated, plan->components.count, arena));
    put_edges(state);
    (void)fputs("  }\n", state->stream);
    state->procedure++;
    return CSK_OK;
}

csk_status csk_write_graph(const csk_model *model, const csk_synth_options *options, FILE *stream) {
    csk_arena arena = {0};
    csk_choices choices;
    drawing state = {.stream = stream};
    csk_status status = csk_resolve_choices(model, options, &arena, &choices);
    if (status == CSK_OK) {
        (void)fputs("digraph operations {\n"
                    "  graph [fontname=\"Helvetica\", labeljust=l, ranksep=0.35];\n"
                    "  node [fontname=\"Helvetica\", shape=box, style=filled, fillcolor=white, "
                    "height=0.3];\n"
                    "  edge [fontname=\"Helvetica\", arrowsize=0.7];\n",
                    stream);
        status = csk_visit_plans(&model->scenario, &choices, put_procedure, &state);
        (void)fputs("}\n", stream);
    }
    csk_arena_release(&arena);
    return status == CSK_OK && (fflush(stream) != 0 || ferror(stream)) ? CSK_IO_ERROR : status;
}
