/* What the commands share: options, the scenario argument, diagnostics and the exit status. */
#ifndef CSK_CLI_COMMAND_H
#define CSK_CLI_COMMAND_H

#include "report/terminal.h"

#include <cosimkit/model.h>

#include <getopt.h>

typedef struct csk_command {
    const char *name;
    const char *help; /* the whole of --help, with an example */
    csk_context *context;
    csk_terminal errors;
    size_t printed;   /* diagnostics shown so far */
    bool done;        /* --help or --version has been answered */
    bool answered_no; /* the exit status is 1 although nothing failed */
    CSK_VECTOR(const char *) operands;
    CSK_VECTOR(const char *) reactive;  /* from --reactive */
    CSK_VECTOR(const char *) rejecting; /* from --can-reject */
} csk_command;

/* A command's own long options take values from CSK_OPTION_OWN on. */
enum {
    CSK_OPTION_VERSION = 256,
    CSK_OPTION_REACTIVE,
    CSK_OPTION_CAN_REJECT,
    CSK_OPTION_OWN
};

/* The end of every table of options. */
#define CSK_COMMON_OPTIONS                                                                         \
    {"help", no_argument, NULL, 'h'}, {"version", no_argument, NULL, CSK_OPTION_VERSION}, {        \
        NULL, 0, NULL, 0                                                                           \
    }

/* The options of every command that takes a scenario, and their lines in --help. */
#define CSK_SCENARIO_OPTIONS                                                                       \
    {"reactive", required_argument, NULL, CSK_OPTION_REACTIVE}, {                                  \
        "can-reject", required_argument, NULL, CSK_OPTION_CAN_REJECT                               \
    }
#define CSK_SCENARIO_HELP                                                                          \
    "      --reactive UNIT.INPUT  declare an input reactive; may be repeated\n"                    \
    "      --can-reject UNIT      declare that a unit can reject steps; may be repeated\n"
#define CSK_COMMON_HELP                                                                            \
    "  -h, --help                 show this help\n"                                                \
    "      --version              show the version\n"

/* `settings` is what was given to csk_command_main. */
typedef csk_status csk_option_handler(csk_command *command, void *settings, int option,
                                      const char *argument);
typedef csk_status csk_command_body(csk_command *command, void *settings);

typedef struct csk_command_definition {
    const char *name;
    const char *help;
    const char *short_options; /* as for getopt, without `h` */
    const struct option *options;
    csk_option_handler *handle;
    csk_command_body *run;
} csk_command_definition;

/* Parses the arguments, runs the command, prints what is left of the diagnostics, and returns the
 * exit status. */
int csk_command_main(const csk_command_definition *definition, void *settings, int argc,
                     char **argv);

/* Prints the diagnostics that are new since the last call. */
void csk_command_flush(csk_command *command);

/* Raises a usage error, which points to --help. */
CSK_PRINTF(2) void csk_command_complain(csk_command *command, const char *format, ...);
#define CSK_USAGE(command, ...)                                                                    \
    (csk_command_complain((command), __VA_ARGS__), (csk_status)CSK_BAD_INPUT)

/* Demands between `least` and `most` operands. `first` names the first, such as "a scenario". */
csk_status csk_command_expect(csk_command *command, size_t least, size_t most, const char *first);

/* The index of `argument` among `words`, which end with NULL. */
csk_status csk_command_choose(csk_command *command, const char *option, const char *argument,
                              const char *const *words, size_t *out);

/* Applies --reactive and --can-reject. */
csk_status csk_command_declare(const csk_command *command, csk_model *model);

/* With colour if `stream` is a terminal and NO_COLOR is not set. */
csk_terminal csk_terminal_for(FILE *stream);

#endif
