/* Loading scenarios and changing who plays their roles. Each call checks and allocates first, so
 * that it changes everything or nothing. */
#include "model/model.h"
#include "monitor/parts.h"
#include "monitor/refusal.h"

static const char role_changes[] = "a role changes";

/* Two scenarios reach the same time by different sums. */
static const double part_of_time = 1e-12;

csk_status csk_monitor_load(csk_monitor *monitor, const char *scenario, const csk_model *model) {
    if (!scenario || !*scenario || !model || !model->scenario.units.count)
        return CSK_MISUSE(monitor, "a scenario to load needs a name, and a model with units");
    if (csk_monitor_index_of(monitor, scenario) < monitor->watches.count)
        return CSK_MISUSE(monitor, "a scenario named \"%.*s\" is already loaded",
                          CSK_SHOW(csk_text_of(scenario)));
    CSK_TRY(csk_monitor_outside_loops(monitor, "a scenario is loaded"));
    CSK_TRY(CSK_RESERVE(&monitor->arena, &monitor->watches, 1));
    csk_watch *watch = csk_watch_new(&model->scenario, scenario);
    CSK_NEED(watch);
    csk_clock_start_at(&watch->clock, monitor->present);
    monitor->watches.items[monitor->watches.count++] = watch;
    return CSK_OK;
}

csk_status csk_monitor_unload(csk_monitor *monitor, const char *scenario) {
    size_t index = 0;
    CSK_TRY(csk_monitor_find_watch(monitor, scenario, &index));
    CSK_TRY(csk_monitor_outside_loops(monitor, "a scenario is unloaded"));
    csk_watch **place = &monitor->watches.items[index];
    for (csk_id role = 0; role < (*place)->state.scenario->units.count; role++)
        csk_vacate_role(monitor, *place, role);
    csk_watch_free(*place);
    memmove(place, place + 1, (--monitor->watches.count - index) * sizeof *place);
    return CSK_OK;
}

static csk_status open_for_change(csk_monitor *monitor, const char *scenario, csk_watch **out) {
    size_t index = 0;
    CSK_TRY(csk_monitor_find_watch(monitor, scenario, &index));
    *out = monitor->watches.items[index];
    CSK_TRY(csk_monitor_outside_loops(monitor, role_changes));
    return csk_monitor_between_steps(monitor, *out, role_changes);
}

static csk_id known_unit(const csk_monitor *monitor, const char *name) {
    return csk_names_find(&monitor->names, CSK_SORT_UNIT, csk_text_of(name));
}

/* `*now` is the scenario's time, or NaN until a unit that has run has fixed it. */
static csk_status check_time(csk_monitor *monitor, const csk_watch *watch, const char *unit,
                             double *now) {
    double time = 0;
    if (!csk_time_of(monitor, known_unit(monitor, unit), &time))
        return CSK_OK;
    if (isnan(*now))
        *now = time;
    if (fabs(time - *now) <= part_of_time * time)
        return CSK_OK;
    return CSK_REFUSE(monitor, watch, csk_rule_at(CSK_RULE_LOCKSTEP)->name,
                      "%.*s is at time %s, so it cannot join units at time %s",
                      CSK_SHOW(csk_text_of(unit)), CSK_TIME(time), CSK_TIME(*now));
}

static double fixed_time(const csk_watch *watch) {
    return watch->anchored ? csk_clock_now(&watch->clock) : (double)NAN;
}

static csk_status find_role(csk_monitor *monitor, const csk_watch *watch, const char *name,
                            csk_id *out) {
    const csk_scenario *scenario = watch->state.scenario;
    *out = csk_find_unit(scenario, csk_text_of(name));
    if (*out != CSK_NONE)
        return CSK_OK;
    csk_suggestion suggestion = csk_suggest_for(csk_text_of(name));
    for (size_t role = 0; role < scenario->units.count; role++)
        csk_suggest_offer(&suggestion, scenario->units.items[role].name);
    return csk_monitor_unknown(monitor, "role", &suggestion);
}

static void vacate(csk_monitor *monitor, csk_watch *watch, csk_id role) {
    csk_watch_finish_step(watch);
    if (role != CSK_NONE)
        csk_vacate_role(monitor, watch, role);
}

typedef struct assignment {
    const char *unit;
    const char *scenario;
    const char *role;
    bool leaves_others;
} assignment;

static csk_status check_leaving(csk_monitor *monitor, csk_id unit) {
    const csk_part *part = unit == CSK_NONE ? NULL : monitor->players.items[unit].parts;
    for (; part; part = part->next)
        CSK_TRY(csk_monitor_between_steps(monitor, part->watch, role_changes));
    return CSK_OK;
}

