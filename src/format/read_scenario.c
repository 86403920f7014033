#include "format/read_scenario.h"

#include "format/fmu/overrule.h"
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
    csk_library library = {.context = reader->context, .arena = &reader->model->scenario.arena};
    csk_status status = CSK_OK;
    for (size_t i = 0; i < units->size && status == CSK_OK; i++)
        status = csk_go_on(reader, csk_read_unit(reader, &library, &units->fields[i], deferred));
    csk_library_release(&library);
    return status;
}

static csk_status read_time(csk_reader *reader, const csk_field *field, csk_rational *out) {
    if (!field || (csk_value_is_scalar(&field->value) &&
                   csk_rational_parse(csk_value_text(&field->value), out)))
        return CSK_OK;
    return CSK_EXPECTED(reader, &field->value, "a time of at most 18 digits, such as 10 or 0.5");
}

static csk_status settle_feedthrough(csk_reader *reader, const csk_dependency_lists *deferred) {
    const csk_scenario *scenario = &reader->model->scenario;
    for (size_t i = 0; i < deferred->count; i++)
        CSK_GO_ON(reader, csk_read_dependencies(reader, deferred->items[i]));
    for (csk_id unit = 0; scenario->has_fmus && !reader->failed && unit < scenario->units.count;
         unit++)
        CSK_TRY(csk_compare_feedthrough(reader, unit));
    return CSK_OK;
}

csk_status csk_read_scenario(csk_reader *reader, const csk_field *field) {
    enum {
        UNITS,
        CONNECTIONS,
        CONFIGURATION,
        MAX_STEP,
        CLOCK_CONNECTIONS,
        START,
        STOP,
        STEP,
        KEYS
    };
    static const csk_key names[KEYS] = {CSK_KEY("fmus"),
                                        CSK_KEY("connections"),
                                        CSK_KEY_OR("configuration", "config"),
                                        CSK_KEY_OR("max-possible-step-size", "maxPossibleStepSize"),
                                        CSK_KEY_OR("clock-connections", "clockConnections"),
                                        CSK_KEY_OR("start-time", "startTime"),
                                        CSK_KEY_OR("stop-time", "stopTime"),
                                        CSK_KEY_OR("step-size", "stepSize")};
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
    CSK_TRY(settle_feedthrough(reader, &deferred));
    CSK_GO_ON(reader, read_time(reader, found[START], &scenario->experiment.start));
    CSK_GO_ON(reader, read_time(reader, found[STOP], &scenario->experiment.stop));
    if (found[STEP])
        CSK_GO_ON(reader,
                  csk_read_duration(reader, found[STEP], false, &scenario->experiment.step));
    if (found[MAX_STEP])
        CSK_GO_ON(reader, csk_read_duration(reader, found[MAX_STEP], false, &scenario->max_step));
    CSK_GO_ON(reader, csk_refuse_clocks(reader, found[CLOCK_CONNECTIONS]));
    return csk_scenario_seal(scenario);
}
