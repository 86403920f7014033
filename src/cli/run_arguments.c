#include "cli/run_arguments.h"

#include "cli/arguments.h"
#include "cli/destinations.h"
#include "cli/reduction.h"

#include <math.h>

/* Those up to MIN_STEP take a number, and those from MIN_STEP to NO_VERIFY need an algorithm. */
enum {
    STOP = CSK_OPTION_OWN,
    STEP,
    START,
    TOLERANCE,
    MIN_STEP,
    TRACE,
    CONFIGURATION,
    SWITCH,
    REDUCTION,
    GUESS,
    NO_FEEDTHROUGH,
    NO_VERIFY,
    MAX_ITERATIONS,
    SET,
    LOG,
    NO_RECORD,
    PLOT
};

const struct option csk_run_option_table[] = {
    {"stop", required_argument, NULL, STOP},
    {"step", required_argument, NULL, STEP},
    {"start", required_argument, NULL, START},
    {"set", required_argument, NULL, SET},
    {"output", required_argument, NULL, 'o'},
    {"log", required_argument, NULL, LOG},
    {"no-record", no_argument, NULL, NO_RECORD},
    {"plot", required_argument, NULL, PLOT},
    {"trace", required_argument, NULL, TRACE},
    {"tolerance", required_argument, NULL, TOLERANCE},
    {"max-iterations", required_argument, NULL, MAX_ITERATIONS},
    {"min-step", required_argument, NULL, MIN_STEP},
    {"configuration", required_argument, NULL, CONFIGURATION},
    {"switch", required_argument, NULL, SWITCH},
    {"reduction", required_argument, NULL, REDUCTION},
    {"guess", required_argument, NULL, GUESS},
    {"no-feedthrough", no_argument, NULL, NO_FEEDTHROUGH},
    {"no-verify", no_argument, NULL, NO_VERIFY},
    {"verbose", no_argument, NULL, 'v'},
    CSK_DATAFLOW_OPTIONS,
    CSK_SCENARIO_OPTIONS,
    CSK_COMMON_OPTIONS,
};

static const char *name_of(int option) {
    const struct option *found = csk_run_option_table;
    while (found->name && found->val != option)
        found++;
    return found->name;
}

static csk_status handle_number(csk_command *command, csk_run_options *run, int option,
                                const char *argument) {
    /* In the order of their options. */
    static void (*const setters[])(csk_run_options *, double) = {
        csk_run_options_set_stop, csk_run_options_set_step, csk_run_options_set_start,
        csk_run_options_set_tolerance, csk_run_options_set_min_step};
    double number = 0;
    CSK_TRY(csk_argument_number(command, name_of(option), csk_text_of(argument), &number));
    setters[option - STOP](run, number);
    return CSK_OK;
}

static csk_status handle_count(csk_command *command, csk_run_options *run, const char *argument) {
    size_t count = 0;
    CSK_TRY(csk_argument_count(command, "max-iterations", argument, 1, &count));
    csk_run_options_set_max_iterations(run, count);
    return CSK_OK;
}

static csk_status handle_switch(csk_command *command, csk_run_options *run, const char *argument) {
    const char *equals = strchr(argument, '=');
    double time = 0;
    if (!equals)
        return CSK_USAGE(command, "--switch takes TIME=NAME, not \"%s\"", argument);
    CSK_TRY(csk_argument_number(command, "switch", csk_text_between(argument, equals), &time));
    return csk_run_options_add_switch(run, time, equals + 1);
}

static csk_status handle_synthesis(csk_command *command, csk_run_settings *chosen, int option,
                                   const char *argument) {
    chosen->synthesis_option = name_of(option);
    if (option == GUESS)
        return csk_synth_options_add_guess(chosen->synthesis, argument);
    return csk_argument_reduction(command, argument, chosen->synthesis);
}

static void note_option(csk_run_settings *chosen, int option, const char *argument) {
    chosen->selects_outputs |= option == LOG;
    chosen->no_record |= option == NO_RECORD;
    chosen->no_feedthrough |= option == NO_FEEDTHROUGH;
    chosen->no_verify |= option == NO_VERIFY;
    chosen->verbose |= option == 'v';
    if (option >= MIN_STEP && option <= NO_VERIFY)
        chosen->algorithm_option = name_of(option);
    if (option == 'o' || option == PLOT || option == TRACE)
        chosen->results.paths[option == PLOT    ? CSK_RESULT_PLOT
                              : option == TRACE ? CSK_RESULT_TRACE
                                                : CSK_RESULT_CSV] = argument;
}

csk_status csk_handle_run_option(csk_command *command, void *settings, int option,
                                 const char *argument) {
    csk_run_settings *chosen = settings;
    CSK_NEED(chosen->run && chosen->synthesis);
    note_option(chosen, option, argument);
    if (option >= CSK_OPTION_DATAFLOW)
        return csk_handle_dataflow(command, &chosen->dataflow, option, argument);
    if (option >= STOP && option <= MIN_STEP)
        return handle_number(command, chosen->run, option, argument);
    switch (option) {
    case MAX_ITERATIONS:
        return handle_count(command, chosen->run, argument);
    case SET:
        return csk_argument_setting(command, argument, chosen->run);
    case LOG:
        return csk_run_options_add_output(chosen->run, argument);
    case CONFIGURATION:
        return csk_run_options_add_switch(chosen->run, -INFINITY, argument);
    case SWITCH:
        return handle_switch(command, chosen->run, argument);
    case REDUCTION:
    case GUESS:
        return handle_synthesis(command, chosen, option, argument);
    default:
        return CSK_OK;
    }
}

csk_status csk_check_run_usage(csk_command *command, csk_run_settings *chosen) {
    const char **paths = chosen->results.paths;
    const char *plot = paths[CSK_RESULT_PLOT];
    CSK_NEED(chosen->run && chosen->synthesis);
    CSK_TRY(csk_command_expect(command, 1, 2, "a scenario"));
    if (command->operands.count == 2 &&
        csk_has_extension(command->operands.items[1], (const char *const[]){".csv", NULL}))
        return CSK_USAGE(command, "the second argument is an algorithm; for the results, use -o %s",
                         command->operands.items[1]);
    CSK_TRY(csk_check_dataflow_usage(command, &chosen->dataflow, chosen->algorithm_option));
    paths[CSK_RESULT_DEFECTS] = chosen->dataflow.defects_path;
    if (chosen->no_record && (paths[CSK_RESULT_CSV] || (chosen->selects_outputs && !plot)))
        return CSK_USAGE(command, "--no-record writes no CSV, so it does not go with %s",
                         paths[CSK_RESULT_CSV] ? "-o" : "--log");
    if (plot && csk_has_extension(plot, (const char *const[]){".png", ".pdf", ".jpg", NULL}))
        return CSK_USAGE(command, "--plot writes SVG, so name the file .svg");
    if (!chosen->no_record && !paths[CSK_RESULT_CSV])
        paths[CSK_RESULT_CSV] = "-";
    csk_run_options_set_recording(chosen->run, !chosen->no_record || plot);
    return CSK_OK;
}
