#include "format/read_configurations.h"

#include "base/suggest.h"
#include "format/read_unit.h"
#include "model/build.h"

/* The configurable inputs, chained by their bare names. */
typedef struct bare_names {
    csk_names first;
    csk_id *next;
} bare_names;

static csk_status index_bare_names(csk_reader *reader, bare_names *out) {
    const csk_scenario *scenario = &reader->model->scenario;
    const size_t count = scenario->configurable_inputs.count;
    csk_id *last = csk_new_ids(&reader->scratch, count);
    *out = (bare_names){.next = csk_new_ids(&reader->scratch, count)};
    CSK_NEED(last && out->next);
    for (csk_id i = 0; i < count; i++) {
        csk_id first = i;
        CSK_TRY(csk_names_add(
            &out->first, &reader->scratch, 0,
            csk_port_at(scenario, CSK_INPUT, scenario->configurable_inputs.items[i])->name,
            &first));
        if (first != i)
            out->next[last[first]] = i;
        last[first] = i;
    }
    return CSK_OK;
}

static csk_status unknown_input(csk_reader *reader, const bare_names *bare, csk_text name,
                                csk_position position) {
    csk_suggestion suggestion = csk_suggest_for(name);
    for (size_t i = 0; i < bare->first.names.count; i++)
        csk_suggest_offer(&suggestion, bare->first.names.items[i].text);
    return CSK_ERROR(reader->context, position,
                     "no input in configurable-inputs is named \"%.*s\"%s", CSK_SHOW(name),
                     csk_suggest_hint(&suggestion, &reader->scratch));
}

static csk_id find_qualified(const csk_scenario *scenario, csk_text name) {
    csk_port_reference reference;
    const csk_id unit =
        csk_split_port(name, &reference) ? csk_find_unit(scenario, reference.unit) : CSK_NONE;
    return unit == CSK_NONE ? CSK_NONE : csk_find_port(scenario, CSK_INPUT, unit, reference.port);
}

/* The entries of one configuration's `inputs`. Bare names go first, so that `unit.port` wins. */
typedef struct overrides {
    const bare_names *bare;
    CSK_VECTOR(csk_override) qualified;
} overrides;

static csk_status add_override(csk_reader *reader, overrides *state, csk_text name,
                               csk_override override) {
    csk_scenario *scenario = &reader->model->scenario;
    override.input = find_qualified(scenario, name);
    if (override.input != CSK_NONE)
        return CSK_PUSH(&reader->scratch, &state->qualified, override);
    const csk_id first = csk_names_find(&state->bare->first, 0, name);
    if (first == CSK_NONE && !memchr(name.bytes, '.', name.length))
        return unknown_input(reader, state->bare, name, override.position);
    if (first == CSK_NONE) {
        CSK_TRY(csk_resolve_port(reader->context, scenario, CSK_INPUT, name, override.position,
                                 &override.input));
        return CSK_PUSH(&reader->scratch, &state->qualified, override);
    }
    for (csk_id i = first; i != CSK_NONE; i = state->bare->next[i]) {
        override.input = scenario->configurable_inputs.items[i];
        CSK_TRY(CSK_PUSH(&scenario->arena, &scenario->overrides, override));
    }
    return CSK_OK;
}

static csk_status read_contract(csk_reader *reader, overrides *state, csk_text name,
                                const csk_field *field) {
    enum {
        REACTIVITY,
        CLOCKS,
        KEYS
    };
    static const csk_key names[KEYS] = {CSK_KEY("reactivity"), CSK_KEY("clocks")};
    static const csk_keys keys = {.what = "a configuration's input", .keys = names, .count = KEYS};
    const csk_field *found[KEYS];
    CSK_TRY(csk_read_keys(reader, &field->value, &keys, CSK_NONE, found));
    CSK_TRY(csk_refuse_clocks(reader, found[CLOCKS]));
    if (!found[REACTIVITY])
        return CSK_ERROR(reader->context, field->position, "this input needs a reactivity");
    csk_override override = {.position = field->position};
    CSK_TRY(csk_read_reactivity(reader, &found[REACTIVITY]->value, &override.reactive));
    return add_override(reader, state, name, override);
}

/* Without quotes, `unit.port = {...}` arrives as one object inside another. */
static csk_status read_override(csk_reader *reader, overrides *state, csk_text name,
                                const csk_field *field) {
    const csk_value *value = &field->value;
    bool nested = value->kind == CSK_VALUE_OBJECT && value->size;
    for (size_t i = 0; nested && i < value->size; i++)
        nested = value->fields[i].value.kind == CSK_VALUE_OBJECT;
    if (!nested) {
        csk_warn_if_redefined(reader, field, "input");
        return read_contract(reader, state, name, field);
    }
    for (size_t i = 0; i < value->size; i++) {
        const csk_field *inner = &value->fields[i];
        const char *joined = csk_arena_format(&reader->scratch, "%.*s.%.*s", (int)name.length,
                                              name.bytes, (int)inner->key_length, inner->key);
        CSK_NEED(joined);
        CSK_GO_ON(reader, read_override(reader, state, csk_text_of(joined), inner));
    }
    return CSK_OK;
}

