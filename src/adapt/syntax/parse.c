/* The header and the sections of a description. The sections may come in any order. */
#include "adapt/syntax/parse.h"

#include "adapt/syntax/parser.h"

static csk_status parse_choice(csk_sa_parser *parser, const char *yes, const char *no,
                               csk_sa_choice *out) {
    if (!csk_sa_at(parser, yes) && !csk_sa_at(parser, no))
        return CSK_OK;
    *out = csk_sa_at(parser, yes) ? CSK_SA_YES : CSK_SA_NO;
    return csk_sa_next(parser);
}

static csk_status parse_instance_name(csk_sa_parser *parser, csk_text type_name, csk_text *out) {
    *out = type_name;
    if (csk_sa_at(parser, "at") || csk_sa_at(parser, "with"))
        return CSK_OK;
    if (csk_sa_at_reserved(parser))
        return CSK_SA_EXPECTED(parser, "a name or \"at\"");
    return csk_sa_parse_word(parser, "a name or \"at\"", out);
}

static csk_status parse_names(csk_sa_parser *parser, csk_text *type_name, csk_text *name) {
    if (csk_sa_at(parser, "at") || csk_sa_at_reserved(parser))
        return CSK_SA_EXPECTED(parser, "a name");
    CSK_TRY(csk_sa_parse_word(parser, "a name", type_name));
    return parse_instance_name(parser, *type_name, name);
}

static csk_status parse_path(csk_sa_parser *parser, csk_text *out) {
    const csk_position position = parser->lexer.position;
    CSK_TRY(csk_sa_parse_string(parser, "the FMU's path, in quotes", out));
    return out->length ? CSK_OK : CSK_ERROR(parser->tree->context, position, "this path is empty");
}

static csk_status parse_preamble(csk_sa_parser *parser) {
    while (csk_sa_at(parser, "import") || csk_sa_at(parser, "module")) {
        const bool imported = csk_sa_at(parser, "import");
        CSK_TRY(csk_sa_next(parser));
        csk_sa_name module = {.position = parser->lexer.position};
        CSK_TRY(csk_sa_parse_word(parser, "a module's name", &module.name));
        if (imported)
            CSK_TRY(CSK_PUSH(parser->tree->arena, &parser->tree->imports, module));
        else
            parser->tree->module = module.name;
    }
    return CSK_OK;
}

static csk_status parse_header(csk_sa_parser *parser) {
    csk_sa_tree *tree = parser->tree;
    csk_sa_choice reactive = CSK_SA_UNSAID;
    csk_sa_choice mealy = CSK_SA_UNSAID;
    tree->position = parser->lexer.position;
    if (!csk_sa_at(parser, "semantic"))
        return CSK_SA_EXPECTED(parser, "\"semantic adaptation\"");
    CSK_TRY(csk_sa_next(parser));
    CSK_TRY(csk_sa_expect(parser, "adaptation"));
    CSK_TRY(parse_choice(parser, "reactive", "delayed", &reactive));
    if (reactive == CSK_SA_UNSAID)
        return CSK_SA_EXPECTED(parser, "\"reactive\" or \"delayed\"");
    CSK_TRY(parse_choice(parser, "mealy", "moore", &mealy));
    if (mealy == CSK_SA_UNSAID)
        return CSK_SA_EXPECTED(parser, "\"moore\" or \"mealy\"");
    tree->reactive = reactive == CSK_SA_YES;
    tree->mealy = mealy == CSK_SA_YES;
    CSK_TRY(parse_names(parser, &tree->type_name, &tree->name));
    CSK_TRY(csk_sa_expect(parser, "at"));
    return parse_path(parser, &tree->target);
}

static csk_status parse_binding(csk_sa_parser *parser, csk_sa_symbol *port) {
    const bool forward = csk_sa_at(parser, "->");
    if (!forward && !(csk_sa_at(parser, "<") && parser->lexer.text.bytes[1] == '-'))
        return CSK_OK;
    if (port->kind != (forward ? CSK_SA_INPUT : CSK_SA_OUTPUT))
        return CSK_ERROR(parser->tree->context, parser->lexer.position,
                         "only the adaptation's own ports are bound: an input with ->, and an "
                         "output with <-");
    CSK_TRY(csk_sa_next(parser));
    if (!forward)
        CSK_TRY(csk_sa_expect(parser, "-"));
    return csk_sa_parse_name(parser, "an inner FMU's port", &port->binding);
}

