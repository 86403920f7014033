/* The work of cosim-verify, once its command line has been read. */
#ifndef CSK_CLI_VERIFY_MODELS_H
#define CSK_CLI_VERIFY_MODELS_H

#include "cli/command.h"

#include <cosimkit/report.h>

typedef struct csk_verify_settings {
    size_t format;
    const char *output; /* NULL for standard output */
    const char *page;
    const char *model; /* from -m */
    unsigned report_flags;
    unsigned verify_flags;
    bool generate;
    bool verify;
} csk_verify_settings;

/* Checks the command's operands, writes every output, and gives a status with the exit code due. */
csk_status csk_verify_models(csk_command *command, const csk_verify_settings *chosen);

#endif
