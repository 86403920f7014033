#include "run/parameters.h"

#include "base/suggest.h"
#include "model/resolve.h"

typedef struct reader {
    csk_context *context;
    const csk_scenario *scenario;
    csk_arena *arena;
    csk_parameters *units;
} reader;

typedef CSK_VECTOR(csk_text) texts;

static const csk_description *description_of(const reader *read, csk_id unit) {
    return &read->scenario->units.items[unit].fmu->description;
}

static csk_position position_of(const csk_assignment *assignment) {
    return assignment->literals ? assignment->literals->position : CSK_NOWHERE;
}

static bool takes_start_value(const csk_variable *variable) {
    return variable->variability != CSK_VARIABILITY_CONSTANT && variable->type != CSK_TYPE_CLOCK &&
           variable->causality != CSK_CAUSALITY_INDEPENDENT &&
           (variable->causality == CSK_CAUSALITY_INPUT ||
            variable->initial != CSK_INITIAL_CALCULATED);
}

static bool names_an_element(const csk_description *description, csk_text name) {
    const char *bracket = memrchr(name.bytes, '[', name.length);
    const csk_id whole =
        bracket ? csk_find_variable(description, csk_text_between(name.bytes, bracket)) : CSK_NONE;
    return whole != CSK_NONE && csk_span_size(description->variables.items[whole].dimensions) > 0;
}

static csk_status find_variable(const reader *read, csk_id unit, csk_text name,
                                csk_position position, csk_id *out) {
    const csk_description *description = description_of(read, unit);
    const char *unit_name = csk_unit_name(read->scenario, unit);
    *out = csk_find_variable(description, name);
    if (*out != CSK_NONE && takes_start_value(&description->variables.items[*out]))
        return CSK_OK;
    if (*out != CSK_NONE)
        return CSK_ERROR(read->context, position,
                         "%s.%.*s cannot be set: the FMU decides its value", unit_name,
                         CSK_SHOW(name));
    if (names_an_element(description, name))
        return CSK_ERROR(read->context, position,
                         "%s.%.*s is one element; set the whole array, with a list of values",
                         unit_name, CSK_SHOW(name));
    csk_suggestion suggestion = csk_suggest_for(name);
    for (size_t i = 0; i < description->variables.count; i++)
        csk_suggest_offer(&suggestion, description->variables.items[i].name);
    return CSK_ERROR(read->context, position, "%s has no variable \"%.*s\"%s", unit_name,
                     CSK_SHOW(name), csk_suggest_hint(&suggestion, read->arena));
}

static csk_status assign(const reader *read, csk_id unit, csk_text name,
                         csk_assignment assignment) {
    const csk_description *description = description_of(read, unit);
    csk_parameters *own = &read->units[unit];
    csk_id variable = CSK_NONE;
    CSK_TRY(find_variable(read, unit, name, position_of(&assignment), &variable));
    if (!own->by_variable)
        own->by_variable = csk_new_ids(read->arena, description->variables.count);
    CSK_NEED(own->by_variable);
    assignment.channel = csk_channel_of(description, &description->variables.items[variable], 0);
    if (own->by_variable[variable] != CSK_NONE) {
        own->assignments.items[own->by_variable[variable]] = assignment;
        return CSK_OK;
    }
    own->by_variable[variable] = (csk_id)own->assignments.count;
    return CSK_PUSH(read->arena, &own->assignments, assignment);
}

static csk_status assign_setting(const reader *read, const csk_setting *setting) {
    csk_port_reference reference;
    csk_id unit = CSK_NONE;
    if (!csk_split_port(csk_text_of(setting->name), &reference))
        return CSK_ERROR(read->context, CSK_NOWHERE, "cannot set \"%s\": name it as UNIT.VARIABLE",
                         setting->name);
    CSK_TRY(csk_resolve_unit(read->context, read->scenario, reference.unit, CSK_NOWHERE, &unit));
    return assign(read, unit, reference.port, (csk_assignment){.text = setting->value});
}

static csk_status list_texts(const reader *read, const csk_assignment *assignment, texts *out) {
    static const char separators[] = "[], \t\n";
    if (assignment->literals) {
        for (csk_id i = assignment->literals->values.first; i < assignment->literals->values.end;
             i++)
            CSK_TRY(
                CSK_PUSH(read->arena, out, csk_text_of(read->scenario->literals.items[i].text)));
        return CSK_OK;
    }
    if (csk_span_size(assignment->channel.variable->dimensions) == 0)
        return CSK_PUSH(read->arena, out, csk_text_of(assignment->text));
    for (const char *at = assignment->text; *(at += strspn(at, separators));
         at += strcspn(at, separators))
        CSK_TRY(CSK_PUSH(read->arena, out, (csk_text){at, strcspn(at, separators)}));
    return CSK_OK;
}

static csk_status parse_values(const reader *read, csk_id unit, csk_assignment *assignment,
                               const texts *written) {
    const csk_description *description = description_of(read, unit);
    const csk_variable *variable = assignment->channel.variable;
    assignment->values = CSK_NEW(read->arena, csk_value, assignment->channel.count);
    CSK_NEED(assignment->values);
    for (size_t i = 0; i < assignment->channel.count; i++) {
        const csk_text text = written->items[written->count == 1 ? 0 : i];
        const csk_status status =
            csk_value_parse(description, &assignment->channel, text, &assignment->values[i]);
        if (status == CSK_BAD_INPUT)
            return CSK_ERROR(read->context, position_of(assignment),
                             "%s.%s has the type %s, which cannot hold \"%.*s\"",
                             csk_unit_name(read->scenario, unit), variable->name.bytes,
                             csk_type_name(description->version, variable->type), CSK_SHOW(text));
        CSK_TRY(status);
    }
    return CSK_OK;
}