static csk_status read_overrides(csk_reader *reader, const csk_field *field, const bare_names *bare,
                                 csk_span *out) {
    csk_scenario *scenario = &reader->model->scenario;
    const csk_value *inputs = NULL;
    CSK_TRY(csk_read_members(reader, field, CSK_VALUE_OBJECT, &inputs));
    const csk_id first = (csk_id)scenario->overrides.count;
    overrides state = {.bare = bare};
    for (size_t i = 0; i < inputs->size; i++)
        CSK_GO_ON(reader, read_override(reader, &state, csk_field_key(&inputs->fields[i]),
                                        &inputs->fields[i]));
    for (size_t i = 0; i < state.qualified.count; i++)
        CSK_TRY(CSK_PUSH(&scenario->arena, &scenario->overrides, state.qualified.items[i]));
    *out = (csk_span){first, (csk_id)scenario->overrides.count};
    return CSK_OK;
}

/* Sets `*inputs` to the field that read_overrides takes once every connection has been read. */
static csk_status read_configuration(csk_reader *reader, const csk_field *field,
                                     csk_latest_couplings *latest, const csk_field **inputs) {
    enum {
        INPUTS,
        PROCEDURE,
        CONNECTIONS,
        KEYS
    };
    static const csk_key names[KEYS] = {CSK_KEY("inputs"), CSK_KEY_OR("cosim-step", "cosimStep"),
                                        CSK_KEY("connections")};
    static const csk_keys keys = {.what = "a configuration",
                                  .keys = names,
                                  .count = KEYS,
                                  .keeps_extras = true,
                                  .owner = CSK_OWNER_CONFIGURATION};
    csk_scenario *scenario = &reader->model->scenario;
    const csk_field *found[KEYS];
    csk_warn_if_redefined(reader, field, "configuration");
    CSK_TRY(
        csk_read_keys(reader, &field->value, &keys, (csk_id)scenario->configurations.count, found));
    csk_configuration configuration = {.position = field->position,
                                       .procedure_position = field->position};
    csk_text procedure = csk_field_key(field);
    if (found[PROCEDURE]) {
        configuration.procedure_position = found[PROCEDURE]->value.position;
        CSK_TRY(csk_read_text(reader, &found[PROCEDURE]->value, "the name of a step procedure",
                              &procedure));
    }
    CSK_TRY(csk_keep_text(scenario, csk_field_key(field), &configuration.name));
    CSK_TRY(csk_keep_text(scenario, procedure, &configuration.procedure));
    CSK_TRY(csk_read_connections(reader, found[CONNECTIONS], latest, &configuration.couplings));
    *inputs = found[INPUTS];
    return CSK_PUSH(&scenario->arena, &scenario->configurations, configuration);
}

static csk_status read_configurable_input(csk_reader *reader, const csk_value *value) {
    csk_scenario *scenario = &reader->model->scenario;
    csk_id input = CSK_NONE;
    CSK_TRY(csk_read_port_name(reader, value, CSK_INPUT, &input));
    return CSK_PUSH(&scenario->arena, &scenario->configurable_inputs, input);
}

csk_status csk_read_configurations(csk_reader *reader, const csk_field *field,
                                   csk_latest_couplings *latest) {
    enum {
        CONFIGURABLE,
        CONFIGURATIONS,
        KEYS
    };
    static const csk_key names[KEYS] = {CSK_KEY_OR("configurable-inputs", "configurableInputs"),
                                        CSK_KEY("configurations")};
    static const csk_keys keys = {.what = "configuration",
                                  .keys = names,
                                  .count = KEYS,
                                  .keeps_extras = true,
                                  .owner = CSK_OWNER_CONFIGURATIONS};
    csk_scenario *scenario = &reader->model->scenario;
    const csk_field *found[KEYS];
    const csk_value *configurable = NULL;
    const csk_value *all = NULL;
    CSK_TRY(csk_read_keys(reader, &field->value, &keys, 0, found));
    CSK_TRY(csk_read_members(reader, found[CONFIGURABLE], CSK_VALUE_LIST, &configurable));
    CSK_TRY(csk_read_members(reader, found[CONFIGURATIONS], CSK_VALUE_OBJECT, &all));
    const csk_field **inputs = CSK_NEW(&reader->scratch, const csk_field *, all->size);
    CSK_NEED(inputs);
    for (size_t i = 0; i < all->size; i++)
        CSK_GO_ON(reader, read_configuration(reader, &all->fields[i], latest,
                                             &inputs[scenario->configurations.count]));
    for (size_t i = 0; i < configurable->size; i++)
        CSK_GO_ON(reader, read_configurable_input(reader, &configurable->items[i]));
    bare_names bare;
    CSK_TRY(index_bare_names(reader, &bare));
    for (size_t i = 0; i < scenario->configurations.count; i++)
        CSK_GO_ON(reader, read_overrides(reader, inputs[i], &bare,
                                         &scenario->configurations.items[i].overrides));
    return CSK_OK;
}
