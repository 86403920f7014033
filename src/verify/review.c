#include "verify/review.h"

static bool first_blame(csk_review *state, csk_id index) {
    const bool first = !state->blamed[index];
    state->blamed[index] = true;
    return first;
}

/* `earlier` did the same, and nothing that matters has happened after `changed`. */
static void check_repeat(csk_review *state, csk_id index, csk_moment earlier, csk_moment changed) {
    const csk_action *action = &state->model->algorithm.actions.items[index];
    if (earlier < state->block || earlier < changed ||
        csk_action_at(state, earlier)->kind != action->kind || !csk_all_agree(state, index))
        return;
    csk_context *context = state->model->context;
    CSK_WARN(context, "repeated-action", action->position,
             "%s is repeated although nothing has changed; remove it",
             csk_warning_is_shown(context, "repeated-action")
                 ? csk_say_action(&state->words, action)
                 : "");
    CSK_NOTE(context, csk_action_at(state, earlier)->position, "it was already done here");
}

static csk_moment later(csk_moment a, csk_moment b) {
    return a > b ? a : b;
}

/* A delayed input that feeds through has to be set before the get, wherever that set stands. */
static bool is_forced(const csk_review *state, csk_id output, csk_moment moved) {
    const csk_scenario *scenario = &state->model->scenario;
    if (scenario->outputs.items[output].feedthrough[CSK_STEPPING].all)
        return true;
    for (size_t i = 0; i < csk_feedthrough_count(scenario, output, CSK_STEPPING); i++) {
        const csk_id input = csk_feedthrough_input(scenario, output, CSK_STEPPING, i);
        if (state->wiring->source[input] != CSK_NONE &&
            (!state->wiring->reactive[input] || state->set[input] > moved))
            return true;
    }
    return false;
}

/* One warning for each unit is enough. */
static void blame_get(csk_review *state, csk_unit_history *unit, csk_moment when) {
    const csk_scenario *scenario = &state->model->scenario;
    const csk_action *get = csk_action_at(state, when);
    const csk_action *set = csk_action_at(state, unit->set);
    unit->blamed = when;
    if (!first_blame(state, (csk_id)(get - state->model->algorithm.actions.items)))
        return;
    CSK_WARN(state->model->context, "read-after-set", get->position,
             "%s.%s is read after %s.%s is set, with no step between; FMI allows that only for "
             "feed-through, so %s",
             CSK_PORT_NAME(scenario, CSK_OUTPUT, get->target),
             CSK_PORT_NAME(scenario, CSK_INPUT, set->target),
             when > unit->set ? "read it first"
                              : "read it after the unit's step and before the set");
    CSK_NOTE(state->model->context, set->position, "the input is set here%s",
             when > unit->set ? "" : ", in the step before");
}

static void check_read_after_set(csk_review *state, csk_id index, csk_unit_history *unit) {
    const bool after_set = unit->set >= later(unit->moved, state->start);
    const bool early = later(unit->moved, unit->early) < state->start;
    if (state->phase != CSK_STEPPING || !(after_set || early) || unit->blamed >= state->start ||
        is_forced(state, state->model->algorithm.actions.items[index].target,
                  later(unit->moved, state->start - 1)))
        return;
    if (after_set)
        blame_get(state, unit, csk_moment_of(state, index));
    else
        unit->early = csk_moment_of(state, index);
}

void csk_review_next_step(csk_review *state) {
    for (size_t i = 0; i < state->model->scenario.units.count; i++) {
        csk_unit_history *unit = &state->units[i];
        if (unit->early >= state->start && unit->blamed < state->start && unit->set > unit->moved)
            blame_get(state, unit, unit->early);
    }
}

void csk_review_action(csk_review *state, csk_id index) {
    const csk_action *action = &state->model->algorithm.actions.items[index];
    const csk_id target = action->target;
    const csk_moment now = csk_moment_of(state, index);
    csk_unit_history *unit = &state->units[csk_action_unit(&state->model->scenario, action)];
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

/* The accepted pass is not retried, so its restores leave no mark on what follows the loop. */
void csk_review_retry(csk_review *state, csk_span retry) {
    const csk_action *actions = state->model->algorithm.actions.items;
    state->block = csk_moment_of(state, retry.first);
    for (csk_id i = retry.first; i < retry.end; i++) {
        csk_unit_history *unit = &state->units[actions[i].target];
        check_repeat(state, i, unit->restored, 0);
        unit->restored = csk_moment_of(state, i);
    }
    state->block = csk_moment_of(state, retry.end);
}
