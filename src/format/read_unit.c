#include "format/read_unit.h"

#include "base/source.h"
#include "format/fmu/locate.h"
#include "format/fmu/overrule.h"
#include "format/fmu/parameters.h"
#include "format/read_literals.h"
#include "format/stray_keys.h"
#include "model/build.h"

static csk_status read_flag(csk_reader *reader, const csk_field *field, bool *flag,
                            csk_position *position) {
    if (!field)
        return CSK_OK;
    *position = field->position;
    return csk_read_boolean(reader, &field->value, flag);
}

static csk_status read_path(csk_reader *reader, csk_library *library, const csk_field *field,
                            csk_id unit, bool declares_ports) {
    if (!field || (field->value.kind == CSK_VALUE_STRING && field->value.size == 0))
        return CSK_OK;
    csk_scenario *scenario = &reader->model->scenario;
    const csk_position position = field->value.position;
    csk_text path;
    csk_place place;
    CSK_TRY(csk_read_text(reader, &field->value, "a path", &path));
    CSK_TRY(csk_locate_file(library, csk_source_name(reader->context, position), path, position,
                            &place));
    const csk_status status = declares_ports ? csk_place_fmu(library, scenario, unit, &place)
                                             : csk_require_fmu(library, scenario, unit, &place);
    if (status == CSK_OK && !place.found)
        CSK_WARN(
            reader->context, "missing-fmu", position,
            "the FMU of %s is missing, so only the ports declared here are used: there is no %s",
            csk_unit_name(scenario, unit), place.path);
    /* One error is enough: the unit's connections need not each complain of it. */
    if (status != CSK_OK)
        scenario->units.items[unit].path = NULL;
    return status;
}

static csk_status add_unit(csk_reader *reader, const csk_field *field, csk_id *out) {
    const csk_text name = csk_field_key(field);
    if (name.length == 0 || memchr(name.bytes, '.', name.length))
        return CSK_ERROR(
            reader->context, field->position,
            "a unit's name cannot be empty or have a dot in it, since ports are written unit.port");
    if (field->repeated) {
        CSK_WARN(reader->context, "repeated-unit", csk_document_repeat(reader->document, field),
                 "unit %.*s is defined twice, and the definitions are merged", CSK_SHOW(name));
        CSK_NOTE(reader->context, field->position, "it was first defined here");
    }
    return csk_add_unit(&reader->model->scenario, name, field->position, out);
}

csk_status csk_read_unit(csk_reader *reader, csk_library *library, const csk_field *field,
                         csk_dependency_lists *deferred) {
    enum {
        INPUTS,
        OUTPUTS,
        REJECT,
        SAVE,
        PATH,
        PARAMETERS,
        STEP_SIZE,
        EXECUTION_TIME,
        INPUT_CLOCKS,
        OUTPUT_CLOCKS,
        KEYS
    };
    static const csk_key names[KEYS] = {CSK_KEY("inputs"),
                                        CSK_KEY("outputs"),
                                        CSK_KEY_OR("can-reject-step", "canRejectStep"),
                                        CSK_KEY_OR("can-save-state", "canSaveState"),
                                        CSK_KEY("path"),
                                        CSK_KEY("parameters"),
                                        CSK_KEY_OR("step-size", "stepSize"),
                                        CSK_KEY_OR("execution-time", "executionTime"),
                                        CSK_KEY_OR("input-clocks", "inputClocks"),
                                        CSK_KEY_OR("output-clocks", "outputClocks")};
    static const csk_keys keys = {.what = "a unit",
                                  .keys = names,
                                  .count = KEYS,
                                  .keeps_extras = true,
                                  .owner = CSK_OWNER_UNIT};
    csk_id id = CSK_NONE;
    const csk_field *found[KEYS];
    CSK_TRY(add_unit(reader, field, &id));
    CSK_TRY(csk_read_keys(reader, &field->value, &keys, id, found));
    csk_unit *unit = &reader->model->scenario.units.items[id];
    CSK_GO_ON(reader, read_path(reader, library, found[PATH], id, found[INPUTS] || found[OUTPUTS]));
    CSK_GO_ON(reader,
              read_flag(reader, found[REJECT], &unit->can_reject, &unit->can_reject_position));
    CSK_GO_ON(reader, read_flag(reader, found[SAVE], &unit->can_save, &unit->can_save_position));
    if (!unit->fmu)
        CSK_GO_ON(reader, csk_refuse_contracts_in(reader, found[PARAMETERS]));
    CSK_GO_ON(reader, csk_read_parameters(reader, found[PARAMETERS], &unit->parameters));
    CSK_TRY(csk_match_parameters(reader, id, CSK_STRAY_IS_ERROR));
    if (found[STEP_SIZE])
        CSK_GO_ON(reader, csk_read_duration(reader, found[STEP_SIZE], false, &unit->step_size));
    if (found[EXECUTION_TIME])
        CSK_GO_ON(reader,
                  csk_read_duration(reader, found[EXECUTION_TIME], true, &unit->execution_time));
    CSK_GO_ON(reader, csk_refuse_clocks(reader, found[INPUT_CLOCKS]));
    CSK_GO_ON(reader, csk_refuse_clocks(reader, found[OUTPUT_CLOCKS]));
    CSK_GO_ON(reader, csk_read_ports(reader, found[INPUTS], CSK_INPUT, id, deferred));
    CSK_GO_ON(reader, csk_read_ports(reader, found[OUTPUTS], CSK_OUTPUT, id, deferred));
    csk_compare_contract(reader, id);
    return CSK_OK;
}
