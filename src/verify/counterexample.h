/* A violation with the run that leads to it. */
#ifndef CSK_VERIFY_COUNTEREXAMPLE_H
#define CSK_VERIFY_COUNTEREXAMPLE_H

#include "verify/explore.h"

typedef struct csk_counterexample {
    csk_violation violation;
    csk_position position; /* of the failing action, or of the procedure whose end fails */
    csk_trace trace;       /* its last step is the failing one */
    CSK_VECTOR(csk_action) enabled;
} csk_counterexample;

/* Runs the path from before initialization, and appends what happens to the trace. A violation at
 * `failing_moment` of its last step is known to count. */
csk_status csk_record_path(csk_machine *machine, const csk_path *path, uint64_t failing_moment,
                           csk_trace *out);

/* Replays the path, and leaves the machine in the state before the failing action. */
csk_status csk_build_counterexample(csk_machine *machine, const csk_path *path,
                                    csk_counterexample *out);

static inline const csk_traced_step *csk_failing_step(const csk_counterexample *counterexample) {
    return &counterexample->trace.steps.items[counterexample->trace.steps.count - 1];
}

/* The procedure that a behaviour runs. */
const csk_procedure *csk_procedure_of(const csk_algorithm *algorithm,
                                      const csk_behaviour *behaviour);

#endif
