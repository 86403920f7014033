#include "monitor/refusal.h"

#include <stdio.h>
#include <stdlib.h>

const char *csk_monitor_rule(const csk_monitor *monitor) {
    return monitor->rule;
}

const char *csk_monitor_message(const csk_monitor *monitor) {
    return monitor->message;
}

__attribute__((format(printf, 2, 0))) static void append(csk_monitor *monitor, const char *format,
                                                         va_list arguments) {
    const size_t used = strlen(monitor->message);
    (void)vsnprintf(monitor->message + used, sizeof monitor->message - used, format, arguments);
}

CSK_PRINTF(2) static void add(csk_monitor *monitor, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    append(monitor, format, arguments);
    va_end(arguments);
}

static void begin(csk_monitor *monitor, const char *rule) {
    monitor->rule = rule;
    monitor->cause = 0;
    monitor->message[0] = '\0';
}

static void add_scenario(csk_monitor *monitor, const csk_watch *watch) {
    if (monitor->watches.count > 1)
        add(monitor, "in the scenario %.*s, ", CSK_SHOW(csk_text_of(watch->name)));
}

void csk_monitor_say(csk_monitor *monitor, const csk_watch *watch, const char *rule,
                     const char *format, ...) {
    if (monitor->quiet)
        return;
    begin(monitor, rule);
    if (watch)
        add_scenario(monitor, watch);
    va_list arguments;
    va_start(arguments, format);
    append(monitor, format, arguments);
    va_end(arguments);
}

csk_status csk_monitor_unknown(csk_monitor *monitor, const char *what,
                               const csk_suggestion *suggestion) {
    begin(monitor, NULL);
    add(monitor, "there is no %s \"%.*s\"", what, CSK_SHOW(suggestion->written));
    if (suggestion->best.bytes)
        add(monitor, "; did you mean \"%.*s\"?", CSK_SHOW(suggestion->best));
    return CSK_BAD_INPUT;
}

/* Both calls follow the locale, so they agree in any. */
double csk_tidy_time(double time) {
    char digits[CSK_NUMBER_TEXT_SIZE];
    (void)snprintf(digits, sizeof digits, "%.15g", time);
    return strtod(digits, NULL);
}

csk_text csk_player_name(const csk_monitor *monitor, const csk_watch *watch, csk_id role) {
    const csk_id player = watch->parts[CSK_SORT_UNIT][role].player;
    return player == CSK_NONE ? watch->state.scenario->units.items[role].name
                              : csk_text_of(monitor->players.items[player].name);
}

typedef struct story {
    csk_monitor *monitor;
    const csk_watch *watch;
    const csk_fault *fault;
    const csk_breach *breach;
} story;

/* Each of these adds a name, and then the words in `after`. */
static void add_unit(const story *told, csk_id role, const char *after) {
    add(told->monitor, "%.*s%s", CSK_SHOW(csk_player_name(told->monitor, told->watch, role)),
        after);
}

static void add_port(const story *told, csk_direction direction, csk_id id, const char *after) {
    const csk_port *port = csk_port_at(told->watch->state.scenario, direction, id);
    add_unit(told, port->unit, ".");
    add(told->monitor, "%.*s%s", CSK_SHOW(port->name), after);
}

static void add_source(const story *told, const char *after) {
    add_port(told, CSK_OUTPUT, told->watch->state.wiring.source[told->breach->input], after);
}

static bool is_reactive(const story *told) {
    const csk_state *state = &told->watch->state;
    return state->phase == CSK_STEPPING && state->wiring.reactive[told->breach->input];
}

static void tell_unset_input(const story *told) {
    add_port(told, CSK_INPUT, told->breach->input, " is set");
    add(told->monitor, " for time %s", CSK_TIME(told->breach->needed));
    if (told->breach->held != CSK_EMPTY)
        add(told->monitor, "; it holds the value for time %s", CSK_TIME(told->breach->held));
}

static void tell_get_feedthrough(const story *told) {
    add_port(told, CSK_OUTPUT, told->fault->target, " is read before its feed-through input ");
    tell_unset_input(told);
}

static void tell_step_input(const story *told) {
    add_unit(told, told->breach->unit,
             is_reactive(told) ? " steps before its reactive input "
                               : " steps before its delayed input ");
    tell_unset_input(told);
}

