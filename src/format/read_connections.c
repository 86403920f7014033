#include "format/read_connections.h"

#include "base/number.h"
#include "base/suggest.h"
#include "format/fmu/attach.h"
#include "model/build.h"

typedef struct connection {
    csk_port_reference ends[CSK_DIRECTIONS];
    csk_id units[CSK_DIRECTIONS];
    csk_id ports[CSK_DIRECTIONS];
    csk_position position;
    csk_linear linear;
    bool states_linear;
} connection;

static const char *find_arrow(const char *from, const char *end) {
    for (const char *at = from; at + 1 < end; at++)
        if (at[0] == '-' && at[1] == '>')
            return at;
    return NULL;
}

static csk_status read_arrow(csk_reader *reader, const csk_value *value, connection *out) {
    const char *end = csk_value_is_scalar(value) ? value->bytes + value->size : NULL;
    const char *arrow = end ? find_arrow(value->bytes, end) : NULL;
    if (!arrow ||
        !csk_split_port(csk_text_trim(csk_text_between(value->bytes, arrow)),
                        &out->ends[CSK_OUTPUT]) ||
        !csk_split_port(csk_text_trim(csk_text_between(arrow + 2, end)), &out->ends[CSK_INPUT]))
        return CSK_EXPECTED(reader, value, "a connection, written unit.output -> unit.input");
    if (find_arrow(arrow + 2, end))
        return CSK_ERROR(
            reader->context, value->position,
            "a connection has one arrow; put a comma or a new line between connections");
    return CSK_OK;
}

static csk_status read_number(csk_reader *reader, const csk_field *field, double *out) {
    if (!field || (csk_value_is_scalar(&field->value) &&
                   csk_number_parse(csk_value_text(&field->value), out)))
        return CSK_OK;
    return CSK_EXPECTED(reader, &field->value, "a number");
}

static csk_status read_pair(csk_reader *reader, const csk_value *value, connection *out) {
    enum {
        FACTOR = CSK_DIRECTIONS,
        OFFSET,
        KEYS
    };
    static const csk_key names[KEYS] = {[CSK_INPUT] = CSK_KEY("trgPort"),
                                        [CSK_OUTPUT] = CSK_KEY("srcPort"),
                                        [FACTOR] = CSK_KEY("factor"),
                                        [OFFSET] = CSK_KEY("offset")};
    static const csk_keys keys = {
        .what = "a connection", .keys = names, .count = KEYS, .repeats_are_errors = true};
    const csk_field *found[KEYS];
    CSK_TRY(csk_read_keys(reader, value, &keys, CSK_NONE, found));
    out->states_linear = found[FACTOR] || found[OFFSET];
    CSK_TRY(read_number(reader, found[FACTOR], &out->linear.factor));
    CSK_TRY(read_number(reader, found[OFFSET], &out->linear.offset));
    if (!found[CSK_INPUT] || !found[CSK_OUTPUT])
        return CSK_ERROR(reader->context, value->position,
                         "a connection needs both srcPort and trgPort");
    CSK_TRY(csk_read_reference(reader, &found[CSK_OUTPUT]->value, &out->ends[CSK_OUTPUT]));
    return csk_read_reference(reader, &found[CSK_INPUT]->value, &out->ends[CSK_INPUT]);
}

static csk_direction opposite(csk_direction direction) {
    return direction == CSK_INPUT ? CSK_OUTPUT : CSK_INPUT;
}

static bool is_implicit(const csk_scenario *scenario, csk_direction direction, csk_id port) {
    return direction == CSK_INPUT ? scenario->inputs.items[port].implicit
                                  : scenario->outputs.items[port].implicit;
}

/* The declared port of the other direction that this end names by mistake, if there is one. */
static csk_id mistaken_port(const csk_scenario *scenario, const connection *link,
                            csk_direction end) {
    if (link->ports[end] != CSK_NONE)
        return CSK_NONE;
    const csk_id port =
        csk_find_port(scenario, opposite(end), link->units[end], link->ends[end].port);
    return port != CSK_NONE && !is_implicit(scenario, opposite(end), port) ? port : CSK_NONE;
}

