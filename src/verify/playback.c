#include "verify/playback.h"

#include "verify/boundary.h"
#include "verify/counterexample.h"

enum {
    CONFIGURATIONS_SAMPLED = 4
};

csk_status csk_playback_new(const csk_model *model, const csk_trace *trace, double max_step,
                            csk_arena *arena, csk_playback *out) {
    *out = (csk_playback){.algorithm = &model->algorithm,
                          .trace = trace,
                          .max_step = max_step,
                          .boundary =
                              CSK_NEW(arena, unsigned char, csk_boundary_size(&model->scenario))};
    CSK_NEED(out->boundary);
    return csk_state_new(&model->scenario, arena, &out->state);
}

static void begin_step(csk_playback *playback) {
    csk_state *state = &playback->state;
    const csk_traced_step *step = &playback->trace->steps.items[playback->begun];
    if (playback->begun++) {
        csk_capture_boundary(state, playback->boundary);
        csk_load_boundary(state, playback->boundary);
        state->phase = CSK_STEPPING;
    }
    csk_wiring_select(&state->wiring, state->scenario, step->behaviour.configuration);
    state->pass++;
    playback->step = playback->max_step;
}

/* A long trace may have lost a loop's first passes, so a loop is entered where it is first met. */
static void play_loop(csk_playback *playback, const csk_event *event, const csk_loop *loop) {
    csk_state *state = &playback->state;
    const csk_id *until = playback->algorithm->listed.items + loop->until.first;
    const size_t count = csk_span_size(loop->until);
    playback->step = event->time;
    if (loop->kind != CSK_FIXED_POINT)
        return;
    if (state->frame_count == 0 || playback->loops[state->frame_count - 1] != event->action) {
        playback->loops[state->frame_count] = event->action;
        csk_enter_fixed_point(state, until, count);
    }
    if (event->kind == CSK_EVENT_ATTEMPT)
        csk_begin_fixed_point_pass(state);
    else
        csk_end_fixed_point_pass(state, until, count);
    if (event->kind == CSK_EVENT_ACCEPT)
        csk_leave_fixed_point(state, until, count);
}

static void play(csk_playback *playback, const csk_event *event) {
    const csk_action *action = &playback->algorithm->actions.items[event->action];
    csk_state *state = &playback->state;
    if (action->kind == CSK_LOOP)
        play_loop(playback, event, &playback->algorithm->loops.items[action->target]);
    else if (!event->failed)
        csk_apply_action(state, action->kind, action->target,
                         event->time - state->units[csk_action_unit(state->scenario, action)].time);
}

void csk_play_until(csk_playback *playback, size_t step, csk_id end) {
    const csk_trace *trace = playback->trace;
    while (playback->begun <= step || playback->next < end) {
        if (playback->begun == 0 ||
            playback->next == trace->steps.items[playback->begun - 1].events.end)
            begin_step(playback);
        else
            play(playback, &trace->events.items[playback->next++]);
    }
}

static csk_status choose_sample(const csk_machine *machine, csk_path *path) {
    const csk_model *model = machine->model;
    const csk_scenario *scenario = &model->scenario;
    csk_behaviour step = {.configuration = CSK_NONE, .procedure = CSK_NONE};
    CSK_TRY(CSK_PUSH(machine->arena, path, step));
    step.procedure = 0;
    if (scenario->configurations.count == 0)
        CSK_TRY(CSK_PUSH(machine->arena, path, step));
    for (csk_id i = 0; i < scenario->configurations.count && i < CONFIGURATIONS_SAMPLED; i++) {
        step.configuration = i;
        step.procedure =
            csk_find_procedure(&model->algorithm, scenario->configurations.items[i].procedure);
        CSK_TRY(CSK_PUSH(machine->arena, path, step));
    }
    for (csk_id unit = 0; unit < scenario->units.count; unit++)
        if (scenario->units.items[unit].can_reject) {
            const csk_limit half = {unit, machine->ticks.max_step / 2};
            CSK_NEED(step.limits = csk_arena_copy(machine->arena, &half, 1, sizeof half));
            step.limit_count = 1;
            return CSK_PUSH(machine->arena, path, step);
        }
    return CSK_OK;
}

csk_status csk_record_sample(const csk_model *model, csk_arena *arena, csk_trace *out) {
    csk_machine machine;
    csk_path path = {0};
    *out = (csk_trace){0};
    CSK_TRY(csk_machine_new(model, arena, &machine));
    CSK_TRY(choose_sample(&machine, &path));
    return csk_record_path(&machine, &path, UINT64_MAX, out);
}
