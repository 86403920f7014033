/* The values of options that several commands take. `option` is the name without its dashes. */
#ifndef CSK_CLI_ARGUMENTS_H
#define CSK_CLI_ARGUMENTS_H

#include "cli/command.h"

#include <cosimkit/run.h>

/* A decimal or a fraction. */
csk_status csk_argument_number(csk_command *command, const char *option, csk_text text,
                               double *out);

/* A whole number from `least` on, which may be written as 1e6. */
csk_status csk_argument_count(csk_command *command, const char *option, const char *argument,
                              size_t least, size_t *out);

/* The UNIT.NAME=VALUE of --set. */
csk_status csk_argument_setting(csk_command *command, const char *argument, csk_run_options *run);

#endif
