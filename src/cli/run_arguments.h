/* The options of cosim-run. */
#ifndef CSK_CLI_RUN_ARGUMENTS_H
#define CSK_CLI_RUN_ARGUMENTS_H

#include "cli/result_files.h"
#include "cli/run_dataflow.h"

#include <cosimkit/synth.h>

typedef struct csk_run_settings {
    csk_run_options *run;
    csk_synth_options *synthesis;
    csk_dataflow_settings dataflow;
    csk_result_files results;
    const char
        *algorithm_option; /* the name of one that was given and needs an algorithm, or NULL */
    const char *synthesis_option; /* the same, for a synthesized one */
    bool selects_outputs;
    bool no_record;
    bool no_feedthrough;
    bool no_verify;
    bool verbose;
} csk_run_settings;

extern const struct option csk_run_option_table[];

/* Its settings are csk_run_settings. */
csk_option_handler csk_handle_run_option;

/* Refuses options that do not go together, and settles which files are written. */
csk_status csk_check_run_usage(csk_command *command, csk_run_settings *chosen);

#endif
