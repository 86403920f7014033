/* The marks of a loop. They hold for every scenario at once. */
#include "monitor/refusal.h"

csk_status csk_monitor_may_resume(csk_monitor *monitor) {
    for (size_t i = 0; i < monitor->watches.count; i++) {
        csk_fault fault = {.kind = CSK_LOOP};
        if (!csk_passes_check_retried(&monitor->watches.items[i]->passes, &fault.breach))
            return csk_monitor_blame(monitor, monitor->watches.items[i], &fault);
    }
    return CSK_OK;
}

static void begin_pass(csk_monitor *monitor) {
    monitor->retrying = false;
    for (size_t i = 0; i < monitor->watches.count; i++)
        csk_passes_begin(&monitor->watches.items[i]->passes);
}

static void open_loop(csk_monitor *monitor, csk_until kind) {
    monitor->depth++;
    for (size_t i = 0; i < monitor->watches.count; i++)
        csk_passes_enter(&monitor->watches.items[i]->passes, kind);
}

void csk_monitor_act_in_pass(csk_monitor *monitor) {
    const bool opens = csk_nesting_act(&monitor->nesting, monitor->depth, monitor->retrying);
    if (monitor->retrying)
        begin_pass(monitor);
    if (opens) {
        open_loop(monitor, CSK_UNTIL_UNSAID);
        begin_pass(monitor);
    }
}

static csk_status read_until(csk_monitor *monitor, const csk_id *until, size_t count,
                             csk_until *out) {
    const bool units = count && until[0] < monitor->players.count &&
                       monitor->players.items[until[0]].sort == CSK_SORT_UNIT;
    for (size_t i = 0; i < count; i++)
        CSK_TRY(csk_monitor_expect(monitor, units ? CSK_SORT_UNIT : CSK_SORT_OUTPUT, until[i]));
    *out = units ? CSK_UNTIL_ACCEPTED : count ? CSK_UNTIL_CONVERGED : CSK_UNTIL_UNSAID;
    return CSK_OK;
}

static csk_status enter(csk_monitor *monitor, csk_until kind, const csk_id *until, size_t count) {
    csk_watch *const *watches = monitor->watches.items;
    if (monitor->depth == CSK_MAX_LOOP_DEPTH) {
        csk_monitor_say(monitor, NULL, NULL,
                        "the loop depth limit of %d is exceeded; is an \"accept\" missing?",
                        CSK_MAX_LOOP_DEPTH);
        return CSK_LIMIT;
    }
    for (size_t i = 0; i < monitor->watches.count; i++)
        CSK_TRY(csk_passes_reserve(&watches[i]->passes, &watches[i]->arena));
    open_loop(monitor, kind);
    csk_nesting_enter(&monitor->nesting, monitor->depth);
    for (size_t i = 0; i < count; i++)
        for (const csk_part *part = monitor->players.items[until[i]].parts; part; part = part->next)
            csk_passes_await(&part->watch->passes, part->id);
    return CSK_OK;
}

csk_status csk_monitor_attempt_until(csk_monitor *monitor, const csk_monitor_handle *until,
                                     size_t count) {
    csk_until kind = CSK_UNTIL_UNSAID;
    CSK_TRY(read_until(monitor, until, count, &kind));
    CSK_TRY(monitor->retrying ? csk_monitor_may_resume(monitor)
                              : enter(monitor, kind, until, count));
    if (monitor->retrying)
        csk_nesting_resume(&monitor->nesting, monitor->depth);
    begin_pass(monitor);
    return CSK_OK;
}

csk_status csk_monitor_attempt(csk_monitor *monitor) {
    return csk_monitor_attempt_until(monitor, NULL, 0);
}

static csk_status expect_pass(csk_monitor *monitor, const char *mark) {
    if (monitor->depth && !monitor->retrying)
        return CSK_OK;
    return CSK_REFUSE(monitor, NULL, CSK_RULE_EVENT_ORDER,
                      "there is no pass to %s; begin one with \"attempt\"", mark);
}

csk_status csk_monitor_retry(csk_monitor *monitor) {
    CSK_TRY(expect_pass(monitor, "retry"));
    monitor->retrying = true;
    for (size_t i = 0; i < monitor->watches.count; i++) {
        csk_watch *watch = monitor->watches.items[i];
        const double step = csk_passes_retry(&watch->passes);
        if (step > 0 && step < watch->clock.step)
            watch->clock.step = step;
    }
    return CSK_OK;
}

csk_status csk_monitor_accept(csk_monitor *monitor) {
    if (!monitor->depth && csk_nesting_take_spare(&monitor->nesting))
        return CSK_OK;
    CSK_TRY(expect_pass(monitor, "accept"));
    const bool doubled = monitor->nesting.loops[monitor->depth].doubled;
    for (size_t i = 0; monitor->depth == 1 && i < monitor->watches.count; i++) {
        const csk_fault *fault = csk_passes_judge(&monitor->watches.items[i]->passes, doubled);
        if (fault)
            CSK_TRY(csk_monitor_blame(monitor, monitor->watches.items[i], fault));
    }
    csk_nesting_leave(&monitor->nesting, monitor->depth--);
    for (size_t i = 0; i < monitor->watches.count; i++)
        csk_passes_accept(&monitor->watches.items[i]->passes, doubled);
    return CSK_OK;
}

csk_status csk_monitor_outside_loops(csk_monitor *monitor, const char *what) {
    if (!monitor->depth)
        return CSK_OK;
    return CSK_REFUSE(monitor, NULL, CSK_RULE_EVENT_ORDER,
                      "%s inside a loop; end the loop with \"accept\" first", what);
}
