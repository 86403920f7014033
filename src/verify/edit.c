#include "verify/edit.h"

typedef struct editor {
    const csk_scene *scene;
    const csk_edit *edit;
    csk_arena *arena;
    csk_edited *edited;
    csk_algorithm *algorithm; /* the edited one */
    csk_id leader;            /* the unit that the others follow, or CSK_NONE */
    size_t depth;
    bool initializing;
    bool retrying;
} editor;

static csk_status copy_actions(editor *state, csk_span actions);

static csk_id here(const editor *state) {
    return (csk_id)state->algorithm->actions.count;
}

static bool may_stand_here(const editor *state, csk_action_kind kind) {
    return state->depth <= CSK_MAX_LOOP_DEPTH && !(state->retrying && kind != CSK_RESTORE) &&
           !(state->initializing && (kind == CSK_STEP || kind == CSK_SAVE)) &&
           !(state->depth == 0 && (kind == CSK_GET_TENTATIVE || kind == CSK_SET_TENTATIVE));
}

static csk_status emit(editor *state, csk_action action, csk_origin origin) {
    const csk_span failing = state->scene->actions;
    if (action.kind == CSK_STEP && state->leader != CSK_NONE && action.target != state->leader &&
        origin.action >= failing.first && origin.action < failing.end)
        action.request = (csk_id)state->algorithm->requests.count - 1;
    state->edited->malformed |= !may_stand_here(state, action.kind);
    CSK_TRY(CSK_PUSH(state->arena, &state->edited->origins, origin));
    return CSK_PUSH(state->arena, &state->algorithm->actions, action);
}

static csk_status put(editor *state, csk_change_kind kind, csk_id anchor) {
    for (size_t i = 0; i < state->edit->count; i++) {
        const csk_change *change = &state->edit->changes[i];
        if (change->kind == kind && change->anchor == anchor)
            CSK_TRY(emit(state, change->action, (csk_origin){change->from, true}));
    }
    return CSK_OK;
}

static csk_status copy_until(editor *state, csk_id index, csk_span *until) {
    csk_ids *listed = &state->algorithm->listed;
    const csk_id first = (csk_id)listed->count;
    for (csk_id i = until->first; i < until->end; i++)
        CSK_TRY(CSK_PUSH(state->arena, listed, state->scene->model->algorithm.listed.items[i]));
    for (size_t i = 0; i < state->edit->count; i++) {
        const csk_change *change = &state->edit->changes[i];
        if (change->kind == CSK_CHANGE_LIST && change->anchor == index)
            CSK_TRY(CSK_PUSH(state->arena, listed, change->action.target));
    }
    *until = (csk_span){first, (csk_id)listed->count};
    return CSK_OK;
}

static csk_status copy_loop(editor *state, csk_id index) {
    const csk_loop *old = csk_scene_loop(state->scene, index);
    csk_loop *loop = &state->algorithm->loops.items[csk_scene_action(state->scene, index)->target];
    CSK_TRY(copy_until(state, index, &loop->until));
    state->depth++;
    loop->body.first = here(state);
    CSK_TRY(copy_actions(state, old->body));
    loop->body.end = loop->retry.first = here(state);
    state->retrying = true;
    CSK_TRY(copy_actions(state, old->retry));
    CSK_TRY(put(state, CSK_CHANGE_RETRY, index));
    state->retrying = false;
    loop->retry.end = here(state);
    state->depth--;
    state->edited->malformed |= csk_span_size(loop->body) == 0;
    return CSK_OK;
}

static csk_status copy_action(editor *state, csk_id index) {
    const csk_action *action = csk_scene_action(state->scene, index);
    for (size_t i = 0; i < state->edit->count; i++) {
        const csk_change *change = &state->edit->changes[i];
        if (change->from == index || (change->kind == CSK_CHANGE_REMOVE && change->anchor == index))
            return CSK_OK;
        if (change->kind == CSK_CHANGE_REPLACE && change->anchor == index)
            action = &change->action;
    }
    CSK_TRY(emit(state, *action, (csk_origin){index, false}));
    return action->kind == CSK_LOOP ? copy_loop(state, index) : CSK_OK;
}

/* The new loop is the last of the algorithm's loops. */
static csk_status open_wrapping(editor *state) {
    const csk_wrapping *wrapping = &state->edit->wrapping;
    csk_algorithm *algorithm = state->algorithm;
    const csk_id index = (csk_id)algorithm->loops.count - 1;
    const csk_id first = (csk_id)algorithm->listed.count;
    for (size_t i = 0; i < wrapping->listed_count; i++)
        CSK_TRY(CSK_PUSH(state->arena, &algorithm->listed, wrapping->listed[i]));
    CSK_TRY(emit(state, csk_new_action(CSK_LOOP, index), (csk_origin){wrapping->first, true}));
    algorithm->loops.items[index] = (csk_loop){.kind = wrapping->kind,
                                               .until = {first, (csk_id)algorithm->listed.count},
                                               .body.first = here(state)};
    state->depth++;
    return CSK_OK;
}

static csk_status close_wrapping(editor *state) {
    const csk_wrapping *wrapping = &state->edit->wrapping;
    csk_loop *loop = &state->algorithm->loops.items[state->algorithm->loops.count - 1];
    loop->body.end = loop->retry.first = here(state);
    for (size_t i = 0; i < wrapping->stepped_count; i++)
        CSK_TRY(emit(state, csk_new_action(CSK_RESTORE, wrapping->stepped[i]),
                     (csk_origin){CSK_NONE, true}));
    loop->retry.end = here(state);
    state->depth--;
    return CSK_OK;
}

