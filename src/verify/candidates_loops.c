/* The edits that put actions in a new loop. */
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
    csk_id last = scene->at;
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
