/* The values of a flow's initial tokens. Those that the scenario does not list are open, and most
 * ways of finding them try the first iteration again and again on new instances. */
#ifndef CSK_DATAFLOW_TOKENS_H
#define CSK_DATAFLOW_TOKENS_H

#include "dataflow/pass.h"

static inline bool csk_arc_is_open(const csk_arc *arc) {
    return arc->tokens > 0 && csk_span_size(arc->values) == 0;
}

typedef struct csk_token_search {
    csk_flow *flow;
    uint64_t budget;         /* no trial may take the flow's work beyond this */
    csk_token_values method; /* the one that gave the values; CSK_TOKENS_AUTO if none were open */
    bool diverged;           /* a fixed point was sought and not found */
} csk_token_search;

/* Reads the values that the scenario lists. Runs no code of an FMU. */
csk_status csk_read_tokens(csk_flow *flow);

/* Fills in the open tokens as the rig's options say, and restarts the flow for a whole run. */
csk_status csk_find_tokens(csk_token_search *search);

#endif
