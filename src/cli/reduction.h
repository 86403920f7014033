/* The option --reduction, for the commands that synthesize. */
#ifndef CSK_CLI_REDUCTION_H
#define CSK_CLI_REDUCTION_H

#include "cli/command.h"

#include <cosimkit/synth.h>

csk_status csk_argument_reduction(csk_command *command, const char *argument,
                                  csk_synth_options *options);

#endif
