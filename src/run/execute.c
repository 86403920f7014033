/* The actions of an algorithm, as calls to FMUs. */
#include "run/execute.h"

#include "base/number.h"

#include <math.h>

bool csk_refresh_output(csk_engine *engine, csk_live_output *output) {
    const csk_instance *instance = output->unit->instance;
    if (!output->direct || output->version == output->unit->version ||
        csk_read_output(engine, output))
        return true;
    if (instance->running && instance->broken)
        CSK_NOTE(engine->system->context, CSK_NOWHERE,
                 "feed-through made this a get after a set; if the FMU forbids that, use "
                 "--no-feedthrough");
    return false;
}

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

static inline bool read_after_step(csk_engine *engine, csk_live_unit *unit) {
    unit->version++;
    for (csk_live_output **output = unit->early; *output; output++)
        if (!csk_read_output(engine, *output))
            return false;
    return true;
}

static inline bool follow_step(csk_engine *engine, csk_id index, csk_live_unit *unit,
                               const csk_step_outcome *outcome, double size) {
    if (outcome->result != CSK_STEP_DONE &&
        (size = csk_settle_step(engine, index, *outcome, size)) == 0)
        return false;
    unit->progress = (csk_unit_progress){unit->progress.offset + size, size};
    return read_after_step(engine, unit);
}

static inline bool step_by(csk_engine *engine, csk_id index, csk_live_unit *unit, double size,
                           bool final) {
    csk_step_outcome outcome;
    if (unit->ended) {
        engine->ender = unit->id;
        return false;
    }
    return csk_succeeded(engine, unit,
                         csk_instance_step(unit->instance, engine->time + unit->progress.offset,
                                           size, final, &outcome)) &&
           follow_step(engine, index, unit, &outcome, size);
}

static bool step(csk_engine *engine, csk_id index, const csk_action *action) {
    csk_live_unit *unit = &engine->units[action->target];
    const double size = size_asked(engine, action);
    const bool alone = unit->retries_alone && unit->negotiation == CSK_NONE;
    if (alone &&
        !csk_succeeded(engine, unit, csk_instance_save(unit->instance, CSK_SAVED_FOR_RETRY)))
        return false;
    if (!step_by(engine, index, unit, size, !unit->saved && !alone))
        return false;
    /* A unit that ends the run part of the way has rejected nothing. */
    csk_trace_step(engine->tracer, index,
                   unit->instance->may_return_early ? size : unit->progress.accepted,
                   unit->progress.accepted);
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

__attribute__((noinline)) static bool go_long_way(csk_engine *engine, csk_id index) {
    const csk_action *action = &engine->algorithm->actions.items[index];
    if (action->kind == CSK_STEP)
        return step(engine, index, action);
    if (action->kind == CSK_LOOP)
        return csk_execute_loop(engine, index);
    if (!act(engine, action))
        return false;
    csk_trace_action(engine->tracer, index);
    return true;
}

static inline bool set_directly(csk_engine *engine, const csk_shortcut *way) {
    way->unit->version += way->feeds;
    return csk_succeeded(engine, way->unit,
                         csk_instance_set_real(way->unit->instance, way->channel, way->from));
}

bool csk_execute(csk_engine *engine, csk_span actions) {
    const csk_shortcut *all = engine->shortcuts;
    for (const csk_shortcut *way = all + actions.first, *end = all + actions.end; way < end;
         way++) {
        csk_live_unit *unit = way->unit;
        if (way->kind == CSK_SHORT_GET) {
            *way->to[0] = *way->to[1] = *way->from;
        } else if (way->kind == CSK_SHORT_STEP) {
            if (!step_by(engine, (csk_id)(way - all), unit, engine->size, !unit->saved))
                return false;
        } else if (way->kind == CSK_SHORT_SET && !unit->ended) {
            if (!set_directly(engine, way))
                return false;
        } else if (go_long_way(engine, (csk_id)(way - all))) {
            way = all + csk_next_action(engine->algorithm, (csk_id)(way - all)) - 1;
        } else {
            return false;
        }
    }
    return true;
}

__attribute__((cold)) static csk_status fail_lockstep(const csk_engine *engine,
                                                      const csk_live_unit *unit, double taken) {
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
__attribute__((cold)) static csk_status check_lockstep(csk_engine *engine, double *taken) {
    const double first = *taken;
    const csk_live_unit *astray = NULL;
    for (csk_id i = 0; i < engine->system->scenario->units.count; i++) {
        const csk_live_unit *unit = &engine->units[i];
        if (unit->ended)
            engine->ender = i;
        if (first == 0 || fabs(unit->progress.offset - first) >
                              1e-10 * first + csk_time_rounding(engine->time, first))
            astray = unit;
    }
    *taken = astray ? 0 : first;
    return astray && engine->ender == CSK_NONE ? fail_lockstep(engine, astray, first) : CSK_OK;
}

static csk_status finish_step(csk_engine *engine, csk_span rest, double *taken) {
    if (!csk_execute(engine, rest))
        return engine->status;
    const csk_live_unit *end = engine->units + engine->system->scenario->units.count;
    const double first = engine->units->progress.offset;
    csk_live_unit *unit = engine->units;
    *taken = first;
    while (unit < end && unit->progress.offset == first && !unit->ended)
        unit++;
    if (unit < end || first == 0)
        CSK_TRY(check_lockstep(engine, taken));
    for (unit = engine->units; unit < end; unit++) {
        unit->progress = (csk_unit_progress){0, 0};
        unit->saved = false;
    }
    return CSK_OK;
}

/* The step of the action at `index` has gone otherwise, so the units' times matter after all. */
__attribute__((cold)) static csk_status
leave_plain_step(csk_engine *engine, csk_id index, const csk_step_outcome *outcome, double *taken) {
    for (csk_id i = engine->procedure.first; i < index; i++)
        if (engine->shortcuts[i].kind == CSK_SHORT_STEP)
            engine->shortcuts[i].unit->progress = (csk_unit_progress){engine->size, engine->size};
    if (!follow_step(engine, index, engine->shortcuts[index].unit, outcome, engine->size))
        return engine->status;
    return finish_step(engine, (csk_span){index + 1, engine->procedure.end}, taken);
}

/* While each unit takes what it is asked, a plain procedure has no times to keep or compare. */
static csk_status take_plain_step(csk_engine *engine, double *taken) {
    const csk_shortcut *end = engine->shortcuts + engine->procedure.end;
    for (const csk_shortcut *way = engine->shortcuts + engine->procedure.first; way < end; way++) {
        csk_step_outcome outcome;
        if (way->kind == CSK_SHORT_STEP) {
            if (!csk_succeeded(engine, way->unit,
                               csk_instance_step(way->unit->instance, engine->time, engine->size,
                                                 true, &outcome)))
                return engine->status;
            if (outcome.result != CSK_STEP_DONE)
                return leave_plain_step(engine, (csk_id)(way - engine->shortcuts), &outcome, taken);
            if (!read_after_step(engine, way->unit))
                return engine->status;
        } else if (way->kind == CSK_SHORT_GET) {
            *way->to[0] = *way->to[1] = *way->from;
        } else if (!set_directly(engine, way)) {
            return engine->status;
        }
    }
    *taken = engine->size;
    return CSK_OK;
}

csk_status csk_engine_step(csk_engine *engine, double *taken) {
    *taken = 0;
    engine->exact_size = false;
    return engine->plain ? take_plain_step(engine, taken)
                         : finish_step(engine, engine->procedure, taken);
}
