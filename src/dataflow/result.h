/* The inside of the public dataflow handle. */
#ifndef CSK_DATAFLOW_RESULT_H
#define CSK_DATAFLOW_RESULT_H

#include "dataflow/defects.h"
#include "dataflow/makespan.h"

#include <cosimkit/dataflow.h>

typedef struct csk_deadlines {
    uint64_t count;
    uint64_t missed;
    double worst_delay; /* in seconds */
    double first_missed;
} csk_deadlines;

typedef struct csk_round {
    csk_rational shortest_step;
    csk_rational longest_step;
    csk_token_values token_values;
    double defect;
    uint64_t unit_steps;
} csk_round;

struct csk_dataflow {
    csk_arena arena;
    csk_rates rates;
    csk_schedule schedule;
    csk_timing timing; /* unless it deadlocks */
    bool measured;     /* `defects` and `worst_port` are filled in */
    csk_defects defects;
    const char *worst_port;
    csk_token_values token_values; /* the method that gave them; CSK_TOKENS_AUTO if none had to */
    bool diverged;                 /* they have no fixed point */
    bool unconfirmed;              /* it met the tolerance in half steps, but not in whole ones */
    uint64_t unit_steps;
    csk_deadlines deadlines;
    double tolerance;
    CSK_VECTOR(csk_round) rounds; /* empty unless it was tuned */
};

/* The result for a copy of a balanced graph: its schedule, and its timing unless it deadlocks.
 * Raises no deadlock. On failure `*out` is NULL. */
csk_status csk_dataflow_new(const csk_rates *rates, csk_dataflow **out);

/* Completes the result of a run whose defects were measured. */
csk_status csk_dataflow_total(csk_dataflow *dataflow);

static inline bool csk_dataflow_meets_tolerance(const csk_dataflow *dataflow) {
    return dataflow->defects.worst.peak.size <= dataflow->tolerance;
}

#endif
