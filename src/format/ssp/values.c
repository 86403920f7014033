/* Following the connections that no output feeds. They carry parameters' values, and a value that
 * arrives replaces any that a binding gave. */
#include "format/ssp/system.h"

#include <stdlib.h>

typedef struct origin {
    uint64_t rank;
    csk_id connector;
} origin;

typedef struct tracer {
    csk_ssp *ssp;
    bool *reached; /* by connector */
    csk_ids queue;
    const csk_ssp_connector *origin;
} tracer;

static int compare_origins(const void *left, const void *right) {
    const origin *a = left;
    const origin *b = right;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    return (a->connector > b->connector) - (a->connector < b->connector);
}

/* Values flow from what only an FMU knows, else from the outside in, else as they are written. */
static uint64_t rank_of(const csk_ssp *ssp, const csk_ssp_connector *connector) {
    bool written_as_end = false;
    for (csk_id end = connector->first_end; end != CSK_NONE; end = ssp->ends.items[end].next)
        written_as_end |= end % 2 == 1;
    return connector->role == CSK_ROLE_CALCULATED
               ? 0
               : 1 + (uint64_t)ssp->elements.items[connector->element].depth * 2 + written_as_end;
}

/* What a calculated parameter starts at is only the first guess of its value. */
static csk_ssp_value value_leaving(const csk_ssp *ssp, const csk_ssp_connector *connector) {
    if (connector->variable && connector->variable->causality == CSK_CAUSALITY_CALCULATED_PARAMETER)
        return (csk_ssp_value){.linear = CSK_UNCHANGED};
    if (csk_ssp_has_value(&connector->value) || !connector->variable ||
        csk_span_size(connector->variable->start) != 1)
        return connector->value;
    const csk_id unit = ssp->elements.items[connector->element].unit;
    return (csk_ssp_value){
        .start = csk_variable_start(&ssp->scenario->units.items[unit].fmu->description,
                                    connector->variable),
        .linear = CSK_UNCHANGED};
}

static csk_status check_arrival(const tracer *state, const csk_ssp_connector *target,
                                bool has_value, csk_position position) {
    const csk_ssp *ssp = state->ssp;
    const csk_ssp_connector *from = state->origin;
    const bool input = target->role == CSK_ROLE_INPUT;
    if (target->fed)
        return CSK_ERROR(ssp->context, position,
                         "%s%s%.*s has two sources, and an input may have only one",
                         CSK_SSP_NAME(ssp, target));
    if (input && from->variable && !has_value)
        return CSK_ERROR(ssp->context, position,
                         "only an output or a known value can feed the input %s%s%.*s, and "
                         "%s%s%.*s is neither; export it as an output",
                         CSK_SSP_NAME(ssp, target), CSK_SSP_NAME(ssp, from));
    if (input)
        CSK_WARN(ssp->context, "unfed-input", position,
                 "no output feeds %s%s%.*s through %s%s%.*s, so it counts as unconnected and keeps "
                 "%s",
                 CSK_SSP_NAME(ssp, target), CSK_SSP_NAME(ssp, from),
                 has_value ? "the value given there" : "its start value");
    else if (from->variable && target->variable && !has_value)
        CSK_WARN(ssp->context, "unknown-value", position,
                 "the value of %s%s%.*s is not known before its FMU runs, so %s%s%.*s does not get "
                 "it",
                 CSK_SSP_NAME(ssp, from), CSK_SSP_NAME(ssp, target));
    return CSK_OK;
}

static csk_status arrive(tracer *state, csk_ssp_value value, const csk_ssp_connection *connection,
                         csk_id id) {
    csk_ssp *ssp = state->ssp;
    csk_ssp_connector *target = &ssp->connectors.items[id];
    if (state->reached[id] && target->role != CSK_ROLE_INPUT)
        return CSK_OK;
    state->reached[id] = true;
    value.linear = csk_ssp_compose(value.linear, connection->linear);
    if (csk_ssp_has_value(&value))
        target->value = value;
    if (target->role != CSK_ROLE_INPUT)
        CSK_TRY(CSK_PUSH(ssp->scratch, &state->queue, id));
    return check_arrival(state, target, csk_ssp_has_value(&value), connection->position);
}

static csk_status trace(tracer *state, csk_id start) {
    csk_ssp *ssp = state->ssp;
    state->origin = &ssp->connectors.items[start];
    state->reached[start] = true;
    state->queue.count = 0;
    CSK_TRY(CSK_PUSH(ssp->scratch, &state->queue, start));
    for (size_t i = 0; i < state->queue.count; i++) {
        const csk_ssp_connector *from = &ssp->connectors.items[state->queue.items[i]];
        const csk_ssp_value value = value_leaving(ssp, from);
        csk_id end = from->first_end;
        csk_id target = CSK_NONE;
        for (const csk_ssp_connection *next; (next = csk_ssp_follow(ssp, &end, &target)) != NULL;)
            CSK_GO_ON(ssp->reader, arrive(state, value, next, target));
    }
    return CSK_OK;
}

csk_status csk_ssp_trace_values(csk_ssp *ssp) {
    tracer state = {.ssp = ssp, .reached = CSK_NEW(ssp->scratch, bool, ssp->connectors.count)};
    origin *origins = CSK_NEW(ssp->scratch, origin, ssp->connectors.count);
    size_t count = 0;
    CSK_NEED(state.reached && origins);
    for (csk_id id = 0; id < ssp->connectors.count; id++)
        if (ssp->connectors.items[id].role != CSK_ROLE_INPUT)
            origins[count++] = (origin){rank_of(ssp, &ssp->connectors.items[id]), id};
    qsort(origins, count, sizeof *origins, compare_origins);
    for (size_t i = 0; i < count; i++)
        CSK_TRY(trace(&state, origins[i].connector));
    return CSK_OK;
}
