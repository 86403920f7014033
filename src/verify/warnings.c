#include "verify/warnings.h"

#include "verify/cycles.h"
#include "verify/wording.h"

/* When something last happened. It counts actions across all readings, so nothing needs clearing
 * between them, and 0 is never. */
typedef uint64_t moment;

typedef struct unit_history {
    moment moved; /* by a step or a restore */
    moment restored;
    moment saved;
    moment set;
    moment blamed; /* for being read after a set */
} unit_history;

typedef struct review {
    const csk_model *model;
    const csk_wiring *wiring;
    csk_wording words;
    csk_cycle_finder cycles;
    unit_history *units;
    moment *got; /* by output */
    moment *set; /* by input */
    /* By action: under how many of its procedure's configurations it has been superfluous. */
    csk_id *votes;
    bool *blamed; /* by action, so that a shared procedure is not blamed twice */
    /* The reading under way. */
    const csk_procedure *procedure;
    csk_phase phase;
    csk_id voters;
    bool first_voter;
    moment start; /* the moment of an action is this, plus its place in the procedure */
    moment block; /* since which no loop has begun or ended */
} review;

static moment moment_of(const review *state, csk_id index) {
    return state->start + (index - state->procedure->actions.first);
}

static const csk_action *action_at(const review *state, moment when) {
    return &state->model->algorithm.actions
                .items[state->procedure->actions.first + (when - state->start)];
}

static bool all_agree(review *state, csk_id index) {
    return ++state->votes[index] == state->voters;
}

static bool first_blame(review *state, csk_id index) {
    const bool first = !state->blamed[index];
    state->blamed[index] = true;
    return first;
}

/* `earlier` did the same, and nothing that matters has happened after `changed`. */
static void check_repeat(review *state, csk_id index, moment earlier, moment changed) {
    const csk_action *action = &state->model->algorithm.actions.items[index];
    if (earlier < state->block || earlier < changed ||
        action_at(state, earlier)->kind != action->kind || !all_agree(state, index))
        return;
    csk_context *context = state->model->context;
    CSK_WARN(context, "repeated-action", action->position,
             "%s is repeated although nothing has changed; remove it",
             csk_warning_is_shown(context, "repeated-action")
                 ? csk_say_action(&state->words, action)
                 : "");
    CSK_NOTE(context, action_at(state, earlier)->position, "it was already done here");
}

static moment later(moment a, moment b) {
    return a > b ? a : b;
}

/* A delayed input that feeds through has to be set before the get, wherever that set stands. */
static bool is_forced(const review *state, csk_id output, const unit_history *unit) {
    const csk_scenario *scenario = &state->model->scenario;
    if (scenario->outputs.items[output].feedthrough[CSK_STEPPING].all)
        return true;
    for (size_t i = 0; i < csk_feedthrough_count(scenario, output, CSK_STEPPING); i++) {
        const csk_id input = csk_feedthrough_input(scenario, output, CSK_STEPPING, i);
        if (state->wiring->source[input] != CSK_NONE &&
            (!state->wiring->reactive[input] || state->set[input] > unit->moved))
            return true;
    }
    return false;
}

static void check_read_after_set(review *state, csk_id index, unit_history *unit) {
    const csk_scenario *scenario = &state->model->scenario;
    const csk_action *get = &state->model->algorithm.actions.items[index];
    if (state->phase != CSK_STEPPING || unit->set < later(unit->moved, state->start) ||
        unit->blamed >= state->start || is_forced(state, get->target, unit))
        return;
    unit->blamed = moment_of(state, index);
    if (!first_blame(state, index))
        return;
    const csk_action *set = action_at(state, unit->set);
    CSK_WARN(state->model->context, "read-after-set", get->position,
             "%s.%s is read after %s.%s is set, with no step between; FMI allows that only for "
             "feed-through, so read it first",
             CSK_PORT_NAME(scenario, CSK_OUTPUT, get->target),
             CSK_PORT_NAME(scenario, CSK_INPUT, set->target));
    CSK_NOTE(state->model->context, set->position, "the input is set here");
}

static void review_action(review *state, csk_id index) {
    const csk_action *action = &state->model->algorithm.actions.items[index];
    const csk_id target = action->target;
    const moment now = moment_of(state, index);
    unit_history *unit = &state->units[csk_action_unit(&state->model->scenario, action)];
    if (csk_is_get(action->kind)) {
        check_repeat(state, index, state->got[target], later(unit->moved, unit->set));
        check_read_after_set(state, index, unit);
        state->got[target] = now;
    } else if (csk_is_set(action->kind) && state->wiring->source[target] != CSK_NONE) {
        check_repeat(state, index, state->set[target],
                     later(unit->restored, state->got[state->wiring->source[target]]));
        state->set[target] = unit->set = now;
    } else if (action->kind == CSK_SAVE) {
        check_repeat(state, index, unit->saved, later(unit->moved, unit->set));
        unit->saved = now;
    } else if (action->kind == CSK_RESTORE) {
        check_repeat(state, index, unit->restored, later(unit->moved, unit->set));
        unit->moved = unit->restored = now;
    } else if (action->kind == CSK_STEP) {
        unit->moved = now;
    }
}

static csk_status review_actions(review *state, csk_span actions);

