/* The synchronous dataflow graph of a scenario. Each unit is an actor that takes one token from
 * each connected input and gives one to each output in a step. Each connection is an arc: a rate
 * converter with a buffer on either side. Steps and tokens count from 1. */
#ifndef CSK_DATAFLOW_RATES_H
#define CSK_DATAFLOW_RATES_H

#include "model/model.h"

typedef struct csk_actor {
    csk_rational step;
    int64_t ticks;       /* in one step */
    int64_t repetitions; /* steps in one iteration */
    csk_span incoming;   /* arcs */
    csk_span outgoing;   /* in the graph's `by_source` */
} csk_actor;

typedef struct csk_arc {
    csk_id coupling;
    csk_id output;
    csk_id input;
    csk_id source; /* the unit of `output` */
    csk_id target;
    int64_t consumes; /* the converter turns this many of the source's tokens... */
    int64_t produces; /* ...into this many for the target */
    int64_t tokens;   /* waiting at the target before the first step */
    bool declared;    /* the scenario sets their number */
    csk_span values;  /* in the scenario's `literals`; empty unless it also sets their values */
} csk_arc;

typedef struct csk_rates {
    const csk_model *model;
    size_t actor_count;
    size_t arc_count;
    csk_actor *actors; /* by unit */
    csk_arc *arcs;     /* in the order of their inputs */
    csk_id *by_source;
    csk_rational tick; /* the longest time that divides every step */
    csk_rational iteration;
    int64_t iteration_ticks;
    int64_t iteration_steps; /* of all units together */
} csk_rates;

/* The graph without its rates: the arcs, and the tokens that the scenario declares. */
csk_status csk_rates_new(const csk_model *model, csk_arena *arena, csk_rates *out);

csk_status csk_rates_copy(const csk_rates *rates, csk_arena *arena, csk_rates *out);

/* Works out everything that follows from the actors' `step`, and gives each arc with no declared
 * tokens an iteration's worth. O(units + arcs). Returns false, with the unit that tips it over in
 * `culprit`, if the iteration is beyond the limits. */
bool csk_rates_balance(csk_rates *rates, csk_id *culprit);

/* Raises the error for a graph that could not be balanced, and gives CSK_LIMIT. */
csk_status csk_rates_refuse(const csk_rates *rates, csk_id culprit);

/* The source's step that covers the end of the target's step `step`. The converter resamples so,
 * and the target's step `tokens + step` gets that value. */
static inline int64_t csk_arc_sample(const csk_arc *arc, int64_t step) {
    const int64_t batches = step / arc->produces;
    const int64_t rest = step % arc->produces;
    return batches * arc->consumes + (rest * arc->consumes + arc->produces - 1) / arc->produces;
}

/* How many steps the source must have taken for the converter to have produced `count` tokens. */
static inline int64_t csk_arc_demand(const csk_arc *arc, int64_t count) {
    return count <= 0 ? 0 : (count + arc->produces - 1) / arc->produces * arc->consumes;
}

/* The arguments for "%s.%s -> %s.%s". */
#define CSK_ARC_NAME(scenario, arc)                                                                \
    CSK_PORT_NAME(scenario, CSK_OUTPUT, (arc)->output),                                            \
        CSK_PORT_NAME(scenario, CSK_INPUT, (arc)->input)

/* Where the scenario declares the arc's tokens, or else the connection. */
csk_position csk_arc_position(const csk_rates *rates, const csk_arc *arc);

#endif
