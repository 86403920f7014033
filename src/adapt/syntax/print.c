#include "adapt/syntax/print.h"

#include "adapt/syntax/print_code.h"

/* A unit that only an FMU's description gives may be one that cannot be declared. */
static void print_port(csk_sa_printer *printer, const csk_sa_symbol *port) {
    csk_sa_print_typed(printer, port);
    if (port->alias.length) {
        csk_sa_put(printer, " ");
        csk_sa_print_string(printer, port->alias);
    }
    if (port->unit.length && port->unit_position != CSK_NOWHERE) {
        csk_sa_put(printer, " (");
        csk_write(&printer->writer, port->unit);
        csk_sa_put(printer, ")");
    }
}

/* One symbol a line, each below the first. */
static void print_list(csk_sa_printer *printer, const char *heading, const csk_sa_symbols *symbols,
                       void (*print)(csk_sa_printer *, const csk_sa_symbol *), const char *end) {
    for (size_t i = 0; i < symbols->count; i++) {
        csk_sa_put(printer, i ? ",\n" : heading);
        for (size_t column = heading[0] == '\n'; i && heading[column]; column++)
            csk_sa_put(printer, " ");
        print(printer, symbols->items[i]);
    }
    csk_sa_put(printer, symbols->count ? end : "");
}

static void print_naming(csk_sa_printer *printer, csk_text type_name, csk_text name,
                         csk_text path) {
    csk_write(&printer->writer, type_name);
    csk_sa_put(printer, " ");
    csk_write(&printer->writer, name);
    csk_sa_put(printer, "\n    at ");
    csk_sa_print_string(printer, path);
    csk_sa_put(printer, "\n");
}

static void print_inner(csk_sa_printer *printer, const csk_sa_inner *inner, const char *path) {
    static const char *const reactivity[] = {"", "reactive ", "delayed "};
    static const char *const machine[] = {"", "mealy ", "moore "};
    csk_sa_put(printer, "\nfor inner fmu ");
    csk_sa_put(printer, reactivity[inner->reactive]);
    csk_sa_put(printer, machine[inner->mealy]);
    csk_sa_put(printer, inner->rejects ? "rejecting " : "");
    print_naming(printer, inner->type_name, inner->name, csk_text_of(path));
    print_list(printer, "    with input ports ", &inner->ports[CSK_INPUT], print_port, "\n");
    print_list(printer, "    with output ports ", &inner->ports[CSK_OUTPUT], print_port, "\n");
}

static void print_couplings(csk_sa_printer *printer, const csk_sa_links *couplings) {
    for (size_t i = 0; i < couplings->count; i++) {
        csk_sa_put(printer, i ? "with " : "\nwith ");
        csk_sa_print_name(printer, couplings->items[i]->source);
        csk_sa_put(printer, " -> ");
        csk_sa_print_name(printer, couplings->items[i]->target);
        csk_sa_put(printer, "\n");
    }
}

static void print_rules(csk_sa_printer *printer, const char *heading, const csk_sa_rules *rules) {
    csk_sa_put(printer, rules->count ? heading : "");
    for (size_t i = 0; i < rules->count; i++) {
        csk_sa_put(printer, "    ");
        csk_sa_print_expression(printer, rules->items[i].condition);
        csk_sa_put(printer, " -> ");
        csk_sa_print_block(printer, &rules->items[i].store, 1);
        csk_sa_put(printer, " --> ");
        csk_sa_print_block(printer, &rules->items[i].map, 1);
        csk_sa_put(printer, ";\n");
    }
    csk_sa_put(printer, rules->count ? "}\n" : "");
}

static void print_variables(csk_sa_printer *printer, const char *heading, csk_sa_kind kind) {
    print_list(printer, heading, &printer->tree->globals[kind], csk_sa_print_declaration, ";\n");
}

void csk_sa_print(const csk_sa_tree *tree, const char *const *paths, FILE *stream) {
    csk_sa_printer printer = {.tree = tree};
    csk_writer_start(&printer.writer, stream);
    if (tree->module.length) {
        csk_sa_put(&printer, "module ");
        csk_write(&printer.writer, tree->module);
        csk_sa_put(&printer, "\n\n");
    }
    csk_sa_put(&printer, "semantic adaptation ");
    csk_sa_put(&printer, tree->reactive ? "reactive " : "delayed ");
    csk_sa_put(&printer, tree->mealy ? "mealy " : "moore ");
    print_naming(&printer, tree->type_name, tree->name, tree->target);
    for (size_t i = 0; i < tree->inners.count; i++)
        print_inner(&printer, tree->inners.items[i], paths[i]);
    print_couplings(&printer, &tree->couplings);
    print_list(&printer, "\ninput ports ", &tree->globals[CSK_SA_INPUT], print_port, "\n");
    print_list(&printer, "\noutput ports ", &tree->globals[CSK_SA_OUTPUT], print_port, "\n");
    print_variables(&printer, "\nparam ", CSK_SA_PARAMETER);
    print_variables(&printer, "\ncontrol var ", CSK_SA_CONTROL_VARIABLE);
    csk_sa_put(&printer, "\ncontrol rules ");
    csk_sa_print_block(&printer, &tree->control, 0);
    csk_sa_put(&printer, "\n");
    print_variables(&printer, "\nin var ", CSK_SA_IN_VARIABLE);
    print_rules(&printer, "\nin rules {\n", &tree->rules[CSK_INPUT]);
    print_variables(&printer, "\nout var ", CSK_SA_OUT_VARIABLE);
    print_rules(&printer, "\nout rules {\n", &tree->rules[CSK_OUTPUT]);
    csk_writer_flush(&printer.writer);
}
