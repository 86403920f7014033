/* Finding out, before any FMU is loaded, whether each can do what the run will ask of it. */
#ifndef CSK_RUN_CAPABILITIES_H
#define CSK_RUN_CAPABILITIES_H

#include "run/schedule.h"

/* Rehearses each stage's procedure with no rejection, which also gives the stage its `advance`. */
csk_status csk_check_capabilities(csk_system *system, csk_schedule *schedule);

#endif
