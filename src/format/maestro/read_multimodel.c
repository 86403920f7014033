#include "format/maestro/read_multimodel.h"

#include "format/couple.h"
#include "format/fmu/attach.h"
#include "format/fmu/overrule.h"
#include "format/fmu/parameters.h"
#include "format/maestro/instances.h"
#include "format/maestro/sections.h"
#include "format/read_literals.h"
#include "format/read_ports.h"

bool csk_is_multimodel(const csk_document *document) {
    const csk_field *fmus = csk_value_field(&document->root, "fmus");
    if (csk_value_field(&document->root, "scenario"))
        return false;
    return csk_value_field(&document->root, "multiModel") ||
           (fmus && fmus->value.kind == CSK_VALUE_OBJECT && fmus->value.size &&
            fmus->value.fields[0].value.kind == CSK_VALUE_STRING);
}

/* A lone target need not be in a list. */
static size_t target_count(const csk_field *connection) {
    return connection->value.kind == CSK_VALUE_LIST ? connection->value.size : 1;
}

static const csk_value *target_at(const csk_field *connection, size_t index) {
    return connection->value.kind == CSK_VALUE_LIST ? &connection->value.items[index]
                                                    : &connection->value;
}

static csk_status mention_key(csk_instances *instances, const csk_field *field, bool needs_variable,
                              csk_mention *out) {
    return csk_instances_mention(instances, csk_field_key(field), field->position, needs_variable,
                                 out);
}

static csk_status mention_target(csk_instances *instances, const csk_value *target,
                                 csk_mention *out) {
    csk_text name;
    CSK_TRY(csk_read_text(instances->reader, target, "{key}.instance.variable", &name));
    return csk_instances_mention(instances, name, target->position, true, out);
}

/* A misspelt instance would take the contract that was meant for another. */
static csk_status mention_owner(csk_instances *instances, csk_section section,
                                const csk_field *field) {
    const size_t known = instances->wanted.count;
    csk_mention mention;
    CSK_TRY(mention_key(instances, field, section < CSK_SECTION_LOGGED, &mention));
    if (instances->wanted.count == known || section < CSK_SECTION_REACTIVITY ||
        section >= CSK_SECTION_LOGGED)
        return CSK_OK;
    return CSK_ERROR(instances->reader->context, field->position,
                     "no connection names the instance of %.*s, and no parameter does",
                     CSK_SHOW(csk_field_key(field)));
}

static csk_status mention_section(csk_instances *instances, csk_section section,
                                  const csk_value *object) {
    csk_mention mention;
    for (size_t i = 0; i < object->size; i++) {
        const csk_field *field = &object->fields[i];
        CSK_GO_ON(instances->reader, mention_owner(instances, section, field));
        for (size_t j = 0; section == CSK_SECTION_CONNECTIONS && j < target_count(field); j++)
            CSK_GO_ON(instances->reader, mention_target(instances, target_at(field, j), &mention));
    }
    return CSK_OK;
}

static csk_status find_port(csk_reader *reader, csk_mention mention, csk_direction direction,
                            csk_position position, csk_id *out) {
    const csk_scenario *scenario = &reader->model->scenario;
    *out = csk_find_port(scenario, direction, mention.unit, mention.variable);
    return *out != CSK_NONE ? CSK_OK
                            : csk_refuse_port(reader->context, scenario, mention.unit, direction,
                                              mention.variable, position);
}

static csk_status read_target(csk_instances *instances, csk_id output, const csk_value *target,
                              csk_latest_couplings *latest) {
    csk_link link = {
        .ports = {[CSK_OUTPUT] = output}, .position = target->position, .linear = CSK_UNCHANGED};
    csk_mention mention;
    CSK_TRY(mention_target(instances, target, &mention));
    CSK_TRY(
        find_port(instances->reader, mention, CSK_INPUT, link.position, &link.ports[CSK_INPUT]));
    return csk_couple(instances->reader, &link, latest, 0);
}

static csk_status read_connection(csk_instances *instances, const csk_field *field,
                                  csk_latest_couplings *latest) {
    csk_mention mention;
    csk_id output = CSK_NONE;
    if (target_count(field) == 0)
        return CSK_OK;
    CSK_TRY(mention_key(instances, field, true, &mention));
    CSK_TRY(find_port(instances->reader, mention, CSK_OUTPUT, field->position, &output));
    for (size_t i = 0; i < target_count(field); i++)
        CSK_GO_ON(instances->reader, read_target(instances, output, target_at(field, i), latest));
    return CSK_OK;
}

