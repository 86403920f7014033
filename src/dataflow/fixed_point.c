/* Tokens that equal what their sources give when the units are fed with them, so that the first
 * iteration has no connection defect to set off an error that lasts for the whole run. */
#include "dataflow/limits.h"
#include "dataflow/trial.h"

#include <math.h>

enum {
    SPARE_SWEEPS = 4
};

typedef struct sweeps {
    double first; /* the change in the first sweep */
    double least;
    double latest;
    size_t since_least;
    bool settled;
} sweeps;

static csk_status sweep(csk_token_search *search, sweeps *state, bool *completed) {
    csk_harvest harvest;
    CSK_TRY(csk_try_tokens(search, NULL, completed));
    if (!*completed)
        return CSK_OK;
    CSK_TRY(csk_harvest_tokens(search->flow, false, &harvest));
    state->first = isnan(state->first) ? harvest.change : state->first;
    state->since_least = harvest.change < state->least ? 0 : state->since_least + 1;
    state->least = fmin(state->least, harvest.change);
    state->settled = harvest.settled;
    state->latest = harvest.change;
    return CSK_OK;
}

/* A change takes up to a sweep for each unit to travel through the graph, and only then can it be
 * expected to shrink. Sweeps that end while it is small or still shrinking have done their job.
 * If not even the first completes, the tokens are not to blame, and the start values stay. */
csk_status csk_seek_fixed_point(csk_token_search *search) {
    const size_t patience = search->flow->rates->actor_count + SPARE_SWEEPS;
    sweeps state = {.first = NAN, .least = INFINITY};
    bool completed = true;
    for (size_t count = 0; count < CSK_MAX_FIXED_POINT_SWEEPS && completed && !state.settled &&
                           state.since_least < patience && csk_can_try(search);
         count++)
        CSK_TRY(sweep(search, &state, &completed));
    if (isnan(state.first)) {
        search->method = CSK_TOKENS_START;
        return CSK_OK;
    }
    const bool stalled = state.since_least >= patience;
    search->diverged =
        !completed || (!state.settled && state.latest > (stalled ? 1e-3 : 1) * state.first);
    return CSK_OK;
}
