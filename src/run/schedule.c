#include "run/schedule.h"

#include "base/number.h"
#include "base/suggest.h"
#include "run/capabilities.h"

#include <math.h>
#include <stdlib.h>

double csk_time_slack(const csk_times *times) {
    return 4 * csk_time_rounding(fmax(fabs(times->start), fabs(times->stop)), 0);
}

static csk_status ask_for_step(const csk_system *system) {
    bool multirate = false;
    for (size_t i = 0; i < system->scenario->units.count; i++)
        multirate |= system->scenario->units.items[i].step_size.denominator != 0;
    return CSK_ERROR(system->context, CSK_NOWHERE, "there is no step size: give --step, or %s",
                     multirate ? "use --dataflow to run each unit at its own step-size"
                               : "step-size in the scenario");
}

static csk_status check_step(const csk_system *system) {
    const double step = system->times.step;
    const double least = system->options->min_step;
    if (isnan(step))
        return ask_for_step(system);
    if (!(step > 0 && isfinite(step)))
        return CSK_ERROR(system->context, CSK_NOWHERE, "the step size must be above 0, not %s",
                         CSK_NUMBER(step));
    if (step <= 4 * csk_time_slack(&system->times))
        return CSK_ERROR(system->context, CSK_NOWHERE,
                         "a step of %s is lost in rounding between the times %s and %s",
                         CSK_NUMBER(step), CSK_NUMBER(system->times.start),
                         CSK_NUMBER(system->times.stop));
    if (least <= 0 || least > step)
        return CSK_ERROR(system->context, CSK_NOWHERE,
                         "the minimum step must be above 0 and at most the step size, not %s",
                         CSK_NUMBER(least));
    return CSK_OK;
}

static csk_status refuse_name(const csk_system *system, const char *name) {
    const csk_scenario *scenario = system->scenario;
    csk_suggestion suggestion = csk_suggest_for(csk_text_of(name));
    for (size_t i = 0; i < scenario->configurations.count; i++)
        csk_suggest_offer(&suggestion, scenario->configurations.items[i].name);
    return CSK_ERROR(system->context, CSK_NOWHERE, "the scenario has no configuration \"%s\"%s",
                     name, csk_suggest_hint(&suggestion, &system->context->arena));
}

/* With no configurations, a name selects a step procedure. NULL selects the first of either. */
static csk_status resolve(const csk_system *system, const char *name, csk_stage *stage) {
    const csk_scenario *scenario = system->scenario;
    const csk_algorithm *algorithm = &system->model->algorithm;
    csk_id procedure = name ? csk_find_procedure(algorithm, csk_text_of(name)) : 0;
    stage->configuration = CSK_NONE;
    if (scenario->configurations.count > 0) {
        stage->configuration = name ? csk_find_configuration(scenario, csk_text_of(name)) : 0;
        procedure =
            stage->configuration == CSK_NONE
                ? CSK_NONE
                : csk_find_procedure(
                      algorithm, scenario->configurations.items[stage->configuration].procedure);
    }
    if (procedure == CSK_NONE)
        return refuse_name(system, name ? name : "");
    stage->procedure = &algorithm->procedures.items[procedure];
    return CSK_OK;
}

static int by_start(const void *first, const void *second) {
    const double a = ((const csk_stage *)first)->start;
    const double b = ((const csk_stage *)second)->start;
    return (a > b) - (a < b);
}

static csk_status list_switches(csk_system *system, csk_schedule *out) {
    for (size_t i = 0; i < system->options->switches.count; i++) {
        const csk_switch *change = &system->options->switches.items[i];
        csk_stage stage = {.start = change->time};
        if (isnan(change->time))
            return CSK_ERROR(system->context, CSK_NOWHERE, "a switch needs a time");
        CSK_TRY(resolve(system, change->configuration, &stage));
        CSK_TRY(CSK_PUSH(&system->arena, out, stage));
    }
    if (out->count > 1)
        qsort(out->items, out->count, sizeof *out->items, by_start);
    return CSK_OK;
}

static csk_status add_switch(csk_system *system, csk_stage stage, csk_schedule *out) {
    const double slack = csk_time_slack(&system->times);
    csk_stage *last = &out->items[out->count - 1];
    stage.end = system->times.stop;
    if (stage.start <= last->start + slack) {
        stage.start = last->start;
        *last = stage;
        return CSK_OK;
    }
    if (stage.configuration == CSK_NONE)
        return CSK_ERROR(system->context, CSK_NOWHERE,
                         "the scenario has no configurations, so a switch between its step "
                         "procedures is not verified");
    if (stage.start >= stage.end - slack) {
        CSK_WARN(system->context, "late-switch", CSK_NOWHERE,
                 "the run is over before the switch at time %s", CSK_NUMBER(stage.start));
        return CSK_OK;
    }
    last->end = stage.start;
    return CSK_PUSH(&system->arena, out, stage);
}

csk_status csk_plan_schedule(csk_system *system, csk_schedule *out) {
    csk_stage first = {.start = system->times.start, .end = system->times.stop};
    csk_schedule switches = {0};
    *out = (csk_schedule){0};
    CSK_TRY(check_step(system));
    CSK_TRY(resolve(system, NULL, &first));
    CSK_TRY(CSK_PUSH(&system->arena, out, first));
    CSK_TRY(list_switches(system, &switches));
    for (size_t i = 0; i < switches.count; i++) {
        if (i > 0 && switches.items[i].start == switches.items[i - 1].start)
            return CSK_ERROR(system->context, CSK_NOWHERE,
                             "two configurations are selected for the same time");
        CSK_TRY(add_switch(system, switches.items[i], out));
    }
    return csk_check_capabilities(system, out);
}
