/* Fixed-point loops and step negotiation. */
#include "run/execute.h"

#include "base/number.h"

#include <float.h>
#include <math.h>

/* A unit that the loop steps, as it was when the loop began. */
typedef struct mark {
    csk_live_unit *unit;
    csk_unit_progress progress;
} mark;

/* One for each of a loop's listed outputs or units. */
typedef struct watch {
    csk_live_output *output;
    csk_value *guess;
    bool guessed;
    csk_id outer_negotiation;
} watch;

struct csk_live_loop {
    const csk_loop *loop;
    const csk_id *listed;
    size_t count;
    watch *watches;
    CSK_VECTOR(mark) marks;
    bool carries_inputs; /* a pass reads through an input that the pass before it has set */
};

static csk_status open_watches(csk_engine *engine, csk_live_loop *live) {
    live->watches = CSK_NEW(&engine->arena, watch, live->count);
    CSK_NEED(live->watches);
    for (size_t i = 0; live->loop->kind == CSK_FIXED_POINT && i < live->count; i++) {
        live->watches[i].output = &engine->outputs[live->listed[i]];
        live->watches[i].guess =
            CSK_NEW(&engine->arena, csk_value, live->watches[i].output->channel->count);
        CSK_NEED(live->watches[i].guess);
    }
    return CSK_OK;
}

/* `inputs` and `units` hold the last loop in which each was read through, alone or as a whole. */
typedef struct readings {
    csk_id *inputs;
    csk_id *units;
} readings;

static void note_reading(const csk_engine *engine, csk_id loop, csk_id output, csk_phase phase,
                         const readings *seen) {
    const csk_scenario *scenario = engine->system->scenario;
    if (scenario->outputs.items[output].feedthrough[phase].all) {
        seen->units[engine->outputs[output].unit->id] = loop;
        return;
    }
    for (size_t i = 0; i < csk_feedthrough_count(scenario, output, phase); i++)
        seen->inputs[csk_feedthrough_input(scenario, output, phase, i)] = loop;
}

static csk_status survey_body(csk_engine *engine, csk_id loop, const readings *seen) {
    csk_live_loop *live = &engine->loops[loop];
    const csk_span body = live->loop->body;
    const csk_span initialization = engine->algorithm->initialization.actions;
    const bool initializing = body.first >= initialization.first && body.first < initialization.end;
    for (csk_id i = body.first; i < body.end; i++) {
        const csk_action *action = &engine->algorithm->actions.items[i];
        if (action->kind == CSK_STEP)
            CSK_TRY(CSK_PUSH(&engine->arena, &live->marks,
                             (mark){.unit = &engine->units[action->target]}));
        else if (csk_is_get(action->kind))
            note_reading(engine, loop, action->target,
                         initializing ? CSK_INITIALIZING : CSK_STEPPING, seen);
        else if (csk_is_set(action->kind))
            live->carries_inputs |=
                seen->inputs[action->target] == loop ||
                seen->units[csk_action_unit(engine->system->scenario, action)] == loop;
    }
    return CSK_OK;
}

csk_status csk_open_loops(csk_engine *engine) {
    const csk_scenario *scenario = engine->system->scenario;
    const readings seen = {csk_new_ids(&engine->arena, scenario->inputs.count),
                           csk_new_ids(&engine->arena, scenario->units.count)};
    engine->loops = CSK_NEW(&engine->arena, csk_live_loop, engine->algorithm->loops.count);
    CSK_NEED(engine->loops && seen.inputs && seen.units);
    for (csk_id i = 0; i < engine->algorithm->loops.count; i++) {
        const csk_loop *loop = &engine->algorithm->loops.items[i];
        engine->loops[i] = (csk_live_loop){.loop = loop, .count = csk_span_size(loop->until)};
        engine->loops[i].listed =
            engine->loops[i].count ? &engine->algorithm->listed.items[loop->until.first] : NULL;
        CSK_TRY(open_watches(engine, &engine->loops[i]));
        CSK_TRY(survey_body(engine, i, &seen));
    }
    return CSK_OK;
}

