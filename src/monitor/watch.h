/* One scenario under the monitor: the rules' state, and what a live run needs beside it. */
#ifndef CSK_MONITOR_WATCH_H
#define CSK_MONITOR_WATCH_H

#include "monitor/clock.h"
#include "monitor/passes.h"

/* What an action may be done to. The ports come first, so that a direction is also a sort. */
typedef enum csk_sort {
    CSK_SORT_INPUT = CSK_INPUT,
    CSK_SORT_OUTPUT = CSK_OUTPUT,
    CSK_SORT_UNIT,
    CSK_SORTS
} csk_sort;

/* A role or one of its ports, and who plays it. */
typedef struct csk_part {
    struct csk_watch *watch;
    struct csk_part *next; /* the same player's part in another scenario */
    csk_id id;             /* in the scenario */
    csk_id player;         /* a handle, or CSK_NONE while the role is vacant */
} csk_part;

typedef struct csk_watch {
    csk_state state;
    csk_clock clock;
    csk_passes passes;
    csk_part *parts[CSK_SORTS];
    size_t vacancies;
    bool *newcomer;     /* by role: it was filled after initialization, and has not stepped since */
    csk_stamp *scratch; /* by input */
    bool anchored;      /* its time is that of units which have run */
    const char *name;
    csk_arena arena;
} csk_watch;

/* An action in one scenario's ids. The sizes matter only to a step. */
typedef struct csk_deed {
    csk_action_kind kind;
    csk_id target;
    double asked;
    double accepted;
    uint64_t moment;
} csk_deed;

/* Before initialization, with every role vacant. NULL if memory is short. */
csk_watch *csk_watch_new(const csk_scenario *scenario, const char *name);
void csk_watch_free(csk_watch *watch);

size_t csk_sort_count(const csk_scenario *scenario, csk_sort sort);

static inline csk_sort csk_sort_of(csk_action_kind kind) {
    return csk_is_get(kind) ? CSK_SORT_OUTPUT : csk_is_set(kind) ? CSK_SORT_INPUT : CSK_SORT_UNIT;
}

/* Whether the next step action would be the first of a co-simulation step that nothing marked. */
bool csk_watch_boundary_is_due(const csk_watch *watch);

/* What a step without a size asks for. `leader` is the role of by-same-as, or CSK_NONE. */
double csk_watch_asked(const csk_watch *watch, csk_id leader);

/* Whether the rules allow it, as if no pass could be discarded. The state's meaning is unchanged.
 */
bool csk_watch_check(csk_watch *watch, const csk_deed *deed, csk_breach *breach);

/* Its effect. Inside a loop, what it breaks is kept for the end of the pass. */
void csk_watch_apply(csk_watch *watch, const csk_deed *deed);

#endif