static csk_status check_directions(csk_reader *reader, const connection *link) {
    const csk_scenario *scenario = &reader->model->scenario;
    const csk_id source = mistaken_port(scenario, link, CSK_OUTPUT);
    const csk_id target = mistaken_port(scenario, link, CSK_INPUT);
    if (source == CSK_NONE && target == CSK_NONE)
        return CSK_OK;
    if (source != CSK_NONE && target != CSK_NONE)
        (void)CSK_ERROR(reader->context, link->position,
                        "this connection is reversed; write %s.%s -> %s.%s",
                        CSK_PORT_NAME(scenario, CSK_OUTPUT, target),
                        CSK_PORT_NAME(scenario, CSK_INPUT, source));
    else
        (void)CSK_ERROR(reader->context, link->position,
                        "a connection goes from an output to an input, but this one %s",
                        source != CSK_NONE ? "starts at an input" : "ends at an output");
    if (source != CSK_NONE)
        CSK_NOTE(reader->context, csk_port_at(scenario, CSK_INPUT, source)->position,
                 "%s.%s is declared as an input here", CSK_PORT_NAME(scenario, CSK_INPUT, source));
    if (target != CSK_NONE)
        CSK_NOTE(reader->context, csk_port_at(scenario, CSK_OUTPUT, target)->position,
                 "%s.%s is declared as an output here",
                 CSK_PORT_NAME(scenario, CSK_OUTPUT, target));
    return CSK_BAD_INPUT;
}

static bool declares_ports(const csk_scenario *scenario, csk_id unit) {
    for (csk_direction direction = 0; direction < CSK_DIRECTIONS; direction++) {
        const csk_span ports = scenario->units.items[unit].ports[direction];
        if (csk_span_size(ports) && !is_implicit(scenario, direction, ports.first))
            return true;
    }
    return false;
}

/* Taking the output to have no feed-through could verify what its FMU would not allow. */
static csk_status refuse_unknown_output(csk_reader *reader, const connection *link) {
    const csk_unit *unit = &reader->model->scenario.units.items[link->units[CSK_OUTPUT]];
    return CSK_ERROR(reader->context, link->position,
                     "the feed-through of %s.%.*s is unknown, since the FMU %s is missing; mend "
                     "the path, or declare the output",
                     unit->name.bytes, CSK_SHOW(link->ends[CSK_OUTPUT].port), unit->path);
}

/* The table's scope is the hash of a port's letters, and its text is the unit's name. An entry
 * without a name marks it as filled. */
static csk_status index_spellings(csk_reader *reader, csk_names *spellings,
                                  csk_direction direction) {
    const csk_scenario *scenario = &reader->model->scenario;
    csk_id done = 0;
    CSK_TRY(csk_names_add(spellings, &reader->scratch, 0, csk_text_of(""), &done));
    for (csk_id id = 0; id < scenario->ports[direction].count; id++) {
        const csk_port *port = csk_port_at(scenario, direction, id);
        csk_id first = id;
        if (!is_implicit(scenario, direction, id))
            CSK_TRY(csk_names_add(spellings, &reader->scratch, (csk_id)csk_letters_hash(port->name),
                                  scenario->units.items[port->unit].name, &first));
    }
    return CSK_OK;
}

/* A slip in a declared port's name would make a new port, without the contract of the old one. */
static csk_status refuse_slip(csk_reader *reader, const connection *link, csk_direction end,
                              csk_names *spellings) {
    const csk_scenario *scenario = &reader->model->scenario;
    const csk_text unit = scenario->units.items[link->units[end]].name;
    const csk_text name = link->ends[end].port;
    if (spellings->names.count == 0)
        CSK_TRY(index_spellings(reader, spellings, end));
    const csk_id meant = csk_names_find(spellings, (csk_id)csk_letters_hash(name), unit);
    if (meant == CSK_NONE || !csk_same_letters(name, csk_port_at(scenario, end, meant)->name))
        return CSK_OK;
    return CSK_ERROR(reader->context, link->position, "%s has no %s \"%.*s\"; did you mean \"%s\"?",
                     unit.bytes, csk_direction_name(end), CSK_SHOW(name),
                     csk_port_at(scenario, end, meant)->name.bytes);
}