static csk_status read_reactivity(csk_instances *instances, const csk_field *field) {
    csk_mention mention;
    csk_id id = CSK_NONE;
    CSK_TRY(mention_key(instances, field, true, &mention));
    CSK_TRY(find_port(instances->reader, mention, CSK_INPUT, field->position, &id));
    csk_input *input = &instances->reader->model->scenario.inputs.items[id];
    input->reactivity_position = field->position;
    return csk_read_reactivity(instances->reader, &field->value, &input->reactive);
}

/* Visits a unit's values in the file's order, by a list that is linked through `next`. */
static csk_status read_unit_parameters(csk_instances *instances, const csk_value *object,
                                       csk_id unit, csk_id first, const csk_id *next) {
    csk_reader *reader = instances->reader;
    csk_scenario *scenario = &reader->model->scenario;
    csk_span *parameters = &scenario->units.items[unit].parameters;
    csk_mention mention;
    parameters->first = (csk_id)scenario->parameters.count;
    for (csk_id i = first; i != CSK_NONE; i = next[i]) {
        CSK_TRY(mention_key(instances, &object->fields[i], true, &mention));
        CSK_GO_ON(reader,
                  csk_read_parameter(reader, "", mention.variable, &object->fields[i].value));
    }
    parameters->end = (csk_id)scenario->parameters.count;
    return csk_match_parameters(reader, unit, CSK_STRAY_IS_DROPPED);
}

static csk_status read_parameters(csk_instances *instances, const csk_value *object) {
    csk_id *first = csk_new_ids(&instances->reader->scratch, instances->wanted.count);
    csk_id *next = csk_new_ids(&instances->reader->scratch, object->size);
    csk_mention mention;
    CSK_NEED(first && next);
    for (csk_id i = object->size; i-- > 0;) {
        CSK_TRY(mention_key(instances, &object->fields[i], true, &mention));
        next[i] = first[mention.unit];
        first[mention.unit] = i;
    }
    for (csk_id unit = 0; unit < instances->wanted.count; unit++)
        CSK_TRY(read_unit_parameters(instances, object, unit, first[unit], next));
    return CSK_OK;
}

static csk_status read_wiring(csk_instances *instances, const csk_value *const *sections) {
    csk_reader *reader = instances->reader;
    csk_scenario *scenario = &reader->model->scenario;
    const csk_value *connections = sections[CSK_SECTION_CONNECTIONS];
    csk_latest_couplings latest = {0};
    for (size_t i = 0; i < connections->size; i++)
        CSK_GO_ON(reader, read_connection(instances, &connections->fields[i], &latest));
    scenario->own_couplings = (csk_span){0, (csk_id)scenario->couplings.count};
    for (csk_section section = CSK_SECTION_REACTIVITY; section < CSK_SECTION_LOGGED; section++)
        for (size_t i = 0; i < sections[section]->size; i++)
            CSK_GO_ON(reader, read_reactivity(instances, &sections[section]->fields[i]));
    for (csk_id unit = 0; unit < scenario->units.count; unit++)
        csk_compare_contract(reader, unit);
    return CSK_OK;
}

csk_status csk_read_multimodel(csk_reader *reader, csk_library *library) {
    const csk_value *sections[CSK_SECTIONS];
    CSK_TRY(csk_find_sections(reader, sections));
    csk_instances instances = {.reader = reader, .fmus = sections[CSK_SECTION_FMUS]};
    reader->model->scenario.position = instances.fmus->position;
    CSK_TRY(csk_instances_start(&instances));
    for (csk_section section = CSK_SECTION_CONNECTIONS; section < CSK_SECTIONS; section++)
        CSK_TRY(mention_section(&instances, section, sections[section]));
    if (reader->failed)
        return CSK_BAD_INPUT;
    CSK_TRY(csk_instances_add_units(&instances, library, reader->document->source->name));
    CSK_TRY(read_parameters(&instances, sections[CSK_SECTION_PARAMETERS]));
    return read_wiring(&instances, sections);
}
