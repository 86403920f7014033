/* The inside of the public monitor handle. */
#ifndef CSK_MONITOR_MONITOR_H
#define CSK_MONITOR_MONITOR_H

#include "monitor/nesting.h"
#include "monitor/watch.h"

#include <cosimkit/monitor.h>

enum {
    CSK_MONITOR_MESSAGE_SIZE = 2048
};

/* What a handle stands for: a unit of the program, or one of its ports. */
typedef struct csk_player {
    csk_part *parts; /* in the order of assigning */
    csk_sort sort;
    bool listed;      /* among the enabled actions, while they are being collected */
    bool has_run;     /* a unit that had a time when it last left a role */
    double time;      /* that time */
    const char *name; /* `unit` or `unit.port` */
} csk_player;

struct csk_monitor {
    CSK_VECTOR(csk_player) players;
    size_t depth;  /* of the open loops, which are the same for every scenario */
    bool retrying; /* the innermost has discarded a pass, and not yet begun the next */
    bool quiet;    /* a refusal leaves the last one's description alone */
    bool lenient;  /* what is refused takes effect all the same, where that effect is known */
    /* Grows with the actions recorded. The line protocol makes it the number of the line. */
    uint64_t moment;
    double present; /* the time that the latest step reached */
    CSK_VECTOR(csk_watch *) watches;
    csk_names names; /* of the players, with their sort as the scope */
    csk_arena arena;
    csk_nesting nesting;
    const char *rule;
    uint64_t cause; /* the moment of the action that a refused accept is blamed on, or 0 */
    char message[CSK_MONITOR_MESSAGE_SIZE];
};

/* The player of this name, who is added if there is none. The name is copied. */
csk_status csk_monitor_enrol(csk_monitor *monitor, csk_sort sort, const char *name, csk_id *out);

/* The handle of a name, or an error that says what was probably meant. */
csk_status csk_monitor_find(csk_monitor *monitor, csk_sort sort, const char *name, csk_id *out);

/* Demands a handle of that sort. */
csk_status csk_monitor_expect(csk_monitor *monitor, csk_sort sort, csk_id handle);

/* The index of a scenario among the watches, or their count if it is not loaded. */
size_t csk_monitor_index_of(const csk_monitor *monitor, const char *scenario);

/* The same, or an error. A NULL name is the only scenario. */
csk_status csk_monitor_find_watch(csk_monitor *monitor, const char *scenario, size_t *out);

/* What a step of `unit` without a size asks for. `leader` is the unit of by-same-as, or CSK_NONE.
 */
double csk_monitor_asked(const csk_monitor *monitor, csk_id unit, csk_id leader);

/* Like csk_monitor_may_step, for a step that takes `accepted`. */
csk_status csk_monitor_may_take(csk_monitor *monitor, csk_id unit, double by, double accepted);

/* After a retry: refuses the next pass unless every unit is back. */
csk_status csk_monitor_may_resume(csk_monitor *monitor);

/* Before an allowed action of a pass takes effect: begins what the marks have left unsaid. */
void csk_monitor_act_in_pass(csk_monitor *monitor);

/* These refuse `what`, such as "a role changes", inside a loop or in the middle of a step. */
csk_status csk_monitor_outside_loops(csk_monitor *monitor, const char *what);
csk_status csk_monitor_between_steps(csk_monitor *monitor, const csk_watch *watch,
                                     const char *what);

/* Crosses the boundary of a step that is complete although nothing has said so. */
void csk_watch_finish_step(csk_watch *watch);

#endif
