#include "format/read_scenario.h"

#include "format/read_configurations.h"
#include "format/read_unit.h"
#include "model/build.h"

static csk_status read_units(csk_reader *reader, const csk_field *field, csk_position scenario,
                             csk_dependency_lists *deferred) {
    const csk_value *units = NULL;
    CSK_TRY(csk_read_members(reader, field, CSK_VALUE_OBJECT, &units));
    if (units->size == 0)
        return CSK_ERROR(reader->context, field ? field->position : scenario,
                         "the scenario has no units; declare them in fmus = {...}");
    for (size_t i = 0; i < units->size; i++)
        CSK_GO_ON(reader, csk_read_unit(reader, &units->fields[i], deferred));
    return CSK_OK;
}

csk_status csk_read_scenario(csk_reader *reader, const csk_field *field) {
    enum {
        UNITS,
        CONNECTIONS,
        CONFIGURATION,
        MAX_STEP,
        CLOCK_CONNECTIONS,
        KEYS
    };
    static const csk_key names[KEYS] = {CSK_KEY("fmus"), CSK_KEY("connections"),
                                        CSK_KEY_OR("configuration", "config"),
                                        CSK_KEY_OR("max-possible-step-size", "maxPossibleStepSize"),
                                        CSK_KEY_OR("clock-connections", "clockConnections")};
    static const csk_keys keys = {.what = "the scenario",
                                  .keys = names,
                                  .count = KEYS,
                                  .keeps_extras = true,
                                  .owner = CSK_OWNER_SCENARIO};
    csk_scenario *scenario = &reader->model->scenario;
    const csk_field *found[KEYS];
    csk_dependency_lists deferred = {0};
    csk_latest_couplings latest = {0};
    scenario->position = field->position;
    CSK_TRY(csk_read_keys(reader, &field->value, &keys, 0, found));
    CSK_TRY(read_units(reader, found[UNITS], field->position, &deferred));
    CSK_GO_ON(reader,
              csk_read_connections(reader, found[CONNECTIONS], &latest, &scenario->own_couplings));
    if (found[CONFIGURATION])
        CSK_GO_ON(reader, csk_read_configurations(reader, found[CONFIGURATION], &latest));
    for (size_t i = 0; i < deferred.count; i++)
        CSK_GO_ON(reader, csk_read_dependencies(reader, deferred.items[i]));
    if (found[MAX_STEP])
        CSK_GO_ON(reader, csk_read_duration(reader, found[MAX_STEP], false, &scenario->max_step));
    CSK_GO_ON(reader, csk_refuse_clocks(reader, found[CLOCK_CONNECTIONS]));
    return csk_scenario_seal(scenario);
}
