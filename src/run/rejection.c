/* What follows when a unit does not take the step that it was asked. */
#include "run/execute.h"

#include "base/number.h"

#include <math.h>

/* Subtracting times leaves an error that would turn a unit's 0.05 into 0.05000000000000002. A unit
 * that adds up its own time may also seem to have moved when it has not. */
static double size_reached(const csk_live_unit *unit, csk_step_outcome outcome, double asked) {
    if (outcome.result == CSK_STEP_DONE)
        return asked;
    const double rounding = csk_time_rounding(unit->instance->time, asked);
    const double size = outcome.reached - unit->instance->time;
    if (size >= asked - rounding)
        return asked;
    if (size <= rounding + 1e-10 * asked)
        return 0;
    const double rounded = csk_round_off(size, rounding);
    /* A retry that fell a hair short of where the unit ends the run would not end it. */
    const bool falls_short = unit->instance->time + rounded < outcome.reached;
    return outcome.result == CSK_STEP_ENDED && falls_short ? size : rounded;
}

/* A unit that refuses the very size that it reported has lost it to rounding, so a hair less is
 * tried. Where it reports nothing useful, the step is halved. */
static double size_to_try(csk_engine *engine, const csk_live_unit *unit, double asked,
                          double reached) {
    const bool was_exact = engine->exact_size;
    engine->exact_size = reached > 0 && reached < asked;
    if (engine->exact_size)
        return reached;
    return reached > 0 && was_exact ? asked - 2 * csk_time_rounding(unit->instance->time, asked)
                                    : asked / 2;
}

static bool is_large_enough(csk_engine *engine, const csk_live_unit *unit, double asked,
                            double size) {
    const double least = fmax(engine->min_step, 4 * csk_time_rounding(unit->instance->time, 0));
    return size >= least ||
           csk_succeeded(
               engine, unit,
               csk_instance_fail(unit->instance,
                                 "it rejected a step of %s, and %s is below the minimum step, %s",
                                 CSK_NUMBER(asked), CSK_NUMBER(size), CSK_NUMBER(least)));
}

static bool fail_undeclared(csk_engine *engine, const csk_live_unit *unit, double asked) {
    const csk_system *system = engine->system;
    (void)csk_succeeded(
        engine, unit,
        csk_instance_fail(unit->instance,
                          "it rejected a step of %s, but is not declared can-reject-step",
                          CSK_NUMBER(asked)));
    CSK_NOTE(system->context, system->scenario->units.items[unit->id].position,
             "give it can-reject-step = true, or use --can-reject %s", unit->instance->name);
    return false;
}

/* The unit is not where it was, so the loop's retry must restore it. */
static bool abandon_pass(csk_engine *engine, csk_id action, csk_live_unit *unit, double asked,
                         double reached) {
    const double size = size_to_try(engine, unit, asked, reached);
    csk_trace_step(engine->tracer, action, asked, size);
    if (!is_large_enough(engine, unit, asked, size))
        return false;
    unit->progress.offset += size;
    engine->size = size;
    engine->rejected = unit->negotiation;
    engine->rejecter = unit->id;
    return false;
}

static bool undo_discard(csk_engine *engine, const csk_live_unit *unit) {
    if (unit->instance->binary->fmu->description.version != CSK_FMI_2)
        return true;
    return csk_succeeded(
        engine, unit,
        unit->retries_alone
            ? csk_instance_restore(unit->instance, CSK_SAVED_FOR_RETRY)
            : csk_instance_fail(unit->instance,
                                "it discarded a step and cannot save its state, and FMI 2 allows "
                                "no further step without a restore"));
}

/* With no loop around it, the unit alone is asked for less until it takes something. */
static bool retry_alone(csk_engine *engine, const csk_live_unit *unit, csk_step_outcome *outcome,
                        double *size) {
    const double time = unit->instance->time;
    for (int i = 0; outcome->result == CSK_STEP_DISCARDED; i++) {
        const double asked = *size;
        *size = i < CSK_MAX_RETRIES
                    ? size_to_try(engine, unit, asked, size_reached(unit, *outcome, asked))
                    : asked / 2;
        if (!undo_discard(engine, unit) || !is_large_enough(engine, unit, asked, *size) ||
            !csk_succeeded(engine, unit,
                           csk_instance_step(unit->instance, time, *size, false, outcome)))
            return false;
    }
    const double asked = *size;
    *size = size_reached(unit, *outcome, asked);
    return outcome->result != CSK_STEP_PARTIAL || is_large_enough(engine, unit, asked, *size);
}

static bool is_left_behind(const csk_engine *engine, double offset) {
    for (size_t i = 0; i < engine->system->scenario->units.count; i++)
        if (engine->units[i].progress.offset > offset)
            return true;
    return false;
}

/* The other units follow it to where it ended, if they can: a loop may yet take them back. */
static bool end_run(csk_engine *engine, csk_live_unit *unit, double asked, double size) {
    unit->ended = true;
    unit->instance->time += size;
    if (size == asked)
        return true;
    engine->size = size;
    engine->rejecter = unit->id;
    if (size > 0 && !engine->fixed_step &&
        (engine->loop_depth > 0 || !is_left_behind(engine, unit->progress.offset + size)))
        return true;
    engine->ender = unit->id;
    return false;
}

/* In a negotiation, a unit that ends the run part of the way brings the others to that time too. */
static bool settle(csk_engine *engine, csk_id action, csk_step_outcome outcome, double *size) {
    csk_live_unit *unit = &engine->units[engine->algorithm->actions.items[action].target];
    const double asked = *size;
    const double reached = size_reached(unit, outcome, asked);
    const bool ended = outcome.result == CSK_STEP_ENDED;
    if (!ended && !engine->system->scenario->units.items[unit->id].can_reject)
        return fail_undeclared(engine, unit, asked);
    if (unit->negotiation != CSK_NONE &&
        (!ended ||
         (unit->instance->may_return_early && reached >= engine->min_step && reached < asked)))
        return abandon_pass(engine, action, unit, asked, reached);
    return retry_alone(engine, unit, &outcome, size) &&
           (outcome.result != CSK_STEP_ENDED || end_run(engine, unit, asked, *size));
}

double csk_settle_step(csk_engine *engine, csk_id action, csk_step_outcome outcome, double asked) {
    double size = asked;
    return settle(engine, action, outcome, &size) ? size : 0;
}
