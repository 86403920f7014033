/* Runs one procedure under one behaviour. Given the boundary it starts from, a run is
 * deterministic, and costs time linear in the scenario plus the actions executed. */
#ifndef CSK_VERIFY_MACHINE_H
#define CSK_VERIFY_MACHINE_H

#include "rules/rules.h"
#include "verify/ticks.h"
#include "verify/trace.h"

typedef struct csk_violation {
    csk_breach breach;
    /* The failing action. For loop-retry it is the loop, and at the end of a procedure CSK_NONE. */
    csk_id action;
    bool endless; /* loop-retry, because a rejection does not shrink h; `held` is the step taken */
    uint64_t moment; /* the run's `moment` when it happened */
} csk_violation;

/* A unit as it was when a loop began. */
typedef struct csk_unit_mark {
    csk_id unit;
    double time;
    double accepted;
} csk_unit_mark;

typedef struct csk_machine {
    const csk_model *model;
    csk_arena *arena;
    csk_ticks ticks;
    csk_state state;
    double *limits; /* by unit */
    double step;    /* h */
    csk_violation violation;
    uint64_t moment;                       /* actions and passes so far in this run */
    uint64_t stop_moment;                  /* a violation at this moment is known to count */
    uint64_t states;                       /* visited in all runs */
    uint64_t work;                         /* the same, plus the cost of beginning each run */
    csk_trace *trace;                      /* where to record, or NULL */
    csk_id open_loops[CSK_MAX_LOOP_DEPTH]; /* their actions, outermost first */
    size_t loop_depth;
    size_t discarding; /* open passes that are known to be discarded */
    size_t undecided;  /* open passes of negotiations, which may be either */
    bool pending;      /* `violation` counts if those are accepted */
    CSK_VECTOR(csk_unit_mark) marks;
    CSK_VECTOR(csk_limit) shortfalls; /* steps that took less than they were asked */
    CSK_VECTOR(csk_stamp) heads;      /* the state at each open fixed-point loop's head */
    bool *negotiating;                /* by unit; all false between uses */
} csk_machine;

/* The machine must not move afterwards. */
csk_status csk_machine_new(const csk_model *model, csk_arena *arena, csk_machine *out);

/* Runs from the present state, which verify/boundary.h sets. Gives CSK_FAILED with `violation`
 * filled if a rule breaks. The state is then the one before the failing action only if no
 * negotiation was open, or if `stop_moment` is the violation's. */
csk_status csk_machine_run(csk_machine *machine, const csk_behaviour *behaviour);

/* The step that this action asks for now. */
double csk_machine_asked(const csk_machine *machine, const csk_action *action);

/* Whether `work` more would pass the limit, in which case the error is raised. */
csk_status csk_machine_afford(const csk_machine *machine, double work);

/* For verify/loops.c. */
csk_status csk_machine_run_actions(csk_machine *machine, csk_span actions);
csk_status csk_machine_break(csk_machine *machine, const csk_breach *breach, csk_id action);
csk_status csk_machine_record(csk_machine *machine, csk_event event);

#endif
