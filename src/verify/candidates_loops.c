/* The edits that put actions in a new loop, or mend the rollback and the guesses of one. */
#include "verify/candidates.h"

static bool add_once(csk_id *items, size_t *count, csk_id item) {
    for (size_t i = 0; i < *count; i++)
        if (items[i] == item)
            return true;
    if (*count == CSK_MAX_WRAPPED)
        return false;
    items[(*count)++] = item;
    return true;
}

/* The action of `block` that is `index`, or the loop that holds it. */
static csk_id member_at(const csk_scene *scene, csk_span block, csk_id index) {
    csk_id member = block.first;
    while (csk_next_action(&scene->model->algorithm, member) <= index)
        member = csk_next_action(&scene->model->algorithm, member);
    return member;
}

/* False if the loop would be too large to be evident. */
static bool survey(const csk_scene *scene, csk_wrapping *wrapping) {
    const csk_id end = csk_next_action(&scene->model->algorithm, wrapping->last);
    bool fits = true;
    for (csk_id i = wrapping->first; fits && i < end; i++) {
        const csk_action *action = csk_scene_action(scene, i);
        if (wrapping->kind == CSK_NEGOTIATION ? action->kind == CSK_STEP : csk_is_get(action->kind))
            fits = add_once(wrapping->listed, &wrapping->listed_count, action->target);
        if (fits && action->kind == CSK_STEP)
            fits = add_once(wrapping->stepped, &wrapping->stepped_count, action->target);
    }
    return fits;
}

/* Wraps the actions from `first` to `last`, both of which lie in `block`. */
static void propose_loop(const csk_scene *scene, csk_loop_kind kind, csk_span block, csk_id first,
                         csk_id last, csk_candidates *out) {
    csk_edit edit = {.wrapping = {.kind = kind,
                                  .first = member_at(scene, block, first),
                                  .last = member_at(scene, block, last)}};
    const csk_wrapping *wrapping = &edit.wrapping;
    if (!survey(scene, &edit.wrapping) || wrapping->listed_count == 0)
        return;
    const csk_span before = {scene->actions.first, wrapping->first};
    for (size_t i = 0; i < wrapping->stepped_count; i++) {
        const csk_action save = csk_new_action(CSK_SAVE, wrapping->stepped[i]);
        if (csk_first_action(scene, before, CSK_SAVE, save.target) != CSK_NONE)
            continue;
        if (edit.count == CSK_MAX_CHANGES)
            return;
        edit.changes[edit.count++] = csk_put_new(CSK_CHANGE_BEFORE, wrapping->first, save);
    }
    csk_propose(out, &edit, kind == CSK_NEGOTIATION);
}

void csk_propose_negotiation(const csk_scene *scene, csk_candidates *candidates) {
    csk_id first = CSK_NONE;
    csk_id last = CSK_NONE;
    for (csk_id i = scene->actions.first; i < scene->actions.end; i++) {
        const csk_action *action = csk_scene_action(scene, i);
        if (action->kind != CSK_STEP)
            continue;
        first = first == CSK_NONE ? i : first;
        last = scene->model->scenario.units.items[action->target].can_reject ? i : last;
    }
    if (last != CSK_NONE)
        propose_loop(scene, CSK_NEGOTIATION, scene->actions, first, last, candidates);
}

/* The last of the gets that follow `last` without a break, and that a set before it waits for. */
static csk_id last_guess(const csk_scene *scene, csk_span block, csk_id first, csk_id last) {
    csk_id end = last + 1;
    while (end < block.end && end - last <= CSK_MAX_WRAPPED &&
           csk_is_get(csk_scene_action(scene, end)->kind))
        end++;
    const csk_span gets = {last + 1, end};
    for (csk_id i = first; i < gets.first; i++) {
        const csk_action *action = csk_scene_action(scene, i);
        const csk_id get = csk_is_set(action->kind)
                               ? csk_first_action(scene, gets, CSK_GET,
                                                  scene->state->wiring.source[action->target])
                               : CSK_NONE;
        last = get != CSK_NONE && get > last ? get : last;
    }
    return last;
}

void csk_propose_fixed_point(const csk_scene *scene, const csk_supply *circle,
                             csk_candidates *candidates) {
    const csk_machine *machine = scene->machine;
    if (!scene->action || scene->state->frame_count)
        return;
    const csk_span block =
        machine->loop_depth
            ? csk_scene_loop(scene, machine->open_loops[machine->loop_depth - 1])->body
            : scene->actions;
    csk_id first = scene->at;
    csk_id last = first;
    for (size_t i = 0; i < circle->count; i++) {
        const csk_id member =
            csk_last_action(scene, block, circle->actions[i].kind, circle->actions[i].target);
        if (member == CSK_NONE)
            return;
        first = member < first ? member : first;
        last = member > last ? member : last;
    }
    propose_loop(scene, CSK_FIXED_POINT, block, first, last_guess(scene, block, first, last),
                 candidates);
}

