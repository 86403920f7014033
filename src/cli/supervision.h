/* What a command does while FMUs run in it: it catches interrupts, shows progress and the FMUs'
 * messages, and sends whatever they print to standard error, away from the results. */
#ifndef CSK_CLI_SUPERVISION_H
#define CSK_CLI_SUPERVISION_H

#include "cli/command.h"

#include <cosimkit/run.h>

typedef struct csk_supervision {
    csk_command *command;
    int standard_output; /* a copy of the real one, or -1 */
    bool bar_is_drawn;
    double began;
    double next_drawing;
} csk_supervision;

/* Gives the options their log and progress handlers. The bar is drawn only if `progress` is set and
 * standard error is a terminal. The supervision must not move until it has ended. */
void csk_supervise(csk_supervision *supervision, csk_command *command, csk_run_options *options,
                   bool progress, bool verbose);

/* Wipes the bar, and gives standard output back. */
void csk_end_supervision(csk_supervision *supervision);

/* Once all is cleaned up: if `status` is due to a reader that closed its pipe, ends the process
 * quietly, as the signal would have. */
void csk_yield_to_broken_pipe(csk_status status);

#endif
