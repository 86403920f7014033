#include "verify/candidates.h"

void csk_propose(csk_candidates *candidates, const csk_edit *edit, bool bold) {
    for (size_t i = 0; i < edit->count; i++) {
        const csk_change *change = &edit->changes[i];
        if ((change->anchor == CSK_NONE) != (change->kind == CSK_CHANGE_APPEND) ||
            change->action.target == CSK_NONE)
            return;
    }
    if (!csk_edit_is_empty(edit) && candidates->count < CSK_MAX_CANDIDATES)
        candidates->items[candidates->count++] = (csk_candidate){*edit, bold};
}

void csk_propose_one(csk_candidates *candidates, csk_change change, bool bold) {
    csk_propose(candidates, &(csk_edit){.changes = {change}, .count = 1}, bold);
}

csk_change csk_put_new(csk_change_kind kind, csk_id anchor, csk_action action) {
    return (csk_change){kind, anchor, action, CSK_NONE};
}

csk_change csk_put_moved(const csk_scene *scene, csk_change_kind kind, csk_id anchor, csk_id from) {
    if (from == CSK_NONE || from == anchor)
        return csk_put_new(kind, anchor, csk_new_action(CSK_STEP, CSK_NONE));
    return (csk_change){kind, anchor, *csk_scene_action(scene, from), from};
}

csk_change csk_put_next(const csk_scene *scene, csk_change_kind kind, csk_id anchor,
                        csk_action action) {
    const csk_id next =
        csk_first_action(scene, csk_actions_after(scene), action.kind, action.target);
    return next == CSK_NONE ? csk_put_new(kind, anchor, action)
                            : csk_put_moved(scene, kind, anchor, next);
}

csk_change csk_change_at(csk_change_kind kind, csk_id anchor) {
    return csk_put_new(kind, anchor, csk_new_action(CSK_STEP, 0));
}

static csk_id last_of(const csk_scene *scene, csk_action_kind kind, csk_id target) {
    return csk_last_action(scene, scene->actions, kind, target);
}

void csk_propose_plain_step(const csk_scene *scene, csk_id step, bool bold,
                            csk_candidates *candidates) {
    if (step == CSK_NONE || csk_scene_action(scene, step)->request == CSK_NONE)
        return;
    const csk_action plain = csk_new_action(CSK_STEP, csk_scene_action(scene, step)->target);
    csk_propose_one(candidates, csk_put_new(CSK_CHANGE_REPLACE, step, plain), bold);
}

static csk_id first_of_kind(const csk_scene *scene, csk_action_kind kind, bool negotiation) {
    for (csk_id i = scene->actions.first; i < scene->actions.end; i++)
        if (csk_scene_action(scene, i)->kind == kind &&
            (!negotiation || csk_scene_loop(scene, i)->kind == CSK_NEGOTIATION))
            return i;
    return CSK_NONE;
}

/* A unit that did not shorten its step may step after the negotiation or in it, or ask for what it
 * gave. */
static void propose_joining(const csk_scene *scene, csk_id unit, csk_candidates *out) {
    const csk_id step = last_of(scene, CSK_STEP, unit);
    const csk_id negotiation = first_of_kind(scene, CSK_LOOP, true);
    if (negotiation != CSK_NONE && step < negotiation) {
        csk_propose_one(out, csk_put_moved(scene, CSK_CHANGE_AFTER, negotiation, step), false);
        csk_propose_one(out, csk_put_moved(scene, CSK_CHANGE_BEFORE, negotiation + 1, step), true);
    }
    csk_propose_plain_step(scene, step, false, out);
}

