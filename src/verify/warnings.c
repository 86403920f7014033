#include "verify/warnings.h"

#include "verify/review.h"

static csk_status review_actions(csk_review *state, csk_span actions);

static void check_unread(csk_review *state, const csk_loop *loop, csk_moment entered) {
    for (csk_id i = loop->until.first; state->first_voter && i < loop->until.end; i++) {
        const csk_id output = state->model->algorithm.listed.items[i];
        if (state->got[output] < entered)
            CSK_WARN(state->model->context, "unread-output", loop->until_position,
                     "the loop waits for %s.%s, but never reads it; read it in iterate, or take it "
                     "off the list",
                     CSK_PORT_NAME(&state->model->scenario, CSK_OUTPUT, output));
    }
}

static bool hears_rejection(const csk_review *state, const csk_loop *loop, csk_moment entered) {
    for (csk_id i = loop->until.first; i < loop->until.end; i++) {
        const csk_id unit = state->model->algorithm.listed.items[i];
        if (state->model->scenario.units.items[unit].can_reject &&
            state->units[unit].moved > entered)
            return true;
    }
    return false;
}

static csk_status review_loop(csk_review *state, csk_id index) {
    const csk_action *action = &state->model->algorithm.actions.items[index];
    const csk_loop *loop = &state->model->algorithm.loops.items[action->target];
    const csk_moment entered = state->block = csk_moment_of(state, index);
    CSK_TRY(review_actions(state, loop->body));
    bool needed = false;
    if (loop->kind == CSK_NEGOTIATION) {
        needed = hears_rejection(state, loop, entered);
    } else {
        check_unread(state, loop, entered);
        CSK_TRY(
            csk_body_has_cycle(&state->cycles, state->wiring, state->phase, loop->body, &needed));
    }
    csk_review_retry(state, loop->retry);
    if (!needed && csk_all_agree(state, index))
        CSK_WARN(
            state->model->context, "needless-loop", action->position, "nothing needs this loop: %s",
            loop->kind == CSK_NEGOTIATION
                ? "no unit that it lists and steps can reject a step"
                : "its actions form no algebraic loop, so in the right order one pass is exact");
    return CSK_OK;
}

static csk_status review_actions(csk_review *state, csk_span actions) {
    const csk_algorithm *algorithm = &state->model->algorithm;
    for (csk_id i = actions.first; i < actions.end; i = csk_next_action(algorithm, i)) {
        if (algorithm->actions.items[i].kind == CSK_LOOP)
            CSK_TRY(review_loop(state, i));
        else
            csk_review_action(state, i);
    }
    return CSK_OK;
}

static void blame_stale(csk_review *state, csk_id input, size_t others) {
    const csk_scenario *scenario = &state->model->scenario;
    const csk_id unit = csk_port_at(scenario, CSK_INPUT, input)->unit;
    CSK_WARN(state->model->context, "stale-input", state->procedure->position,
             "this step ends with an outdated value on %s.%s%s",
             CSK_PORT_NAME(scenario, CSK_INPUT, input),
             others ? csk_say(&state->words, " and %s",
                              csk_say_count(&state->words, others, "other input", "other inputs"))
                    : "");
    CSK_NOTE(state->model->context, csk_action_at(state, state->units[unit].moved)->position,
             "%s reaches the new time here; read the source of %s.%s and set it afterwards",
             csk_unit_name(scenario, unit), CSK_PORT_NAME(scenario, CSK_INPUT, input));
}

/* A verified step leaves its reactive inputs fresh, and the delayed ones that were set after it. */
static bool check_stale(csk_review *state) {
    const csk_scenario *scenario = &state->model->scenario;
    csk_id first = CSK_NONE;
    size_t count = 0;
    for (csk_id input = 0; input < scenario->inputs.count; input++)
        if (state->wiring->source[input] != CSK_NONE && !state->wiring->reactive[input] &&
            state->set[input] < state->units[csk_port_at(scenario, CSK_INPUT, input)->unit].moved)
            first = count++ ? first : input;
    if (count)
        blame_stale(state, first, count - 1);
    return count > 0;
}

/* `next` links the configurations that share the procedure, from `first` on. With CSK_NONE it is
 * read once, with the scenario's own wiring. */
static csk_status review_procedure(csk_review *state, csk_wiring *wiring, csk_id first,
                                   const csk_id *next) {
    const csk_span actions = state->procedure->actions;
    bool stale = false;
    state->voters = first == CSK_NONE;
    for (csk_id i = first; i != CSK_NONE; i = next[i])
        state->voters++;
    for (csk_id voter = 0, i = first; voter < state->voters; voter++) {
        csk_wiring_select(wiring, &state->model->scenario, i);
        state->first_voter = voter == 0;
        state->block = state->start;
        CSK_TRY(review_actions(state, actions));
        if (state->phase == CSK_STEPPING)
            csk_review_next_step(state);
        stale = stale || (state->phase == CSK_STEPPING && check_stale(state));
        state->start += csk_span_size(actions);
        i = i == CSK_NONE ? i : next[i];
    }
    return CSK_OK;
}

static csk_status review_all(csk_review *state, csk_wiring *wiring, csk_arena *arena) {
    const csk_scenario *scenario = &state->model->scenario;
    const csk_algorithm *algorithm = &state->model->algorithm;
    csk_id *first = csk_new_ids(arena, algorithm->procedures.count);
    csk_id *next = csk_new_ids(arena, scenario->configurations.count);
    CSK_NEED(first && next && state->units && state->got && state->set && state->votes &&
             state->blamed);
    for (csk_id i = (csk_id)scenario->configurations.count; i-- > 0;) {
        const csk_id procedure =
            csk_find_procedure(algorithm, scenario->configurations.items[i].procedure);
        next[i] = first[procedure];
        first[procedure] = i;
    }
    CSK_TRY(review_procedure(state, wiring, CSK_NONE, next));
    state->phase = CSK_STEPPING;
    for (size_t i = 0; i < algorithm->procedures.count; i++) {
        state->procedure = &algorithm->procedures.items[i];
        if (first[i] != CSK_NONE || scenario->configurations.count == 0)
            CSK_TRY(review_procedure(state, wiring, first[i], next));
    }
    return csk_wording_status(&state->words);
}

csk_status csk_raise_warnings(const csk_model *model, csk_wiring *wiring) {
    csk_arena arena = {0};
    csk_review state = {.model = model,
                        .wiring = wiring,
                        .words = {.model = model, .arena = &arena},
                        .cycles = {.model = model, .arena = &arena},
                        .units = CSK_NEW(&arena, csk_unit_history, model->scenario.units.count),
                        .got = CSK_NEW(&arena, csk_moment, model->scenario.outputs.count),
                        .set = CSK_NEW(&arena, csk_moment, model->scenario.inputs.count),
                        .votes = CSK_NEW(&arena, csk_id, model->algorithm.actions.count),
                        .blamed = CSK_NEW(&arena, bool, model->algorithm.actions.count),
                        .procedure = &model->algorithm.initialization,
                        .phase = CSK_INITIALIZING,
                        .start = 1};
    const csk_status status = review_all(&state, wiring, &arena);
    csk_arena_release(&arena);
    return status == CSK_OK && model->context->lost_messages ? CSK_NO_MEMORY : status;
}
