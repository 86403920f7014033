/* The public way to run a graph. */
#include "dataflow/pace.h"
#include "dataflow/tokens.h"

typedef struct running {
    csk_dataflow *result;
    csk_rig rig;
    csk_recorder recorder;
    csk_flow flow;
} running;

static void warn_of_short_runs(const csk_flow *flow) {
    const csk_system *system = &flow->rig->system;
    for (size_t i = 0; i < flow->rates->actor_count; i++) {
        const csk_actor *actor = &flow->rates->actors[i];
        const csk_unit *unit = &system->scenario->units.items[i];
        const int64_t steps = flow->units[i].steps;
        if (steps < csk_timeline_steps(&flow->timeline, actor))
            CSK_WARN(system->context, "short-run", unit->position,
                     "%s cannot shorten its last step, so it ends at time %s", unit->name.bytes,
                     CSK_NUMBER(csk_timeline_time(&flow->timeline, steps * actor->ticks)));
    }
}

static csk_status prepare(running *state, const csk_run_options *run,
                          const csk_dataflow_options *options) {
    csk_dataflow *result = state->result;
    csk_rig *rig = &state->rig;
    CSK_TRY(csk_rig_open(result->rates.model, run, options, rig));
    CSK_TRY(csk_recorder_open(&rig->system, &state->recorder));
    state->recorder.eager |= rig->options->realtime;
    CSK_TRY(csk_flow_open(rig, &result->rates,
                          rig->options->defects ? NULL : state->recorder.columns.selected,
                          &state->flow));
    CSK_TRY(csk_read_tokens(&state->flow));
    if (rig->options->defects)
        CSK_TRY(csk_defects_new(&result->rates, rig->ignored, &result->arena, &result->defects));
    warn_of_short_runs(&state->flow);
    return csk_system_load(&rig->system);
}

static csk_status find_tokens(running *state) {
    csk_token_search search = {.flow = &state->flow, .budget = UINT64_MAX};
    CSK_TRY(csk_find_tokens(&search));
    state->result->token_values = search.method;
    if (search.diverged)
        CSK_WARN(state->rig.system.context, "no-fixed-point", CSK_NOWHERE,
                 "no fixed point was found for the initial tokens, so they are %s; the steps may "
                 "be too long",
                 search.method == CSK_TOKENS_START ? "the start values" : "found by Nelder-Mead");
    return CSK_OK;
}

/* A unit that failed while it ran ahead of the end is only freed. */
static csk_status terminate(running *state) {
    csk_system *system = &state->rig.system;
    for (csk_id unit = 0; unit < system->scenario->units.count; unit++)
        if (state->flow.units[unit].status == CSK_OK && !system->instances[unit].binary->fatal)
            CSK_TRY(csk_system_report(system, unit,
                                      csk_instance_move(&system->instances[unit], CSK_TERMINATE)));
    return CSK_OK;
}

static csk_status execute(running *state) {
    csk_dataflow *result = state->result;
    const csk_system *system = &state->rig.system;
    const csk_dataflow_options *options = state->rig.options;
    csk_pass pass = {.recorder = system->options->recording ? &state->recorder : NULL,
                     .defects = options->defects ? &result->defects : NULL,
                     .deadlines = options->realtime ? &result->deadlines : NULL};
    CSK_TRY(find_tokens(state));
    const csk_status status = csk_run_pass(&state->flow, &pass);
    csk_report_deadlines(system->context, &result->deadlines);
    CSK_TRY(status);
    if (pass.failed != CSK_NONE)
        return csk_system_report(system, pass.failed, CSK_FAILED);
    if (pass.ender != CSK_NONE)
        CSK_REMARK(system->context, CSK_NOWHERE, "%s ended the run at time %s",
                   csk_unit_name(system->scenario, pass.ender), CSK_NUMBER(pass.time));
    result->unit_steps = csk_flow_work(&state->flow);
    CSK_TRY(terminate(state));
    return options->defects ? csk_dataflow_total(result) : CSK_OK;
}

csk_status csk_dataflow_run(const csk_model *model, const csk_run_options *run,
                            const csk_dataflow_options *options, csk_dataflow **out) {
    running state = {0};
    csk_status status = csk_dataflow_analyze(model, run, &state.result);
    status = status == CSK_OK ? prepare(&state, run, options) : status;
    status = status == CSK_OK ? execute(&state) : status;
    status = csk_recorder_close(&state.recorder, status);
    csk_flow_close(&state.flow);
    csk_rig_close(&state.rig);
    if (out)
        *out = status == CSK_OK ? state.result : NULL;
    if (!out || status != CSK_OK)
        csk_dataflow_free(state.result);
    return status;
}
