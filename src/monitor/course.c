/* The course of a run: the end of initialization, the bounds of steps, and configurations. */
#include "monitor/refusal.h"

/* It happens to all the scenarios that it is meant for, or to none. */
typedef struct event {
    const char *what;
    const char *configuration;
    /* Whether it is meant for a scenario, where none is named. */
    bool (*concerns)(const struct event *, const csk_watch *);
    csk_status (*check)(csk_monitor *, const struct event *, const csk_watch *);
    void (*apply)(const struct event *, csk_watch *);
} event;

/* An event that concerns no scenario is tried on the first, whose check says what is wrong. */
static csk_status announce(csk_monitor *monitor, const char *scenario, const event *news) {
    csk_watch *const *watches = monitor->watches.items;
    size_t index = 0;
    size_t concerned = 0;
    if (!monitor->watches.count)
        return CSK_MISUSE(monitor, "no scenario is loaded");
    if (scenario)
        CSK_TRY(csk_monitor_find_watch(monitor, scenario, &index));
    CSK_TRY(csk_monitor_outside_loops(monitor, news->what));
    for (size_t i = 0; !scenario && i < monitor->watches.count; i++)
        if (news->concerns(news, watches[i])) {
            CSK_TRY(news->check(monitor, news, watches[i]));
            concerned++;
        }
    if (!concerned) {
        CSK_TRY(news->check(monitor, news, watches[index]));
        news->apply(news, watches[index]);
    }
    for (size_t i = 0; concerned && i < monitor->watches.count; i++)
        if (news->concerns(news, watches[i]))
            news->apply(news, watches[i]);
    return CSK_OK;
}

static bool is_running(const event *news, const csk_watch *watch) {
    (void)news;
    return watch->state.phase == CSK_STEPPING;
}

static bool is_initializing(const event *news, const csk_watch *watch) {
    return !is_running(news, watch);
}

static csk_status check_running(csk_monitor *monitor, const event *news, const csk_watch *watch) {
    if (is_running(news, watch))
        return CSK_OK;
    return CSK_REFUSE(monitor, watch, CSK_RULE_EVENT_ORDER,
                      "%s during initialization; mark its end with \"initialized\" first",
                      news->what);
}

static csk_status check_initialized(csk_monitor *monitor, const event *news,
                                    const csk_watch *watch) {
    csk_fault fault = {.kind = CSK_LOOP};
    if (is_running(news, watch))
        return CSK_REFUSE(monitor, watch, CSK_RULE_EVENT_ORDER, "initialization is already over");
    if (watch->vacancies)
        return csk_monitor_blame_vacancy(monitor, watch);
    return csk_check_initialized(&watch->state, &fault.breach)
               ? CSK_OK
               : csk_monitor_blame(monitor, watch, &fault);
}

static void end_step(const event *news, csk_watch *watch) {
    (void)news;
    csk_clock_cross_boundary(&watch->clock, CSK_DROP_SAVES);
    watch->clock.marked = watch->clock.start;
    watch->clock.bracketed = false;
}

static void end_initialization(const event *news, csk_watch *watch) {
    watch->state.phase = CSK_STEPPING;
    watch->anchored = true;
    end_step(news, watch);
}

csk_status csk_monitor_initialized(csk_monitor *monitor, const char *scenario) {
    static const event news = {"initialization ends", NULL, is_initializing, check_initialized,
                               end_initialization};
    return announce(monitor, scenario, &news);
}

static csk_status check_lockstep(csk_monitor *monitor, const csk_watch *watch, double start) {
    csk_fault fault = {.kind = CSK_LOOP};
    return csk_check_lockstep(&watch->state, start, &fault.breach)
               ? CSK_OK
               : csk_monitor_blame(monitor, watch, &fault);
}

static csk_status check_end(csk_monitor *monitor, const event *news, const csk_watch *watch) {
    CSK_TRY(check_running(monitor, news, watch));
    return check_lockstep(monitor, watch, watch->clock.marked);
}

csk_status csk_monitor_end_step(csk_monitor *monitor, const char *scenario) {
    static const event news = {"a step ends", NULL, is_running, check_end, end_step};
    return announce(monitor, scenario, &news);
}

static csk_status check_beginning(csk_monitor *monitor, const event *news, const csk_watch *watch) {
    CSK_TRY(check_running(monitor, news, watch));
    return watch->clock.uneven ? check_lockstep(monitor, watch, CSK_EMPTY) : CSK_OK;
}

void csk_watch_finish_step(csk_watch *watch) {
    if (csk_clock_has_advanced(&watch->clock))
        csk_clock_cross_boundary(&watch->clock, CSK_KEEP_PRESENT_SAVES);
}

static void begin_step(const event *news, csk_watch *watch) {
    (void)news;
    csk_watch_finish_step(watch);
    for (size_t unit = 0; unit < watch->state.scenario->units.count; unit++)
        watch->state.units[unit].saved = false;
    watch->clock.marked = watch->clock.start;
    watch->clock.bracketed = true;
}

csk_status csk_monitor_begin_step(csk_monitor *monitor, const char *scenario) {
    static const event news = {"a step begins", NULL, is_running, check_beginning, begin_step};
    return announce(monitor, scenario, &news);
}

csk_status csk_monitor_between_steps(csk_monitor *monitor, const csk_watch *watch,
                                     const char *what) {
    if (watch->clock.uneven)
        return CSK_REFUSE(monitor, watch, csk_rule_at(CSK_RULE_LOCKSTEP)->name,
                          "%s in the middle of a step; bring all units to one time first", what);
    if (watch->clock.bracketed && csk_clock_has_advanced(&watch->clock))
        return CSK_REFUSE(monitor, watch, CSK_RULE_EVENT_ORDER,
                          "%s in the middle of a step; mark its end with \"end-step\" first", what);
    return CSK_OK;
}

static csk_id configuration_of(const event *news, const csk_watch *watch) {
    return csk_find_configuration(watch->state.scenario, csk_text_of(news->configuration));
}

static bool has_configuration(const event *news, const csk_watch *watch) {
    return configuration_of(news, watch) != CSK_NONE;
}

static csk_status check_switch(csk_monitor *monitor, const event *news, const csk_watch *watch) {
    const csk_scenario *scenario = watch->state.scenario;
    if (!has_configuration(news, watch)) {
        csk_suggestion suggestion = csk_suggest_for(csk_text_of(news->configuration));
        for (size_t i = 0; i < scenario->configurations.count; i++)
            csk_suggest_offer(&suggestion, scenario->configurations.items[i].name);
        return csk_monitor_unknown(monitor, "configuration", &suggestion);
    }
    CSK_TRY(check_running(monitor, news, watch));
    return csk_monitor_between_steps(monitor, watch, news->what);
}

/* A new pass makes the rules forget which inputs they had found fit under the old wiring. */
static void switch_configuration(const event *news, csk_watch *watch) {
    csk_watch_finish_step(watch);
    csk_wiring_select(&watch->state.wiring, watch->state.scenario, configuration_of(news, watch));
    watch->state.pass++;
}

csk_status csk_monitor_configure(csk_monitor *monitor, const char *scenario,
                                 const char *configuration) {
    const event news = {"the configuration changes", configuration, has_configuration, check_switch,
                        switch_configuration};
    return announce(monitor, scenario, &news);
}
