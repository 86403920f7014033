/* What each action requires and what it does: the one copy, for the checker and the monitor. */
#ifndef CSK_RULES_RULES_H
#define CSK_RULES_RULES_H

#include "model/algorithm.h"
#include "rules/state.h"

typedef enum csk_rule {
    CSK_RULE_GET_FEEDTHROUGH,
    CSK_RULE_SET_VALUE,
    CSK_RULE_STEP_SIZE,
    CSK_RULE_STEP_INPUT,
    CSK_RULE_SAVE_UNSUPPORTED,
    CSK_RULE_RESTORE_UNSAVED,
    CSK_RULE_LOOP_RETRY,
    CSK_RULE_LOOP_GUESS,
    CSK_RULE_INIT_INCOMPLETE,
    CSK_RULE_LOCKSTEP,
    CSK_RULES
} csk_rule;

typedef struct csk_rule_entry {
    const char *name; /* public */
    const char *summary;
    bool only_when_accepted; /* a discarded pass may break it */
} csk_rule_entry;

const csk_rule_entry *csk_rule_at(csk_rule rule);

/* How a rule is broken. */
typedef struct csk_breach {
    csk_rule rule;
    csk_id unit;
    csk_id input; /* whose value, or whose source's value, is wrong; or CSK_NONE */
    double held;  /* that value's time, or else the unit's */
    /* The time required. A reactive set, and a step that moved no unit, need one later than it. */
    double needed;
    /* For loop-guess: the frame whose left-over value was used, and whether it lists the output. */
    size_t frame;
    bool listed;
} csk_breach;

/* Each check returns false and fills `breach` if a rule is broken. */

/* `kind` is not CSK_LOOP, and `asked` matters only to a step. The state's meaning is unchanged.
 * Costs time in the ports that the action reads. */
bool csk_check_action(csk_state *state, csk_action_kind kind, csk_id target, double asked,
                      csk_breach *breach);

/* The action's effect, whether or not it was allowed. `accepted` matters only to a step. */
void csk_apply_action(csk_state *state, csk_action_kind kind, csk_id target, double accepted);

/* Checks a get or a set, and applies it if it is allowed, at less cost than the two calls. */
bool csk_try_exchange(csk_state *state, csk_action_kind kind, csk_id target);

/* O(inputs). */
bool csk_check_initialized(const csk_state *state, csk_breach *breach);

/* At the end of a step that began at `start`. O(units). */
bool csk_check_lockstep(const csk_state *state, double start, csk_breach *breach);

/* After a retry, for a unit whose time was `start` when the loop began. */
bool csk_check_retried(const csk_state *state, csk_id unit, double start, csk_breach *breach);

#endif
