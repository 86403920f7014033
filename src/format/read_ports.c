#include "format/read_ports.h"

#include "format/fmu/attach.h"
#include "format/read_literals.h"
#include "model/build.h"

csk_status csk_read_reactivity(csk_reader *reader, const csk_value *value, bool *reactive) {
    return csk_read_choice(reader, value, "delayed", "reactive", reactive);
}

static csk_status read_input(csk_reader *reader, const csk_value *value, csk_id id) {
    enum {
        REACTIVITY,
        TOKENS,
        CLOCKS,
        KEYS
    };
    static const csk_key names[KEYS] = {
        CSK_KEY("reactivity"), CSK_KEY_OR("initial-tokens", "initialTokens"), CSK_KEY("clocks")};
    static const csk_keys keys = {.what = "an input",
                                  .keys = names,
                                  .count = KEYS,
                                  .keeps_extras = true,
                                  .owner = CSK_OWNER_INPUT};
    csk_scenario *scenario = &reader->model->scenario;
    csk_input *input = &scenario->inputs.items[id];
    const csk_field *found[KEYS];
    CSK_TRY(csk_read_keys(reader, value, &keys, id, found));
    if (found[REACTIVITY]) {
        input->reactivity_position = csk_port_at(scenario, CSK_INPUT, id)->position;
        CSK_TRY(csk_read_reactivity(reader, &found[REACTIVITY]->value, &input->reactive));
    }
    if (found[TOKENS]) {
        csk_literals tokens;
        CSK_TRY(csk_read_literals(reader, &found[TOKENS]->value, &tokens));
        input->initial_tokens = (csk_id)scenario->tokens.count;
        CSK_TRY(CSK_PUSH(&scenario->arena, &scenario->tokens, tokens));
    }
    return csk_refuse_clocks(reader, found[CLOCKS]);
}

/* With `must_resolve` false, stops quietly at the first name that is not yet an input. */
static csk_status resolve_dependencies(csk_reader *reader, csk_dependency_list list,
                                       bool must_resolve, bool *resolved) {
    csk_scenario *scenario = &reader->model->scenario;
    const csk_id unit = csk_port_at(scenario, CSK_OUTPUT, list.output)->unit;
    const csk_id first = (csk_id)scenario->dependencies.count;
    *resolved = false;
    for (size_t i = 0; i < list.names->size; i++) {
        const csk_value *value = &list.names->items[i];
        csk_text name;
        CSK_TRY(csk_read_text(reader, value, "the name of an input", &name));
        csk_id input = csk_find_port(scenario, CSK_INPUT, unit, name);
        if (input == CSK_NONE && !must_resolve) {
            scenario->dependencies.count = first;
            return CSK_OK;
        }
        if (input == CSK_NONE)
            CSK_TRY(csk_resolve_port_of(reader->context, scenario, CSK_INPUT, unit, name,
                                        value->position, &input));
        CSK_TRY(CSK_PUSH(&scenario->arena, &scenario->dependencies, input));
    }
    scenario->outputs.items[list.output].feedthrough[list.phase].listed =
        (csk_span){first, (csk_id)scenario->dependencies.count};
    *resolved = true;
    return CSK_OK;
}

csk_status csk_read_dependencies(csk_reader *reader, csk_dependency_list list) {
    bool resolved = false;
    return resolve_dependencies(reader, list, true, &resolved);
}

static csk_status read_feedthrough(csk_reader *reader, const csk_field *field,
                                   csk_dependency_list list, csk_dependency_lists *deferred) {
    csk_feedthrough *feedthrough =
        &reader->model->scenario.outputs.items[list.output].feedthrough[list.phase];
    feedthrough->position = field->position;
    feedthrough->all = field->value.kind == CSK_VALUE_STRING &&
                       csk_text_is_any_case(csk_value_text(&field->value), "all");
    feedthrough->listed = (csk_span){0, 0};
    if (feedthrough->all)
        return CSK_OK;
    bool resolved = false;
    CSK_TRY(csk_read_members(reader, field, CSK_VALUE_LIST, &list.names));
    CSK_TRY(resolve_dependencies(reader, list, false, &resolved));
    return resolved ? CSK_OK : CSK_PUSH(&reader->scratch, deferred, list);
}