static csk_status parse_port(csk_sa_parser *parser, csk_sa_kind kind, csk_sa_symbols *ports) {
    csk_sa_symbol *port = NULL;
    CSK_TRY(csk_sa_parse_symbol(parser, kind, &port));
    if (parser->lexer.kind == CSK_SA_TOKEN_STRING)
        CSK_TRY(csk_sa_parse_string(parser, "a name", &port->alias));
    if (csk_sa_at(parser, "(")) {
        port->unit_position = parser->lexer.position + 1;
        CSK_TRY(csk_sa_take_bracketed(&parser->lexer, &port->unit));
    }
    CSK_TRY(parse_binding(parser, port));
    return CSK_PUSH(parser->tree->arena, ports, port);
}

/* From `input` or `output` on. `inner` is NULL for the adaptation's own. */
static csk_status parse_ports(csk_sa_parser *parser, csk_sa_inner *inner) {
    const csk_direction direction = csk_sa_at(parser, "input") ? CSK_INPUT : CSK_OUTPUT;
    csk_sa_symbols *ports = inner ? &inner->ports[direction] : &parser->tree->globals[direction];
    const csk_sa_kind kind = (inner ? CSK_SA_INNER_INPUT : CSK_SA_INPUT) + direction;
    if (inner)
        inner->listed[direction] = true;
    CSK_TRY(csk_sa_next(parser));
    CSK_TRY(csk_sa_expect(parser, "ports"));
    for (bool more = true; more;) {
        CSK_TRY(parse_port(parser, kind, ports));
        CSK_TRY(csk_sa_accept(parser, ",", &more));
    }
    return CSK_OK;
}

static csk_status parse_inner(csk_sa_parser *parser) {
    csk_sa_tree *tree = parser->tree;
    csk_sa_inner *inner = CSK_NEW(tree->arena, csk_sa_inner, 1);
    CSK_NEED(inner);
    inner->index = (csk_id)tree->inners.count;
    CSK_TRY(CSK_PUSH(tree->arena, &tree->inners, inner));
    CSK_TRY(csk_sa_next(parser));
    CSK_TRY(csk_sa_expect(parser, "inner"));
    CSK_TRY(csk_sa_expect(parser, "fmu"));
    CSK_TRY(parse_choice(parser, "reactive", "delayed", &inner->reactive));
    CSK_TRY(parse_choice(parser, "mealy", "moore", &inner->mealy));
    CSK_TRY(csk_sa_accept(parser, "rejecting", &inner->rejects));
    inner->position = inner->path_position = parser->lexer.position;
    CSK_TRY(parse_names(parser, &inner->type_name, &inner->name));
    if (!csk_sa_at(parser, "at"))
        return CSK_OK;
    CSK_TRY(csk_sa_next(parser));
    inner->path_position = parser->lexer.position;
    return parse_path(parser, &inner->written_path);
}

static csk_status parse_couplings(csk_sa_parser *parser) {
    for (bool more = true; more;) {
        csk_sa_link *link = CSK_NEW(parser->tree->arena, csk_sa_link, 1);
        CSK_NEED(link);
        link->position = parser->lexer.position;
        CSK_TRY(csk_sa_parse_name(parser, "an inner FMU's output", &link->ends[CSK_OUTPUT]));
        CSK_TRY(csk_sa_expect(parser, "->"));
        CSK_TRY(csk_sa_parse_name(parser, "an inner FMU's input", &link->ends[CSK_INPUT]));
        CSK_TRY(CSK_PUSH(parser->tree->arena, &parser->tree->couplings, link));
        CSK_TRY(csk_sa_accept(parser, ",", &more));
    }
    return CSK_OK;
}

static csk_status parse_with(csk_sa_parser *parser) {
    const csk_sa_tree *tree = parser->tree;
    CSK_TRY(csk_sa_next(parser));
    if (!csk_sa_at(parser, "input") && !csk_sa_at(parser, "output"))
        return parse_couplings(parser);
    csk_sa_lexer ahead = parser->lexer;
    CSK_TRY(csk_sa_advance(&ahead));
    if (csk_text_is(ahead.text, "."))
        return parse_couplings(parser);
    if (tree->inners.count == 0)
        return CSK_ERROR(tree->context, parser->lexer.position,
                         "these ports belong to no inner FMU; \"for inner fmu\" comes first");
    return parse_ports(parser, tree->inners.items[tree->inners.count - 1]);
}

