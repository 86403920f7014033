/* Asking about an action and recording it, in every scenario that its unit plays in. */
#include "monitor/refusal.h"

_Static_assert((int)CSK_VERB_GET == CSK_GET && (int)CSK_VERB_GET_TENTATIVE == CSK_GET_TENTATIVE &&
                   (int)CSK_VERB_SET == CSK_SET &&
                   (int)CSK_VERB_SET_TENTATIVE == CSK_SET_TENTATIVE &&
                   (int)CSK_VERB_STEP == CSK_STEP && (int)CSK_VERB_SAVE == CSK_SAVE &&
                   (int)CSK_VERB_RESTORE == CSK_RESTORE,
               "a verb is a kind of action");

static bool is_verb(csk_verb verb) {
    return (unsigned)verb <= CSK_VERB_RESTORE;
}

const char *csk_verb_name(csk_verb verb) {
    return is_verb(verb) ? csk_action_key((csk_action_kind)verb) : NULL;
}

double csk_monitor_asked(const csk_monitor *monitor, csk_id unit, csk_id leader) {
    if (unit >= monitor->players.count || !monitor->players.items[unit].parts)
        return 1;
    const csk_part *led = leader == CSK_NONE ? NULL : monitor->players.items[leader].parts;
    return led ? csk_watch_asked(led->watch, led->id)
               : csk_watch_asked(monitor->players.items[unit].parts->watch, CSK_NONE);
}

/* A unit that takes what it is asked but for rounding has not rejected the step. */
static csk_status settle_sizes(csk_monitor *monitor, const csk_part *part, csk_deed *deed) {
    if (!isfinite(deed->asked) || !isfinite(deed->accepted))
        return CSK_MISUSE(monitor, "the size of a step must be a finite number");
    if (deed->accepted == deed->asked || deed->asked <= 0)
        return CSK_OK;
    const double tolerance = csk_clock_tolerance(&part->watch->clock, part->id, deed->asked);
    if (deed->accepted < 0 || deed->accepted > deed->asked + tolerance)
        return CSK_MISUSE(monitor, "a unit that is asked for %s cannot take %s",
                          CSK_NUMBER(deed->asked), CSK_NUMBER(deed->accepted));
    if (deed->accepted >= deed->asked - tolerance)
        deed->accepted = deed->asked;
    return CSK_OK;
}

static csk_status check_sizes(csk_monitor *monitor, const csk_watch *watch, const csk_deed *deed) {
    const csk_id role = deed->target;
    if (deed->accepted < deed->asked && !watch->state.scenario->units.items[role].can_reject &&
        !monitor->lenient)
        return CSK_REFUSE(monitor, watch, CSK_RULE_STEP_REJECTED,
                          "%.*s takes %s of a step of %s, but it is not declared can-reject-step",
                          CSK_SHOW(csk_player_name(monitor, watch, role)),
                          CSK_NUMBER(deed->accepted), CSK_NUMBER(deed->asked));
    const double size = deed->accepted == 0 && monitor->depth ? deed->asked : deed->accepted;
    if (size > 2 * csk_clock_tolerance(&watch->clock, role, size))
        return CSK_OK;
    return CSK_REFUSE(monitor, watch, csk_rule_at(CSK_RULE_STEP_SIZE)->name,
                      "%.*s takes a step of %s, which leads to no later time than %s",
                      CSK_SHOW(csk_player_name(monitor, watch, role)), CSK_NUMBER(size),
                      CSK_TIME(watch->state.units[role].time));
}

static csk_status check_phase(csk_monitor *monitor, const csk_watch *watch, const csk_deed *deed) {
    if (watch->state.phase == CSK_INITIALIZING)
        return CSK_REFUSE(monitor, watch, csk_rule_at(CSK_RULE_INIT_INCOMPLETE)->name,
                          "%.*s %s during initialization; mark its end with \"initialized\" first",
                          CSK_SHOW(csk_player_name(monitor, watch, deed->target)),
                          deed->kind == CSK_STEP ? "steps" : "is saved");
    if (deed->kind != CSK_STEP || deed->asked <= 0)
        return CSK_OK;
    return watch->vacancies ? csk_monitor_blame_vacancy(monitor, watch)
                            : check_sizes(monitor, watch, deed);
}

static csk_status check_in(csk_monitor *monitor, csk_watch *watch, const csk_deed *deed) {
    if (deed->kind == CSK_STEP || deed->kind == CSK_SAVE)
        CSK_TRY(check_phase(monitor, watch, deed));
    const bool about_values = csk_sort_of(deed->kind) != CSK_SORT_UNIT || deed->asked > 0;
    csk_breach breach;
    if ((monitor->depth && about_values) || csk_watch_check(watch, deed, &breach))
        return CSK_OK;
    return csk_monitor_blame(monitor, watch, &(csk_fault){breach, deed->kind, deed->target, 0});
}

