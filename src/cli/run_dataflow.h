/* cosim-run --dataflow, and the options that it shares with cosim-tune. */
#ifndef CSK_CLI_RUN_DATAFLOW_H
#define CSK_CLI_RUN_DATAFLOW_H

#include "cli/command.h"

#include <cosimkit/dataflow.h>

/* Every option from CSK_OPTION_DATAFLOW on goes to csk_handle_dataflow. */
enum {
    CSK_OPTION_DATAFLOW = CSK_OPTION_OWN + 100,
    CSK_OPTION_JOBS,
    CSK_OPTION_TOKEN_VALUES,
    CSK_OPTION_IGNORE,
    CSK_OPTION_REALTIME,
    CSK_OPTION_DEFECTS
};

/* clang-format off */
#define CSK_GRAPH_OPTIONS                                                                          \
    {"jobs", required_argument, NULL, CSK_OPTION_JOBS},                                            \
    {"token-values", required_argument, NULL, CSK_OPTION_TOKEN_VALUES},                            \
    {"ignore", required_argument, NULL, CSK_OPTION_IGNORE}
#define CSK_DATAFLOW_OPTIONS                                                                       \
    {"dataflow", no_argument, NULL, CSK_OPTION_DATAFLOW},                                          \
    {"realtime", no_argument, NULL, CSK_OPTION_REALTIME},                                          \
    {"defects", required_argument, NULL, CSK_OPTION_DEFECTS},                                      \
    CSK_GRAPH_OPTIONS
/* clang-format on */

#define CSK_GRAPH_HELP                                                                             \
    "      --jobs N               step units in N threads; 0 for all processors (default: 1)\n"    \
    "      --token-values METHOD  how initial tokens get their values: auto (default),\n"          \
    "                             fixed-point, nelder-mead, start or zero\n"                       \
    "      --ignore UNIT.PORT     leave a port out of the defect J; may be repeated\n"
#define CSK_DATAFLOW_HELP                                                                          \
    "      --dataflow             step each unit at its own step-size, with no algorithm and\n"    \
    "                             no rollback; the next five options go with it\n"                 \
    "      --realtime             keep to the clock, and report missed deadlines\n"                \
    "      --defects FILE         halve each step to measure the defects, and write them to\n"     \
    "                             FILE, as JSON if it ends in .json\n" CSK_GRAPH_HELP

/* Zero it to begin with, and release it at the end. */
typedef struct csk_dataflow_settings {
    csk_dataflow_options *options; /* NULL until one of these options is given */
    bool wanted;                   /* --dataflow was given */
    const char *other_option;      /* the name of another of these that was given, or NULL */
    const char *defects_path;
    bool ignores;
} csk_dataflow_settings;

csk_status csk_handle_dataflow(csk_command *command, csk_dataflow_settings *chosen, int option,
                               const char *argument);
void csk_release_dataflow(csk_dataflow_settings *chosen);

/* Refuses options that do not go together. `algorithm_option` is the name of an option that was
 * given and applies only to an algorithm, or NULL. */
csk_status csk_check_dataflow_usage(csk_command *command, const csk_dataflow_settings *chosen,
                                    const char *algorithm_option);

/* `defects` is the open stream of `defects_path`, or NULL. */
csk_status csk_run_dataflow(const csk_dataflow_settings *chosen, const csk_model *model,
                            const csk_run_options *run, FILE *defects);

#endif
