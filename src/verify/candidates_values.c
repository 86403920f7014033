/* The edits that might put a value for the right time on an input. */
#include "verify/candidates.h"

static csk_id next_of(const csk_scene *scene, csk_action_kind kind, csk_id target) {
    return csk_first_action(scene, csk_actions_after(scene), kind, target);
}

static csk_id previous_of(const csk_scene *scene, csk_action_kind kind, csk_id target) {
    return csk_last_action(scene, csk_actions_before(scene), kind, target);
}

/* Puts the first `count` actions of the supply before `anchor`, or at the end if that is none. */
static void propose_supply(const csk_scene *scene, const csk_supply *supply, size_t count,
                           csk_id anchor, bool moving, csk_candidates *out) {
    const csk_change_kind kind = anchor == CSK_NONE ? CSK_CHANGE_APPEND : CSK_CHANGE_BEFORE;
    csk_edit edit = {.count = count};
    if (count > CSK_MAX_CHANGES)
        return;
    for (size_t i = 0; i < count; i++)
        edit.changes[i] = moving || supply->actions[i].kind == CSK_STEP
                              ? csk_put_next(scene, kind, anchor, supply->actions[i])
                              : csk_put_new(kind, anchor, supply->actions[i]);
    csk_propose(out, &edit, false);
}

static void propose_supplies(const csk_scene *scene, csk_candidates *out) {
    csk_supply supply;
    csk_find_supply(scene, &supply);
    if (supply.kind == CSK_SUPPLY_CIRCULAR)
        csk_propose_fixed_point(scene, &supply, out);
    if (supply.kind != CSK_SUPPLY_FOUND || supply.count == 0)
        return;
    /* Where the source was read too early, what it lacked goes before that get. */
    const csk_action *last = &supply.actions[supply.count - 1];
    const csk_id early =
        last->kind == CSK_GET ? previous_of(scene, CSK_GET, last->target) : CSK_NONE;
    if (early != CSK_NONE) {
        propose_supply(scene, &supply, supply.count - 1, early, true, out);
        csk_propose_one(out, csk_put_moved(scene, CSK_CHANGE_BEFORE, scene->at, early), false);
    }
    propose_supply(scene, &supply, supply.count, scene->at, true, out);
    propose_supply(scene, &supply, supply.count, scene->at, false, out);
}

/* A coupling that the procedure forgets is best served at its end, for the next step. */
static void propose_exchange(const csk_scene *scene, csk_candidates *out) {
    const csk_id input = scene->breach->input;
    if (!scene->action || csk_first_action(scene, scene->actions, CSK_SET, input) != CSK_NONE ||
        scene->breach->held != CSK_EMPTY || scene->state->phase == CSK_INITIALIZING)
        return;
    const csk_change get =
        csk_put_new(CSK_CHANGE_APPEND, CSK_NONE, csk_new_action(CSK_GET, scene->source));
    const csk_change set = csk_put_new(CSK_CHANGE_APPEND, CSK_NONE, csk_new_action(CSK_SET, input));
    if (csk_first_action(scene, scene->actions, CSK_GET, scene->source) != CSK_NONE)
        csk_propose_one(out, set, false);
    csk_propose(out, &(csk_edit){.changes = {get, set}, .count = 2}, false);
}

/* In a fixed-point loop, a value may come from a get later in the pass before. */
static void propose_guess(const csk_scene *scene, csk_id loop, csk_candidates *out) {
    const csk_span body = csk_scene_loop(scene, loop)->body;
    const csk_id step = csk_last_action(scene, body, CSK_STEP, scene->other_unit);
    const csk_action get =
        csk_new_action(step == CSK_NONE ? CSK_GET : CSK_GET_TENTATIVE, scene->source);
    const csk_change list = csk_put_new(CSK_CHANGE_LIST, loop, get);
    const bool listed = csk_loop_lists(scene, loop, scene->source);
    csk_id last = body.first;
    for (csk_id i = last; i < body.end; i = csk_next_action(&scene->model->algorithm, i))
        last = i;
    if (csk_first_action(scene, body, CSK_GET, scene->source) == CSK_NONE) {
        const size_t count = listed ? 1 : 2;
        csk_propose(out,
                    &(csk_edit){.changes = {csk_put_new(CSK_CHANGE_AFTER, step, get), list},
                                .count = count},
                    false);
        csk_propose(out,
                    &(csk_edit){.changes = {csk_put_new(CSK_CHANGE_AFTER, last, get), list},
                                .count = count},
                    false);
    } else if (!listed) {
        csk_propose_one(out, list, false);
    }
}

static void propose_other_slot(const csk_scene *scene, csk_candidates *out) {
    if (scene->action->kind != CSK_SET ||
        scene->state->tentative[scene->source].time == scene->breach->held)
        return;
    const csk_action tentative = csk_new_action(CSK_SET_TENTATIVE, scene->breach->input);
    csk_propose_one(out, csk_put_new(CSK_CHANGE_REPLACE, scene->at, tentative), false);
    csk_propose_one(out,
                    csk_put_new(CSK_CHANGE_REPLACE, previous_of(scene, CSK_GET, scene->source),
                                csk_new_action(CSK_GET, scene->source)),
                    false);
}

