/* The times of a run, counted in the graph's ticks so that no rounding error builds up. */
#ifndef CSK_DATAFLOW_TIMELINE_H
#define CSK_DATAFLOW_TIMELINE_H

#include "dataflow/rates.h"
#include "run/times.h"

typedef struct csk_timeline {
    csk_grid grid;
    double stop;
    int64_t stop_tick; /* stands for the stop time, even where that falls between ticks */
    bool between_ticks;
} csk_timeline;

/* False if the run has more ticks than can be told apart. */
bool csk_timeline_make(const csk_rates *rates, const csk_times *times, csk_timeline *out);

static inline double csk_timeline_time(const csk_timeline *timeline, int64_t tick) {
    return tick >= timeline->stop_tick ? timeline->stop
                                       : csk_grid_time(&timeline->grid, (double)tick);
}

/* The tick at which a unit ends its step `step`. The last may be cut short by the stop time. */
static inline int64_t csk_timeline_end(const csk_timeline *timeline, const csk_actor *actor,
                                       int64_t step) {
    const int64_t end = step * actor->ticks;
    return end < timeline->stop_tick ? end : timeline->stop_tick;
}

/* The whole steps that fit in the run, and all its steps with a shorter last one. */
static inline int64_t csk_timeline_whole_steps(const csk_timeline *timeline,
                                               const csk_actor *actor) {
    return (timeline->stop_tick - timeline->between_ticks) / actor->ticks;
}

static inline int64_t csk_timeline_steps(const csk_timeline *timeline, const csk_actor *actor) {
    return (timeline->stop_tick + actor->ticks - 1) / actor->ticks;
}

#endif
