/* The last resort when an FMU crashes, calls exit or never returns: the results so far are kept and
 * the unpacked FMUs removed. A crash may have damaged the heap or left a lock held, so this is only
 * an attempt. The process ends whatever becomes of it. */
#ifndef CSK_CLI_RESCUE_H
#define CSK_CLI_RESCUE_H

#include "cli/result_files.h"

#include <cosimkit/run.h>

/* Holds for the runs with these options, until it is stood down. */
void csk_prepare_rescue(csk_command *command, csk_run_options *options);
void csk_stand_down_rescue(void);

/* Names the open files that a rescue is to put in place. */
void csk_rescue_into(csk_result_files *results);

/* For the handler of a repeated interrupt, which must then end the process. */
void csk_rescue_stuck_run(void);

#endif
