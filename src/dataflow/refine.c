#include "dataflow/refine.h"

#include <math.h>

csk_status csk_refiner_start(csk_refiner *refiner, csk_arena *arena) {
    refiner->units = CSK_NEW(arena, csk_unit_history, refiner->rates.actor_count);
    refiner->hurried = CSK_NEW(arena, bool, refiner->rates.arc_count);
    CSK_NEED(refiner->units && refiner->hurried);
    for (size_t unit = 0; unit < refiner->rates.actor_count; unit++)
        refiner->units[unit].first_step = refiner->rates.actors[unit].step;
    return CSK_OK;
}

bool csk_forget_listed_tokens(csk_refiner *refiner) {
    const csk_rates *rates = &refiner->rates;
    bool found = false;
    for (size_t i = 0; i < rates->arc_count; i++) {
        csk_arc *arc = &rates->arcs[i];
        if (csk_span_size(arc->values) == 0)
            continue;
        found = true;
        refiner->hurried[i] |= arc->tokens < rates->actors[arc->target].repetitions;
        arc->declared = false;
        arc->values = (csk_span){0};
    }
    return found;
}

/* A defect is taken to be proportional to the step. */
static int halvings_needed(double defect, double tolerance) {
    const double beyond_any_ratio = 4096;
    return defect <= tolerance
               ? 0
               : (int)fmin(beyond_any_ratio, fmax(1, ceil(log2(defect / tolerance))));
}

/* Steps so long that the tokens have no fixed point make a run unstable, and its defect then falls
 * faster than the step. Whatever the worst unit is spared, all are spared: their defects may only
 * follow from its. */
static int halvings_spared(const csk_dataflow *last, int most) {
    const int needed = halvings_needed(last->defects.worst.peak.size, last->tolerance);
    const int wanted = last->diverged ? (needed + 1) / 2 : needed;
    return needed - (wanted < most ? wanted : most);
}

static int halvings(const csk_dataflow *last, size_t unit, int spared) {
    const int count = halvings_needed(last->defects.units[unit].peak.size, last->tolerance);
    return count > spared ? count - spared : 0;
}

/* An unstable round drags down the steps of units that had no part in it. One that turns out to be
 * far within the tolerance takes back some halvings, but only once, so that the search ends. */
static bool lengthen(csk_unit_history *history, const csk_dataflow *last, size_t unit, int most,
                     csk_rational *step) {
    const size_t round = last->rounds.count;
    if (last->diverged || (history->lengthened_after && history->lengthened_after != round))
        return false;
    int count = 0;
    while (count < most &&
           ldexp(last->defects.units[unit].peak.size, count + 2) <= last->tolerance &&
           csk_rational_compare(*step, history->first_step) < 0 &&
           csk_rational_multiply(*step, (csk_rational){2, 1}, step))
        count++;
    history->lengthened_after = count ? round : 0;
    return count != 0;
}

/* A longer step makes a longer iteration, which must not delay the connections of other units. */
static void hurry(csk_refiner *refiner, const csk_dataflow *last, bool all) {
    for (size_t i = 0; i < refiner->rates.arc_count; i++) {
        const csk_peak *peak = &last->defects.connections[i];
        refiner->hurried[i] |= all || (!peak->ignored && peak->size > last->tolerance);
    }
}

bool csk_refine(csk_refiner *refiner, const csk_dataflow *last, int most) {
    const bool by_defects = last->measured && !last->unconfirmed;
    const int spared = by_defects ? halvings_spared(last, most) : 0;
    bool lengthened = false;
    for (size_t unit = 0; unit < refiner->rates.actor_count; unit++) {
        csk_rational *step = &refiner->rates.actors[unit].step;
        const int count = by_defects ? halvings(last, unit, spared) : most;
        if (!csk_rational_multiply(last->rates.actors[unit].step,
                                   (csk_rational){1, INT64_C(1) << count}, step))
            return false;
        if (by_defects)
            lengthened |= lengthen(&refiner->units[unit], last, unit, most, step);
    }
    if (by_defects)
        hurry(refiner, last, lengthened);
    csk_id culprit = CSK_NONE;
    return csk_rates_balance(&refiner->rates, &culprit);
}

static csk_status top_up(csk_rates *rates, bool declared, csk_dataflow **result) {
    if (!csk_dataflow_deadlocks(*result))
        return CSK_OK;
    for (size_t i = 0; i < rates->arc_count; i++) {
        csk_arc *arc = &rates->arcs[i];
        const int64_t whole = rates->actors[arc->target].repetitions;
        if (arc->declared == declared && arc->tokens > 0 && arc->tokens < whole)
            arc->tokens = whole;
    }
    csk_dataflow_free(*result);
    return csk_dataflow_new(rates, result);
}

/* The first round did not deadlock, so every cycle has an arc with tokens, and an iteration's worth
 * on each of those is always enough. */
static csk_status analyze(csk_rates *rates, const bool *hurried, csk_dataflow **out) {
    for (size_t i = 0; i < rates->arc_count; i++)
        if (hurried[i] && !rates->arcs[i].declared)
            rates->arcs[i].tokens = rates->arcs[i].produces;
    CSK_TRY(csk_dataflow_new(rates, out));
    CSK_TRY(top_up(rates, true, out));
    return top_up(rates, false, out);
}

csk_status csk_analyze_refined(const csk_refiner *refiner, csk_dataflow **out) {
    csk_arena arena = {0};
    csk_rates copy;
    *out = NULL;
    csk_status status = csk_rates_copy(&refiner->rates, &arena, &copy);
    status = status == CSK_OK ? analyze(&copy, refiner->hurried, out) : status;
    csk_arena_release(&arena);
    return status;
}
