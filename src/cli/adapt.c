/* cosim-adapt: turns a baseSA description and its inner FMUs into one FMU. */
#include "cli/command.h"

#include <cosimkit/adapt.h>

#include <unistd.h>

static const char help[] =
    "Usage: cosim-adapt FILE.sa [OPTION]...\n"
    "Build the FMU that a semantic adaptation describes, with its inner FMUs inside.\n"
    "\n"
    "  -o, --output FILE          write to FILE instead of the path that the description\n"
    "                             gives, or, with --explicit, instead of standard output\n"
    "      --check                only check the description; needs no binaries\n"
    "      --explicit             print the description with every convention "
    "applied\n" CSK_COMMON_HELP "\n"
    "Exit status: 0 done, 2 bad input, 3 a limit was reached.\n"
    "\n"
    "Example:\n"
    "  cosim-adapt multi_rate.sa -o multi_rate.fmu\n";

enum {
    CHECK = CSK_OPTION_OWN,
    EXPLICIT
};

static const struct option options[] = {
    {"output", required_argument, NULL, 'o'},
    {"check", no_argument, NULL, CHECK},
    {"explicit", no_argument, NULL, EXPLICIT},
    CSK_COMMON_OPTIONS,
};

typedef struct settings {
    const char *output;
    bool check;
    bool expand;
} settings;

static csk_status handle(csk_command *command, void *data, int option, const char *argument) {
    settings *chosen = data;
    (void)command;
    if (option == 'o')
        chosen->output = argument;
    chosen->check |= option == CHECK;
    chosen->expand |= option == EXPLICIT;
    return CSK_OK;
}

static csk_status check_options(csk_command *command, const settings *chosen) {
    if (chosen->check && (chosen->expand || chosen->output))
        return CSK_USAGE(command, "--check writes nothing, so it does not go with %s",
                         chosen->expand ? "--explicit" : "--output");
    if (!chosen->output)
        return CSK_OK;
    if (!chosen->expand && csk_text_ends_with(csk_text_of(chosen->output), ".sa"))
        return CSK_USAGE(command, "%s is not a name for an FMU; --explicit writes a description",
                         chosen->output);
    if (chosen->expand && csk_text_ends_with(csk_text_of(chosen->output), ".fmu"))
        return CSK_USAGE(command, "--explicit writes a description, not an FMU; name a .sa file");
    if (!chosen->expand && strcmp(chosen->output, "-") == 0 && isatty(STDOUT_FILENO))
        return CSK_USAGE(command, "an FMU is a zip file, and is not written to a terminal");
    return CSK_OK;
}

static csk_status write_result(csk_command *command, const settings *chosen,
                               const csk_adaptation *adaptation) {
    if (chosen->expand)
        return csk_adaptation_save_explicit(adaptation, chosen->output);
    if (!chosen->check)
        return csk_adaptation_build(adaptation, chosen->output ? chosen->output
                                                               : csk_adaptation_target(adaptation));
    csk_command_flush(command);
    (void)printf("%s is a valid adaptation\n", csk_adaptation_name(adaptation));
    return CSK_OK;
}

static csk_status run(csk_command *command, void *data) {
    const settings *chosen = data;
    csk_adaptation *adaptation = NULL;
    CSK_TRY(csk_command_expect(command, 1, 1, "a .sa file"));
    CSK_TRY(check_options(command, chosen));
    CSK_TRY(csk_adaptation_load(command->context, command->operands.items[0],
                                chosen->check || chosen->expand ? CSK_ADAPT_ALLOW_MISSING : 0,
                                &adaptation));
    const csk_status status = write_result(command, chosen, adaptation);
    csk_adaptation_free(adaptation);
    return status;
}

int main(int argc, char **argv) {
    static const csk_command_definition definition = {
        "cosim-adapt", help, "o:", options, handle, run};
    settings chosen = {0};
    return csk_command_main(&definition, &chosen, argc, argv);
}