/* The value is ahead of the unit, which has yet to step. */
static void propose_catching_up(const csk_scene *scene, csk_candidates *out) {
    const csk_id unit = scene->breach->unit;
    const csk_id step = next_of(scene, CSK_STEP, unit);
    csk_propose_one(out, csk_put_moved(scene, CSK_CHANGE_AFTER, step, scene->at), false);
    csk_propose_one(
        out, csk_put_next(scene, CSK_CHANGE_BEFORE, scene->at, csk_new_action(CSK_STEP, unit)),
        false);
}

static void propose_reordering(const csk_scene *scene, csk_candidates *out) {
    const csk_id awaited = csk_is_set(scene->action->kind)
                               ? next_of(scene, CSK_GET, scene->source)
                               : next_of(scene, CSK_SET, scene->breach->input);
    csk_propose_one(out, csk_put_moved(scene, CSK_CHANGE_AFTER, awaited, scene->at), false);
    csk_propose_one(out,
                    csk_put_moved(scene, CSK_CHANGE_BEFORE,
                                  previous_of(scene, CSK_STEP, scene->breach->unit), scene->at),
                    true);
    csk_propose_one(out, csk_put_new(CSK_CHANGE_REMOVE, scene->at, *scene->action), true);
}

/* Where a unit's own pace is odd, that is the likelier mistake. */
static void propose_pace(const csk_scene *scene, csk_id unit, csk_candidates *out) {
    const csk_id restore = csk_stray_restore(scene, unit);
    const csk_id step = csk_first_action(scene, scene->actions, CSK_STEP, unit);
    csk_propose_plain_step(scene, csk_sized_step(scene, unit), true, out);
    csk_propose_one(out, csk_change_at(CSK_CHANGE_REMOVE, restore), true);
    csk_propose_one(out,
                    csk_put_moved(scene, CSK_CHANGE_RETRY,
                                  csk_loop_around(scene, step, CSK_NEGOTIATION), restore),
                    true);
    csk_propose_one(out,
                    csk_put_moved(scene, CSK_CHANGE_RETRY,
                                  csk_loop_around(scene, step, CSK_FIXED_POINT), restore),
                    true);
}

/* A step that is missing altogether may belong next to another unit's, in its loop. */
static void propose_missing_step(const csk_scene *scene, csk_id unit, csk_candidates *out) {
    if (csk_first_action(scene, scene->actions, CSK_STEP, unit) != CSK_NONE)
        return;
    const csk_id other = unit == scene->other_unit ? scene->breach->unit : scene->other_unit;
    const csk_id beside = csk_first_action(scene, scene->actions, CSK_STEP, other);
    const csk_id loop = csk_loop_around(scene, scene->at, CSK_FIXED_POINT);
    const csk_action step = csk_new_action(CSK_STEP, unit);
    csk_propose_one(out, csk_put_new(CSK_CHANGE_BEFORE, loop, step), true);
    csk_propose_one(out, csk_put_new(CSK_CHANGE_BEFORE, beside, step), true);
    csk_propose_one(out, csk_put_new(CSK_CHANGE_AFTER, beside, step), true);
}

void csk_propose_values(const csk_scene *scene, csk_candidates *candidates) {
    const csk_event *set = csk_last_event(scene, CSK_SET, scene->breach->input);
    if (set && scene->breach->rule != CSK_RULE_SET_VALUE && csk_undoing_restore(scene))
        csk_propose_one(candidates, csk_put_moved(scene, CSK_CHANGE_BEFORE, scene->at, set->action),
                        false);
    if (scene->action && scene->breach->rule == CSK_RULE_SET_VALUE)
        propose_other_slot(scene, candidates);
    propose_pace(scene, scene->breach->unit, candidates);
    propose_pace(scene, scene->other_unit, candidates);
    propose_exchange(scene, candidates);
    if (scene->action && scene->action->kind != CSK_STEP &&
        scene->breach->held > scene->breach->needed)
        propose_catching_up(scene, candidates);
    const csk_id loop = csk_loop_around(scene, scene->at, CSK_FIXED_POINT);
    const bool awaited = loop != CSK_NONE && csk_loop_lists(scene, loop, scene->source);
    if (awaited)
        propose_guess(scene, loop, candidates);
    propose_supplies(scene, candidates);
    if (loop != CSK_NONE && !awaited)
        propose_guess(scene, loop, candidates);
    if (!scene->action)
        return;
    propose_reordering(scene, candidates);
    propose_missing_step(scene,
                         scene->breach->held > scene->breach->needed ? scene->breach->unit
                                                                     : scene->other_unit,
                         candidates);
}
