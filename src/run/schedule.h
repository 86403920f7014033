/* Which step procedure runs from when, and whether the FMUs are able to follow. */
#ifndef CSK_RUN_SCHEDULE_H
#define CSK_RUN_SCHEDULE_H

#include "run/system.h"

/* A part of the run under one configuration. */
typedef struct csk_stage {
    double start;
    double end;
    csk_id configuration; /* CSK_NONE if the scenario has none */
    const csk_procedure *procedure;
    double advance; /* how many times h the procedure advances when no unit rejects */
} csk_stage;

/* In order of time, from the start to the stop. There is at least one. */
typedef CSK_VECTOR(csk_stage) csk_schedule;

/* Checks the step size and the switches, and that no FMU lacks a capability that a stage needs. The
 * result lives in the system's arena. */
csk_status csk_plan_schedule(csk_system *system, csk_schedule *out);

/* Times this near to each other differ only by rounding. */
double csk_time_slack(const csk_times *times);

#endif
