/* Whether steps are so quick that waking a thread for them costs more than it saves. They are
 * judged by their mean over a window that holds every unit's share of an iteration. */
#ifndef CSK_DATAFLOW_WORKLOAD_H
#define CSK_DATAFLOW_WORKLOAD_H

#include <stdbool.h>
#include <stdint.h>

typedef struct csk_workload {
    int64_t window;
    int64_t steps; /* in this window so far */
    double seconds;
    bool light;
} csk_workload;

/* It counts as heavy until a whole window has been light. */
csk_workload csk_workload_of(int64_t iteration_steps);

/* A window ends as soon as it is sure to be heavy, so units that turn slow are noticed at once. */
void csk_workload_add(csk_workload *load, double seconds);

#endif
