/* The graph for the next round of tuning. */
#ifndef CSK_DATAFLOW_REFINE_H
#define CSK_DATAFLOW_REFINE_H

#include "dataflow/result.h"

/* Has the tuner choose the tokens whose values the scenario lists, since those fit only the steps
 * that they were found for. False if there are none. */
bool csk_forget_listed_tokens(csk_rates *rates);

/* Halves each unit's step as often as its defect in `last` calls for, and at most `most` times. If
 * `last` was not measured, halves them all `most` times.
 *
 * The default tokens delay a connection by an iteration, which shorter steps of its own two units
 * do not shorten while some other unit is slower. So a connection that has been beyond the
 * tolerance is marked in `hurried`, and from then on gets one batch of its converter.
 *
 * False if the graph that results is beyond the limits. */
bool csk_refine(csk_rates *rates, bool *hurried, const csk_dataflow *last, int most);

/* The result for a refined graph. Counts of tokens that no longer suffice are raised until they
 * do, so it never deadlocks. On failure `*out` is NULL. */
csk_status csk_analyze_refined(const csk_rates *rates, const bool *hurried, csk_dataflow **out);

#endif
