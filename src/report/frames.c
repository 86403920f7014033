#include "report/frames.h"

#include "base/source.h"
#include "rules/enabled.h"
#include "verify/playback.h"

enum {
    ENABLED_LISTED = 30,
    SMALL_LOOP = 64,
    /* Finding the enabled actions costs the whole scenario for each frame. */
    WORK_ALLOWED = 60000000
};

typedef struct film {
    csk_json *json;
    const csk_story *story;
    const csk_view *view;
    csk_wording *words;
    csk_playback playback;
    cJSON *frames;
    cJSON *steps;
    size_t step; /* of the latest frame */
    double
        *shown_units; /* by number: the time that the page shows, or NaN before the first frame */
    double *shown_ports[CSK_DIRECTIONS];
    cJSON *enabled;
    size_t enabled_count;
    size_t enabled_listed;
} film;

static void add_subject(const film *state, cJSON *object, const csk_action *action) {
    const csk_id unit = csk_action_unit(&state->words->model->scenario, action);
    const csk_direction direction = csk_is_get(action->kind) ? CSK_OUTPUT : CSK_INPUT;
    if (unit == CSK_NONE)
        return;
    csk_json_count(state->json, object, "unit", state->view->units.numbers[unit]);
    if (csk_action_port(&state->words->model->scenario, action))
        csk_json_count(state->json, object, csk_direction_name(direction),
                       state->view->ports[direction].numbers[action->target]);
}

static bool is_drawn(const film *state, const csk_action *action) {
    const csk_selection *selection = csk_is_get(action->kind)   ? &state->view->ports[CSK_OUTPUT]
                                     : csk_is_set(action->kind) ? &state->view->ports[CSK_INPUT]
                                                                : &state->view->units;
    return selection->numbers[action->target] != CSK_NONE;
}

static csk_status add_enabled(void *data, csk_action_kind kind, csk_id target) {
    film *state = data;
    const csk_action action = csk_new_action(kind, target);
    state->enabled_count++;
    if (state->enabled_listed == ENABLED_LISTED || !is_drawn(state, &action))
        return CSK_OK;
    state->enabled_listed++;
    cJSON *object = csk_json_object(state->json, state->enabled, NULL);
    csk_json_string(state->json, object, "text", csk_say_action(state->words, &action));
    add_subject(state, object, &action);
    return CSK_OK;
}

/* A change is a number, a time in words, and the same as a multiple of h. */
static void add_change(const film *state, cJSON *changes, double *shown, size_t number,
                       double time) {
    time += state->story->starts[state->step];
    if (shown[number] == time)
        return;
    shown[number] = time;
    cJSON *change = csk_json_array(state->json, changes, NULL);
    csk_json_count(state->json, change, NULL, number);
    csk_json_string(state->json, change, NULL,
                    time == CSK_EMPTY ? "" : csk_say_time(state->words, time));
    csk_json_number(state->json, change, NULL, time / state->words->max_step);
}

static void add_changes(const film *state, cJSON *frame) {
    const csk_state *now = &state->playback.state;
    const csk_ids *units = &state->view->units.ids;
    const csk_ids *inputs = &state->view->ports[CSK_INPUT].ids;
    const csk_ids *outputs = &state->view->ports[CSK_OUTPUT].ids;
    cJSON *changes = csk_json_array(state->json, frame, "units");
    for (size_t i = 0; i < units->count; i++)
        add_change(state, changes, state->shown_units, i, now->units[units->items[i]].time);
    changes = csk_json_array(state->json, frame, "inputs");
    for (size_t i = 0; i < inputs->count; i++)
        add_change(state, changes, state->shown_ports[CSK_INPUT], i,
                   now->wiring.source[inputs->items[i]] == CSK_NONE
                       ? CSK_EMPTY
                       : now->inputs[inputs->items[i]].time);
    changes = csk_json_array(state->json, frame, "outputs");
    for (size_t i = 0; i < outputs->count; i++)
        add_change(state, changes, state->shown_ports[CSK_OUTPUT], i,
                   (now->frame_count ? now->tentative : now->committed)[outputs->items[i]].time);
}

/* For each input that is drawn: whether it is reactive, and its source's number if that is drawn.
 */
static void add_step(film *state) {
    const csk_wiring *wiring = &state->playback.state.wiring;
    const csk_ids *inputs = &state->view->ports[CSK_INPUT].ids;
    cJSON *step = csk_json_object(state->json, state->steps, NULL);
    csk_json_string(state->json, step, "title", csk_say_step(state->story, state->step));
    csk_json_bool(state->json, step, "initializing", state->step == 0);
    cJSON *reactive = csk_json_array(state->json, step, "reactive");
    cJSON *sources = csk_json_array(state->json, step, "sources");
    for (size_t i = 0; i < inputs->count; i++) {
        const csk_id source = wiring->source[inputs->items[i]];
        const csk_id number =
            source == CSK_NONE ? CSK_NONE : state->view->ports[CSK_OUTPUT].numbers[source];
        csk_json_bool(state->json, reactive, NULL, wiring->reactive[inputs->items[i]]);
        csk_json_number(state->json, sources, NULL, number == CSK_NONE ? (double)NAN : number);
    }
}

