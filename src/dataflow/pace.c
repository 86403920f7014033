#include "dataflow/pace.h"

#include <inttypes.h>
#include <math.h>
#include <time.h>

double csk_clock_seconds(void) {
    struct timespec reading;
    (void)clock_gettime(CLOCK_MONOTONIC, &reading);
    return (double)reading.tv_sec + (double)reading.tv_nsec / 1e9;
}

csk_pace csk_pace_start(const csk_system *system, csk_deadlines *deadlines) {
    return (csk_pace){system, deadlines, csk_clock_seconds()};
}

static void count_deadline(csk_deadlines *deadlines, double time, double delay) {
    deadlines->count++;
    if (delay <= 0)
        return;
    if (deadlines->missed++ == 0)
        deadlines->first_missed = time;
    deadlines->worst_delay = fmax(deadlines->worst_delay, delay);
}

/* Deadlines stay fixed to the origin, so a run that has fallen behind catches up. */
csk_status csk_pace_keep(const csk_pace *pace, double time) {
    const double longest_nap = 0.05;
    const double due = pace->origin + (time - pace->system->times.start);
    double left = due - csk_clock_seconds();
    count_deadline(pace->deadlines, time, -left);
    while (left > 0) {
        const struct timespec nap = {.tv_nsec = (long)ceil(fmin(left, longest_nap) * 1e9)};
        (void)nanosleep(&nap, NULL);
        CSK_TRY(csk_system_poll(pace->system, time));
        left = due - csk_clock_seconds();
    }
    return CSK_OK;
}

void csk_report_deadlines(csk_context *context, const csk_deadlines *deadlines) {
    if (deadlines->missed)
        CSK_WARN(context, "missed-deadline", CSK_NOWHERE,
                 "missed %" PRIu64 " of %" PRIu64
                 " deadlines, first at time %s, and by at most %s s",
                 deadlines->missed, deadlines->count, CSK_NUMBER(deadlines->first_missed),
                 CSK_ROUNDED(deadlines->worst_delay));
    else if (deadlines->count)
        CSK_REMARK(context, CSK_NOWHERE, "missed 0 of %" PRIu64 " deadlines", deadlines->count);
}
