/* Setting the engine up, and wiring it for a configuration. */
#include "run/execute.h"

/* They need more alignment than an arena gives. */
static csk_live_unit *new_units(csk_arena *arena, size_t count) {
    char *room = csk_arena_zeroed(arena, count + 1, sizeof(csk_live_unit));
    return room ? (csk_live_unit *)(room + (0 - (uintptr_t)room) % _Alignof(csk_live_unit)) : NULL;
}

static csk_status open_units(csk_engine *engine) {
    const csk_scenario *scenario = engine->system->scenario;
    for (csk_id i = 0; i < scenario->units.count; i++) {
        const csk_unit *unit = &scenario->units.items[i];
        const csk_description *description = &unit->fmu->description;
        engine->units[i] =
            (csk_live_unit){.instance = &engine->system->instances[i],
                            .id = i,
                            .negotiation = CSK_NONE,
                            .early = CSK_NEW(&engine->arena, csk_live_output *,
                                             csk_span_size(unit->ports[CSK_OUTPUT]) + 1),
                            .retries_alone = unit->can_reject && unit->can_save &&
                                             description->capabilities.can_save &&
                                             description->version == CSK_FMI_2};
        CSK_NEED(engine->units[i].early);
        engine->fixed_step |= !description->capabilities.variable_step;
    }
    return CSK_OK;
}

static void open_outputs(csk_engine *engine) {
    const csk_system *system = engine->system;
    for (csk_id i = 0; i < system->scenario->ports[CSK_OUTPUT].count; i++) {
        const csk_channel *channel = &system->channels[CSK_OUTPUT][i];
        csk_live_output *output = &engine->outputs[i];
        *output = (csk_live_output){
            .channel = channel,
            .unit = &engine->units[csk_port_at(system->scenario, CSK_OUTPUT, i)->unit],
            .needed = engine->selected && engine->selected[i],
            .simple = channel->count == 1 && !csk_type_has_buffer(channel->type)};
        for (size_t slot = 0; slot < CSK_SLOTS; slot++)
            output->slots[slot] = engine->slots[slot] + channel->offset;
    }
    for (size_t i = 0; i < engine->algorithm->actions.count; i++)
        if (csk_is_get(engine->algorithm->actions.items[i].kind))
            engine->outputs[engine->algorithm->actions.items[i].target].needed = true;
}

csk_status csk_engine_open(csk_system *system, const bool *selected, csk_engine *out) {
    const csk_scenario *scenario = system->scenario;
    *out = (csk_engine){.system = system,
                        .algorithm = &system->model->algorithm,
                        .selected = selected,
                        .time = system->times.start,
                        .rejected = CSK_NONE,
                        .ender = CSK_NONE};
    out->units = new_units(&out->arena, scenario->units.count);
    out->inputs = CSK_NEW(&out->arena, csk_live_input, scenario->ports[CSK_INPUT].count);
    out->outputs = CSK_NEW(&out->arena, csk_live_output, scenario->ports[CSK_OUTPUT].count);
    out->shortcuts = CSK_NEW(&out->arena, csk_shortcut, out->algorithm->actions.count);
    CSK_NEED(out->units && out->inputs && out->outputs && out->shortcuts);
    for (size_t slot = 0; slot < CSK_SLOTS; slot++)
        CSK_NEED(out->slots[slot] = csk_new_outputs(system, &out->arena));
    CSK_TRY(csk_wiring_new(scenario, &out->arena, &out->wiring));
    CSK_TRY(open_units(out));
    open_outputs(out);
    return csk_open_loops(out);
}

void csk_engine_close(csk_engine *engine) {
    for (size_t slot = 0; slot < CSK_SLOTS; slot++)
        csk_release_outputs(engine->system, engine->slots[slot]);
    csk_close_loops(engine);
    csk_arena_release(&engine->arena);
    *engine = (csk_engine){0};
}

static void connect_inputs(csk_engine *engine, csk_id configuration) {
    const csk_scenario *scenario = engine->system->scenario;
    const csk_span couplings = csk_couplings_of(scenario, configuration);
    csk_wiring_select(&engine->wiring, scenario, configuration);
    for (csk_id i = 0; i < scenario->ports[CSK_INPUT].count; i++)
        engine->inputs[i] =
            (csk_live_input){.unit = &engine->units[csk_port_at(scenario, CSK_INPUT, i)->unit]};
    for (csk_id i = couplings.first; i < couplings.end; i++) {
        const csk_coupling *coupling = &scenario->couplings.items[i];
        engine->inputs[coupling->input].link = &engine->system->links[i];
        engine->inputs[coupling->input].source = &engine->outputs[coupling->output];
    }
}