static void tell_set_value(const story *told) {
    add_port(told, CSK_INPUT, told->breach->input,
             is_reactive(told) ? " is reactive and needs a value later than"
                               : " needs the value for");
    add(told->monitor, " time %s, but ", CSK_TIME(told->breach->needed));
    if (told->breach->held == CSK_EMPTY) {
        add_source(told, " has not been read");
        return;
    }
    add_source(told, " was read");
    add(told->monitor, " at time %s", CSK_TIME(told->breach->held));
}

static void tell_step_size(const story *told) {
    add_unit(told, told->breach->unit, " is asked for a step that is not longer than zero");
}

static void tell_save_unsupported(const story *told) {
    add_unit(told, told->breach->unit, " is saved, but it cannot save its state");
}

static void tell_restore_unsaved(const story *told) {
    add_unit(told, told->breach->unit, " is restored, but it has not been saved in this step");
}

static void tell_loop_retry(const story *told) {
    add_unit(told, told->breach->unit, "");
    if (told->fault->kind == CSK_STEP)
        add(told->monitor, " rejected its step and took %s, so the negotiation must retry",
            CSK_TIME(told->breach->held));
    else
        add(told->monitor,
            " is at time %s after a retry; restore it to time %s, where the loop began",
            CSK_TIME(told->breach->held), CSK_TIME(told->breach->needed));
}

static void tell_loop_guess(const story *told) {
    add_port(told, CSK_INPUT, told->breach->input, " takes a value of ");
    add_source(told, told->breach->listed
                         ? " that is more than one pass old"
                         : " from an earlier pass, but until-converged does not list that output");
}

static void tell_init_incomplete(const story *told) {
    add(told->monitor, "initialization ends before ");
    add_port(told, CSK_INPUT, told->breach->input, " is set");
}

static void tell_lockstep(const story *told) {
    const csk_breach *breach = told->breach;
    if (csk_same_time(&told->watch->state, breach->held, breach->needed)) {
        add(told->monitor, "the step ends, but no unit has moved on from time %s",
            CSK_TIME(breach->held));
        return;
    }
    add(told->monitor, "the step ends with ");
    add_unit(told, breach->unit, "");
    add(told->monitor, " at time %s, and another unit at time %s", CSK_TIME(breach->held),
        CSK_TIME(breach->needed));
}

/* The others would leave a unit at a time that nothing tells. */
static bool has_known_effect(csk_rule rule) {
    return rule != CSK_RULE_STEP_SIZE && rule != CSK_RULE_RESTORE_UNSAVED &&
           rule != CSK_RULE_LOCKSTEP;
}

csk_status csk_monitor_blame(csk_monitor *monitor, const csk_watch *watch, const csk_fault *fault) {
    static void (*const tellers[CSK_RULES])(const story *) = {
        [CSK_RULE_GET_FEEDTHROUGH] = tell_get_feedthrough,
        [CSK_RULE_SET_VALUE] = tell_set_value,
        [CSK_RULE_STEP_SIZE] = tell_step_size,
        [CSK_RULE_STEP_INPUT] = tell_step_input,
        [CSK_RULE_SAVE_UNSUPPORTED] = tell_save_unsupported,
        [CSK_RULE_RESTORE_UNSAVED] = tell_restore_unsaved,
        [CSK_RULE_LOOP_RETRY] = tell_loop_retry,
        [CSK_RULE_LOOP_GUESS] = tell_loop_guess,
        [CSK_RULE_INIT_INCOMPLETE] = tell_init_incomplete,
        [CSK_RULE_LOCKSTEP] = tell_lockstep};
    if (monitor->lenient && has_known_effect(fault->breach.rule))
        return CSK_OK;
    if (monitor->quiet)
        return CSK_FAILED;
    begin(monitor, csk_rule_at(fault->breach.rule)->name);
    add_scenario(monitor, watch);
    monitor->cause = fault->moment;
    if (fault->moment)
        add(monitor, "the pass cannot be accepted: ");
    tellers[fault->breach.rule](&(story){monitor, watch, fault, &fault->breach});
    return CSK_FAILED;
}

csk_status csk_monitor_blame_vacancy(csk_monitor *monitor, const csk_watch *watch) {
    csk_id role = 0;
    while (!monitor->quiet && watch->parts[CSK_SORT_UNIT][role].player != CSK_NONE)
        role++;
    return CSK_REFUSE(monitor, watch, CSK_RULE_ROLE, "no unit has the role %.*s; assign one first",
                      CSK_SHOW(csk_player_name(monitor, watch, role)));
}
