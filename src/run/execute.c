/* The actions of an algorithm, as calls to FMUs. */
#include "run/execute.h"

#include "base/number.h"

#include <math.h>

static bool get(csk_engine *engine, const csk_action *action) {
    csk_live_output *output = &engine->outputs[action->target];
    return csk_refresh_output(engine, output) &&
           csk_copy_slot(engine, output, CSK_TENTATIVE, CSK_CURRENT) &&
           (action->kind == CSK_GET_TENTATIVE ||
            csk_copy_slot(engine, output, CSK_COMMITTED, CSK_CURRENT));
}

/* Until its source has been read, an input keeps its start value, which is then the guess. */
static bool set(csk_engine *engine, const csk_action *action) {
    const csk_live_input *input = &engine->inputs[action->target];
    const csk_slot slot = action->kind == CSK_SET ? CSK_COMMITTED : CSK_TENTATIVE;
    if (!input->link || !input->source->filled[slot] || input->unit->ended)
        return true;
    input->unit->version += input->feeds;
    return csk_succeeded(engine, input->unit,
                         csk_link_feed(input->link, input->source->slots[slot]));
}

static double size_asked(const csk_engine *engine, const csk_action *action) {
    if (action->request == CSK_NONE)
        return engine->size;
    const csk_request *request = &engine->algorithm->requests.items[action->request];
    if (request->same_as == CSK_NONE)
        return csk_rational_value(request->by) * engine->scale;
    const double accepted = engine->units[request->same_as].progress.accepted;
    return accepted > 0 ? accepted : engine->size;
}

static bool step(csk_engine *engine, csk_id index, const csk_action *action) {
    csk_live_unit *unit = &engine->units[action->target];
    double size = size_asked(engine, action);
    csk_step_outcome outcome;
    if (unit->ended) {
        engine->ender = unit->id;
        return false;
    }
    if (unit->retries_alone && unit->negotiation == CSK_NONE &&
        !csk_succeeded(engine, unit, csk_instance_save(unit->instance, CSK_SAVED_FOR_RETRY)))
        return false;
    if (!csk_succeeded(engine, unit,
                       csk_instance_step(unit->instance, engine->time + unit->progress.offset, size,
                                         !unit->saved && !unit->retries_alone, &outcome)))
        return false;
    if (outcome.result != CSK_STEP_DONE) {
        if (!csk_settle_step(engine, index, outcome, &size))
            return false;
    } else if (engine->tracer) {
        csk_trace_step(engine->tracer, index, size, size);
    }
    unit->progress = (csk_unit_progress){unit->progress.offset + size, size};
    unit->version++;
    for (csk_live_output **output = unit->early; *output; output++)
        if (!csk_read_output(engine, *output))
            return false;
    return true;
}

static bool copy_early_outputs(csk_engine *engine, const csk_live_unit *unit, csk_slot to,
                               csk_slot from) {
    for (csk_live_output **output = unit->early; *output; output++)
        if (!csk_copy_slot(engine, *output, to, from))
            return false;
    return true;
}

static bool save(csk_engine *engine, csk_live_unit *unit) {
    unit->saved = true;
    unit->saved_offset = unit->progress.offset;
    unit->saved_ended = unit->ended;
    return csk_succeeded(engine, unit, csk_instance_save(unit->instance, CSK_SAVED_BY_ALGORITHM)) &&
           copy_early_outputs(engine, unit, CSK_AT_SAVE, CSK_CURRENT);
}

bool csk_restore_unit(csk_engine *engine, csk_live_unit *unit) {
    unit->instance->time = engine->time + unit->saved_offset;
    if (!unit->saved)
        return csk_succeeded(
            engine, unit,
            csk_instance_fail(unit->instance,
                              "the algorithm restores it without having saved it in this step"));
    unit->progress.offset = unit->saved_offset;
    unit->ended = unit->saved_ended;
    unit->version++;
    return csk_succeeded(engine, unit,
                         csk_instance_restore(unit->instance, CSK_SAVED_BY_ALGORITHM)) &&
           copy_early_outputs(engine, unit, CSK_CURRENT, CSK_AT_SAVE);
}

static bool act(csk_engine *engine, const csk_action *action) {
    if (csk_is_get(action->kind))
        return get(engine, action);
    if (csk_is_set(action->kind))
        return set(engine, action);
    return (action->kind == CSK_SAVE ? save : csk_restore_unit)(engine,
                                                                &engine->units[action->target]);
}

bool csk_execute(csk_engine *engine, csk_span actions) {
    const csk_action *all = engine->algorithm->actions.items;
    for (csk_id i = actions.first; i < actions.end; i++) {
        const csk_action *action = &all[i];
        if (action->kind == CSK_STEP) {
            if (!step(engine, i, action))
                return false;
        } else if (action->kind == CSK_LOOP) {
            if (!csk_execute_loop(engine, i))
                return false;
            i = csk_next_action(engine->algorithm, i) - 1;
        } else if (!act(engine, action)) {
            return false;
        } else if (engine->tracer) {
            csk_trace_action(engine->tracer, i);
        }
    }
    return true;
}

static csk_status fail_lockstep(const csk_engine *engine, const csk_live_unit *unit, double taken) {
    if (taken == 0 && unit->progress.offset == 0)
        return CSK_FAIL(engine->system->context, CSK_FAILED, CSK_NOWHERE,
                        "the algorithm leaves %s at time %s", unit->instance->name,
                        CSK_NUMBER(engine->time));
    return CSK_FAIL(engine->system->context, CSK_FAILED, CSK_NOWHERE,
                    "the algorithm leaves %s at time %s, but %s at time %s",
                    engine->units->instance->name, CSK_NUMBER(engine->time + taken),
                    unit->instance->name, CSK_NUMBER(engine->time + unit->progress.offset));
}

/* Sub-steps add up with rounding, which is all that may set the units apart. */
static bool is_with(const csk_engine *engine, const csk_live_unit *unit, double taken) {
    return unit->progress.offset == taken ||
           fabs(unit->progress.offset - taken) <=
               1e-10 * taken + csk_time_rounding(engine->time, taken);
}

csk_status csk_engine_step(csk_engine *engine, const csk_procedure *procedure, double *taken) {
    const csk_live_unit *end = engine->units + engine->system->scenario->units.count;
    const csk_live_unit *astray = NULL;
    *taken = 0;
    engine->exact_size = false;
    if (!csk_execute(engine, procedure->actions))
        return engine->status;
    const double first = engine->units->progress.offset;
    for (csk_live_unit *unit = engine->units; unit < end; unit++) {
        if (unit->ended)
            engine->ender = unit->id;
        if (first > 0 && is_with(engine, unit, first))
            unit->progress = (csk_unit_progress){0, 0};
        else
            astray = unit;
        unit->saved = false;
    }
    *taken = astray ? 0 : first;
    return astray && engine->ender == CSK_NONE ? fail_lockstep(engine, astray, first) : CSK_OK;
}
