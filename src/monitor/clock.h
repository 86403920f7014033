/* Real-valued time for the rules' state, and the boundaries between co-simulation steps. Sums are
 * compensated and every boundary makes equal times identical, so rounding never builds up. */
#ifndef CSK_MONITOR_CLOCK_H
#define CSK_MONITOR_CLOCK_H

#include "rules/rules.h"

typedef struct csk_unit_clock {
    double residue; /* what rounding has left out of the unit's time */
    double saved_residue;
    bool uneven; /* the unit before it is at another time */
} csk_unit_clock;

typedef struct csk_clock {
    csk_state *state;
    csk_unit_clock *units;
    size_t uneven;   /* 0 if all units are at one time */
    double start;    /* of this co-simulation step */
    double marked;   /* the latest boundary that the program marked */
    double longest;  /* max-possible-step-size */
    double step;     /* h */
    double shortest; /* step taken since `start` */
    double latest;   /* step taken */
    bool bracketed;  /* the program will mark the end of this step */
    bool restored;   /* some unit, since `start` */
} csk_clock;

typedef enum csk_saves {
    CSK_DROP_SAVES,
    CSK_KEEP_PRESENT_SAVES /* an unmarked boundary is noticed only after the next step's saves */
} csk_saves;

/* The state must not move afterwards. */
csk_status csk_clock_new(csk_state *state, csk_arena *arena, csk_clock *out);

/* The time of all units, if they are at one. */
static inline double csk_clock_now(const csk_clock *clock) {
    return clock->state->units[0].time;
}

/* Whether all units are at one time, later than the last boundary. O(1). */
static inline bool csk_clock_has_advanced(const csk_clock *clock) {
    return clock->uneven == 0 && csk_later_time(clock->state, csk_clock_now(clock), clock->start);
}

/* How close two times must be to count as equal, once `unit` has stepped by `size`. */
double csk_clock_tolerance(const csk_clock *clock, csk_id unit, double size);

void csk_clock_step(csk_clock *clock, csk_id unit, double accepted);
void csk_clock_save(csk_clock *clock, csk_id unit);
void csk_clock_restore(csk_clock *clock, csk_id unit);

/* Empties each value that is not for the time of all units. */
void csk_expire_stamps(const csk_state *state, csk_stamp *stamps, size_t count);

/* Begins a co-simulation step, with all units at one time. O(scenario), which the step actions
 * since the last boundary have paid for: each unit had one. */
void csk_clock_cross_boundary(csk_clock *clock, csk_saves saves);

/* Moves a scenario in which no unit has stepped, with its values, to another time. */
void csk_clock_start_at(csk_clock *clock, double time);

#endif
