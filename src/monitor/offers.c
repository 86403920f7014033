/* The enabled actions: those that bring one scenario forward, and that all the others allow. */
#include "monitor/refusal.h"
#include "rules/enabled.h"

typedef struct offers {
    csk_monitor *monitor;
    csk_watch *watch;
    csk_monitor_action *out;
    size_t capacity;
    size_t count;
} offers;

static bool all_allow(csk_monitor *monitor, const csk_monitor_action *action) {
    csk_breach breach;
    csk_deed deed = {.kind = (csk_action_kind)action->verb, .asked = action->by};
    for (const csk_part *part = monitor->players.items[action->target].parts; part;
         part = part->next) {
        deed.target = part->id;
        if (!csk_watch_check(part->watch, &deed, &breach))
            return false;
    }
    return (action->verb == CSK_VERB_STEP
                ? csk_monitor_may_step(monitor, action->target, action->by)
                : csk_monitor_may(monitor, action->verb, action->target)) == CSK_OK;
}

static void offer(offers *list, csk_action_kind kind, csk_id target, double by) {
    const csk_monitor_action action = {(csk_verb)kind,
                                       list->watch->parts[csk_sort_of(kind)][target].player, by};
    if (action.target == CSK_NONE || list->monitor->players.items[action.target].listed ||
        !all_allow(list->monitor, &action))
        return;
    list->monitor->players.items[action.target].listed = true;
    if (list->count < list->capacity)
        list->out[list->count] = action;
    list->count++;
}

static csk_status offer_exchange(void *data, csk_action_kind kind, csk_id target) {
    offer(data, kind, target, 0);
    return CSK_OK;
}

static void offer_first_sets(offers *list, csk_id role) {
    const csk_state *state = &list->watch->state;
    const csk_span inputs = state->scenario->units.items[role].ports[CSK_INPUT];
    for (csk_id input = inputs.first; input < inputs.end; input++)
        if (state->wiring.source[input] != CSK_NONE && state->inputs[input].time == CSK_EMPTY)
            offer(list, CSK_SET, input, 0);
}

/* A difference of times has rounding errors. The program's own number is the best name for it. */
static double name_size(const csk_watch *watch, double gap) {
    const double names[] = {csk_watch_asked(watch, CSK_NONE), watch->clock.latest};
    for (size_t i = 0; i < CSK_COUNT(names); i++)
        if (csk_same_time(&watch->state, gap, names[i]))
            return names[i];
    const double tidy = csk_tidy_time(gap);
    return csk_same_time(&watch->state, gap, tidy) ? tidy : gap;
}

/* A reactive input leaves the unit one size. Otherwise it catches up with the foremost unit. */
static double size_for(const csk_watch *watch, csk_id role, double front) {
    const csk_state *state = &watch->state;
    const csk_span inputs = state->scenario->units.items[role].ports[CSK_INPUT];
    const double now = state->units[role].time;
    for (csk_id input = inputs.first; input < inputs.end; input++)
        if (state->wiring.source[input] != CSK_NONE && state->wiring.reactive[input] &&
            csk_later_time(state, state->inputs[input].time, now))
            return name_size(watch, state->inputs[input].time - now);
    return csk_later_time(state, front, now) ? name_size(watch, front - now)
                                             : csk_watch_asked(watch, CSK_NONE);
}

/* A unit that is ahead of another is not offered a step, though it may take one. */
static void offer_steps(offers *list) {
    const csk_state *state = &list->watch->state;
    double front = 0;
    for (size_t role = 0; role < state->scenario->units.count; role++)
        front = fmax(front, state->units[role].time);
    for (csk_id role = 0; role < state->scenario->units.count; role++) {
        if (list->watch->newcomer[role])
            offer_first_sets(list, role);
        const bool first =
            !list->watch->clock.uneven && (csk_watch_boundary_is_due(list->watch) ||
                                           !csk_clock_has_advanced(&list->watch->clock));
        if (first || csk_later_time(state, front, state->units[role].time))
            offer(list, CSK_STEP, role, size_for(list->watch, role, front));
    }
}

static void offer_restores(offers *list) {
    const csk_open_loop *loop = list->watch->passes.loops[list->monitor->depth - 1];
    csk_breach breach;
    for (size_t i = 0; i < loop->departures.count; i++) {
        const csk_departure *departure = &loop->departures.items[i];
        if (!csk_check_retried(&list->watch->state, departure->unit, departure->time, &breach))
            offer(list, CSK_RESTORE, departure->unit, 0);
    }
}

static void offer_in(offers *list, bool restoring) {
    if (restoring) {
        offer_restores(list);
        return;
    }
    /* No unit is at the time NaN, which leaves the steps to us. */
    (void)csk_visit_enabled(&list->watch->state, NAN, 0, offer_exchange, list);
    offer_steps(list);
}

static void clear_marks(csk_monitor *monitor, const csk_watch *watch) {
    for (csk_sort sort = 0; sort < CSK_SORTS; sort++)
        for (size_t id = 0; id < csk_sort_count(watch->state.scenario, sort); id++)
            if (watch->parts[sort][id].player != CSK_NONE)
                monitor->players.items[watch->parts[sort][id].player].listed = false;
}

size_t csk_monitor_enabled(csk_monitor *monitor, csk_monitor_action *out, size_t capacity) {
    offers list = {.monitor = monitor, .out = out, .capacity = capacity};
    const bool retrying = monitor->retrying;
    monitor->quiet = true;
    const bool restoring = retrying && csk_monitor_may_resume(monitor) != CSK_OK;
    /* That has been asked once, and need not be asked again for each action. */
    monitor->retrying = false;
    for (size_t i = 0; i < monitor->watches.count; i++) {
        list.watch = monitor->watches.items[i];
        offer_in(&list, restoring);
    }
    monitor->retrying = retrying;
    monitor->quiet = false;
    for (size_t i = 0; i < monitor->watches.count; i++)
        clear_marks(monitor, monitor->watches.items[i]);
    return list.count;
}
