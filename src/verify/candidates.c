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

static csk_change at_anchor(csk_change_kind kind, csk_id anchor) {
    return csk_put_new(kind, anchor, csk_new_action(CSK_STEP, 0));
}

static csk_id last_of(const csk_scene *scene, csk_action_kind kind, csk_id target) {
    return csk_last_action(scene, scene->actions, kind, target);
}

static void propose_plain_step(const csk_scene *scene, csk_id step, csk_candidates *out) {
    if (step == CSK_NONE || csk_scene_action(scene, step)->request == CSK_NONE)
        return;
    const csk_action plain = csk_new_action(CSK_STEP, csk_scene_action(scene, step)->target);
    csk_propose_one(out, csk_put_new(CSK_CHANGE_REPLACE, step, plain), false);
}

static csk_id first_of_kind(const csk_scene *scene, csk_action_kind kind, bool negotiation) {
    for (csk_id i = scene->actions.first; i < scene->actions.end; i++)
        if (csk_scene_action(scene, i)->kind == kind &&
            (!negotiation || csk_scene_loop(scene, i)->kind == CSK_NEGOTIATION))
            return i;
    return CSK_NONE;
}

/* A unit that did not shorten its step may step after the negotiation, or ask for what it gave. */
static void propose_joining(const csk_scene *scene, csk_id unit, csk_candidates *out) {
    const csk_id step = last_of(scene, CSK_STEP, unit);
    const csk_id negotiation = first_of_kind(scene, CSK_LOOP, true);
    if (negotiation != CSK_NONE && step < negotiation)
        csk_propose_one(out, csk_put_moved(scene, CSK_CHANGE_AFTER, negotiation, step), false);
    propose_plain_step(scene, step, out);
}

static void propose_for_rejection(const csk_scene *scene, csk_id unit, csk_candidates *out) {
    const csk_id step = last_of(scene, CSK_STEP, unit);
    const csk_id loop = csk_loop_around(scene, step, CSK_NEGOTIATION);
    if (loop != CSK_NONE && !csk_loop_lists(scene, loop, unit))
        csk_propose_one(out, csk_put_new(CSK_CHANGE_LIST, loop, csk_new_action(CSK_STEP, unit)),
                        false);
    if (loop == CSK_NONE) {
        const csk_change follow = at_anchor(CSK_CHANGE_FOLLOW, step);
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
    propose_plain_step(scene, scene->at, out);
    csk_propose_one(out, at_anchor(CSK_CHANGE_REMOVE, scene->at), true);
}

static void propose_removal(const csk_scene *scene, csk_candidates *out) {
    csk_propose_one(out, at_anchor(CSK_CHANGE_REMOVE, scene->at), true);
}

static void propose_for_restore(const csk_scene *scene, csk_candidates *out) {
    const csk_machine *machine = scene->machine;
    const csk_action save = csk_new_action(CSK_SAVE, scene->breach->unit);
    for (size_t i = 0; i < machine->loop_depth; i++)
        csk_propose_one(out, csk_put_next(scene, CSK_CHANGE_BEFORE, machine->open_loops[i], save),
                        false);
    const csk_id step =
        csk_first_action(scene, csk_actions_before(scene), CSK_STEP, scene->breach->unit);
    propose_removal(scene, out);
    csk_propose_one(out, csk_put_next(scene, CSK_CHANGE_BEFORE, step, save), true);
}

static void propose_for_retry(const csk_scene *scene, csk_candidates *out) {
    const csk_id unit = scene->breach->unit;
    const csk_loop *loop = csk_scene_loop(scene, scene->at);
    const csk_id step = csk_first_action(scene, loop->body, CSK_STEP, unit);
    const csk_id restore = csk_first_action(scene, loop->retry, CSK_RESTORE, unit);
    const csk_change add_save =
        csk_put_new(CSK_CHANGE_BEFORE, scene->at, csk_new_action(CSK_SAVE, unit));
    const csk_change add_restore =
        csk_put_new(CSK_CHANGE_RETRY, scene->at, csk_new_action(CSK_RESTORE, unit));
    if (scene->counterexample->violation.endless) {
        propose_plain_step(scene, step, out);
    } else if (restore == CSK_NONE) {
        csk_propose_one(out, add_restore, !scene->state->units[unit].saved);
        csk_propose(out, &(csk_edit){.changes = {add_save, add_restore}, .count = 2}, false);
    } else if (step == CSK_NONE) {
        csk_propose_one(out, at_anchor(CSK_CHANGE_REMOVE, restore), false);
    } else {
        const csk_id save = last_of(scene, CSK_SAVE, unit);
        csk_propose_one(out, csk_put_moved(scene, CSK_CHANGE_BEFORE, scene->at, save), false);
        csk_propose_one(out, add_save, false);
    }
}

static void propose_for_guess(const csk_scene *scene, csk_candidates *out) {
    const csk_id loop = csk_guessing_loop(scene);
    const csk_id set = last_of(scene, CSK_SET, scene->breach->input);
    const csk_id get = last_of(scene, CSK_GET, scene->source);
    if (!scene->breach->listed)
        csk_propose_one(
            out, csk_put_new(CSK_CHANGE_LIST, loop, csk_new_action(CSK_GET, scene->source)), false);
    csk_propose_one(out, csk_put_moved(scene, CSK_CHANGE_BEFORE, scene->at, set), false);
    csk_propose_one(out, csk_put_moved(scene, CSK_CHANGE_AFTER, get, set), false);
}

static void propose_for_lockstep(const csk_scene *scene, csk_candidates *out) {
    const csk_id behind = last_of(scene, CSK_STEP, scene->breach->unit);
    const csk_id ahead = last_of(scene, CSK_STEP, scene->other_unit);
    csk_action step = csk_new_action(CSK_STEP, scene->breach->unit);
    if (behind == CSK_NONE && ahead != CSK_NONE) {
        csk_propose_one(out, csk_put_new(CSK_CHANGE_APPEND, CSK_NONE, step), true);
        step.request = csk_scene_action(scene, ahead)->request;
        csk_propose_one(out, csk_put_new(CSK_CHANGE_APPEND, CSK_NONE, step), false);
        return;
    }
    propose_plain_step(scene, behind, out);
    csk_propose_one(out, at_anchor(CSK_CHANGE_REMOVE, ahead), true);
    csk_propose_one(
        out, at_anchor(CSK_CHANGE_REMOVE, last_of(scene, CSK_RESTORE, scene->breach->unit)), true);
    csk_propose_one(out, csk_put_new(CSK_CHANGE_APPEND, CSK_NONE, step), true);
}

void csk_find_candidates(const csk_scene *scene, csk_candidates *out) {
    static void (*const propose[CSK_RULES])(const csk_scene *, csk_candidates *) = {
        [CSK_RULE_GET_FEEDTHROUGH] = csk_propose_values,
        [CSK_RULE_SET_VALUE] = csk_propose_values,
        [CSK_RULE_STEP_SIZE] = propose_for_step_size,
        [CSK_RULE_STEP_INPUT] = csk_propose_values,
        [CSK_RULE_SAVE_UNSUPPORTED] = propose_removal,
        [CSK_RULE_RESTORE_UNSAVED] = propose_for_restore,
        [CSK_RULE_LOOP_RETRY] = propose_for_retry,
        [CSK_RULE_LOOP_GUESS] = propose_for_guess,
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
