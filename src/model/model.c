#include "model/model.h"

#include "model/build.h"
#include "model/resolve.h"

#include <stdlib.h>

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

csk_status csk_model_set_reactive(csk_model *model, const char *input) {
    csk_id id = CSK_NONE;
    CSK_TRY(csk_resolve_port(model->context, &model->scenario, CSK_INPUT, csk_text_of(input),
                             CSK_NOWHERE, &id));
    model->scenario.inputs.items[id].reactive = true;
    model->scenario.inputs.items[id].reactivity_position = CSK_NOWHERE;
    return CSK_OK;
}

csk_status csk_model_set_can_reject(csk_model *model, const char *unit) {
    csk_id id = CSK_NONE;
    CSK_TRY(
        csk_resolve_unit(model->context, &model->scenario, csk_text_of(unit), CSK_NOWHERE, &id));
    model->scenario.units.items[id].can_reject = true;
    model->scenario.units.items[id].can_reject_position = CSK_NOWHERE;
    return CSK_OK;
}