static csk_status copy_actions(editor *state, csk_span actions) {
    const csk_algorithm *old = &state->scene->model->algorithm;
    const csk_wrapping *wrapping = &state->edit->wrapping;
    for (csk_id i = actions.first; i < actions.end; i = csk_next_action(old, i)) {
        CSK_TRY(put(state, CSK_CHANGE_BEFORE, i));
        if (wrapping->listed_count && i == wrapping->first)
            CSK_TRY(open_wrapping(state));
        CSK_TRY(copy_action(state, i));
        if (wrapping->listed_count && i == wrapping->last)
            CSK_TRY(close_wrapping(state));
        CSK_TRY(put(state, CSK_CHANGE_AFTER, i));
    }
    return CSK_OK;
}

/* `id` is CSK_NONE for initialization. */
static csk_status copy_procedure(editor *state, csk_id id, csk_procedure *procedure) {
    const csk_id first = here(state);
    state->initializing = id == CSK_NONE;
    CSK_TRY(copy_actions(state, procedure->actions));
    if (id == state->scene->behaviour->procedure)
        CSK_TRY(put(state, CSK_CHANGE_APPEND, CSK_NONE));
    procedure->actions = (csk_span){first, here(state)};
    return CSK_OK;
}

/* Gives a vector that shares its items with the original a copy of its own, with room for one
 * more. It is never grown. */
#define UNSHARE(arena, vector)                                                                     \
    ((vector)->capacity = (vector)->count + 1,                                                     \
     (vector)->items =                                                                             \
         copy_with_room((arena), (vector)->items, (vector)->count, sizeof *(vector)->items))

static void *copy_with_room(csk_arena *arena, const void *items, size_t count, size_t size) {
    void *copy = csk_arena_take(arena, count + 1, size);
    return copy && count ? memcpy(copy, items, count * size) : copy;
}

static csk_status follow(editor *state, csk_id step) {
    csk_algorithm *algorithm = state->algorithm;
    state->leader = csk_scene_action(state->scene, step)->target;
    CSK_NEED(UNSHARE(state->arena, &algorithm->requests));
    algorithm->requests.items[algorithm->requests.count++] = (csk_request){state->leader, {0, 1}};
    return CSK_OK;
}

/* Changes the declaration in force: the failing configuration's if it has one. */
static csk_status declare(const editor *state, csk_id input) {
    csk_scenario *scenario = &state->edited->model.scenario;
    const csk_id configuration = state->scene->behaviour->configuration;
    const bool reactive = !state->scene->state->wiring.reactive[input];
    const csk_span overrides = configuration == CSK_NONE
                                   ? (csk_span){0, 0}
                                   : scenario->configurations.items[configuration].overrides;
    CSK_NEED(UNSHARE(state->arena, &scenario->overrides));
    CSK_NEED(UNSHARE(state->arena, &scenario->inputs));
    bool *declared = &scenario->inputs.items[input].reactive;
    for (csk_id i = overrides.first; i < overrides.end; i++)
        if (scenario->overrides.items[i].input == input)
            declared = &scenario->overrides.items[i].reactive;
    *declared = reactive;
    return CSK_OK;
}

static csk_status prepare(editor *state) {
    csk_algorithm *algorithm = state->algorithm;
    const size_t most = algorithm->actions.count + CSK_MAX_CHANGES + CSK_MAX_WRAPPED + 1;
    memset(&algorithm->actions, 0, sizeof algorithm->actions);
    algorithm->listed = (csk_ids){0};
    CSK_TRY(CSK_RESERVE(state->arena, &algorithm->actions, most));
    CSK_TRY(CSK_RESERVE(state->arena, &state->edited->origins, most));
    CSK_NEED(UNSHARE(state->arena, &algorithm->loops));
    CSK_NEED(UNSHARE(state->arena, &algorithm->procedures));
    algorithm->loops.count += state->edit->wrapping.listed_count > 0;
    for (size_t i = 0; i < state->edit->count; i++) {
        const csk_change *change = &state->edit->changes[i];
        if (change->kind == CSK_CHANGE_FOLLOW)
            CSK_TRY(follow(state, change->anchor));
        if (change->kind == CSK_CHANGE_DECLARE)
            CSK_TRY(declare(state, change->anchor));
    }
    return CSK_OK;
}

csk_status csk_apply_edit(const csk_scene *scene, const csk_edit *edit, csk_arena *arena,
                          csk_edited *out) {
    *out = (csk_edited){.model = *scene->model};
    csk_algorithm *algorithm = &out->model.algorithm;
    editor state = {.scene = scene,
                    .edit = edit,
                    .arena = arena,
                    .edited = out,
                    .algorithm = algorithm,
                    .leader = CSK_NONE};
    CSK_TRY(prepare(&state));
    CSK_TRY(copy_procedure(&state, CSK_NONE, &algorithm->initialization));
    for (csk_id i = 0; i < algorithm->procedures.count; i++)
        CSK_TRY(copy_procedure(&state, i, &algorithm->procedures.items[i]));
    return CSK_OK;
}