static void check_unread(review *state, const csk_loop *loop, moment entered) {
    for (csk_id i = loop->until.first; state->first_voter && i < loop->until.end; i++) {
        const csk_id output = state->model->algorithm.listed.items[i];
        if (state->got[output] < entered)
            CSK_WARN(state->model->context, "unread-output", loop->until_position,
                     "the loop waits for %s.%s, but never reads it; read it in iterate, or take it "
                     "off the list",
                     CSK_PORT_NAME(&state->model->scenario, CSK_OUTPUT, output));
    }
}

static bool hears_rejection(const review *state, const csk_loop *loop, moment entered) {
    for (csk_id i = loop->until.first; i < loop->until.end; i++) {
        const csk_id unit = state->model->algorithm.listed.items[i];
        if (state->model->scenario.units.items[unit].can_reject &&
            state->units[unit].moved > entered)
            return true;
    }
    return false;
}

/* The accepted pass is not retried, so its restores leave no mark on what follows the loop. */
static void review_retry(review *state, csk_span retry) {
    const csk_action *actions = state->model->algorithm.actions.items;
    state->block = moment_of(state, retry.first);
    for (csk_id i = retry.first; i < retry.end; i++) {
        unit_history *unit = &state->units[actions[i].target];
        check_repeat(state, i, unit->restored, 0);
        unit->restored = moment_of(state, i);
    }
    state->block = moment_of(state, retry.end);
}

static csk_status review_loop(review *state, csk_id index) {
    const csk_action *action = &state->model->algorithm.actions.items[index];
    const csk_loop *loop = &state->model->algorithm.loops.items[action->target];
    const moment entered = state->block = moment_of(state, index);
    CSK_TRY(review_actions(state, loop->body));
    bool needed = false;
    if (loop->kind == CSK_NEGOTIATION) {
        needed = hears_rejection(state, loop, entered);
    } else {
        check_unread(state, loop, entered);
        CSK_TRY(
            csk_body_has_cycle(&state->cycles, state->wiring, state->phase, loop->body, &needed));
    }
    review_retry(state, loop->retry);
    if (!needed && all_agree(state, index))
        CSK_WARN(
            state->model->context, "needless-loop", action->position, "nothing needs this loop: %s",
            loop->kind == CSK_NEGOTIATION
                ? "no unit that it lists and steps can reject a step"
                : "its actions form no algebraic loop, so in the right order one pass is exact");
    return CSK_OK;
}

static csk_status review_actions(review *state, csk_span actions) {
    const csk_algorithm *algorithm = &state->model->algorithm;
    for (csk_id i = actions.first; i < actions.end; i = csk_next_action(algorithm, i)) {
        if (algorithm->actions.items[i].kind == CSK_LOOP)
            CSK_TRY(review_loop(state, i));
        else
            review_action(state, i);
    }
    return CSK_OK;
}

/* A verified step leaves its reactive inputs fresh, and the delayed ones that were set after it. */
static bool check_stale(review *state) {
    const csk_scenario *scenario = &state->model->scenario;
    csk_id first = CSK_NONE;
    size_t count = 0;
    for (csk_id input = 0; input < scenario->inputs.count; input++)
        if (state->wiring->source[input] != CSK_NONE && !state->wiring->reactive[input] &&
            state->set[input] < state->units[csk_port_at(scenario, CSK_INPUT, input)->unit].moved)
            first = count++ ? first : input;
    if (count)
        CSK_WARN(state->model->context, "stale-input", state->procedure->position,
                 "this step ends with %s.%s%s not set for the new time; exchange values after "
                 "stepping, so that results and the last step are consistent",
                 CSK_PORT_NAME(scenario, CSK_INPUT, first),
                 count > 1 ? csk_say(&state->words, " and %s",
                                     csk_say_count(&state->words, count - 1, "other input",
                                                   "other inputs"))
                           : "");
    return count > 0;
}

/* `next` links the configurations that share the procedure, from `first` on. With CSK_NONE it is
 * read once, with the scenario's own wiring. */
static csk_status review_procedure(review *state, csk_wiring *wiring, csk_id first,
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
        stale = stale || (state->phase == CSK_STEPPING && check_stale(state));
        state->start += csk_span_size(actions);
        i = i == CSK_NONE ? i : next[i];
    }
    return CSK_OK;
}

static csk_status review_all(review *state, csk_wiring *wiring, csk_arena *arena) {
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
    review state = {.model = model,
                    .wiring = wiring,
                    .words = {.model = model, .arena = &arena},
                    .cycles = {.model = model, .arena = &arena},
                    .units = CSK_NEW(&arena, unit_history, model->scenario.units.count),
                    .got = CSK_NEW(&arena, moment, model->scenario.outputs.count),
                    .set = CSK_NEW(&arena, moment, model->scenario.inputs.count),
                    .votes = CSK_NEW(&arena, csk_id, model->algorithm.actions.count),
                    .blamed = CSK_NEW(&arena, bool, model->algorithm.actions.count),
                    .procedure = &model->algorithm.initialization,
                    .phase = CSK_INITIALIZING,
                    .start = 1};
    const csk_status status = review_all(&state, wiring, &arena);
    csk_arena_release(&arena);
    return status == CSK_OK && model->context->lost_messages ? CSK_NO_MEMORY : status;
}
