/* From a scenario to its analyzed graph. */
#ifndef CSK_DATAFLOW_ANALYZE_H
#define CSK_DATAFLOW_ANALYZE_H

#include "dataflow/result.h"

/* The graph before it is balanced. A unit with no step size of its own has that of `run`, which may
 * be NULL, or else the scenario's, or else a zeroed one. */
csk_status csk_read_graph(const csk_model *model, const csk_run_options *run, csk_arena *arena,
                          csk_rates *out);

/* Balances and analyzes a graph, and raises whatever stands in the way of running it. A deadlock
 * gives CSK_FAILED together with a result; after any other failure `*out` is NULL. */
csk_status csk_analyze_graph(csk_rates *rates, csk_dataflow **out);

#endif
