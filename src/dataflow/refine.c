#include "dataflow/refine.h"

#include <math.h>

bool csk_forget_listed_tokens(csk_rates *rates) {
    bool found = false;
    for (size_t i = 0; i < rates->arc_count; i++) {
        csk_arc *arc = &rates->arcs[i];
        if (csk_span_size(arc->values) == 0)
            continue;
        found = true;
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

static int halvings(const csk_dataflow *last, size_t unit, int most) {
    if (!last->measured)
        return most;
    const int count = halvings_needed(last->defects.units[unit].peak.size, last->tolerance) -
                      halvings_spared(last, most);
    return count > 0 ? count : 0;
}

bool csk_refine(csk_rates *rates, bool *hurried, const csk_dataflow *last, int most) {
    for (size_t unit = 0; unit < rates->actor_count; unit++) {
        const csk_rational factor = {1, INT64_C(1) << halvings(last, unit, most)};
        if (!csk_rational_multiply(last->rates.actors[unit].step, factor,
                                   &rates->actors[unit].step))
            return false;
    }
    for (size_t i = 0; last->measured && i < rates->arc_count; i++) {
        const csk_peak *peak = &last->defects.connections[i];
        hurried[i] |= !peak->ignored && peak->size > last->tolerance;
    }
    csk_id culprit = CSK_NONE;
    return csk_rates_balance(rates, &culprit);
}

static csk_status analyze(csk_rates *rates, const bool *hurried, csk_dataflow **out) {
    for (size_t i = 0; i < rates->arc_count; i++)
        if (hurried[i] && !rates->arcs[i].declared)
            rates->arcs[i].tokens = rates->arcs[i].produces;
    CSK_TRY(csk_dataflow_new(rates, out));
    if (!csk_dataflow_deadlocks(*out))
        return CSK_OK;
    for (size_t i = 0; i < rates->arc_count; i++)
        rates->arcs[i].tokens = (*out)->schedule.sufficient[i];
    csk_dataflow_free(*out);
    return csk_dataflow_new(rates, out);
}

csk_status csk_analyze_refined(const csk_rates *rates, const bool *hurried, csk_dataflow **out) {
    csk_arena arena = {0};
    csk_rates copy;
    *out = NULL;
    csk_status status = csk_rates_copy(rates, &arena, &copy);
    status = status == CSK_OK ? analyze(&copy, hurried, out) : status;
    csk_arena_release(&arena);
    return status;
}
