#include "report/story.h"

enum {
    LIMITS_SHOWN = 3
};

/* After its last action, a finished step has every unit at its end. */
static double length_of(const csk_trace *trace, size_t step) {
    const csk_span events = trace->steps.items[step].events;
    for (csk_id i = events.end; i > events.first; i--)
        if (trace->events.items[i - 1].kind == CSK_EVENT_ACTION)
            return trace->events.items[i - 1].time;
    return 0;
}

csk_status csk_story_new(const csk_trace *trace, const csk_scene *scene, csk_wording *words,
                         csk_story *out) {
    *out = (csk_story){trace, scene, words, CSK_NEW(words->arena, double, trace->steps.count)};
    CSK_NEED(out->starts);
    const size_t last = trace->steps.count - 1;
    for (size_t step = 0; step < last; step++)
        out->starts[step + 1] = out->starts[step] + length_of(trace, step);
    for (size_t step = 0; scene && step <= last; step++)
        out->starts[step] -= out->starts[last];
    return CSK_OK;
}

size_t csk_story_length(const csk_story *story) {
    const size_t count = story->trace->events.count;
    return count + (story->scene && !(count && story->trace->events.items[count - 1].failed));
}

typedef struct teller {
    const csk_story *story;
    const csk_algorithm *algorithm;
    csk_wording words; /* for one row at a time */
    double *times;     /* by unit */
    csk_id loop_ends[CSK_MAX_LOOP_DEPTH];
    csk_id loops[CSK_MAX_LOOP_DEPTH];
    size_t depth;
    size_t step;
} teller;

static const char *say_request(csk_wording *words, const csk_action *action, double asked) {
    if (action->request == CSK_NONE)
        return "";
    const csk_id leader = words->model->algorithm.requests.items[action->request].same_as;
    return leader == CSK_NONE ? csk_say(words, " by %s", csk_say_duration(words, asked))
                              : csk_say(words, " same as %s", csk_say_unit(words, leader));
}

static void tell_action(teller *state, const csk_action *action, csk_row *row) {
    csk_wording *words = &state->words;
    const csk_event *event = row->event;
    const double start = state->story->starts[state->step];
    const double taken = start + event->time - state->times[row->unit];
    row->action = csk_action_key(action->kind);
    row->target = csk_say_target(words, action);
    row->text = csk_say(words, "%s %s%s", row->action, row->target,
                        say_request(words, action, event->value));
    row->time = csk_say_time(words, start + event->time);
    if (event->failed)
        return;
    if (action->kind == CSK_STEP && taken < event->value)
        row->remark =
            csk_say(words, "rejects %s, and takes %s", csk_say_duration(words, event->value),
                    csk_say_duration(words, taken));
    if (csk_is_set(action->kind) && event->value != CSK_EMPTY)
        row->remark = csk_say(words, "value for %s", csk_say_time(words, start + event->value));
}

static void tell_loop(teller *state, const csk_loop *loop, csk_row *row) {
    csk_wording *words = &state->words;
    const csk_event *event = row->event;
    const bool negotiation = loop->kind == CSK_NEGOTIATION;
    const char *name = negotiation ? "negotiation" : "loop";
    if (event->kind == CSK_EVENT_ATTEMPT) {
        row->action = "pass";
        row->text = csk_say(words, "%s, pass %u", name, (unsigned)event->pass);
        if (negotiation)
            row->remark = csk_say(words, "asks for %s", csk_say_duration(words, event->time));
    } else {
        row->action = event->kind == CSK_EVENT_RETRY ? "retry" : "accept";
        row->text =
            csk_say(words, "%s %s", name, event->kind == CSK_EVENT_RETRY ? "retries" : "ends");
    }
}

/* Long traces lose events, so the open loops are known by where they end and not by counting. */
static void follow_loops(teller *state, const csk_event *event) {
    while (state->depth && (event->action <= state->loops[state->depth - 1] ||
                            event->action >= state->loop_ends[state->depth - 1]))
        state->depth--;
}

static void open_loop(teller *state, const csk_event *event, const csk_action *action) {
    if (event->kind == CSK_EVENT_ACCEPT)
        return;
    state->loops[state->depth] = event->action;
    state->loop_ends[state->depth++] = state->algorithm->loops.items[action->target].retry.end;
}

static csk_status finish_row(teller *state, const csk_row *row, csk_row_visitor *visit,
                             void *data) {
    csk_status status = csk_wording_status(&state->words);
    if (status == CSK_OK)
        status = visit(data, row, state->times);
    if (row->number % 256 == 0)
        csk_arena_release(state->words.arena);
    return status;
}