/* Adds to the edit what the loop's units lack: a save before it, or a restore in its retry. They
 * are the units of the actions of kind `having`. False if that would be too much to be evident. */
static bool complete_rollback(const csk_scene *scene, csk_id index, csk_action_kind having,
                              csk_action_kind lacking, csk_edit *edit) {
    enum {
        MOST_UNITS = 64
    };
    const csk_loop *loop = csk_scene_loop(scene, index);
    const csk_span searched =
        lacking == CSK_SAVE ? (csk_span){scene->actions.first, index} : loop->retry;
    size_t units = 0;
    for (csk_id i = loop->body.first; i < loop->retry.end; i++) {
        const csk_action *action = csk_scene_action(scene, i);
        if (action->kind != having)
            continue;
        if (++units > MOST_UNITS)
            return false;
        if (csk_first_action(scene, searched, lacking, action->target) != CSK_NONE ||
            csk_first_action(scene, loop->body, having, action->target) < i)
            continue;
        if (edit->count == CSK_MAX_CHANGES)
            return false;
        edit->changes[edit->count++] =
            csk_put_new(lacking == CSK_SAVE ? CSK_CHANGE_BEFORE : CSK_CHANGE_RETRY, index,
                        csk_new_action(lacking, action->target));
    }
    return true;
}

void csk_propose_for_restore(const csk_scene *scene, csk_candidates *out) {
    const csk_machine *machine = scene->machine;
    csk_edit saves = {0};
    if (machine->loop_depth &&
        complete_rollback(scene, machine->open_loops[0], CSK_RESTORE, CSK_SAVE, &saves) &&
        saves.count > 1)
        csk_propose(out, &saves, false);
    const csk_action save = csk_new_action(CSK_SAVE, scene->breach->unit);
    for (size_t i = 0; i < machine->loop_depth; i++)
        csk_propose_one(out, csk_put_next(scene, CSK_CHANGE_BEFORE, machine->open_loops[i], save),
                        false);
    const csk_id step =
        csk_first_action(scene, csk_actions_before(scene), CSK_STEP, scene->breach->unit);
    csk_propose_one(out, csk_change_at(CSK_CHANGE_REMOVE, scene->at), true);
    csk_propose_one(out, csk_put_next(scene, CSK_CHANGE_BEFORE, step, save), true);
}

void csk_propose_for_retry(const csk_scene *scene, csk_candidates *out) {
    const csk_id unit = scene->breach->unit;
    const csk_loop *loop = csk_scene_loop(scene, scene->at);
    const csk_id step = csk_first_action(scene, loop->body, CSK_STEP, unit);
    const csk_id restore = csk_first_action(scene, loop->retry, CSK_RESTORE, unit);
    const csk_change add_save =
        csk_put_new(CSK_CHANGE_BEFORE, scene->at, csk_new_action(CSK_SAVE, unit));
    const csk_change add_restore =
        csk_put_new(CSK_CHANGE_RETRY, scene->at, csk_new_action(CSK_RESTORE, unit));
    if (scene->counterexample->violation.endless) {
        csk_propose_plain_step(scene, step, false, out);
    } else if (restore == CSK_NONE) {
        csk_edit all = {0};
        if (complete_rollback(scene, scene->at, CSK_STEP, CSK_SAVE, &all) &&
            complete_rollback(scene, scene->at, CSK_STEP, CSK_RESTORE, &all))
            csk_propose(out, &all, false);
        csk_propose_one(out, add_restore, !scene->state->units[unit].saved);
        csk_propose(out, &(csk_edit){.changes = {add_save, add_restore}, .count = 2}, false);
    } else if (step == CSK_NONE) {
        csk_propose_one(out, csk_change_at(CSK_CHANGE_REMOVE, restore), false);
    } else {
        const csk_id save = csk_last_action(scene, scene->actions, CSK_SAVE, unit);
        csk_propose_one(out, csk_put_moved(scene, CSK_CHANGE_BEFORE, scene->at, save), false);
        csk_propose_one(out, add_save, false);
    }
}

void csk_propose_for_guess(const csk_scene *scene, csk_candidates *out) {
    const csk_id loop = csk_guessing_loop(scene);
    const csk_id set = csk_last_action(scene, scene->actions, CSK_SET, scene->breach->input);
    const csk_id get = csk_last_action(scene, scene->actions, CSK_GET, scene->source);
    if (!scene->breach->listed)
        csk_propose_one(
            out, csk_put_new(CSK_CHANGE_LIST, loop, csk_new_action(CSK_GET, scene->source)), false);
    csk_propose_one(out, csk_put_moved(scene, CSK_CHANGE_BEFORE, scene->at, set), false);
    csk_propose_one(out, csk_put_moved(scene, CSK_CHANGE_AFTER, get, set), false);
}
