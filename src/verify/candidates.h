/* The edits that might mend a violation, the most natural first. Only a trial shows which do. */
#ifndef CSK_VERIFY_CANDIDATES_H
#define CSK_VERIFY_CANDIDATES_H

#include "verify/edit.h"
#include "verify/supply.h"

enum {
    CSK_MAX_CANDIDATES = 32
};

typedef struct csk_candidate {
    csk_edit edit;
    bool bold; /* it may only hide the symptom, so it counts only if no violation is left in its
                  procedure */
} csk_candidate;

typedef struct csk_candidates {
    csk_candidate items[CSK_MAX_CANDIDATES];
    size_t count;
} csk_candidates;

void csk_find_candidates(const csk_scene *scene, csk_candidates *out);

/* The rest is shared with candidates_values.c, which mends the rules about an input's value, and
 * candidates_loops.c, which adds and mends loops. */
void csk_propose_for_restore(const csk_scene *scene, csk_candidates *out);
void csk_propose_for_retry(const csk_scene *scene, csk_candidates *out);
void csk_propose_for_guess(const csk_scene *scene, csk_candidates *out);
void csk_propose_negotiation(const csk_scene *scene, csk_candidates *candidates);
void csk_propose_fixed_point(const csk_scene *scene, const csk_supply *circle,
                             csk_candidates *candidates);
void csk_propose_values(const csk_scene *scene, csk_candidates *candidates);

/* Passes over an edit that is empty, or that needs an action which the procedure lacks. */
void csk_propose(csk_candidates *candidates, const csk_edit *edit, bool bold);
void csk_propose_one(csk_candidates *candidates, csk_change change, bool bold);

/* A change that has no action of its own. */
csk_change csk_change_at(csk_change_kind kind, csk_id anchor);

/* Has a step ask for h, if it asks for something else. */
void csk_propose_plain_step(const csk_scene *scene, csk_id step, bool bold,
                            csk_candidates *candidates);

csk_change csk_put_new(csk_change_kind kind, csk_id anchor, csk_action action);
csk_change csk_put_moved(const csk_scene *scene, csk_change_kind kind, csk_id anchor, csk_id from);

/* Moves the next such action that follows the failing one, or else makes a new one. */
csk_change csk_put_next(const csk_scene *scene, csk_change_kind kind, csk_id anchor,
                        csk_action action);

#endif
