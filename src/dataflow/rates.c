#include "dataflow/rates.h"

#include "dataflow/limits.h"

/* Takes one more step size into the tick and the iteration: their greatest common divisor and
 * least common multiple, as fractions. */
static bool take_step(csk_rates *rates, csk_rational step) {
    csk_rational ticks;
    rates->tick.numerator = csk_gcd(rates->tick.numerator, step.numerator);
    rates->iteration.denominator = csk_gcd(rates->iteration.denominator, step.denominator);
    if (!csk_lcm(rates->tick.denominator, step.denominator, &rates->tick.denominator) ||
        !csk_lcm(rates->iteration.numerator, step.numerator, &rates->iteration.numerator) ||
        !csk_rational_divide(rates->iteration, rates->tick, &ticks))
        return false;
    rates->iteration_ticks = ticks.numerator;
    return true;
}

static bool find_iteration(csk_rates *rates, csk_id *culprit) {
    csk_rational shortest = rates->tick = rates->iteration = rates->actors[0].step;
    for (*culprit = 0; *culprit < rates->actor_count; ++*culprit) {
        const csk_rational step = rates->actors[*culprit].step;
        csk_rational most;
        shortest = csk_rational_compare(step, shortest) < 0 ? step : shortest;
        if (!take_step(rates, step) || !csk_rational_divide(rates->iteration, shortest, &most) ||
            most.numerator > CSK_MAX_ITERATION_STEPS)
            return false;
    }
    return true;
}

static bool find_repetitions(csk_rates *rates, csk_id *culprit) {
    rates->iteration_steps = 0;
    for (*culprit = 0; *culprit < rates->actor_count; ++*culprit) {
        csk_actor *actor = &rates->actors[*culprit];
        csk_rational ticks;
        if (!csk_rational_divide(actor->step, rates->tick, &ticks))
            return false;
        actor->ticks = ticks.numerator;
        actor->repetitions = rates->iteration_ticks / actor->ticks;
        rates->iteration_steps += actor->repetitions;
        if (rates->iteration_steps > CSK_MAX_ITERATION_STEPS)
            return false;
    }
    return true;
}

static bool find_converters(csk_rates *rates, csk_id *culprit) {
    int64_t traffic = 0;
    for (size_t i = 0; i < rates->arc_count; i++) {
        csk_arc *arc = &rates->arcs[i];
        const int64_t given = rates->actors[arc->source].repetitions;
        const int64_t taken = rates->actors[arc->target].repetitions;
        const int64_t firings = csk_gcd(given, taken);
        arc->consumes = given / firings;
        arc->produces = taken / firings;
        arc->tokens = arc->declared ? arc->tokens : taken;
        traffic += given + (arc->tokens > taken ? arc->tokens : taken);
        *culprit = given > taken ? arc->source : arc->target;
        if (traffic > CSK_MAX_ITERATION_TOKENS)
            return false;
    }
    return true;
}

bool csk_rates_balance(csk_rates *rates, csk_id *culprit) {
    return find_iteration(rates, culprit) && find_repetitions(rates, culprit) &&
           find_converters(rates, culprit);
}

csk_status csk_rates_refuse(const csk_rates *rates, csk_id culprit) {
    csk_context *context = rates->model->context;
    const csk_unit *unit = &rates->model->scenario.units.items[culprit];
    (void)CSK_ERROR(context, unit->position,
                    "with the step size %s of %s, one iteration is beyond the limits of %d steps, "
                    "%d tokens and 64-bit fractions",
                    CSK_RATIONAL(rates->actors[culprit].step), unit->name.bytes,
                    CSK_MAX_ITERATION_STEPS, CSK_MAX_ITERATION_TOKENS);
    CSK_NOTE(context, CSK_NOWHERE,
             "an iteration lasts until all units end a step together, so choose step sizes with a "
             "small common multiple: for a third write \"1/3\", not 0.3333333");
    return CSK_LIMIT;
}
