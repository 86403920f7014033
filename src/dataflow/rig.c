#include "dataflow/rig.h"

#include "synth/emit.h"
#include "synth/options.h"

/* A step procedure may not even exist for units that cannot roll back, and none is needed. */
static csk_status synthesize_initialization(csk_model *model, csk_arena *arena) {
    csk_wiring wiring;
    csk_choices choices;
    csk_plan plan;
    csk_procedure *procedure = &model->algorithm.initialization;
    CSK_TRY(csk_wiring_new(&model->scenario, arena, &wiring));
    CSK_TRY(csk_resolve_choices(model, NULL, arena, &choices));
    CSK_TRY(csk_make_plan(&model->scenario, &wiring, CSK_INITIALIZING, &choices, arena, &plan));
    procedure->name = csk_text_of("initialization");
    return csk_emit_plan(&plan, &model->algorithm, &procedure->actions);
}

csk_status csk_rig_open(const csk_model *model, const csk_run_options *run,
                        const csk_dataflow_options *options, csk_rig *out) {
    *out = (csk_rig){.view = {.context = model->context, .scenario = model->scenario},
                     .options = csk_dataflow_options_or_defaults(options)};
    CSK_TRY(csk_system_open(&out->view, run, &out->system));
    CSK_TRY(csk_resolve_ignored(model, out->options, &out->system.arena, out->ignored));
    csk_arena scratch = {0};
    const csk_status status = synthesize_initialization(&out->view, &scratch);
    csk_arena_release(&scratch);
    return status;
}

void csk_rig_close(csk_rig *rig) {
    csk_system_close(&rig->system);
    csk_algorithm_release(&rig->view.algorithm);
}