void csk_close_loops(csk_engine *engine) {
    for (size_t i = 0; engine->loops && i < engine->algorithm->loops.count; i++) {
        const csk_live_loop *live = &engine->loops[i];
        for (size_t j = 0; live->watches && j < live->count; j++)
            if (live->watches[j].guess)
                csk_values_release(live->watches[j].output->channel, live->watches[j].guess);
    }
}

/* A pass that was cut short may not have come to a unit's save, or to a restore in the body. */
static bool retry(csk_engine *engine, const csk_live_loop *live, bool cut_short) {
    const csk_status polled = csk_system_poll(engine->system, engine->time);
    if (polled != CSK_OK)
        return csk_stop(engine, polled);
    csk_trace_event(engine->tracer, "retry");
    for (csk_id i = live->loop->retry.first; i < live->loop->retry.end; i++) {
        const bool saved = engine->units[engine->algorithm->actions.items[i].target].saved;
        if ((saved || !cut_short) && !csk_execute(engine, (csk_span){i, i + 1}))
            return false;
    }
    for (size_t i = 0; i < live->marks.count; i++) {
        const mark *before = &live->marks.items[i];
        csk_live_unit *unit = before->unit;
        if (cut_short && unit->saved && unit->progress.offset != before->progress.offset &&
            !csk_restore_unit(engine, unit))
            return false;
        if (unit->progress.offset != before->progress.offset)
            return csk_succeeded(
                engine, unit,
                csk_instance_fail(unit->instance,
                                  "the algorithm retries a loop without restoring it"));
        unit->progress = before->progress;
    }
    return true;
}

static bool fail_to_agree(csk_engine *engine) {
    const csk_live_unit *unit = &engine->units[engine->rejecter];
    return csk_succeeded(engine, unit,
                         csk_instance_fail(unit->instance,
                                           "it still rejects the step after %d ever smaller sizes",
                                           CSK_MAX_RETRIES));
}

static bool negotiate(csk_engine *engine, csk_id action, csk_id loop) {
    for (int pass = 1;; pass++) {
        csk_trace_action(engine->tracer, action);
        if (csk_execute(engine, engine->loops[loop].loop->body))
            return true;
        if (engine->rejected != loop)
            return false;
        engine->rejected = CSK_NONE;
        if (pass == CSK_MAX_RETRIES)
            return fail_to_agree(engine);
        if (!retry(engine, &engine->loops[loop], true))
            return false;
    }
}

/* A unit may be listed twice, so the outer loops come back in the opposite order. */
static bool run_negotiation(csk_engine *engine, csk_id action, csk_id loop) {
    const csk_live_loop *live = &engine->loops[loop];
    for (size_t i = 0; i < live->count; i++) {
        live->watches[i].outer_negotiation = engine->units[live->listed[i]].negotiation;
        engine->units[live->listed[i]].negotiation = loop;
    }
    const bool accepted = negotiate(engine, action, loop);
    for (size_t i = live->count; i-- > 0;)
        engine->units[live->listed[i]].negotiation = live->watches[i].outer_negotiation;
    return accepted;
}

/* How far an output is from its guess. */
typedef struct residual {
    const csk_live_output *output; /* NULL if it is within the tolerance */
    double change;                 /* NaN where the values have no distance */
    double relative;
} residual;

static residual compare(const csk_live_output *output, csk_value guess, csk_value value,
                        double tolerance) {
    const csk_variable_type type = output->channel->type;
    if (!csk_type_is_float(type)) {
        const bool equal = csk_type_has_buffer(type)
                               ? csk_text_equal(csk_value_bytes(guess), csk_value_bytes(value))
                               : guess.integer == value.integer;
        return equal
                   ? (residual){0}
                   : (residual){output,
                                fabs(csk_value_number(type, value) - csk_value_number(type, guess)),
                                INFINITY};
    }
    const double change = isinf(value.real) ? INFINITY : fabs(value.real - guess.real);
    const double relative = isinf(change) ? change : change / fmax(1, fabs(value.real));
    const double allowed = type == CSK_TYPE_FLOAT32 ? fmax(tolerance, 2 * FLT_EPSILON) : tolerance;
    return relative <= allowed ? (residual){0} : (residual){output, change, relative};
}

