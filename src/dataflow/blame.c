#include "dataflow/blame.h"

#include "run/times.h"

#include <inttypes.h>

static void note_bound(csk_context *context, const csk_dataflow_options *options, csk_bound bound) {
    if (bound == CSK_BOUND_ROUNDS)
        CSK_NOTE(context, CSK_NOWHERE, "round %zu was the last that --max-rounds allows",
                 options->max_rounds);
    else if (bound == CSK_BOUND_WORK)
        CSK_NOTE(context, CSK_NOWHERE,
                 "another round would go beyond the %" PRIu64 " unit steps that --max-work allows",
                 options->max_work);
    else
        CSK_NOTE(context, CSK_NOWHERE, "shorter steps would be beyond the limits on a graph");
}

static void note_trend(csk_context *context, const csk_dataflow *last) {
    if (last->rounds.count < 2)
        return;
    const csk_round *now = &last->rounds.items[last->rounds.count - 1];
    const csk_round *before = now - 1;
    if (csk_rational_compare(now->shortest_step, before->shortest_step) < 0 &&
        now->defect > 0.9 * before->defect)
        CSK_NOTE(context, CSK_NOWHERE,
                 "shorter steps do not lower the defect, so the signal jumps there or the system "
                 "is unstable; --ignore UNIT.PORT leaves a port out");
}

static void note_token(const csk_dataflow *last, const csk_arc *arc, double start) {
    const double step = csk_rational_value(last->rates.actors[arc->target].step);
    const double used_up = (double)arc->tokens * step;
    if (last->token_values == CSK_TOKENS_ZERO &&
        last->defects.worst.peak.time - start <= used_up + csk_time_rounding(start, used_up))
        CSK_NOTE(last->rates.model->context, CSK_NOWHERE,
                 "at that time it holds an initial token of zero; try another --token-values");
}

csk_status csk_raise_blame(const csk_dataflow *last, const csk_rig *rig, csk_bound bound) {
    const csk_rates *rates = &last->rates;
    const csk_scenario *scenario = &rates->model->scenario;
    csk_context *context = rates->model->context;
    const csk_blame *worst = &last->defects.worst;
    const csk_port *port = csk_port_at(scenario, worst->direction, csk_blamed_port(rates, worst));
    const csk_arc *arc = worst->direction == CSK_INPUT ? &rates->arcs[worst->index] : NULL;
    (void)CSK_ERROR(context,
                    arc ? csk_arc_position(rates, arc) : scenario->units.items[port->unit].position,
                    "the tolerance %s was not met: the %s %s has a defect of %s at time %s, with "
                    "steps of %s",
                    CSK_NUMBER(last->tolerance), csk_direction_name(worst->direction),
                    last->worst_port, CSK_ROUNDED(worst->peak.size), CSK_NUMBER(worst->peak.time),
                    CSK_RATIONAL(rates->actors[port->unit].step));
    if (arc)
        CSK_NOTE(context, CSK_NOWHERE, "that is how far it is from its source, %s.%s",
                 CSK_PORT_NAME(scenario, CSK_OUTPUT, arc->output));
    if (arc)
        note_token(last, arc, rig->system.times.start);
    if (last->unconfirmed)
        CSK_NOTE(context, CSK_NOWHERE,
                 "the tolerance is met only if each step is taken in two halves");
    else
        note_trend(context, last);
    note_bound(context, rig->options, bound);
    return CSK_FAILED;
}