static csk_status finish_frame(film *state, cJSON *frame) {
    add_changes(state, frame);
    state->enabled = csk_json_array(state->json, frame, "enabled");
    state->enabled_count = state->enabled_listed = 0;
    CSK_TRY(csk_visit_enabled(&state->playback.state, 0, state->playback.step, add_enabled, state));
    csk_json_count(state->json, frame, "moreEnabled", state->enabled_count - state->enabled_listed);
    csk_json_freeze(state->json, state->frames, frame);
    return CSK_OK;
}

static csk_status add_opening(film *state, size_t step, csk_id event) {
    state->step = step;
    csk_play_until(&state->playback, step, event);
    add_step(state);
    cJSON *frame = csk_json_object(state->json, state->frames, NULL);
    csk_json_bool(state->json, frame, "opening", true);
    return finish_frame(state, frame);
}

static csk_status add_frame(void *data, const csk_row *row, const double *times) {
    film *state = data;
    csk_json *json = state->json;
    const csk_trace *trace = state->story->trace;
    const csk_id event =
        (csk_id)(row->event ? (size_t)(row->event - trace->events.items) : trace->events.count);
    (void)times;
    if (row->step != state->step)
        CSK_TRY(add_opening(state, row->step, event));
    csk_play_until(&state->playback, row->step, row->event ? event + 1 : event);
    cJSON *frame = csk_json_object(json, state->frames, NULL);
    csk_json_count(json, frame, "number", row->number);
    csk_json_count(json, frame, "depth", row->depth);
    csk_json_string(json, frame, "text", row->text);
    csk_json_string(json, frame, "remark", row->remark);
    csk_json_count(json, frame, "line",
                   csk_locate(state->words->model->context, row->position).line);
    if (row->discarded || row->failed)
        csk_json_bool(json, frame, row->failed ? "failed" : "discarded", true);
    if (row->event)
        add_subject(state, frame,
                    &state->words->model->algorithm.actions.items[row->event->action]);
    return finish_frame(state, frame);
}

/* A small loop is left out with all its actions. A large one stays, without being searched. */
static bool has_frame(const film *state, const csk_action *action) {
    const csk_algorithm *algorithm = &state->words->model->algorithm;
    if (action->kind != CSK_LOOP)
        return is_drawn(state, action);
    const csk_span body = algorithm->loops.items[action->target].body;
    bool drawn = csk_span_size(body) > SMALL_LOOP;
    for (csk_id i = body.first; i < body.end && !drawn; i++)
        drawn = algorithm->actions.items[i].kind != CSK_LOOP &&
                is_drawn(state, &algorithm->actions.items[i]);
    return drawn;
}

static bool *choose_rows(const film *state) {
    const csk_model *model = state->words->model;
    const csk_scenario *scenario = &model->scenario;
    const csk_trace *trace = state->story->trace;
    const size_t affordable =
        WORK_ALLOWED / (scenario->units.count + scenario->inputs.count + scenario->outputs.count +
                        scenario->dependencies.count);
    size_t room = affordable < CSK_MOST_FRAMES ? affordable + 1 : CSK_MOST_FRAMES;
    bool *kept = CSK_NEW(state->words->arena, bool, trace->events.count);
    for (size_t i = trace->events.count; kept && room && i-- > 0;) {
        kept[i] = has_frame(state, &model->algorithm.actions.items[trace->events.items[i].action]);
        room -= kept[i];
    }
    return kept;
}

static double *unknown_times(csk_arena *arena, const csk_selection *selection) {
    double *times = csk_arena_take(arena, selection->ids.count, sizeof *times);
    for (size_t i = 0; times && i < selection->ids.count; i++)
        times[i] = NAN;
    return times;
}

csk_status csk_add_frames(csk_json *json, const csk_story *story, const csk_view *view) {
    csk_arena *arena = story->words->arena;
    film state = {.json = json,
                  .story = story,
                  .view = view,
                  .words = story->words,
                  .frames = csk_json_array(json, json->root, "frames"),
                  .steps = csk_json_array(json, json->root, "steps"),
                  .step = SIZE_MAX,
                  .shown_units = unknown_times(arena, &view->units),
                  .shown_ports = {unknown_times(arena, &view->ports[CSK_INPUT]),
                                  unknown_times(arena, &view->ports[CSK_OUTPUT])}};
    const bool *kept = choose_rows(&state);
    CSK_NEED(kept && state.shown_units && state.shown_ports[CSK_INPUT] &&
             state.shown_ports[CSK_OUTPUT]);
    CSK_TRY(csk_playback_new(story->words->model, story->trace, story->words->max_step, arena,
                             &state.playback));
    csk_json_count(json, json->root, "rowCount", csk_story_length(story));
    return csk_visit_rows(story, kept, add_frame, &state);
}