static csk_status read_values(const reader *read, csk_id unit, csk_assignment *assignment) {
    const csk_variable *variable = assignment->channel.variable;
    const char *unit_name = csk_unit_name(read->scenario, unit);
    const uint32_t count =
        csk_element_count(&read->units[unit], description_of(read, unit), variable);
    texts written = {0};
    CSK_TRY(list_texts(read, assignment, &written));
    if (count > CSK_MAX_RUN_VALUES)
        return CSK_FAIL(read->context, CSK_LIMIT, position_of(assignment),
                        "%s.%s has more than %d elements", unit_name, variable->name.bytes,
                        CSK_MAX_RUN_VALUES);
    if (written.count != count && written.count != 1)
        return CSK_ERROR(read->context, position_of(assignment), "%s.%s takes %u value%s, not %zu",
                         unit_name, variable->name.bytes, count, count == 1 ? "" : "s",
                         written.count);
    assignment->channel.count = count;
    return parse_values(read, unit, assignment, &written);
}

/* Scalars come first, because they may give the arrays their lengths. */
static csk_status read_unit_values(const reader *read, csk_id unit) {
    csk_parameters *own = &read->units[unit];
    for (int arrays = 0; arrays < 2; arrays++)
        for (size_t i = 0; i < own->assignments.count; i++)
            if ((csk_span_size(own->assignments.items[i].channel.variable->dimensions) > 0) ==
                arrays)
                CSK_TRY(read_values(read, unit, &own->assignments.items[i]));
    return CSK_OK;
}

csk_status csk_gather_parameters(csk_context *context, const csk_scenario *scenario,
                                 const csk_run_options *options, csk_arena *arena,
                                 csk_parameters *out) {
    const reader read = {context, scenario, arena, out};
    for (csk_id unit = 0; unit < scenario->units.count; unit++) {
        const csk_span span = scenario->units.items[unit].parameters;
        for (csk_id i = span.first; i < span.end; i++) {
            const csk_parameter *parameter = &scenario->parameters.items[i];
            CSK_TRY(assign(&read, unit, csk_text_of(parameter->name),
                           (csk_assignment){.literals = &parameter->value}));
        }
    }
    for (size_t i = 0; i < options->settings.count; i++)
        CSK_TRY(assign_setting(&read, &options->settings.items[i]));
    for (csk_id unit = 0; unit < scenario->units.count; unit++)
        CSK_TRY(read_unit_values(&read, unit));
    return CSK_OK;
}

void csk_release_parameters(csk_parameters *parameters) {
    for (size_t i = 0; i < parameters->assignments.count; i++) {
        csk_assignment *assignment = &parameters->assignments.items[i];
        if (assignment->values)
            csk_values_release(&assignment->channel, assignment->values);
    }
}

uint64_t csk_dimension_length(const csk_parameters *parameters, const csk_dimension *dimension) {
    if (dimension->variable == CSK_NONE || !parameters->by_variable ||
        parameters->by_variable[dimension->variable] == CSK_NONE)
        return dimension->size;
    const csk_assignment *length =
        &parameters->assignments.items[parameters->by_variable[dimension->variable]];
    return length->values && length->channel.count == 1 ? length->values->natural : dimension->size;
}

static uint64_t capped(uint64_t count) {
    return count > CSK_MAX_RUN_VALUES ? CSK_MAX_RUN_VALUES + 1 : count;
}

uint32_t csk_element_count(const csk_parameters *parameters, const csk_description *description,
                           const csk_variable *variable) {
    uint64_t count = 1;
    for (csk_id i = variable->dimensions.first; i < variable->dimensions.end; i++)
        count = capped(count *
                       capped(csk_dimension_length(parameters, &description->dimensions.items[i])));
    return (uint32_t)count;
}

typedef enum stage {
    CONFIGURING,
    INSTANTIATED,
    INITIALIZING
} stage;

static stage stage_of(const csk_assignment *assignment) {
    const csk_causality causality = assignment->channel.variable->causality;
    return causality == CSK_CAUSALITY_STRUCTURAL_PARAMETER ? CONFIGURING
           : causality == CSK_CAUSALITY_INPUT              ? INITIALIZING
                                                           : INSTANTIATED;
}

static csk_status apply(const csk_parameters *parameters, csk_instance *instance, stage now) {
    for (size_t i = 0; i < parameters->assignments.count; i++) {
        const csk_assignment *assignment = &parameters->assignments.items[i];
        if (stage_of(assignment) == now)
            CSK_TRY(csk_instance_set(instance, &assignment->channel, assignment->values));
    }
    return CSK_OK;
}

csk_status csk_apply_parameters(const csk_parameters *parameters, csk_instance *instance,
                                double stop) {
    bool structural = false;
    for (size_t i = 0; i < parameters->assignments.count; i++)
        structural |= stage_of(&parameters->assignments.items[i]) == CONFIGURING;
    if (structural) {
        CSK_TRY(csk_instance_move(instance, CSK_ENTER_CONFIGURATION));
        CSK_TRY(apply(parameters, instance, CONFIGURING));
        CSK_TRY(csk_instance_move(instance, CSK_EXIT_CONFIGURATION));
    }
    CSK_TRY(apply(parameters, instance, INSTANTIATED));
    CSK_TRY(csk_instance_initialize(instance, stop));
    return apply(parameters, instance, INITIALIZING);
}