static void propose_for_rejection(const csk_scene *scene, csk_id unit, csk_candidates *out) {
    const csk_id step = last_of(scene, CSK_STEP, unit);
    const csk_id loop = csk_loop_around(scene, step, CSK_NEGOTIATION);
    if (loop != CSK_NONE && !csk_loop_lists(scene, loop, unit))
        csk_propose_one(out, csk_put_new(CSK_CHANGE_LIST, loop, csk_new_action(CSK_STEP, unit)),
                        false);
    if (loop == CSK_NONE) {
        const csk_change follow = csk_change_at(CSK_CHANGE_FOLLOW, step);
        const csk_change lead =
            csk_put_moved(scene, CSK_CHANGE_BEFORE, first_of_kind(scene, CSK_STEP, false), step);
        csk_propose_one(out, follow, true);
        csk_propose(out, &(csk_edit){.changes = {lead, follow}, .count = 2}, true);
        csk_propose_negotiation(scene, out);
        return;
    }
    propose_joining(scene, scene->breach->unit, out);
    if (scene->other_unit != CSK_NONE)
        propose_joining(scene, scene->other_unit, out);
}

static void propose_for_step_size(const csk_scene *scene, csk_candidates *out) {
    csk_propose_plain_step(scene, scene->at, false, out);
    csk_propose_one(out, csk_change_at(CSK_CHANGE_REMOVE, scene->at), true);
}

static void propose_removal(const csk_scene *scene, csk_candidates *out) {
    csk_propose_one(out, csk_change_at(CSK_CHANGE_REMOVE, scene->at), true);
}

static void propose_for_lockstep(const csk_scene *scene, csk_candidates *out) {
    const csk_id behind = last_of(scene, CSK_STEP, scene->breach->unit);
    const csk_id ahead = last_of(scene, CSK_STEP, scene->other_unit);
    csk_action step = csk_new_action(CSK_STEP, scene->breach->unit);
    if (behind == CSK_NONE && ahead != CSK_NONE) {
        csk_propose_one(out, csk_put_new(CSK_CHANGE_APPEND, CSK_NONE, step), true);
        step.request = csk_scene_action(scene, ahead)->request;
        csk_propose_one(out, csk_put_new(CSK_CHANGE_APPEND, CSK_NONE, step), false);
        csk_propose_one(out, csk_put_new(CSK_CHANGE_AFTER, ahead, step), true);
        return;
    }
    csk_propose_plain_step(scene, behind, false, out);
    csk_propose_one(out, csk_change_at(CSK_CHANGE_REMOVE, ahead), true);
    csk_propose_plain_step(scene, ahead, true, out);
    csk_propose_one(
        out, csk_change_at(CSK_CHANGE_REMOVE, last_of(scene, CSK_RESTORE, scene->breach->unit)),
        true);
    csk_propose_one(out, csk_put_new(CSK_CHANGE_APPEND, CSK_NONE, step), true);
}

void csk_find_candidates(const csk_scene *scene, csk_candidates *out) {
    static void (*const propose[CSK_RULES])(const csk_scene *, csk_candidates *) = {
        [CSK_RULE_GET_FEEDTHROUGH] = csk_propose_values,
        [CSK_RULE_SET_VALUE] = csk_propose_values,
        [CSK_RULE_STEP_SIZE] = propose_for_step_size,
        [CSK_RULE_STEP_INPUT] = csk_propose_values,
        [CSK_RULE_SAVE_UNSUPPORTED] = propose_removal,
        [CSK_RULE_RESTORE_UNSAVED] = csk_propose_for_restore,
        [CSK_RULE_LOOP_RETRY] = csk_propose_for_retry,
        [CSK_RULE_LOOP_GUESS] = csk_propose_for_guess,
        [CSK_RULE_INIT_INCOMPLETE] = csk_propose_values,
        [CSK_RULE_LOCKSTEP] = propose_for_lockstep};
    const csk_rule rule = scene->breach->rule;
    const csk_id rejecting = csk_tightest_limit(scene).unit;
    const bool mistimed = rule != CSK_RULE_LOOP_RETRY && rule != CSK_RULE_RESTORE_UNSAVED;
    out->count = 0;
    if (rejecting != CSK_NONE && mistimed)
        propose_for_rejection(scene, rejecting, out);
    const size_t first = out->count;
    propose[rule](scene, out);
    for (size_t i = first; rejecting != CSK_NONE && mistimed && i < out->count; i++)
        out->items[i].bold = true;
}
