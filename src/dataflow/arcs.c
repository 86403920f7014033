/* The arcs of the dataflow graph, from the scenario's connections. */
#include "dataflow/limits.h"
#include "dataflow/rates.h"
#include "fmi/fmu.h"

#include <inttypes.h>

static const csk_literals *declared_tokens(const csk_scenario *scenario, csk_id input) {
    const csk_id tokens = scenario->inputs.items[input].initial_tokens;
    return tokens == CSK_NONE ? NULL : &scenario->tokens.items[tokens];
}

csk_position csk_arc_position(const csk_rates *rates, const csk_arc *arc) {
    const csk_scenario *scenario = &rates->model->scenario;
    const csk_literals *tokens = declared_tokens(scenario, arc->input);
    return tokens && tokens->position ? tokens->position
                                      : scenario->couplings.items[arc->coupling].position;
}

static csk_status read_count(const csk_model *model, const csk_literal *literal, int64_t *out) {
    csk_rational count;
    if (!csk_rational_parse(csk_text_of(literal->text), &count) || count.denominator != 1 ||
        count.numerator < 0)
        return CSK_ERROR(model->context, literal->position,
                         "initial-tokens is a count, such as 0 or 2, or a list of values, such as "
                         "[%.*s]",
                         CSK_SHOW(csk_text_of(literal->text)));
    if (count.numerator > CSK_MAX_ITERATION_TOKENS)
        return CSK_FAIL(model->context, CSK_LIMIT, literal->position,
                        "the limit is %d initial tokens", CSK_MAX_ITERATION_TOKENS);
    *out = count.numerator;
    return CSK_OK;
}

/* The tokens of an array are listed one after another, element by element. */
static csk_status read_list(const csk_model *model, const csk_literals *list, csk_arc *arc) {
    const csk_scenario *scenario = &model->scenario;
    const csk_variable *variable = csk_port_variable(scenario, CSK_INPUT, arc->input);
    const uint64_t elements = variable ? csk_size_in_unit(scenario, arc->target, variable) : 1;
    const size_t count = csk_span_size(list->values);
    if (count && (elements == 0 || count % elements != 0))
        return CSK_ERROR(model->context, list->position,
                         "%s.%s has %" PRIu64 " elements, so %zu values do not make whole tokens",
                         CSK_PORT_NAME(scenario, CSK_INPUT, arc->input), elements, count);
    arc->values = list->values;
    arc->tokens = count ? (int64_t)(count / elements) : 0;
    return CSK_OK;
}

static csk_status read_arc(const csk_model *model, csk_id id, csk_arc *out) {
    const csk_scenario *scenario = &model->scenario;
    const csk_coupling *coupling = &scenario->couplings.items[id];
    const csk_literals *tokens = declared_tokens(scenario, coupling->input);
    *out = (csk_arc){.coupling = id,
                     .output = coupling->output,
                     .input = coupling->input,
                     .source = csk_port_at(scenario, CSK_OUTPUT, coupling->output)->unit,
                     .target = csk_port_at(scenario, CSK_INPUT, coupling->input)->unit,
                     .declared = tokens != NULL};
    if (!tokens)
        return CSK_OK;
    if (!tokens->list)
        return read_count(model, &scenario->literals.items[tokens->values.first], &out->tokens);
    return read_list(model, tokens, out);
}

static void warn_if_unused(const csk_model *model, csk_id input) {
    const csk_literals *tokens = declared_tokens(&model->scenario, input);
    if (tokens)
        CSK_WARN(model->context, "unused-tokens", tokens->position,
                 "%s.%s is not connected, so its initial tokens are not used",
                 CSK_PORT_NAME(&model->scenario, CSK_INPUT, input));
}

static csk_status read_arcs(csk_rates *rates, const csk_id *coupling_of) {
    const csk_scenario *scenario = &rates->model->scenario;
    for (csk_id unit = 0; unit < rates->actor_count; unit++) {
        const csk_span inputs = scenario->units.items[unit].ports[CSK_INPUT];
        rates->actors[unit].incoming.first = (csk_id)rates->arc_count;
        for (csk_id input = inputs.first; input < inputs.end; input++)
            if (coupling_of[input] == CSK_NONE)
                warn_if_unused(rates->model, input);
            else
                CSK_TRY(
                    read_arc(rates->model, coupling_of[input], &rates->arcs[rates->arc_count++]));
        rates->actors[unit].incoming.end = (csk_id)rates->arc_count;
    }
    return CSK_OK;
}

static void index_by_source(csk_rates *rates) {
    for (size_t i = 0; i < rates->arc_count; i++)
        rates->actors[rates->arcs[i].source].outgoing.end++;
    csk_id first = 0;
    for (size_t unit = 0; unit < rates->actor_count; unit++) {
        const csk_id count = rates->actors[unit].outgoing.end;
        rates->actors[unit].outgoing = (csk_span){first, first};
        first += count;
    }
    for (csk_id i = 0; i < rates->arc_count; i++)
        rates->by_source[rates->actors[rates->arcs[i].source].outgoing.end++] = i;
}

csk_status csk_rates_new(const csk_model *model, csk_arena *arena, csk_rates *out) {
    const csk_scenario *scenario = &model->scenario;
    const csk_span own = scenario->own_couplings;
    if (scenario->units.count == 0)
        return CSK_ERROR(model->context, scenario->position, "the scenario has no units");
    *out = (csk_rates){.model = model,
                       .actor_count = scenario->units.count,
                       .actors = CSK_NEW(arena, csk_actor, scenario->units.count),
                       .arcs = CSK_NEW(arena, csk_arc, csk_span_size(own)),
                       .by_source = CSK_NEW(arena, csk_id, csk_span_size(own))};
    csk_id *coupling_of = csk_new_ids(arena, scenario->inputs.count);
    CSK_NEED(out->actors && out->arcs && out->by_source && coupling_of);
    for (csk_id i = own.first; i < own.end; i++)
        coupling_of[scenario->couplings.items[i].input] = i;
    for (size_t unit = 0; unit < out->actor_count; unit++)
        out->actors[unit].step = scenario->units.items[unit].step_size;
    CSK_TRY(read_arcs(out, coupling_of));
    index_by_source(out);
    return CSK_OK;
}

csk_status csk_rates_copy(const csk_rates *rates, csk_arena *arena, csk_rates *out) {
    *out = *rates;
    out->actors = csk_arena_copy(arena, rates->actors, rates->actor_count, sizeof(csk_actor));
    out->arcs = csk_arena_copy(arena, rates->arcs, rates->arc_count, sizeof(csk_arc));
    out->by_source = csk_arena_copy(arena, rates->by_source, rates->arc_count, sizeof(csk_id));
    CSK_NEED(out->actors && out->arcs && out->by_source);
    return CSK_OK;
}