/* What feeds through to an output: nothing connected, reactive inputs alone, or a delayed one. */
typedef enum feeding {
    UNFED,
    FED_BEFORE_STEP,
    FED_AFTER_STEP,
    NOT_KNOWN
} feeding;

static feeding mark_feeders(csk_engine *engine, csk_id output) {
    const csk_scenario *scenario = engine->system->scenario;
    feeding result = UNFED;
    for (size_t i = 0; i < csk_feedthrough_count(scenario, output, CSK_STEPPING); i++) {
        const csk_id input = csk_feedthrough_input(scenario, output, CSK_STEPPING, i);
        engine->inputs[input].feeds = true;
        if (engine->inputs[input].link && result != FED_AFTER_STEP)
            result = engine->wiring.reactive[input] ? FED_BEFORE_STEP : FED_AFTER_STEP;
    }
    return result;
}

static csk_status plan_reads(csk_engine *engine, csk_id unit) {
    const csk_scenario *scenario = engine->system->scenario;
    const csk_span outputs = scenario->units.items[unit].ports[CSK_OUTPUT];
    csk_live_output **early = engine->units[unit].early;
    feeding by_all = NOT_KNOWN;
    for (csk_id i = outputs.first; i < outputs.end; i++) {
        if (!engine->outputs[i].needed)
            continue;
        const bool all = scenario->outputs.items[i].feedthrough[CSK_STEPPING].all;
        const feeding fed = all && by_all != NOT_KNOWN ? by_all : mark_feeders(engine, i);
        by_all = all ? fed : by_all;
        engine->outputs[i].direct = fed != UNFED;
        if (fed != FED_AFTER_STEP)
            *early++ = &engine->outputs[i];
        if (fed != UNFED && engine->selected && engine->selected[i])
            CSK_TRY(CSK_PUSH(&engine->arena, &engine->recorded, i));
    }
    *early = NULL;
    return CSK_OK;
}

csk_status csk_engine_select(csk_engine *engine, csk_id configuration,
                             const csk_procedure *procedure) {
    const csk_scenario *scenario = engine->system->scenario;
    /* An output that loses its feed-through will not be read again before its unit's step. */
    for (csk_id i = 0; i < scenario->ports[CSK_OUTPUT].count; i++)
        if (!csk_refresh_output(engine, &engine->outputs[i]))
            return engine->status;
    connect_inputs(engine, configuration);
    engine->recorded.count = 0;
    for (csk_id unit = 0; unit < scenario->units.count; unit++)
        CSK_TRY(plan_reads(engine, unit));
    engine->procedure = procedure->actions;
    if (!engine->tracer)
        csk_find_shortcuts(engine);
    return CSK_OK;
}

csk_status csk_engine_refresh(csk_engine *engine) {
    for (size_t i = 0; i < engine->recorded.count; i++)
        if (!csk_refresh_output(engine, &engine->outputs[engine->recorded.items[i]]))
            return engine->status;
    return CSK_OK;
}

/* While initializing, any set may change any output, and every get is allowed. */
static csk_status run_initialization(csk_engine *engine) {
    const csk_scenario *scenario = engine->system->scenario;
    CSK_TRY(csk_system_start(engine->system));
    connect_inputs(engine, CSK_NONE);
    for (csk_id i = 0; i < scenario->ports[CSK_INPUT].count; i++)
        engine->inputs[i].feeds = true;
    for (csk_id i = 0; i < scenario->ports[CSK_OUTPUT].count; i++) {
        engine->outputs[i].direct = engine->outputs[i].needed;
        engine->outputs[i].version = UINT64_MAX;
    }
    if (!csk_execute(engine, engine->algorithm->initialization.actions))
        return engine->status;
    csk_trace_event(engine->tracer, "initialized");
    return csk_system_move(engine->system, CSK_EXIT_INITIALIZATION);
}

/* A slot that initialization has left empty gets the start value, as a loop's first guess. */
csk_status csk_engine_initialize(csk_engine *engine) {
    CSK_TRY(run_initialization(engine));
    for (csk_id i = 0; i < engine->system->scenario->ports[CSK_OUTPUT].count; i++) {
        csk_live_output *output = &engine->outputs[i];
        if (output->needed && !csk_read_output(engine, output))
            return engine->status;
        for (csk_slot slot = CSK_COMMITTED; output->needed && slot <= CSK_TENTATIVE; slot++)
            if (!output->filled[slot] && !csk_copy_slot(engine, output, slot, CSK_CURRENT))
                return engine->status;
    }
    return CSK_OK;
}

csk_status csk_system_initialize(csk_system *system) {
    csk_engine engine;
    csk_status status = csk_engine_open(system, NULL, &engine);
    if (status == CSK_OK)
        status = run_initialization(&engine);
    csk_engine_close(&engine);
    return status;
}
