#include "model/model.h"

#include "model/build.h"
#include "model/resolve.h"

#include <stdlib.h>

enum {
    MOST_LISTED = 8
};

csk_model *csk_model_new(csk_context *context) {
    csk_model *model = calloc(1, sizeof *model);
    if (model) {
        model->context = context;
        csk_scenario_start(&model->scenario);
    }
    return model;
}

void csk_model_free(csk_model *model) {
    if (!model)
        return;
    csk_algorithm_release(&model->algorithm);
    csk_scenario_release(&model->scenario);
    free(model);
}

size_t csk_model_unit_count(const csk_model *model) {
    return model->scenario.units.count;
}

const char *csk_model_unit_name(const csk_model *model, size_t index) {
    return index < model->scenario.units.count ? csk_unit_name(&model->scenario, (csk_id)index)
                                               : NULL;
}

size_t csk_model_connection_count(const csk_model *model) {
    return csk_span_size(model->scenario.own_couplings);
}

bool csk_model_has_algorithm(const csk_model *model) {
    return model->algorithm.procedures.count > 0;
}

/* An import makes up the units' names, so the user's own file may not show them. */
static csk_status list_units_if_unknown(const csk_model *model, csk_text unit, csk_status status) {
    const csk_scenario *scenario = &model->scenario;
    if (status != CSK_BAD_INPUT || !scenario->has_fmus || csk_find_unit(scenario, unit) != CSK_NONE)
        return status;
    const char *names = csk_unit_name(scenario, 0);
    for (csk_id id = 1; names && id < scenario->units.count && id < MOST_LISTED; id++)
        names =
            csk_arena_format(&model->context->arena, "%s, %s", names, csk_unit_name(scenario, id));
    CSK_NEED(names);
    CSK_NOTE(model->context, CSK_NOWHERE, "the units %s %s",
             scenario->units.count > MOST_LISTED ? "include" : "are", names);
    return status;
}

csk_status csk_model_set_reactive(csk_model *model, const char *input) {
    csk_id id = CSK_NONE;
    const csk_status status = csk_resolve_port(model->context, &model->scenario, CSK_INPUT,
                                               csk_text_of(input), CSK_NOWHERE, &id);
    CSK_TRY(list_units_if_unknown(model, (csk_text){input, strcspn(input, ".")}, status));
    model->scenario.inputs.items[id].reactive = true;
    model->scenario.inputs.items[id].reactivity_position = CSK_NOWHERE;
    return CSK_OK;
}

csk_status csk_model_set_can_reject(csk_model *model, const char *unit) {
    csk_id id = CSK_NONE;
    const csk_status status =
        csk_resolve_unit(model->context, &model->scenario, csk_text_of(unit), CSK_NOWHERE, &id);
    CSK_TRY(list_units_if_unknown(model, csk_text_of(unit), status));
    model->scenario.units.items[id].can_reject = true;
    model->scenario.units.items[id].can_reject_position = CSK_NOWHERE;
    return CSK_OK;
}
