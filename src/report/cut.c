#include "report/cut.h"

enum {
    MOST_CHOSEN = 9,  /* rows that bear on the violation */
    SHOWN_WHOLE = 14, /* a trace this short needs no cut, apart from its discarded passes */
};

typedef struct cutter {
    const csk_scene *scene;
    const csk_event *events;
    csk_id rejecting;
    csk_id chosen[MOST_CHOSEN];
    size_t count;
} cutter;

bool csk_is_involved(const csk_scene *scene, csk_id unit) {
    return unit == scene->breach->unit || unit == scene->other_unit ||
           unit == csk_tightest_limit(scene).unit;
}

static bool moves_value(const csk_scene *scene, const csk_action *action) {
    return csk_action_is(action, CSK_GET, scene->source) ||
           csk_action_is(action, CSK_SET, scene->breach->input);
}

static bool is_open(const csk_scene *scene, csk_id loop) {
    for (size_t i = 0; i < scene->machine->loop_depth; i++)
        if (scene->machine->open_loops[i] == loop)
            return true;
    return false;
}

/* A discarded pass matters for the guess that it leaves, or for the rejection that ends it. */
static bool matters_when_discarded(const cutter *state, const csk_event *event) {
    const csk_scene *scene = state->scene;
    const csk_action *action = csk_scene_action(scene, event->action);
    const csk_rule rule = scene->breach->rule;
    if (action->kind == CSK_LOOP && csk_scene_loop(scene, event->action)->kind == CSK_NEGOTIATION)
        return true;
    if (action->kind == CSK_LOOP)
        return rule == CSK_RULE_LOOP_GUESS && event->kind == CSK_EVENT_ATTEMPT &&
               is_open(scene, event->action);
    if (action->kind == CSK_RESTORE)
        return action->target == scene->breach->unit && scene->breach->input != CSK_NONE &&
               rule != CSK_RULE_SET_VALUE && rule != CSK_RULE_LOOP_GUESS;
    return rule == CSK_RULE_LOOP_GUESS ? moves_value(scene, action)
                                       : csk_action_is(action, CSK_STEP, state->rejecting);
}

static bool matters(const cutter *state, const csk_event *event) {
    const csk_scene *scene = state->scene;
    const csk_action *action = csk_scene_action(scene, event->action);
    if (event->failed || event->discarded)
        return event->failed || matters_when_discarded(state, event);
    if (action->kind == CSK_LOOP)
        return is_open(scene, event->action) ||
               (state->rejecting != CSK_NONE &&
                csk_scene_loop(scene, event->action)->kind == CSK_NEGOTIATION);
    if (csk_action_port(&scene->model->scenario, action))
        return moves_value(scene, action);
    if (action->kind == CSK_SAVE)
        return action->target == scene->breach->unit && scene->breach->input == CSK_NONE;
    return csk_is_involved(scene, action->target);
}

/* Discarded passes are much alike: the latest will do, or two to show a guess grow old. */
static bool is_repetition(const cutter *state, const csk_event *event) {
    const bool ageing =
        state->scene->breach->rule == CSK_RULE_LOOP_GUESS && state->scene->breach->listed;
    size_t alike = 0;
    for (size_t i = 0; event->discarded && i < state->count; i++) {
        const csk_event *other = &state->events[state->chosen[i]];
        alike += other->discarded && other->action == event->action && other->kind == event->kind;
    }
    return alike > (ageing ? 1U : 0U);
}

static void keep(csk_cut *cut, size_t row) {
    cut->length += !cut->kept[row];
    cut->kept[row] = true;
}

csk_status csk_cut_story(const csk_story *story, csk_cut *out) {
    const csk_trace *trace = story->trace;
    const size_t steps = trace->steps.count;
    const size_t length = csk_story_length(story);
    /* The search takes a second step only where the first is needed to set the scene. */
    const csk_id first = trace->steps.items[steps > 2 ? steps - 2 : steps - 1].events.first;
    cutter state = {
        story->scene, trace->events.items, csk_tightest_limit(story->scene).unit, {0}, 0};
    *out = (csk_cut){.kept = CSK_NEW(story->words->arena, bool, length)};
    CSK_NEED(out->kept);
    keep(out, length - 1);
    size_t others = 0;
    for (csk_id i = (csk_id)trace->events.count; i-- > first;) {
        const csk_event *event = &state.events[i];
        if (state.count < MOST_CHOSEN && matters(&state, event) && !is_repetition(&state, event))
            keep(out, state.chosen[state.count++] = i);
        else
            others += !event->discarded;
    }
    const bool short_enough = out->length + others <= SHOWN_WHOLE;
    for (size_t i = first; i < trace->events.count; i++)
        if ((short_enough || i + 2 == length) && !state.events[i].discarded)
            keep(out, i);
    /* One row takes no more room than the mark that it is missing. */
    for (size_t i = first; i + 1 < length; i++)
        if (out->kept[i + 1] && (i == first || out->kept[i - 1]))
            keep(out, i);
    out->omitted = length - first - out->length;
    return CSK_OK;
}

size_t csk_choose_enabled(const csk_scene *scene, size_t most, const csk_action **out) {
    const csk_counterexample *counterexample = scene->counterexample;
    size_t count = 0;
    for (int round = 0; round < 2; round++)
        for (size_t i = 0; i < counterexample->enabled.count && count < most; i++) {
            const csk_action *action = &counterexample->enabled.items[i];
            if (csk_is_involved(scene, csk_action_unit(&scene->model->scenario, action)) ==
                (round == 0))
                out[count++] = action;
        }
    return count;
}
