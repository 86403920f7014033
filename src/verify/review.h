/* One reading of a verified procedure, from first action to last, in search of warnings. */
#ifndef CSK_VERIFY_REVIEW_H
#define CSK_VERIFY_REVIEW_H

#include "verify/cycles.h"
#include "verify/wording.h"

/* When something last happened. It counts actions across all readings, so nothing needs clearing
 * between them, and 0 is never. */
typedef uint64_t csk_moment;

typedef struct csk_unit_history {
    csk_moment moved; /* by a step or a restore */
    csk_moment restored;
    csk_moment saved;
    csk_moment set;
    csk_moment early;  /* its first get before its step that no delayed input can force */
    csk_moment blamed; /* for being read after a set */
} csk_unit_history;

typedef struct csk_review {
    const csk_model *model;
    const csk_wiring *wiring;
    csk_wording words;
    csk_cycle_finder cycles;
    csk_unit_history *units;
    csk_moment *got; /* by output */
    csk_moment *set; /* by input */
    /* By action: under how many of its procedure's configurations it has been superfluous. */
    csk_id *votes;
    bool *blamed; /* by action, so that a shared procedure is not blamed twice */
    /* The reading under way. */
    const csk_procedure *procedure;
    csk_phase phase;
    csk_id voters;
    bool first_voter;
    csk_moment start; /* the moment of an action is this, plus its place in the procedure */
    csk_moment block; /* since which no loop has begun or ended */
} csk_review;

static inline csk_moment csk_moment_of(const csk_review *state, csk_id index) {
    return state->start + (index - state->procedure->actions.first);
}

static inline const csk_action *csk_action_at(const csk_review *state, csk_moment when) {
    return &state->model->algorithm.actions
                .items[state->procedure->actions.first + (when - state->start)];
}

/* Counts one more configuration under which the action is superfluous. */
static inline bool csk_all_agree(csk_review *state, csk_id index) {
    return ++state->votes[index] == state->voters;
}

/* These raise repeated-action and read-after-set. The action is not a loop. */
void csk_review_action(csk_review *state, csk_id index);
void csk_review_retry(csk_review *state, csk_span retry);

/* At the end of a step procedure, for the gets with which its next run begins. */
void csk_review_next_step(csk_review *state);

#endif