static csk_status parse_rules(csk_sa_parser *parser, csk_sa_rules *rules) {
    CSK_TRY(csk_sa_expect(parser, "{"));
    while (!csk_sa_at(parser, "}")) {
        csk_sa_rule rule = {0};
        CSK_TRY(csk_sa_parse_expression(parser, &rule.condition));
        if (!csk_sa_at(parser, "->"))
            return CSK_SA_EXPECTED(parser, "\"->\", as in: true -> { } --> { };");
        CSK_TRY(csk_sa_next(parser));
        CSK_TRY(csk_sa_parse_block(parser, &rule.store));
        if (!csk_sa_at(parser, ";")) {
            CSK_TRY(csk_sa_expect(parser, "-->"));
            CSK_TRY(csk_sa_parse_block(parser, &rule.map));
        }
        CSK_TRY(csk_sa_expect(parser, ";"));
        CSK_TRY(CSK_PUSH(parser->tree->arena, rules, rule));
    }
    return csk_sa_next(parser);
}

static csk_status parse_control(csk_sa_parser *parser, csk_position position) {
    csk_sa_tree *tree = parser->tree;
    if (tree->control_position != CSK_NOWHERE) {
        (void)CSK_ERROR(tree->context, position, "an adaptation has one block of control rules");
        CSK_NOTE(tree->context, tree->control_position, "the first is here");
        return CSK_BAD_INPUT;
    }
    tree->control_position = position;
    CSK_TRY(csk_sa_parse_block(parser, &tree->control));
    tree->control_end = parser->lexer.previous_end - 1;
    return CSK_OK;
}

/* From `control`, `in` or `out` on. */
static csk_status parse_part(csk_sa_parser *parser, csk_sa_kind kind) {
    const csk_position position = parser->lexer.position;
    CSK_TRY(csk_sa_next(parser));
    const bool variables = csk_sa_at(parser, "var");
    if (!variables && !csk_sa_at(parser, "rules"))
        return CSK_SA_EXPECTED(parser, "\"var\" or \"rules\"");
    CSK_TRY(csk_sa_next(parser));
    if (variables)
        return csk_sa_parse_declarations(parser, kind, &parser->tree->globals[kind]);
    if (kind == CSK_SA_CONTROL_VARIABLE)
        return parse_control(parser, position);
    return parse_rules(parser,
                       &parser->tree->rules[kind == CSK_SA_IN_VARIABLE ? CSK_INPUT : CSK_OUTPUT]);
}

static csk_status parse_section(csk_sa_parser *parser) {
    if (csk_sa_at(parser, "for"))
        return parse_inner(parser);
    if (csk_sa_at(parser, "with"))
        return parse_with(parser);
    if (csk_sa_at(parser, "input") || csk_sa_at(parser, "output"))
        return parse_ports(parser, NULL);
    if (csk_sa_at(parser, "control"))
        return parse_part(parser, CSK_SA_CONTROL_VARIABLE);
    if (csk_sa_at(parser, "in") || csk_sa_at(parser, "out"))
        return parse_part(parser,
                          csk_sa_at(parser, "in") ? CSK_SA_IN_VARIABLE : CSK_SA_OUT_VARIABLE);
    if (csk_sa_at(parser, ";"))
        return csk_sa_next(parser);
    if (csk_sa_at(parser, "param")) {
        CSK_TRY(csk_sa_next(parser));
        return csk_sa_parse_declarations(parser, CSK_SA_PARAMETER,
                                         &parser->tree->globals[CSK_SA_PARAMETER]);
    }
    if (csk_sa_at(parser, "semantic"))
        return CSK_ERROR(parser->tree->context, parser->lexer.position,
                         "a file holds one adaptation; move this one to a file of its own");
    if (!csk_sa_at(parser, "coupled"))
        return CSK_SA_EXPECTED(parser,
                               "for, with, coupled, input, output, param, control, in or out");
    CSK_TRY(csk_sa_next(parser));
    CSK_TRY(csk_sa_expect(parser, "as"));
    return parse_couplings(parser);
}

csk_status csk_sa_parse(const csk_source *source, csk_sa_tree *tree) {
    csk_sa_parser parser = {.tree = tree};
    CSK_TRY(csk_sa_lexer_start(&parser.lexer, tree->context, source));
    CSK_TRY(parse_preamble(&parser));
    CSK_TRY(parse_header(&parser));
    while (parser.lexer.kind != CSK_SA_TOKEN_END)
        CSK_TRY(parse_section(&parser));
    if (tree->inners.count == 0)
        return CSK_ERROR(tree->context, tree->position,
                         "an adaptation needs an inner FMU: for inner fmu NAME at \"PATH\"");
    return CSK_OK;
}
