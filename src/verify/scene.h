/* What is known where a violation happened, and the questions that explaining it asks. Each search
 * is linear in the failing step or in the span that it is given. */
#ifndef CSK_VERIFY_SCENE_H
#define CSK_VERIFY_SCENE_H

#include "verify/counterexample.h"

typedef struct csk_scene {
    const csk_model *model;
    const csk_machine *machine;
    const csk_state *state; /* before the failing action */
    const csk_counterexample *counterexample;
    const csk_breach *breach;
    const csk_behaviour *behaviour; /* of the failing step */
    csk_span actions;               /* of its procedure */
    csk_id at;                      /* the failing action, or CSK_NONE at the procedure's end */
    const csk_action *action;       /* the same, or NULL */
    csk_id source;                  /* the output coupled to the breach's input, or CSK_NONE */
    /* That output's unit; for lockstep, the unit furthest ahead; otherwise CSK_NONE. */
    csk_id other_unit;
} csk_scene;

csk_scene csk_scene_of(const csk_machine *machine, const csk_counterexample *counterexample);

static inline const csk_action *csk_scene_action(const csk_scene *scene, csk_id index) {
    return &scene->model->algorithm.actions.items[index];
}

/* `index` is the loop's own action. */
static inline const csk_loop *csk_scene_loop(const csk_scene *scene, csk_id index) {
    return &scene->model->algorithm.loops.items[csk_scene_action(scene, index)->target];
}

static inline csk_action csk_new_action(csk_action_kind kind, csk_id target) {
    return (csk_action){kind, target, CSK_NONE, CSK_NOWHERE};
}

/* A tentative action counts as the plain one, here and in the searches. */
bool csk_action_is(const csk_action *action, csk_action_kind kind, csk_id target);

/* The first and the last such action in `span`, or CSK_NONE. */
csk_id csk_first_action(const csk_scene *scene, csk_span span, csk_action_kind kind, csk_id target);
csk_id csk_last_action(const csk_scene *scene, csk_span span, csk_action_kind kind, csk_id target);

/* The parts of the procedure before and after the failing action. */
csk_span csk_actions_before(const csk_scene *scene);
csk_span csk_actions_after(const csk_scene *scene);

/* The latest event of the failing step that performed such an action, or NULL. */
const csk_event *csk_last_event(const csk_scene *scene, csk_action_kind kind, csk_id target);

/* The innermost loop of this kind around an action of the procedure, or CSK_NONE. */
csk_id csk_loop_around(const csk_scene *scene, csk_id action, csk_loop_kind kind);

/* For loop-guess: the loop whose left-over value was used. */
csk_id csk_guessing_loop(const csk_scene *scene);

bool csk_loop_lists(const csk_scene *scene, csk_id loop, csk_id listed);

/* The restore that undid the last set of the breach's input, or NULL. */
const csk_event *csk_undoing_restore(const csk_scene *scene);

/* The unit's latest step so far if that has a `by`, and the restore outside any retry that has
 * undone that step. Each is an action, or CSK_NONE. */
csk_id csk_sized_step(const csk_scene *scene, csk_id unit);
csk_id csk_stray_restore(const csk_scene *scene, csk_id unit);

/* The smallest limit of the failing step. Its unit is CSK_NONE if no unit rejects. */
csk_limit csk_tightest_limit(const csk_scene *scene);

#endif
