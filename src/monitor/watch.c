#include "monitor/watch.h"

#include <stdlib.h>

size_t csk_sort_count(const csk_scenario *scenario, csk_sort sort) {
    return sort == CSK_SORT_UNIT ? scenario->units.count : scenario->ports[sort].count;
}

static csk_status fill(csk_watch *watch, const csk_scenario *scenario, const char *name) {
    csk_arena *arena = &watch->arena;
    for (csk_sort sort = 0; sort < CSK_SORTS; sort++) {
        const size_t count = csk_sort_count(scenario, sort);
        watch->parts[sort] = csk_arena_take(arena, count, sizeof(csk_part));
        CSK_NEED(watch->parts[sort]);
        for (csk_id id = 0; id < count; id++)
            watch->parts[sort][id] = (csk_part){watch, NULL, id, CSK_NONE};
    }
    watch->vacancies = scenario->units.count;
    watch->newcomer = CSK_NEW(arena, bool, scenario->units.count);
    watch->scratch = csk_arena_take(arena, scenario->inputs.count, sizeof(csk_stamp));
    watch->name = csk_arena_string(arena, name, strlen(name));
    CSK_NEED(watch->newcomer && watch->scratch && watch->name);
    CSK_TRY(csk_state_new(scenario, arena, &watch->state));
    CSK_TRY(csk_clock_new(&watch->state, arena, &watch->clock));
    return csk_passes_new(&watch->state, arena, &watch->passes);
}

csk_watch *csk_watch_new(const csk_scenario *scenario, const char *name) {
    csk_watch *watch = calloc(1, sizeof *watch);
    if (watch && fill(watch, scenario, name) == CSK_OK)
        return watch;
    csk_watch_free(watch);
    return NULL;
}

void csk_watch_free(csk_watch *watch) {
    if (watch)
        csk_arena_release(&watch->arena);
    free(watch);
}

bool csk_watch_boundary_is_due(const csk_watch *watch) {
    return !watch->clock.bracketed && csk_clock_has_advanced(&watch->clock) &&
           !csk_passes_have_moved(&watch->passes);
}

double csk_watch_asked(const csk_watch *watch, csk_id leader) {
    if (csk_watch_boundary_is_due(watch))
        return watch->clock.longest;
    const double accepted = leader == CSK_NONE ? 0 : watch->state.units[leader].accepted;
    return accepted > 0 ? accepted : watch->clock.step;
}

/* Only a restore can leave an input with a value that is still ahead when a step ends. */
static bool check_past_boundary(csk_watch *watch, const csk_deed *deed, csk_breach *breach) {
    csk_state *state = &watch->state;
    const csk_span inputs = state->scenario->units.items[deed->target].ports[CSK_INPUT];
    const size_t count = csk_span_size(inputs);
    csk_stamp *held = state->inputs + inputs.first;
    memcpy(watch->scratch, held, count * sizeof *held);
    csk_expire_stamps(state, held, count);
    const bool allowed = csk_check_action(state, CSK_STEP, deed->target, deed->asked, breach);
    memcpy(held, watch->scratch, count * sizeof *held);
    return allowed;
}

static bool check_step(csk_watch *watch, const csk_deed *deed, csk_breach *breach) {
    csk_state *state = &watch->state;
    const bool due = watch->clock.restored && csk_watch_boundary_is_due(watch);
    const double tolerance = state->tolerance;
    state->tolerance = csk_clock_tolerance(&watch->clock, deed->target, deed->asked);
    const bool allowed = due ? check_past_boundary(watch, deed, breach)
                             : csk_check_action(state, CSK_STEP, deed->target, deed->asked, breach);
    state->tolerance = tolerance;
    return allowed;
}

/* A unit that joins a run has its inputs initialized first, the reactive ones included. */
static bool initializes_newcomer(csk_watch *watch, const csk_deed *deed) {
    csk_state *state = &watch->state;
    if (!watch->newcomer[csk_port_at(state->scenario, CSK_INPUT, deed->target)->unit])
        return false;
    csk_breach breach;
    state->phase = CSK_INITIALIZING;
    const bool allowed = csk_check_action(state, deed->kind, deed->target, 0, &breach);
    state->phase = CSK_STEPPING;
    return allowed;
}

bool csk_watch_check(csk_watch *watch, const csk_deed *deed, csk_breach *breach) {
    if (deed->kind == CSK_STEP)
        return check_step(watch, deed, breach);
    return csk_check_action(&watch->state, deed->kind, deed->target, 0, breach) ||
           (csk_is_set(deed->kind) && initializes_newcomer(watch, deed));
}

typedef struct doubter {
    csk_watch *watch;
    const csk_deed *deed;
} doubter;

static void doubt(void *data, const csk_breach *breach) {
    const doubter *asking = data;
    const csk_deed *deed = asking->deed;
    const csk_fault fault = {*breach, deed->kind, deed->target, deed->moment};
    csk_passes_doubt(&asking->watch->passes, &fault);
}

static void check_in_pass(csk_watch *watch, const csk_deed *deed) {
    doubter asking = {watch, deed};
    csk_breach breach;
    watch->state.excuse = doubt;
    watch->state.excuse_data = &asking;
    if (!csk_watch_check(watch, deed, &breach))
        doubt(&asking, &breach);
    watch->state.excuse = NULL;
    watch->state.excuse_data = NULL;
}

void csk_watch_apply(csk_watch *watch, const csk_deed *deed) {
    if (deed->kind == CSK_STEP && csk_watch_boundary_is_due(watch))
        csk_clock_cross_boundary(&watch->clock, CSK_KEEP_PRESENT_SAVES);
    if (watch->state.frame_count)
        check_in_pass(watch, deed);
    csk_passes_note(&watch->passes, deed->kind, deed->target);
    if (deed->kind == CSK_STEP) {
        if (deed->accepted < deed->asked)
            csk_passes_note_rejection(&watch->passes, deed->target, deed->accepted, deed->moment);
        watch->newcomer[deed->target] = false;
        csk_clock_step(&watch->clock, deed->target, deed->accepted);
    } else if (deed->kind == CSK_SAVE) {
        csk_clock_save(&watch->clock, deed->target);
    } else if (deed->kind == CSK_RESTORE) {
        csk_clock_restore(&watch->clock, deed->target);
    } else {
        csk_apply_action(&watch->state, deed->kind, deed->target, 0);
    }
}
