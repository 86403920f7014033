#include "dataflow/trial.h"

#include <math.h>

bool csk_can_try(const csk_token_search *search) {
    const csk_flow *flow = search->flow;
    const uint64_t cost = 2 * (uint64_t)(flow->token_iterations * flow->rates->iteration_steps);
    return csk_flow_work(flow) + cost <= search->budget;
}

csk_status csk_try_tokens(csk_token_search *search, csk_defects *defects, bool *completed) {
    csk_flow *flow = search->flow;
    csk_system *system = &flow->rig->system;
    csk_pass pass = {.defects = defects};
    CSK_TRY(csk_flow_restart(flow, flow->token_iterations));
    CSK_TRY(csk_run_pass(flow, &pass));
    *completed = pass.failed == CSK_NONE && pass.ender == CSK_NONE;
    /* After a fatal error an FMU may not be called again. */
    if (pass.failed != CSK_NONE && system->instances[pass.failed].binary->fatal)
        return csk_system_report(system, pass.failed, CSK_FAILED);
    return CSK_OK;
}

/* A value that the input cannot hold is left for the run itself to report. */
static csk_status take_value(const csk_link *link, csk_value value, csk_value *token) {
    const csk_variable_type type = link->to->type;
    if (csk_type_has_buffer(type))
        return csk_value_set_bytes(token, csk_value_bytes(value));
    if (csk_type_is_float(type)
            ? !isnan(value.real) && csk_value_fits(CSK_TYPE_FLOAT64, type, value)
            : csk_value_fits(link->from->type, type, value))
        *token = value;
    return CSK_OK;
}

static csk_status harvest_arc(csk_flow *flow, const csk_arc *arc, bool at_start, csk_harvest *out) {
    const csk_link *link = csk_flow_link(flow, arc);
    const csk_variable_type type = link->to->type;
    double change = 0;
    double size = 0;
    for (int64_t step = 1; step <= arc->tokens; step++) {
        const csk_value *values =
            csk_flow_source(flow, arc, at_start ? 0 : csk_arc_sample(arc, step));
        csk_value *token = csk_flow_token(flow, arc, step);
        for (size_t i = 0; i < link->to->count; i++) {
            const csk_value value = csk_received(link, values[i]);
            change = fmax(change, csk_distance(type, value, token[i]));
            size = csk_type_is_float(type) ? fmax(size, fabs(value.real)) : 0;
            CSK_TRY(take_value(link, value, &token[i]));
        }
    }
    out->change = fmax(out->change, change);
    out->settled &= isfinite(change) && change <= 1e-10 * size;
    return CSK_OK;
}

csk_status csk_harvest_tokens(csk_flow *flow, bool at_start, csk_harvest *out) {
    *out = (csk_harvest){.settled = true};
    for (size_t i = 0; i < flow->rates->arc_count; i++)
        if (csk_arc_is_open(&flow->rates->arcs[i]))
            CSK_TRY(harvest_arc(flow, &flow->rates->arcs[i], at_start, out));
    return CSK_OK;
}
