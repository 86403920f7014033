/* The values that flow through a graph in a run.
 *
 * No token is ever moved. Each output keeps its values of the latest steps in a ring, and an arc
 * reads the one that its converter would deliver. Units stay within `lead` iterations of the
 * observer, so no value that anyone still needs is overwritten, and memory does not depend on the
 * length of the run. */
#ifndef CSK_DATAFLOW_FLOW_H
#define CSK_DATAFLOW_FLOW_H

#include "dataflow/rig.h"
#include "dataflow/timeline.h"

#include <stdatomic.h>

typedef struct csk_ring {
    const csk_channel *channel;
    csk_value *values; /* NULL if nobody reads the output; step 0 is its start value */
    double *defects;   /* of each step, if the flow can measure them */
    size_t mask;
} csk_ring;

/* Only the thread that is stepping the unit writes to this. */
typedef struct csk_flow_unit {
    double step;
    bool variable_step;
    int64_t steps;        /* in a whole run */
    _Atomic int64_t last; /* its final step in this pass */
    bool ended;           /* it asked to end the run, at `end_time` in its last step */
    double end_time;
    csk_status status; /* of its latest step */
    uint64_t work;     /* the steps and half steps asked of it, in all passes */
} csk_flow_unit;

typedef struct csk_flow {
    csk_arena arena;
    csk_rig *rig;
    const csk_rates *rates;
    csk_timeline timeline;
    csk_flow_unit *units;
    csk_ring *rings;          /* by output */
    csk_value **tokens;       /* by arc: its initial tokens, of the input's type */
    csk_value *midway;        /* the outputs after half a step */
    int64_t lead;             /* in iterations */
    int64_t token_iterations; /* it takes this many to use up the initial tokens */
    bool halves;              /* each step is taken in two, which gives the output defects */
} csk_flow;

/* `recorded` tells by output which are read besides the connected ones. If it is NULL all are, and
 * defects can be measured. Close the flow before the rig, whether or not this succeeds. */
csk_status csk_flow_open(csk_rig *rig, const csk_rates *rates, const bool *recorded, csk_flow *out);
void csk_flow_close(csk_flow *flow);

/* Makes new instances, initializes them, and reads their start values, for a pass of at most
 * `iterations`. */
csk_status csk_flow_restart(csk_flow *flow, int64_t iterations);

/* Feeds the unit, steps it and reads it. Calls for different units may run at once. CSK_FAILED
 * leaves the reason in the unit's instance. */
csk_status csk_flow_step(csk_flow *flow, csk_id unit, int64_t step);

/* Reads the unit's outputs as those of `step`. */
csk_status csk_flow_read(csk_flow *flow, csk_id unit, int64_t step);

uint64_t csk_flow_work(const csk_flow *flow);

static inline size_t csk_ring_slot(const csk_ring *ring, int64_t step) {
    return (size_t)step & ring->mask;
}

static inline csk_value *csk_ring_at(const csk_ring *ring, int64_t step) {
    return ring->values + csk_ring_slot(ring, step) * ring->channel->count;
}

static inline int64_t csk_flow_last(const csk_flow *flow, csk_id unit) {
    return atomic_load_explicit(&flow->units[unit].last, memory_order_relaxed);
}

static inline csk_span csk_flow_outputs(const csk_flow *flow, csk_id unit) {
    return flow->rig->system.scenario->units.items[unit].ports[CSK_OUTPUT];
}

static inline const csk_link *csk_flow_link(const csk_flow *flow, const csk_arc *arc) {
    return &flow->rig->system.links[arc->coupling];
}

/* The values of an arc's output after `step`. A source that has finished holds its last. */
static inline const csk_value *csk_flow_source(const csk_flow *flow, const csk_arc *arc,
                                               int64_t step) {
    const int64_t last = csk_flow_last(flow, arc->source);
    return csk_ring_at(&flow->rings[arc->output], step < last ? step : last);
}

/* The initial token for the target's step `step`. */
static inline csk_value *csk_flow_token(const csk_flow *flow, const csk_arc *arc, int64_t step) {
    return flow->tokens[arc - flow->rates->arcs] +
           (size_t)(step - 1) * csk_flow_link(flow, arc)->to->count;
}

/* An element of a link's output as its input receives it. A buffer is not copied. */
static inline csk_value csk_received(const csk_link *link, csk_value value) {
    if (csk_type_is_float(link->to->type) && !csk_type_is_float(link->from->type))
        value.real = csk_value_number(link->from->type, value);
    if (link->transformation)
        value.real = link->transformation->factor * value.real + link->transformation->offset;
    return value;
}

/* The largest distance between the elements of two values of a channel. */
double csk_furthest(const csk_channel *channel, const csk_value *a, const csk_value *b);

/* The absolute difference. Strings or binary values that differ are 1 apart. Never NaN. */
double csk_distance(csk_variable_type type, csk_value a, csk_value b);

#endif