static residual worst_residual(const csk_engine *engine, const csk_live_loop *live) {
    residual worst = {0};
    for (size_t i = 0; i < live->count; i++) {
        const watch *watched = &live->watches[i];
        const csk_live_output *output = watched->output;
        for (size_t j = 0; output->filled[CSK_TENTATIVE] && j < output->channel->count; j++) {
            const residual own = watched->guessed ? compare(output, watched->guess[j],
                                                            output->slots[CSK_TENTATIVE][j],
                                                            engine->system->options->tolerance)
                                                  : (residual){output, NAN, INFINITY};
            if (own.relative > worst.relative ||
                (own.output && own.relative == worst.relative && own.change > worst.change))
                worst = own;
        }
    }
    return worst;
}

static bool fail_to_converge(csk_engine *engine, csk_id action, residual worst, size_t passes) {
    csk_context *context = engine->system->context;
    (void)CSK_FAIL(context, CSK_FAILED, engine->algorithm->actions.items[action].position,
                   "no convergence at time %s after %zu pass%s: %s.%s %s%s",
                   CSK_NUMBER(engine->time), passes, passes == 1 ? "" : "es",
                   worst.output->unit->instance->name, worst.output->channel->variable->name.bytes,
                   isnan(worst.change) ? "is still changing" : "has the residual ",
                   isnan(worst.change) ? "" : CSK_NUMBER(worst.change));
    CSK_NOTE(context, CSK_NOWHERE,
             "a loop converges only if its gain is below 1; try a smaller --step, more "
             "--max-iterations or a larger --tolerance");
    return csk_stop(engine, CSK_FAILED);
}

static bool take_guesses(csk_engine *engine, const csk_live_loop *live) {
    for (size_t i = 0; i < live->count; i++) {
        const csk_live_output *output = live->watches[i].output;
        live->watches[i].guessed = output->filled[CSK_COMMITTED];
        if (!csk_succeeded(engine, output->unit,
                           csk_values_copy(output->channel, live->watches[i].guess,
                                           output->slots[CSK_COMMITTED])))
            return false;
    }
    return true;
}

static bool commit(csk_engine *engine, const csk_live_loop *live) {
    for (size_t i = 0; i < live->count; i++) {
        csk_live_output *output = live->watches[i].output;
        if (output->filled[CSK_TENTATIVE] &&
            !csk_copy_slot(engine, output, CSK_COMMITTED, CSK_TENTATIVE))
            return false;
    }
    return true;
}

/* A pass proves nothing if the step size shrank during it, or if it is the first and read through
 * an input that was set before the loop. */
static bool run_fixed_point(csk_engine *engine, csk_id action, const csk_live_loop *live) {
    for (size_t pass = 1, shrinkings = 0;; pass++) {
        const double size = engine->size;
        csk_trace_action(engine->tracer, action);
        if (!take_guesses(engine, live) || !csk_execute(engine, live->loop->body) ||
            !commit(engine, live))
            return false;
        const residual worst = worst_residual(engine, live);
        const bool shrank = engine->size != size;
        if (!worst.output && !shrank && (pass > 1 || !live->carries_inputs))
            return true;
        if (worst.output &&
            (pass >= engine->system->options->max_iterations || isinf(worst.change)))
            return fail_to_converge(engine, action, worst, pass);
        if (shrank && ++shrinkings == CSK_MAX_RETRIES)
            return fail_to_agree(engine);
        if (!retry(engine, live, false))
            return false;
    }
}

bool csk_execute_loop(csk_engine *engine, csk_id action) {
    const csk_id loop = engine->algorithm->actions.items[action].target;
    const csk_live_loop *live = &engine->loops[loop];
    for (size_t i = 0; i < live->marks.count; i++)
        live->marks.items[i].progress = live->marks.items[i].unit->progress;
    engine->loop_depth++;
    const bool accepted = live->loop->kind == CSK_NEGOTIATION
                              ? run_negotiation(engine, action, loop)
                              : run_fixed_point(engine, action, live);
    engine->loop_depth--;
    /* In a trace, a loop is closed even if the pass around it is abandoned. */
    if (accepted || engine->rejected != CSK_NONE)
        csk_trace_event(engine->tracer, "accept");
    return accepted;
}