static csk_status add_implicit_port(csk_reader *reader, connection *link, csk_direction end,
                                    csk_latest_couplings *latest) {
    csk_scenario *scenario = &reader->model->scenario;
    const csk_id unit = link->units[end];
    const csk_text name = link->ends[end].port;
    if (scenario->units.items[unit].fmu)
        return csk_refuse_port(reader->context, scenario, unit, end, name, link->position);
    if (scenario->units.items[unit].path && end == CSK_OUTPUT)
        return refuse_unknown_output(reader, link);
    if (declares_ports(scenario, unit)) {
        CSK_TRY(refuse_slip(reader, link, end, &latest->spellings[end]));
        CSK_WARN(reader->context, "undeclared-port", link->position,
                 "%s declares no %s \"%.*s\", so it is taken to %s%s",
                 csk_unit_name(scenario, unit), csk_direction_name(end), CSK_SHOW(name),
                 end == CSK_INPUT ? "be delayed" : "have no feed-through",
                 csk_warning_is_shown(reader->context, "undeclared-port")
                     ? csk_port_hint(reader->context, scenario, end, unit, name)
                     : "");
    }
    CSK_TRY(csk_add_port(scenario, end, unit, name, link->position, &link->ports[end]));
    if (end == CSK_INPUT)
        scenario->inputs.items[link->ports[end]].implicit = true;
    else
        scenario->outputs.items[link->ports[end]].implicit = true;
    return CSK_OK;
}

static csk_status resolve_ends(csk_reader *reader, connection *link, csk_latest_couplings *latest) {
    static const csk_direction as_written[] = {CSK_OUTPUT, CSK_INPUT};
    const csk_scenario *scenario = &reader->model->scenario;
    for (size_t i = 0; i < CSK_DIRECTIONS; i++) {
        const csk_direction end = as_written[i];
        CSK_TRY(csk_resolve_unit(reader->context, scenario, link->ends[end].unit, link->position,
                                 &link->units[end]));
        link->ports[end] = csk_find_port(scenario, end, link->units[end], link->ends[end].port);
    }
    CSK_TRY(check_directions(reader, link));
    for (size_t i = 0; i < CSK_DIRECTIONS; i++)
        if (link->ports[as_written[i]] == CSK_NONE)
            CSK_TRY(add_implicit_port(reader, link, as_written[i], latest));
    return CSK_OK;
}

static csk_status read_connection(csk_reader *reader, const csk_value *value,
                                  csk_latest_couplings *latest, csk_id list_start) {
    connection link = {.position = value->position, .linear = CSK_UNCHANGED};
    CSK_TRY(value->kind == CSK_VALUE_OBJECT ? read_pair(reader, value, &link)
                                            : read_arrow(reader, value, &link));
    CSK_TRY(resolve_ends(reader, &link, latest));
    const csk_link resolved = {.ports = {link.ports[0], link.ports[1]},
                               .position = link.position,
                               .linear = link.linear,
                               .measures_settled = link.states_linear};
    return csk_couple(reader, &resolved, latest, list_start);
}

csk_status csk_read_connections(csk_reader *reader, const csk_field *field,
                                csk_latest_couplings *latest, csk_span *out) {
    const csk_scenario *scenario = &reader->model->scenario;
    const csk_value *list = NULL;
    CSK_TRY(csk_read_members(reader, field, CSK_VALUE_LIST, &list));
    const csk_id first = (csk_id)scenario->couplings.count;
    for (size_t i = 0; i < list->size; i++)
        CSK_GO_ON(reader, read_connection(reader, &list->items[i], latest, first));
    *out = (csk_span){first, (csk_id)scenario->couplings.count};
    return CSK_OK;
}