static void recast(csk_monitor *monitor, csk_watch *watch, const csk_casting *casting,
                   bool leaves_others) {
    const csk_id unit = casting->handles[0];
    for (size_t i = 0; leaves_others && i < monitor->watches.count; i++) {
        csk_watch *other = monitor->watches.items[i];
        if (other != watch && csk_role_of(monitor, unit, other) != CSK_NONE)
            vacate(monitor, other, csk_role_of(monitor, unit, other));
    }
    if (csk_role_of(monitor, unit, watch) == casting->role)
        return;
    vacate(monitor, watch, csk_role_of(monitor, unit, watch));
    vacate(monitor, watch, casting->role);
    csk_join_role(monitor, watch, casting);
}

static csk_status assign(csk_monitor *monitor, assignment change) {
    csk_watch *watch = NULL;
    csk_id role = CSK_NONE;
    if (!change.unit || !*change.unit || strchr(change.unit, '.'))
        return CSK_MISUSE(monitor, "a unit needs a name, without dots");
    CSK_TRY(open_for_change(monitor, change.scenario, &watch));
    CSK_TRY(find_role(monitor, watch, change.role ? change.role : change.unit, &role));
    CSK_TRY(check_time(monitor, watch, change.unit, &(double){fixed_time(watch)}));
    if (change.leaves_others)
        CSK_TRY(check_leaving(monitor, known_unit(monitor, change.unit)));
    csk_arena scratch = {0};
    csk_casting casting;
    const csk_status status =
        csk_prepare_casting(monitor, watch, role, change.unit, &scratch, &casting);
    if (status == CSK_OK)
        recast(monitor, watch, &casting, change.leaves_others);
    csk_arena_release(&scratch);
    return status;
}

csk_status csk_monitor_assign(csk_monitor *monitor, const char *unit, const char *scenario,
                              const char *role) {
    return assign(monitor, (assignment){unit, scenario, role, false});
}

csk_status csk_monitor_move(csk_monitor *monitor, const char *unit, const char *scenario,
                            const char *role) {
    return assign(monitor, (assignment){unit, scenario, role, true});
}

static csk_status check_cast(csk_monitor *monitor, const csk_watch *watch) {
    double now = fixed_time(watch);
    for (csk_id role = 0; role < watch->state.scenario->units.count; role++) {
        const char *name = csk_unit_name(watch->state.scenario, role);
        if (watch->parts[CSK_SORT_UNIT][role].player != CSK_NONE)
            continue;
        if (csk_role_of(monitor, known_unit(monitor, name), watch) != CSK_NONE)
            return CSK_REFUSE(monitor, watch, CSK_RULE_ROLE, "%.*s already has another role",
                              CSK_SHOW(csk_text_of(name)));
        CSK_TRY(check_time(monitor, watch, name, &now));
    }
    return CSK_OK;
}

static csk_status cast(csk_monitor *monitor, csk_watch *watch, csk_arena *scratch) {
    const csk_scenario *scenario = watch->state.scenario;
    csk_casting *castings = CSK_NEW(scratch, csk_casting, watch->vacancies);
    size_t count = 0;
    CSK_NEED(castings);
    for (csk_id role = 0; role < scenario->units.count; role++)
        if (watch->parts[CSK_SORT_UNIT][role].player == CSK_NONE)
            CSK_TRY(csk_prepare_casting(monitor, watch, role, csk_unit_name(scenario, role),
                                        scratch, &castings[count++]));
    for (size_t i = 0; i < count; i++)
        csk_join_role(monitor, watch, &castings[i]);
    return CSK_OK;
}

csk_status csk_monitor_cast(csk_monitor *monitor, const char *scenario) {
    csk_watch *watch = NULL;
    CSK_TRY(open_for_change(monitor, scenario, &watch));
    CSK_TRY(check_cast(monitor, watch));
    csk_arena scratch = {0};
    const csk_status status = cast(monitor, watch, &scratch);
    csk_arena_release(&scratch);
    return status;
}

csk_status csk_monitor_release(csk_monitor *monitor, const char *unit, const char *scenario) {
    csk_watch *watch = NULL;
    csk_id handle = CSK_NONE;
    CSK_TRY(csk_monitor_find(monitor, CSK_SORT_UNIT, unit, &handle));
    CSK_TRY(open_for_change(monitor, scenario, &watch));
    const csk_id role = csk_role_of(monitor, handle, watch);
    if (role == CSK_NONE)
        return CSK_REFUSE(monitor, watch, CSK_RULE_ROLE, "%.*s has no role to leave",
                          CSK_SHOW(csk_text_of(unit)));
    vacate(monitor, watch, role);
    return CSK_OK;
}
