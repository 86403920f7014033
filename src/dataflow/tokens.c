#include "dataflow/trial.h"

#include "fmi/fmu.h"

static csk_status read_arc(csk_flow *flow, const csk_arc *arc) {
    const csk_system *system = &flow->rig->system;
    const csk_scenario *scenario = system->scenario;
    const csk_description *description = &scenario->units.items[arc->target].fmu->description;
    const csk_channel *input = csk_flow_link(flow, arc)->to;
    if (csk_span_size(arc->values) != (size_t)arc->tokens * input->count)
        return CSK_ERROR(system->context, csk_arc_position(flow->rates, arc),
                         "these tokens are for another size of %s.%s, which now has %u elements",
                         CSK_PORT_NAME(scenario, CSK_INPUT, arc->input), input->count);
    for (csk_id i = 0; i < csk_span_size(arc->values); i++) {
        const csk_literal *literal = &scenario->literals.items[arc->values.first + i];
        const csk_text text = csk_text_of(literal->text);
        const csk_status status =
            csk_value_parse(description, input, text, csk_flow_token(flow, arc, 1) + i);
        if (status == CSK_BAD_INPUT)
            return CSK_ERROR(system->context, literal->position,
                             "%s.%s has the type %s, which cannot hold \"%.*s\"",
                             CSK_PORT_NAME(scenario, CSK_INPUT, arc->input),
                             csk_type_name(description->version, input->variable->type),
                             CSK_SHOW(text));
        CSK_TRY(status);
    }
    return CSK_OK;
}

csk_status csk_read_tokens(csk_flow *flow) {
    for (size_t i = 0; i < flow->rates->arc_count; i++)
        if (csk_span_size(flow->rates->arcs[i].values))
            CSK_TRY(read_arc(flow, &flow->rates->arcs[i]));
    return CSK_OK;
}

static bool has_open_tokens(const csk_rates *rates) {
    for (size_t i = 0; i < rates->arc_count; i++)
        if (csk_arc_is_open(&rates->arcs[i]))
            return true;
    return false;
}

static csk_status take_start_values(csk_flow *flow) {
    csk_harvest harvest;
    CSK_TRY(csk_flow_restart(flow, INT64_MAX));
    return csk_harvest_tokens(flow, true, &harvest);
}

/* The defect that the search minimizes includes those of the outputs. */
static csk_status minimize(csk_token_search *search) {
    const bool halves = search->flow->halves;
    search->flow->halves = true;
    const csk_status status = csk_minimize_defect(search);
    search->flow->halves = halves;
    return status;
}

static csk_status search_by_trials(csk_token_search *search, csk_token_values method) {
    CSK_TRY(take_start_values(search->flow));
    if (method == CSK_TOKENS_NELDER_MEAD)
        return minimize(search);
    search->method = CSK_TOKENS_FIXED_POINT;
    CSK_TRY(csk_seek_fixed_point(search));
    if (!search->diverged)
        return CSK_OK;
    search->method = CSK_TOKENS_START;
    CSK_TRY(take_start_values(search->flow));
    return method == CSK_TOKENS_AUTO ? minimize(search) : CSK_OK;
}

/* The last trial's instances are closed before the FMUs may speak again. */
static csk_status search_silently(csk_token_search *search, csk_token_values method) {
    csk_system *system = &search->flow->rig->system;
    const csk_log log = system->log;
    system->log.handler = NULL;
    const csk_status status = search_by_trials(search, method);
    for (size_t unit = 0; unit < system->scenario->units.count; unit++)
        csk_instance_close(&system->instances[unit]);
    system->log = log;
    return status;
}

csk_status csk_find_tokens(csk_token_search *search) {
    csk_flow *flow = search->flow;
    const csk_token_values method = flow->rig->options->token_values;
    const bool open = has_open_tokens(flow->rates);
    search->method = open ? method : CSK_TOKENS_AUTO;
    if (open && method == CSK_TOKENS_START)
        return take_start_values(flow);
    if (open && method != CSK_TOKENS_ZERO)
        CSK_TRY(search_silently(search, method));
    return csk_flow_restart(flow, INT64_MAX);
}
