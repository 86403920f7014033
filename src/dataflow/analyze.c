#include "dataflow/analyze.h"

#include "fmi/fmu.h"
#include "model/wiring.h"
#include "run/times.h"

#include <math.h>

static csk_status common_step(const csk_model *model, const csk_run_options *run,
                              csk_rational *out) {
    *out = model->scenario.experiment.step;
    if (!run || isnan(run->step))
        return CSK_OK;
    if (!(run->step > 0) || !isfinite(run->step))
        return CSK_ERROR(model->context, CSK_NOWHERE, "the step size must be positive, not %s",
                         CSK_NUMBER(run->step));
    if (!csk_simplest_fraction(run->step, out))
        return CSK_FAIL(model->context, CSK_LIMIT, CSK_NOWHERE,
                        "the step size %s is not a fraction of at most 15 digits",
                        CSK_NUMBER(run->step));
    return CSK_OK;
}

/* False if no unit needs it. */
static bool share_step(csk_rates *rates, csk_rational common) {
    bool needed = false;
    for (size_t unit = 0; unit < rates->actor_count; unit++)
        if (rates->actors[unit].step.numerator <= 0) {
            rates->actors[unit].step = common;
            needed = true;
        }
    return needed;
}

static void warn_of_contracts(const csk_rates *rates) {
    const csk_model *model = rates->model;
    const csk_scenario *scenario = &model->scenario;
    if (scenario->configurations.count)
        CSK_WARN(model->context, "configurations-unused", scenario->configurations.items->position,
                 "a dataflow graph has the scenario's own connections, and no configurations");
    for (size_t i = 0; i < rates->arc_count; i++) {
        const csk_arc *arc = &rates->arcs[i];
        if (scenario->inputs.items[arc->input].reactive && !arc->declared)
            CSK_WARN(model->context, "reactive-delayed",
                     csk_reactivity_position(scenario, CSK_NONE, arc->input),
                     "%s.%s is reactive, but the default tokens delay it by an iteration; with "
                     "initial-tokens = 0 it gets the value for the end of each step",
                     CSK_PORT_NAME(scenario, CSK_INPUT, arc->input));
    }
}

csk_status csk_read_graph(const csk_model *model, const csk_run_options *run, csk_arena *arena,
                          csk_rates *out) {
    csk_rational common;
    CSK_TRY(common_step(model, run, &common));
    CSK_TRY(csk_rates_new(model, arena, out));
    if (!share_step(out, common) && run && !isnan(run->step))
        CSK_WARN(model->context, "unused-step", CSK_NOWHERE,
                 "the step size %s is not used, since every unit has a step-size of its own",
                 CSK_RATIONAL(common));
    warn_of_contracts(out);
    return CSK_OK;
}

csk_status csk_analyze_graph(csk_rates *rates, csk_dataflow **out) {
    csk_id culprit = CSK_NONE;
    *out = NULL;
    if (!csk_rates_balance(rates, &culprit))
        return csk_rates_refuse(rates, culprit);
    CSK_TRY(csk_dataflow_new(rates, out));
    return csk_dataflow_deadlocks(*out) ? csk_raise_deadlock(rates, &(*out)->schedule) : CSK_OK;
}

static csk_status complete_steps(csk_rates *rates) {
    csk_context *context = rates->model->context;
    csk_status status = CSK_OK;
    for (size_t i = 0; i < rates->actor_count; i++) {
        const csk_unit *unit = &rates->model->scenario.units.items[i];
        csk_rational *step = &rates->actors[i].step;
        if (step->numerator <= 0 && unit->fmu)
            *step = unit->fmu->description.experiment.step;
        if (step->numerator <= 0)
            status = CSK_ERROR(context, unit->position, "%s has no step-size", unit->name.bytes);
    }
    if (status != CSK_OK)
        CSK_NOTE(context, CSK_NOWHERE,
                 "give each unit one, such as step-size = 0.1 or \"1/3\", or use --step; "
                 "cosim-tune --tolerance finds them");
    return status;
}

csk_status csk_dataflow_analyze(const csk_model *model, const csk_run_options *run,
                                csk_dataflow **out) {
    csk_arena arena = {0};
    csk_rates rates;
    *out = NULL;
    csk_status status = csk_read_graph(model, run, &arena, &rates);
    status = status == CSK_OK ? complete_steps(&rates) : status;
    status = status == CSK_OK ? csk_analyze_graph(&rates, out) : status;
    csk_arena_release(&arena);
    return status;
}
