/* Fixed-point loops and step negotiation. */
#include "run/execute.h"

#include "base/number.h"
#include "run/guesses.h"

#include <math.h>

/* A unit that the loop steps, as it was when the loop began. */
typedef struct mark {
    csk_live_unit *unit;
    csk_unit_progress progress;
} mark;

struct csk_live_loop {
    const csk_loop *loop;
    CSK_VECTOR(mark) marks;
    csk_guesses guesses; /* of a fixed-point loop */
    bool carries_inputs; /* a pass reads through an input that the pass before it has set */
    csk_id *outer;       /* for each unit that a negotiation lists, the one that it was in before */
};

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
        csk_live_loop *live = &engine->loops[i];
        live->loop = loop;
        if (loop->kind == CSK_FIXED_POINT)
            CSK_TRY(csk_open_guesses(engine, loop->until, &live->guesses));
        else
            CSK_NEED(live->outer = csk_new_ids(&engine->arena, csk_span_size(loop->until)));
        CSK_TRY(survey_body(engine, i, &seen));
    }
    return CSK_OK;
}

void csk_close_loops(csk_engine *engine) {
    for (size_t i = 0; engine->loops && i < engine->algorithm->loops.count; i++)
        csk_release_guesses(&engine->loops[i].guesses);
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
    const csk_span until = live->loop->until;
    const csk_id *listed = engine->algorithm->listed.items;
    for (csk_id i = until.first; i < until.end; i++) {
        live->outer[i - until.first] = engine->units[listed[i]].negotiation;
        engine->units[listed[i]].negotiation = loop;
    }
    const bool accepted = negotiate(engine, action, loop);
    for (csk_id i = until.end; i-- > until.first;)
        engine->units[listed[i]].negotiation = live->outer[i - until.first];
    return accepted;
}

static bool fail_to_converge(csk_engine *engine, csk_id action, csk_residual worst, size_t passes) {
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

/* A pass proves nothing if the step size shrank during it, or if it is the first and read through
 * an input that was set before the loop. */
static bool run_fixed_point(csk_engine *engine, csk_id action, const csk_live_loop *live) {
    for (size_t pass = 1, shrinkings = 0;; pass++) {
        const double size = engine->size;
        csk_trace_action(engine->tracer, action);
        if (!csk_take_guesses(engine, &live->guesses) || !csk_execute(engine, live->loop->body) ||
            !csk_commit_guesses(engine, &live->guesses))
            return false;
        const csk_residual worst = csk_worst_residual(engine, &live->guesses);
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
