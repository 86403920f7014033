/* What the searches for token values share. */
#ifndef CSK_DATAFLOW_TRIAL_H
#define CSK_DATAFLOW_TRIAL_H

#include "dataflow/tokens.h"

/* Whether the budget has room for another trial. */
bool csk_can_try(const csk_token_search *search);

/* Runs the iterations that use the initial tokens, with the FMUs silenced. A unit's failure only
 * makes `*completed` false. `defects` may be NULL. */
csk_status csk_try_tokens(csk_token_search *search, csk_defects *defects, bool *completed);

/* Sets each open token to its source's value: at the start, or after a completed trial at the end
 * of the step that takes the token. `*change` is the furthest that a token has moved, and
 * `*settled` tells that none has moved by more than rounding. */
typedef struct csk_harvest {
    double change;
    bool settled;
} csk_harvest;

csk_status csk_harvest_tokens(csk_flow *flow, bool at_start, csk_harvest *out);

/* Each starts from the tokens as they are, and leaves the best that it has found. */
csk_status csk_seek_fixed_point(csk_token_search *search);
csk_status csk_minimize_defect(csk_token_search *search);

#endif
