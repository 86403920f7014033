/* The graph for the next round of tuning. */
#ifndef CSK_DATAFLOW_REFINE_H
#define CSK_DATAFLOW_REFINE_H

#include "dataflow/result.h"

typedef struct csk_unit_history {
    csk_rational first_step;
    size_t lengthened_after; /* the round, or 0 */
} csk_unit_history;

typedef struct csk_refiner {
    csk_rates rates; /* with the counts of tokens that the scenario gives */
    csk_unit_history *units;
    /* By arc. The default tokens delay a connection by an iteration, which shorter steps of its own
     * two units do not shorten while another unit is slower. So a connection that has been beyond
     * the tolerance gets only one batch of its converter. */
    bool *hurried;
} csk_refiner;

/* `refiner->rates` has the steps of the first round. */
csk_status csk_refiner_start(csk_refiner *refiner, csk_arena *arena);

/* Has the tuner choose the tokens whose values the scenario lists, since those fit only the steps
 * that they were found for. A list that was shorter than the default stays so. False if there are
 * none. */
bool csk_forget_listed_tokens(csk_refiner *refiner);

/* Halves each unit's step as often as its defect in `last` calls for, and at most `most` times. If
 * `last` was not measured or not confirmed, halves them all `most` times. False if the graph that
 * results is beyond the limits; it may then be called again for the same round. */
bool csk_refine(csk_refiner *refiner, const csk_dataflow *last, int most);

/* The result for the refined graph. Where the counts of tokens no longer suffice, those above 0 are
 * raised, so it never deadlocks. On failure `*out` is NULL. */
csk_status csk_analyze_refined(const csk_refiner *refiner, csk_dataflow **out);

#endif
