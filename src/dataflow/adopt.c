#include "dataflow/adopt.h"

#include "base/number.h"

#include <math.h>

static const char *hexadecimal(csk_arena *arena, csk_text bytes) {
    static const char digits[] = "0123456789abcdef";
    char *text = csk_arena_zeroed(arena, bytes.length + 1, 2);
    for (size_t i = 0; text && i < bytes.length; i++) {
        text[2 * i] = digits[(unsigned char)bytes.bytes[i] / 16];
        text[2 * i + 1] = digits[(unsigned char)bytes.bytes[i] % 16];
    }
    return text;
}

/* Its text is NULL if memory is short. */
static csk_literal literal_of(csk_arena *arena, csk_variable_type type, csk_value value) {
    if (type == CSK_TYPE_BOOLEAN)
        return (csk_literal){value.integer ? "true" : "false", CSK_LITERAL_BOOLEAN, CSK_NOWHERE};
    if (type == CSK_TYPE_BINARY)
        return (csk_literal){hexadecimal(arena, csk_value_bytes(value)), CSK_LITERAL_STRING,
                             CSK_NOWHERE};
    char digits[CSK_NUMBER_TEXT_SIZE];
    const csk_text text = type == CSK_TYPE_STRING   ? csk_value_bytes(value)
                          : csk_type_is_float(type) ? csk_number_format(value.real, digits)
                          : type == CSK_TYPE_UINT64 ? csk_unsigned_format(value.natural, digits)
                                                    : csk_integer_format(value.integer, digits);
    return (csk_literal){csk_arena_string(arena, text.bytes, text.length),
                         isfinite(csk_value_number(type, value)) ? CSK_LITERAL_NUMBER
                                                                 : CSK_LITERAL_STRING,
                         CSK_NOWHERE};
}

static csk_status add_literals(csk_scenario *scenario, csk_variable_type type,
                               const csk_value *values, size_t count, csk_literals *out) {
    *out = (csk_literals){.values.first = (csk_id)scenario->literals.count, .list = true};
    for (size_t i = 0; i < count; i++) {
        const csk_literal literal = literal_of(&scenario->arena, type, values[i]);
        CSK_NEED(literal.text);
        CSK_TRY(CSK_PUSH(&scenario->arena, &scenario->literals, literal));
    }
    out->values.end = (csk_id)scenario->literals.count;
    return CSK_OK;
}

/* Where there is no value to list, the count stands alone. */
static csk_status add_tokens(const csk_flow *flow, const csk_arc *arc, csk_scenario *scenario) {
    const csk_channel *input = csk_flow_link(flow, arc)->to;
    const size_t values = (size_t)arc->tokens * input->count;
    csk_literals tokens;
    if (values)
        CSK_TRY(add_literals(scenario, input->type, csk_flow_token(flow, arc, 1), values, &tokens));
    else
        CSK_TRY(add_literals(scenario, CSK_TYPE_INT64, &(csk_value){.integer = arc->tokens}, 1,
                             &tokens));
    tokens.list = values != 0;
    return CSK_PUSH(&scenario->arena, &scenario->tokens, tokens);
}

static bool has_setting(const csk_parameters *given) {
    for (size_t i = 0; i < given->assignments.count; i++)
        if (!given->assignments.items[i].literals)
            return true;
    return false;
}

/* A unit that the options leave alone keeps its parameters as they were written. */
static csk_status add_parameters(const csk_parameters *given, csk_scenario *scenario,
                                 csk_span *span) {
    if (!has_setting(given))
        return CSK_OK;
    span->first = (csk_id)scenario->parameters.count;
    for (size_t i = 0; i < given->assignments.count; i++) {
        const csk_assignment *assignment = &given->assignments.items[i];
        const csk_channel *channel = &assignment->channel;
        csk_parameter parameter = {.name = channel->variable->name.bytes};
        CSK_TRY(add_literals(scenario, channel->type, assignment->values, channel->count,
                             &parameter.value));
        parameter.value.list = csk_span_size(channel->variable->dimensions) != 0;
        CSK_TRY(CSK_PUSH(&scenario->arena, &scenario->parameters, parameter));
    }
    span->end = (csk_id)scenario->parameters.count;
    return CSK_OK;
}

static void adopt_time(double time, csk_rational *out) {
    csk_rational exact;
    if (csk_simplest_fraction(time, &exact))
        *out = exact;
}

/* All that can fail comes first, and only adds to arrays. */
static csk_status adopt(const csk_flow *flow, csk_scenario *scenario, csk_span *parameters) {
    const csk_rates *rates = flow->rates;
    const csk_system *system = &flow->rig->system;
    const csk_id first_tokens = (csk_id)scenario->tokens.count;
    for (size_t i = 0; i < rates->arc_count; i++)
        CSK_TRY(add_tokens(flow, &rates->arcs[i], scenario));
    for (size_t unit = 0; unit < rates->actor_count; unit++) {
        parameters[unit] = scenario->units.items[unit].parameters;
        CSK_TRY(add_parameters(&system->parameters[unit], scenario, &parameters[unit]));
    }
    for (csk_id i = 0; i < rates->arc_count; i++)
        scenario->inputs.items[rates->arcs[i].input].initial_tokens = first_tokens + i;
    for (size_t unit = 0; unit < rates->actor_count; unit++) {
        scenario->units.items[unit].step_size = rates->actors[unit].step;
        scenario->units.items[unit].parameters = parameters[unit];
    }
    adopt_time(system->options->start, &scenario->experiment.start);
    adopt_time(system->options->stop, &scenario->experiment.stop);
    return CSK_OK;
}

csk_status csk_adopt(const csk_flow *flow, csk_model *model) {
    csk_arena scratch = {0};
    csk_span *parameters = CSK_NEW(&scratch, csk_span, flow->rates->actor_count);
    const csk_status status =
        parameters ? adopt(flow, &model->scenario, parameters) : CSK_NO_MEMORY;
    csk_arena_release(&scratch);
    return status;
}