/* What is not written is the FMU's to say, and without the FMU only all inputs is safe. */
static void assume_feedthrough(csk_reader *reader, csk_id output, const csk_field **stated) {
    csk_scenario *scenario = &reader->model->scenario;
    const csk_port *port = csk_port_at(scenario, CSK_OUTPUT, output);
    const csk_unit *unit = &scenario->units.items[port->unit];
    if (!unit->path || unit->fmu || (stated[CSK_INITIALIZING] && stated[CSK_STEPPING]))
        return;
    for (csk_phase phase = 0; phase < CSK_PHASES; phase++)
        if (!stated[phase])
            scenario->outputs.items[output].feedthrough[phase] =
                (csk_feedthrough){.position = port->position, .all = true};
    CSK_WARN(reader->context, "missing-fmu", port->position,
             "%s.%s has no %s and its FMU is missing, so it is taken to depend on all inputs%s",
             CSK_PORT_NAME(scenario, CSK_OUTPUT, output),
             stated[CSK_STEPPING] ? "dependencies-init" : "dependencies",
             stated[CSK_STEPPING] ? " during initialization" : "");
}

static csk_status read_output(csk_reader *reader, const csk_value *value, csk_id id,
                              csk_dependency_lists *deferred) {
    enum {
        CLOCKS = CSK_PHASES,
        KEYS
    };
    static const csk_key names[KEYS] = {[CSK_INITIALIZING] =
                                            CSK_KEY_OR("dependencies-init", "dependenciesInit"),
                                        [CSK_STEPPING] = CSK_KEY("dependencies"),
                                        [CLOCKS] = CSK_KEY("clocks")};
    static const csk_keys keys = {.what = "an output",
                                  .keys = names,
                                  .count = KEYS,
                                  .keeps_extras = true,
                                  .owner = CSK_OWNER_OUTPUT};
    const csk_field *found[KEYS];
    CSK_TRY(csk_read_keys(reader, value, &keys, id, found));
    for (csk_phase phase = 0; phase < CSK_PHASES; phase++)
        if (found[phase])
            CSK_TRY(read_feedthrough(reader, found[phase], (csk_dependency_list){NULL, id, phase},
                                     deferred));
    assume_feedthrough(reader, id, found);
    return csk_refuse_clocks(reader, found[CLOCKS]);
}

/* HOCON reads `a.b = {...}` as a port `a` with a key `b`, whose contract would then be ignored. */
static csk_status check_port_name(csk_reader *reader, const csk_field *field) {
    const csk_text name = csk_field_key(field);
    if (name.length == 0)
        return CSK_ERROR(reader->context, field->position, "a port's name cannot be empty");
    for (size_t i = 0;
         field->dotted && field->value.kind == CSK_VALUE_OBJECT && i < field->value.size; i++) {
        const csk_field *inner = &field->value.fields[i];
        if (inner->value.kind == CSK_VALUE_OBJECT)
            return CSK_ERROR(
                reader->context, field->position,
                "a port's name needs quotes if it has a dot in it, as in \"%.*s.%.*s\"",
                CSK_SHOW(name), CSK_SHOW(csk_field_key(inner)));
    }
    return CSK_OK;
}

static csk_status declare_port(csk_reader *reader, const csk_field *field, csk_direction direction,
                               csk_id unit, csk_id *out) {
    csk_scenario *scenario = &reader->model->scenario;
    const csk_text name = csk_field_key(field);
    if (!scenario->units.items[unit].fmu)
        return csk_add_port(scenario, direction, unit, name, field->position, out);
    *out = csk_find_port(scenario, direction, unit, name);
    if (*out == CSK_NONE)
        return csk_refuse_port(reader->context, scenario, unit, direction, name, field->position);
    csk_port *port = &scenario->ports[direction].items[*out];
    if (port->position != csk_port_variable(scenario, direction, *out)->position)
        return CSK_ERROR(reader->context, field->position,
                         "%s.%s is declared twice, under different names",
                         CSK_PORT_NAME(scenario, direction, *out));
    port->position = field->position;
    return CSK_OK;
}

static csk_status read_port(csk_reader *reader, const csk_field *field, csk_direction direction,
                            csk_id unit, csk_dependency_lists *deferred) {
    csk_id id = CSK_NONE;
    CSK_TRY(check_port_name(reader, field));
    CSK_TRY(declare_port(reader, field, direction, unit, &id));
    return direction == CSK_INPUT ? read_input(reader, &field->value, id)
                                  : read_output(reader, &field->value, id, deferred);
}

csk_status csk_read_ports(csk_reader *reader, const csk_field *field, csk_direction direction,
                          csk_id unit, csk_dependency_lists *deferred) {
    const csk_value *ports = NULL;
    CSK_TRY(csk_read_members(reader, field, CSK_VALUE_OBJECT, &ports));
    for (size_t i = 0; i < ports->size; i++) {
        if (field && !field->repeated)
            csk_warn_if_redefined(reader, &ports->fields[i], csk_direction_name(direction));
        CSK_GO_ON(reader, read_port(reader, &ports->fields[i], direction, unit, deferred));
    }
    return CSK_OK;
}
