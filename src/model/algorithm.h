/* An orchestration algorithm, as one flat array of actions. A loop is an action followed by its
 * body and then its retry actions, so a procedure and every part of a loop is a span. */
#ifndef CSK_MODEL_ALGORITHM_H
#define CSK_MODEL_ALGORITHM_H

#include "model/scenario.h"

typedef enum csk_action_kind {
    CSK_GET,           /* the target is an output */
    CSK_GET_TENTATIVE, /* the same */
    CSK_SET,           /* an input */
    CSK_SET_TENTATIVE, /* the same */
    CSK_STEP,          /* a unit */
    CSK_SAVE,          /* the same */
    CSK_RESTORE,       /* the same */
    CSK_LOOP,          /* an index into the algorithm's `loops` */
    CSK_ACTION_KINDS
} csk_action_kind;

typedef struct csk_action {
    csk_action_kind kind;
    csk_id target;
    csk_id request; /* a step's index into `requests`, or CSK_NONE where it asks for h */
    csk_position position;
} csk_action;

/* What a step asks for in place of h. */
typedef struct csk_request {
    csk_id same_as;  /* the unit of `by-same-as`, or CSK_NONE */
    csk_rational by; /* otherwise, the size */
} csk_request;

typedef enum csk_loop_kind {
    CSK_FIXED_POINT,
    CSK_NEGOTIATION
} csk_loop_kind;

typedef struct csk_loop {
    csk_loop_kind kind;
    csk_span until; /* in `listed`: outputs for a fixed point, units for a negotiation */
    csk_span body;
    csk_span retry; /* the action after the loop is `retry.end` */
    csk_position until_position;
    csk_position retry_position; /* CSK_NOWHERE if `if-retry-needed` is absent */
} csk_loop;

typedef struct csk_procedure {
    csk_text name; /* followed by a null byte */
    csk_span actions;
    csk_position position;
} csk_procedure;

/* A zeroed algorithm is empty. */
typedef struct csk_algorithm {
    csk_arena arena;
    csk_position position;
    csk_procedure initialization;
    CSK_VECTOR(csk_procedure) procedures;
    CSK_VECTOR(csk_action) actions;
    CSK_VECTOR(csk_request) requests;
    CSK_VECTOR(csk_loop) loops;
    csk_ids listed;
    csk_names procedure_names;
} csk_algorithm;

/* The name of the step procedure where nothing else names it. */
#define CSK_DEFAULT_PROCEDURE "cosim-step1"

void csk_algorithm_release(csk_algorithm *algorithm);

/* The name is copied, and must be new. */
csk_status csk_add_procedure(csk_algorithm *algorithm, csk_text name, csk_span actions,
                             csk_position position);

/* CSK_NONE if there is none. O(1). */
csk_id csk_find_procedure(const csk_algorithm *algorithm, csk_text name);

/* The action's key in a file, such as "get-tentative". */
const char *csk_action_key(csk_action_kind kind);

static inline bool csk_is_get(csk_action_kind kind) {
    return kind == CSK_GET || kind == CSK_GET_TENTATIVE;
}

static inline bool csk_is_set(csk_action_kind kind) {
    return kind == CSK_SET || kind == CSK_SET_TENTATIVE;
}

/* The action after the one at `index`, passing over the inside of a loop. */
static inline csk_id csk_next_action(const csk_algorithm *algorithm, csk_id index) {
    const csk_action *action = &algorithm->actions.items[index];
    return action->kind == CSK_LOOP ? algorithm->loops.items[action->target].retry.end : index + 1;
}

/* The unit acted on, or CSK_NONE for a loop. */
csk_id csk_action_unit(const csk_scenario *scenario, const csk_action *action);

/* The port acted on, or NULL if the action is not a get or a set. */
const csk_port *csk_action_port(const csk_scenario *scenario, const csk_action *action);

/* `unit` or `unit.port`; empty for a loop. NULL if memory is short. */
const char *csk_action_target(const csk_scenario *scenario, const csk_action *action,
                              csk_arena *arena);

#endif
