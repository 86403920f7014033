#include "verify/scene.h"

static csk_id furthest_unit(const csk_state *state) {
    csk_id furthest = 0;
    for (csk_id unit = 1; unit < state->scenario->units.count; unit++)
        if (state->units[unit].time > state->units[furthest].time)
            furthest = unit;
    return furthest;
}

csk_scene csk_scene_of(const csk_machine *machine, const csk_counterexample *counterexample) {
    const csk_model *model = machine->model;
    const csk_behaviour *behaviour = &csk_failing_step(counterexample)->behaviour;
    csk_scene scene = {.model = model,
                       .machine = machine,
                       .state = &machine->state,
                       .counterexample = counterexample,
                       .breach = &counterexample->violation.breach,
                       .behaviour = behaviour,
                       .actions = csk_procedure_of(&model->algorithm, behaviour)->actions,
                       .at = counterexample->violation.action,
                       .source = CSK_NONE,
                       .other_unit = CSK_NONE};
    if (scene.at != CSK_NONE)
        scene.action = csk_scene_action(&scene, scene.at);
    if (scene.breach->input != CSK_NONE) {
        scene.source = scene.state->wiring.source[scene.breach->input];
        scene.other_unit = csk_port_at(&model->scenario, CSK_OUTPUT, scene.source)->unit;
    }
    if (scene.breach->rule == CSK_RULE_LOCKSTEP)
        scene.other_unit = furthest_unit(scene.state);
    return scene;
}

static csk_action_kind plain(csk_action_kind kind) {
    return csk_is_get(kind) ? CSK_GET : csk_is_set(kind) ? CSK_SET : kind;
}

bool csk_action_is(const csk_action *action, csk_action_kind kind, csk_id target) {
    return action->target == target && plain(action->kind) == plain(kind);
}

csk_id csk_first_action(const csk_scene *scene, csk_span span, csk_action_kind kind,
                        csk_id target) {
    for (csk_id i = span.first; i < span.end; i++)
        if (csk_action_is(csk_scene_action(scene, i), kind, target))
            return i;
    return CSK_NONE;
}

csk_id csk_last_action(const csk_scene *scene, csk_span span, csk_action_kind kind, csk_id target) {
    for (csk_id i = span.end; i > span.first; i--)
        if (csk_action_is(csk_scene_action(scene, i - 1), kind, target))
            return i - 1;
    return CSK_NONE;
}

csk_span csk_actions_before(const csk_scene *scene) {
    return (csk_span){scene->actions.first, scene->action ? scene->at : scene->actions.end};
}

csk_span csk_actions_after(const csk_scene *scene) {
    return (csk_span){scene->action ? scene->at + 1 : scene->actions.end, scene->actions.end};
}

const csk_event *csk_last_event(const csk_scene *scene, csk_action_kind kind, csk_id target) {
    const csk_span events = csk_failing_step(scene->counterexample)->events;
    for (csk_id i = events.end; i > events.first; i--) {
        const csk_event *event = &scene->counterexample->trace.events.items[i - 1];
        if (!event->failed && csk_action_is(csk_scene_action(scene, event->action), kind, target))
            return event;
    }
    return NULL;
}

csk_id csk_loop_around(const csk_scene *scene, csk_id action, csk_loop_kind kind) {
    for (csk_id i = action; action != CSK_NONE && i > scene->actions.first; i--) {
        if (csk_scene_action(scene, i - 1)->kind != CSK_LOOP)
            continue;
        const csk_loop *loop = csk_scene_loop(scene, i - 1);
        if (loop->kind == kind && action < loop->retry.end)
            return i - 1;
    }
    return CSK_NONE;
}

csk_id csk_guessing_loop(const csk_scene *scene) {
    csk_id loop = scene->at;
    for (size_t frame = scene->state->frame_count; frame > scene->breach->frame; frame--)
        loop = csk_loop_around(scene, loop, CSK_FIXED_POINT);
    return loop;
}

bool csk_loop_lists(const csk_scene *scene, csk_id loop, csk_id listed) {
    const csk_span until = csk_scene_loop(scene, loop)->until;
    for (csk_id i = until.first; i < until.end; i++)
        if (scene->model->algorithm.listed.items[i] == listed)
            return true;
    return false;
}

const csk_event *csk_undoing_restore(const csk_scene *scene) {
    const csk_event *set = csk_last_event(scene, CSK_SET, scene->breach->input);
    const csk_event *restore = csk_last_event(scene, CSK_RESTORE, scene->breach->unit);
    return set && restore && set < restore && set->value == scene->breach->needed ? restore : NULL;
}

csk_id csk_sized_step(const csk_scene *scene, csk_id unit) {
    const csk_span so_far = {scene->actions.first, csk_actions_after(scene).first};
    const csk_id step = csk_last_action(scene, so_far, CSK_STEP, unit);
    const csk_id request = step == CSK_NONE ? CSK_NONE : csk_scene_action(scene, step)->request;
    return request != CSK_NONE &&
                   scene->model->algorithm.requests.items[request].same_as == CSK_NONE
               ? step
               : CSK_NONE;
}

csk_id csk_stray_restore(const csk_scene *scene, csk_id unit) {
    const csk_event *step = csk_last_event(scene, CSK_STEP, unit);
    const csk_event *restore = csk_last_event(scene, CSK_RESTORE, unit);
    return step && restore && restore > step && !restore->discarded && !step->discarded
               ? restore->action
               : CSK_NONE;
}

csk_limit csk_tightest_limit(const csk_scene *scene) {
    csk_limit tightest = {CSK_NONE, INFINITY};
    for (size_t i = 0; i < scene->behaviour->limit_count; i++)
        if (scene->behaviour->limits[i].limit < tightest.limit)
            tightest = scene->behaviour->limits[i];
    return tightest;
}
