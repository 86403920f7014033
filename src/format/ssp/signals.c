/* Following each output through the connectors of systems to the inputs that it feeds. The FMUs'
 * causalities give the direction, since files write connections either way round. */
#include "format/ssp/system.h"

#include <math.h>

/* What has happened to the signal when it reaches a connector. */
typedef struct arrival {
    csk_linear linear;
    bool measures_settled;
    bool reached;
} arrival;

typedef struct tracer {
    csk_ssp *ssp;
    csk_link *links;
    arrival *arrivals; /* by connector */
    csk_ids queue;
    const csk_ssp_connector *source;
} tracer;

static csk_id port_of(const csk_ssp *ssp, const csk_ssp_connector *connector,
                      csk_direction direction) {
    const csk_id unit = ssp->elements.items[connector->element].unit;
    return ssp->scenario->units.items[unit].ports[direction].first + connector->variable->port;
}

static const char *describe(const csk_ssp_connector *connector) {
    return connector->variable ? csk_causality_name(connector->variable->causality) : "parameter";
}

static csk_status refuse(const tracer *state, const csk_ssp_connector *target,
                         csk_position position) {
    const csk_ssp *ssp = state->ssp;
    if (state->source->role == CSK_ROLE_OTHER && target->role == CSK_ROLE_INPUT)
        return CSK_ERROR(ssp->context, position,
                         "%s%s%.*s (%s) cannot feed the input %s%s%.*s, since an FMU states the "
                         "feed-through of outputs only; export it as an output",
                         CSK_SSP_NAME(ssp, state->source), describe(state->source),
                         CSK_SSP_NAME(ssp, target));
    return CSK_ERROR(ssp->context, position,
                     "a signal goes from an output to inputs, but this joins %s%s%.*s (%s) and "
                     "%s%s%.*s (%s)",
                     CSK_SSP_NAME(ssp, state->source), describe(state->source),
                     CSK_SSP_NAME(ssp, target), describe(target));
}

static csk_status pass_junction(tracer *state, csk_id target, arrival signal,
                                csk_position position) {
    csk_context *context = state->ssp->context;
    arrival *earlier = &state->arrivals[target];
    if (!earlier->reached) {
        *earlier = signal;
        return CSK_PUSH(state->ssp->scratch, &state->queue, target);
    }
    if (!csk_linear_equal(earlier->linear, signal.linear))
        return CSK_ERROR(context, position,
                         "this connection is listed twice, with different transformations");
    CSK_WARN(context, "repeated-connection", position, "this connection is listed twice");
    return CSK_OK;
}

static csk_status arrive(tracer *state, csk_id from, const csk_ssp_connection *connection,
                         csk_id id) {
    const csk_ssp *ssp = state->ssp;
    csk_ssp_connector *target = &ssp->connectors.items[id];
    const arrival signal = {csk_ssp_compose(state->arrivals[from].linear, connection->linear),
                            state->arrivals[from].measures_settled || connection->measures_settled,
                            true};
    if (!isfinite(signal.linear.factor) || !isfinite(signal.linear.offset))
        return CSK_ERROR(ssp->context, connection->position,
                         "the transformations on the way here multiply to a number too large");
    if (target->role == CSK_ROLE_JUNCTION)
        return pass_junction(state, id, signal, connection->position);
    if (target->role != CSK_ROLE_INPUT || state->source->role != CSK_ROLE_OUTPUT)
        return refuse(state, target, connection->position);
    target->fed = true;
    state->links[connection - ssp->connections.items] = (csk_link){
        .ports = {[CSK_INPUT] = port_of(ssp, target, CSK_INPUT),
                  [CSK_OUTPUT] = port_of(ssp, state->source, CSK_OUTPUT)},
        .position = connection->position,
        .linear = signal.linear,
        .measures = {[CSK_INPUT] = &target->measure, [CSK_OUTPUT] = &state->source->measure},
        .measures_settled = signal.measures_settled};
    return CSK_OK;
}

static csk_status trace(tracer *state, csk_id source) {
    csk_ssp *ssp = state->ssp;
    state->source = &ssp->connectors.items[source];
    state->arrivals[source].linear = CSK_UNCHANGED;
    state->queue.count = 0;
    CSK_TRY(CSK_PUSH(ssp->scratch, &state->queue, source));
    for (size_t i = 0; i < state->queue.count; i++) {
        const csk_id from = state->queue.items[i];
        csk_id end = ssp->connectors.items[from].first_end;
        csk_id target = CSK_NONE;
        for (const csk_ssp_connection *next; (next = csk_ssp_follow(ssp, &end, &target)) != NULL;)
            CSK_GO_ON(ssp->reader, arrive(state, from, next, target));
    }
    return CSK_OK;
}

/* No trace starts at an input, so a connection between two is still left. */
static csk_status check_rest(tracer *state, size_t id) {
    const csk_ssp *ssp = state->ssp;
    const csk_ssp_connector *end = &ssp->connectors.items[ssp->ends.items[2 * id + 1].connector];
    state->source = &ssp->connectors.items[ssp->ends.items[2 * id].connector];
    return state->source->role == CSK_ROLE_INPUT && end->role == CSK_ROLE_INPUT
               ? refuse(state, end, ssp->connections.items[id].position)
               : CSK_OK;
}

csk_status csk_ssp_trace_signals(csk_ssp *ssp, csk_link *links) {
    tracer state = {.ssp = ssp,
                    .links = links,
                    .arrivals = CSK_NEW(ssp->scratch, arrival, ssp->connectors.count)};
    CSK_NEED(state.arrivals);
    for (csk_id id = 0; id < ssp->connectors.count; id++)
        if (ssp->connectors.items[id].role == CSK_ROLE_OUTPUT ||
            ssp->connectors.items[id].role == CSK_ROLE_OTHER)
            CSK_TRY(trace(&state, id));
    for (size_t id = 0; id < ssp->connections.count; id++)
        CSK_GO_ON(ssp->reader, check_rest(&state, id));
    return CSK_OK;
}