static csk_status tell_event(teller *state, csk_id index, csk_row_visitor *visit, void *data) {
    const csk_trace *trace = state->story->trace;
    const csk_event *event = &trace->events.items[index];
    const csk_action *action = &state->algorithm->actions.items[event->action];
    follow_loops(state, event);
    csk_row row = {.step = state->step,
                   .number = index - trace->steps.items[state->step].events.first + 1U,
                   .depth = state->depth,
                   .event = event,
                   .unit = csk_action_unit(&state->words.model->scenario, action),
                   .position = action->position,
                   .failed = event->failed,
                   .discarded = event->discarded};
    if (visit && action->kind == CSK_LOOP)
        tell_loop(state, &state->algorithm->loops.items[action->target], &row);
    else if (visit)
        tell_action(state, action, &row);
    if (action->kind == CSK_LOOP)
        open_loop(state, event, action);
    else
        state->times[row.unit] = state->story->starts[state->step] + event->time;
    return visit ? finish_row(state, &row, visit, data) : CSK_OK;
}

static csk_status tell_end(teller *state, csk_row_visitor *visit, void *data) {
    const csk_scene *scene = state->story->scene;
    const bool endless = scene->counterexample->violation.endless;
    const csk_row row = {.step = state->story->trace->steps.count - 1,
                         .number =
                             csk_span_size(csk_failing_step(scene->counterexample)->events) + 1,
                         .depth = scene->action ? scene->machine->loop_depth - 1 : 0,
                         .action = endless ? "retry" : "end",
                         .text = endless                                   ? "negotiation retries"
                                 : scene->action                           ? "end of the retry"
                                 : scene->behaviour->procedure == CSK_NONE ? "end of initialization"
                                                                           : "end of the step",
                         .unit = CSK_NONE,
                         .position = scene->counterexample->position,
                         .failed = true};
    return finish_row(state, &row, visit, data);
}

static csk_status tell(teller *state, const bool *kept, csk_row_visitor *visit, void *data) {
    const csk_trace *trace = state->story->trace;
    for (state->step = 0; state->step < trace->steps.count; state->step++) {
        const csk_span events = trace->steps.items[state->step].events;
        for (size_t unit = 0; unit < state->words.model->scenario.units.count; unit++)
            state->times[unit] = state->story->starts[state->step];
        state->depth = 0;
        for (csk_id i = events.first; i < events.end; i++)
            CSK_TRY(tell_event(state, i, !kept || kept[i] ? visit : NULL, data));
    }
    return csk_story_length(state->story) > trace->events.count ? tell_end(state, visit, data)
                                                                : CSK_OK;
}

csk_status csk_visit_rows(const csk_story *story, const bool *kept, csk_row_visitor *visit,
                          void *data) {
    const csk_model *model = story->words->model;
    csk_arena arena = {0};
    teller state = {.story = story,
                    .algorithm = &model->algorithm,
                    .words = {model, &arena, story->words->max_step, false},
                    .times = CSK_NEW(story->words->arena, double, model->scenario.units.count)};
    CSK_NEED(state.times);
    const csk_status status = tell(&state, kept, visit, data);
    csk_arena_release(&arena);
    return status;
}

static const char *say_limits(csk_wording *words, const csk_behaviour *behaviour) {
    const size_t count = behaviour->limit_count;
    const char *list = count ? "" : ", no unit rejects";
    for (size_t i = 0; i < count && i < LIMITS_SHOWN; i++)
        list = csk_say(words, "%s, %s %s %s", list, csk_say_unit(words, behaviour->limits[i].unit),
                       i ? "at most" : "takes at most",
                       csk_say_duration(words, behaviour->limits[i].limit));
    return count > LIMITS_SHOWN
               ? csk_say(words, "%s, and %zu more reject", list, count - LIMITS_SHOWN)
               : list;
}

const char *csk_say_step(const csk_story *story, size_t step) {
    static const char *const ordinals[] = {"first", "second", "third", "fourth", "fifth"};
    csk_wording *words = story->words;
    const csk_model *model = words->model;
    const csk_behaviour *behaviour = &story->trace->steps.items[step].behaviour;
    if (step == 0)
        return "initialization";
    const char *text = step <= CSK_COUNT(ordinals) ? csk_say(words, "%s step", ordinals[step - 1])
                                                   : csk_say(words, "step %zu", step);
    if (behaviour->configuration != CSK_NONE)
        text = csk_say(words, "%s, configuration %s", text,
                       model->scenario.configurations.items[behaviour->configuration].name.bytes);
    else if (model->algorithm.procedures.count > 1)
        text = csk_say(words, "%s of %s", text,
                       csk_procedure_of(&model->algorithm, behaviour)->name.bytes);
    return csk_say(words, "%s%s", text, say_limits(words, behaviour));
}