static csk_status check(csk_monitor *monitor, csk_id handle, csk_deed *deed) {
    CSK_TRY(csk_monitor_expect(monitor, csk_sort_of(deed->kind), handle));
    const csk_player *player = &monitor->players.items[handle];
    if (!player->parts)
        return CSK_REFUSE(monitor, NULL, CSK_RULE_ROLE, "%.*s has no part in any scenario",
                          CSK_SHOW(csk_text_of(player->name)));
    if (deed->kind == CSK_STEP)
        CSK_TRY(settle_sizes(monitor, player->parts, deed));
    if (!monitor->depth && (deed->kind == CSK_GET_TENTATIVE || deed->kind == CSK_SET_TENTATIVE))
        return CSK_REFUSE(monitor, NULL, CSK_RULE_EVENT_ORDER,
                          "%s is allowed only inside a loop; mark its start with \"attempt\"",
                          csk_action_key(deed->kind));
    if (monitor->retrying && deed->kind != CSK_RESTORE)
        CSK_TRY(csk_monitor_may_resume(monitor));
    for (const csk_part *part = player->parts; part; part = part->next) {
        deed->target = part->id;
        CSK_TRY(check_in(monitor, part->watch, deed));
    }
    return CSK_OK;
}

static csk_status record(csk_monitor *monitor, csk_id handle, csk_deed deed) {
    CSK_TRY(check(monitor, handle, &deed));
    if (monitor->depth && !(monitor->retrying && deed.kind == CSK_RESTORE))
        csk_monitor_act_in_pass(monitor);
    deed.moment = ++monitor->moment;
    for (const csk_part *part = monitor->players.items[handle].parts; part; part = part->next) {
        deed.target = part->id;
        csk_watch_apply(part->watch, &deed);
        if (deed.kind == CSK_STEP)
            monitor->present = part->watch->state.units[part->id].time;
    }
    return CSK_OK;
}

static csk_status deed_for(csk_monitor *monitor, csk_verb verb, csk_id target, csk_deed *out) {
    if (!is_verb(verb))
        return CSK_MISUSE(monitor, "%d is not a verb", (int)verb);
    const double size = verb == CSK_VERB_STEP ? csk_monitor_asked(monitor, target, CSK_NONE) : 0;
    *out = (csk_deed){.kind = (csk_action_kind)verb, .asked = size, .accepted = size};
    return CSK_OK;
}

csk_status csk_monitor_may(csk_monitor *monitor, csk_verb verb, csk_monitor_handle target) {
    csk_deed deed;
    CSK_TRY(deed_for(monitor, verb, target, &deed));
    return check(monitor, target, &deed);
}

/* Most of a run is allowed gets and sets, outside loops and in one scenario. They need nothing but
 * the rules. */
static bool record_exchange(csk_monitor *monitor, csk_action_kind kind, csk_id handle) {
    if (monitor->depth || handle >= monitor->players.count)
        return false;
    const csk_player *player = &monitor->players.items[handle];
    const csk_part *part = player->parts;
    return player->sort == csk_sort_of(kind) && part && !part->next &&
           csk_try_exchange(&part->watch->state, kind, part->id);
}

static __attribute__((noinline)) csk_status record_verb(csk_monitor *monitor, csk_verb verb,
                                                        csk_id target) {
    csk_deed deed;
    CSK_TRY(deed_for(monitor, verb, target, &deed));
    return record(monitor, target, deed);
}

csk_status csk_monitor_record(csk_monitor *monitor, csk_verb verb, csk_monitor_handle target) {
    if ((verb == CSK_VERB_GET || verb == CSK_VERB_SET) &&
        record_exchange(monitor, (csk_action_kind)verb, target))
        return CSK_OK;
    return record_verb(monitor, verb, target);
}

csk_status csk_monitor_may_take(csk_monitor *monitor, csk_id unit, double by, double accepted) {
    return check(monitor, unit, &(csk_deed){.kind = CSK_STEP, .asked = by, .accepted = accepted});
}

csk_status csk_monitor_may_step(csk_monitor *monitor, csk_monitor_handle unit, double by) {
    return csk_monitor_may_take(monitor, unit, by, by);
}

csk_status csk_monitor_record_step(csk_monitor *monitor, csk_monitor_handle unit, double by,
                                   double accepted) {
    return record(monitor, unit, (csk_deed){.kind = CSK_STEP, .asked = by, .accepted = accepted});
}
