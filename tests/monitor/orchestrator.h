/* Executes an algorithm as a program would, and tells a monitor through the public API. */
#ifndef TEST_MONITOR_ORCHESTRATOR_H
#define TEST_MONITOR_ORCHESTRATOR_H

#include "base/limits.h"
#include "base/random.h"
#include "verify/ticks.h"
#include "verify/trace.h"

#include <cosimkit/monitor.h>

/* How much the program says, and how its loops go. */
typedef struct test_manner {
    bool marks_steps;
    bool lists_until;
    bool attempts_once; /* for each loop, and not for each pass */
    bool cuts_short;    /* a rejection ends the pass of a negotiation at once */
    bool probes; /* before each action it tries some that are refused, and lists the enabled */
    size_t least_passes; /* of a fixed-point loop */
    size_t most_passes;
} test_manner;

typedef struct test_tally {
    size_t rejections;
    size_t first_passes; /* fixed-point loops that converged at once */
    size_t nested;
    size_t cut_short;
    size_t probes;
} test_tally;

typedef struct test_orchestrator {
    const csk_model *model;
    csk_monitor *monitor;
    csk_random *random;
    test_manner manner;
    test_tally *tally;
    csk_ticks ticks;
    double tick;    /* its length in this step */
    csk_id refused; /* the action that was refused or blamed, or CSK_NONE for a mark */
    const csk_behaviour *behaviour;
    double step;
    double *accepted; /* by unit */
    const csk_loop *loops[CSK_MAX_LOOP_DEPTH];
    /* For each open loop, the shortest step that a unit in its until-step-accept has cut short. */
    double shortest[CSK_MAX_LOOP_DEPTH];
    size_t depth;
} test_orchestrator;

test_orchestrator test_orchestrate(const csk_model *model, csk_random *random, test_manner manner,
                                   test_tally *tally);

/* Runs initialization or one step, of a length of its own choosing. False at the first refusal. */
bool test_execute(test_orchestrator *run, const csk_behaviour *behaviour);

#endif
