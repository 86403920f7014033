/* cosim-run: runs a verified algorithm on FMUs. */
#include "base/number.h"
#include "base/rational.h"
#include "cli/result_files.h"
#include "cli/supervision.h"

#include <cosimkit/report.h>
#include <cosimkit/synth.h>

#include <math.h>
#include <unistd.h>

static const char help[] =
    "Usage: cosim-run SCENARIO [ALGORITHM] [OPTION]...\n"
    "Verify an algorithm, or synthesize one, and run it on the scenario's FMUs.\n"
    "This executes the FMUs' code, so run only those that you trust.\n"
    "\n"
    "      --stop T               the stop time (default: the scenario's)\n"
    "      --step H               the step size, such as 0.1 or 1/3 (default: the scenario's)\n"
    "      --start T              the start time (default: the scenario's, or 0)\n"
    "      --set UNIT.NAME=VALUE  set a parameter or a start value; may be repeated\n"
    "  -o, --output FILE          write the CSV to FILE instead of standard output\n"
    "      --log PATTERN          record only UNIT.OUTPUT, UNIT, or what * matches; may be repeated\n"
    "      --no-record            write no CSV\n"
    "      --plot FILE            also draw the results as SVG\n"
    "      --trace FILE           write every action, for cosim-monitor\n"
    "      --tolerance X          how little a loop's values must move (default: 1e-8)\n"
    "      --max-iterations N     the most passes of such a loop (default: 100)\n"
    "      --min-step H           the least step to negotiate (default: 1e-9 of the step)\n"
    "      --configuration NAME   begin in this configuration (default: the first)\n"
    "      --switch T=NAME        change to this configuration at time T; may be repeated\n"
    "      --reduction KIND       how a synthesized loop guesses: minimal (default) or maximal\n"
    "      --guess UNIT.INPUT     break a synthesized loop at this input; may be repeated\n"
    "      --no-feedthrough       never read a unit between a set and its next step\n"
    "      --no-verify            run the algorithm even if it is wrong\n"
    "  -v, --verbose              ask the FMUs to log everything\n" CSK_SCENARIO_HELP CSK_COMMON_HELP "\n"
    "Exit status: 0 finished, 1 refused, failed or interrupted, 2 bad input, 3 a limit was reached.\n"
    "\n"
    "Example:\n"
    "  cosim-run scenario.conf --stop 10 --step 0.01 -o results.csv --plot results.svg\n";

enum {
    STOP = CSK_OPTION_OWN, STEP, START, TOLERANCE, MIN_STEP, MAX_ITERATIONS, SET, LOG, NO_RECORD, PLOT, TRACE,
    CONFIGURATION, SWITCH, REDUCTION, GUESS, NO_FEEDTHROUGH, NO_VERIFY
};

static const struct option options[] = {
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
    CSK_SCENARIO_OPTIONS,
    CSK_COMMON_OPTIONS,
};

typedef struct settings {
    csk_run_options *run;
    csk_synth_options *synthesis;
    csk_result_files results;
    const char *synthesis_option; /* one that was given, or NULL */
    bool selects_outputs;
    bool no_record;
    bool no_feedthrough;
    bool no_verify;
    bool verbose;
} settings;

static const char *name_of(int option) {
    const struct option *found = options;
    while (found->name && found->val != option)
        found++;
    return found->name;
}

static csk_status read_number(csk_command *command, int option, csk_text text, double *out) {
    csk_rational fraction;
    if (csk_number_parse(text, out))
        return CSK_OK;
    if (!csk_rational_parse(text, &fraction))
        return CSK_USAGE(command, "--%s takes a number such as 0.5, not \"%.*s\"", name_of(option), CSK_SHOW(text));
    *out = csk_rational_value(fraction);
    return CSK_OK;
}

static csk_status handle_number(csk_command *command, csk_run_options *run, int option, const char *argument) {
    /* In the order of their options. */
    static void (*const setters[])(csk_run_options *, double) = {csk_run_options_set_stop, csk_run_options_set_step, csk_run_options_set_start, csk_run_options_set_tolerance, csk_run_options_set_min_step};
    double number = 0;
    CSK_TRY(read_number(command, option, csk_text_of(argument), &number));
    setters[option - STOP](run, number);
    return CSK_OK;
}

static csk_status handle_count(csk_command *command, csk_run_options *run, const char *argument) {
    uint64_t count = 0;
    if (!csk_unsigned_parse(csk_text_of(argument), &count) || count == 0 || count != (size_t)count)
        return CSK_USAGE(command, "--max-iterations takes a whole number from 1 on, not \"%s\"", argument);
    csk_run_options_set_max_iterations(run, (size_t)count);
    return CSK_OK;
}

static csk_status handle_pair(csk_command *command, csk_run_options *run, int option, const char *argument) {
    const char *equals = strchr(argument, '=');
    double time = 0;
    if (!equals)
        return CSK_USAGE(command, "--%s takes %s, not \"%s\"", name_of(option), option == SET ? "UNIT.NAME=VALUE" : "TIME=NAME", argument);
    const csk_text left = csk_text_trim(csk_text_between(argument, equals));
    if (option == SET) {
        const char *name = csk_arena_string(&command->context->arena, left.bytes, left.length);
        return name ? csk_run_options_add_parameter(run, name, equals + 1) : CSK_NO_MEMORY;
    }
    CSK_TRY(read_number(command, option, left, &time));
    return csk_run_options_add_switch(run, time, equals + 1);
}

static csk_status handle_synthesis(csk_command *command, settings *chosen, int option, const char *argument) {
    static const char *const reductions[] = {[CSK_REDUCTION_MINIMAL] = "minimal", [CSK_REDUCTION_MAXIMAL] = "maximal", NULL};
    size_t reduction = 0;
    chosen->synthesis_option = name_of(option);
    if (option == GUESS)
        return csk_synth_options_add_guess(chosen->synthesis, argument);
    CSK_TRY(csk_command_choose(command, "--reduction", argument, reductions, &reduction));
    csk_synth_options_set_reduction(chosen->synthesis, (csk_reduction)reduction);
    return CSK_OK;
}

static csk_status handle(csk_command *command, void *data, int option, const char *argument) {
    settings *chosen = data;
    CSK_NEED(chosen->run && chosen->synthesis);
    chosen->selects_outputs |= option == LOG;
    chosen->no_record |= option == NO_RECORD;
    chosen->no_feedthrough |= option == NO_FEEDTHROUGH;
    chosen->no_verify |= option == NO_VERIFY;
    chosen->verbose |= option == 'v';
    if (option == 'o' || option == PLOT || option == TRACE)
        chosen->results.paths[option == PLOT ? CSK_RESULT_PLOT : option == TRACE ? CSK_RESULT_TRACE : CSK_RESULT_CSV] = argument;
    if (option >= STOP && option <= MIN_STEP)
        return handle_number(command, chosen->run, option, argument);
    if (option == MAX_ITERATIONS)
        return handle_count(command, chosen->run, argument);
    if (option == SET || option == SWITCH)
        return handle_pair(command, chosen->run, option, argument);
    if (option == REDUCTION || option == GUESS)
        return handle_synthesis(command, chosen, option, argument);
    if (option == CONFIGURATION)
        return csk_run_options_add_switch(chosen->run, -INFINITY, argument);
    return option == LOG ? csk_run_options_add_output(chosen->run, argument) : CSK_OK;
}

static csk_status check_usage(csk_command *command, settings *chosen) {
    const char **paths = chosen->results.paths;
    const char *plot = paths[CSK_RESULT_PLOT];
    CSK_NEED(chosen->run && chosen->synthesis);
    CSK_TRY(csk_command_expect(command, 1, 2, "a scenario"));
    if (chosen->no_record && (paths[CSK_RESULT_CSV] || (chosen->selects_outputs && !plot)))
        return CSK_USAGE(command, "--no-record writes no CSV, so it does not go with %s", paths[CSK_RESULT_CSV] ? "-o" : "--log");
    if (plot && (csk_text_ends_with(csk_text_of(plot), ".png") || csk_text_ends_with(csk_text_of(plot), ".pdf") || csk_text_ends_with(csk_text_of(plot), ".jpg")))
        return CSK_USAGE(command, "--plot writes SVG, so name the file .svg");
    if (!chosen->no_record && !paths[CSK_RESULT_CSV])
        paths[CSK_RESULT_CSV] = "-";
    csk_run_options_set_recording(chosen->run, !chosen->no_record || plot);
    return CSK_OK;
}

static csk_status refuse(csk_command *command, const csk_result *result) {
    const char *name = command->operands.items[command->operands.count - 1];
    csk_command_flush(command);
    csk_report *report = csk_report_new(stderr, CSK_REPORT_TEXT, command->errors.colour ? CSK_REPORT_COLOUR : 0);
    CSK_NEED(report);
    const csk_status status = csk_report_add(report, name, command->context, CSK_OK, result);
    csk_report_free(report);
    CSK_TRY(status);
    return CSK_FAIL(command->context, CSK_FAILED, CSK_NOWHERE, "the algorithm is wrong, so it was not run; --no-verify runs it anyway");
}

static csk_status verify(csk_command *command, const csk_model *model) {
    csk_result *result = NULL;
    csk_status status = csk_verify(model, 0, &result);
    if (status == CSK_OK && csk_result_verdict(result) != CSK_VERIFIED)
        status = refuse(command, result);
    csk_result_free(result);
    return status;
}

/* The command verifies by itself, so that it can show the whole counterexample. */
static csk_status settle_algorithm(csk_command *command, const settings *chosen, csk_model *model) {
    csk_run_options_set_verify(chosen->run, false);
    if (chosen->no_feedthrough)
        csk_model_drop_feedthrough(model);
    if (!csk_model_has_algorithm(model))
        return csk_synthesize(model, chosen->synthesis);
    if (chosen->synthesis_option)
        return CSK_USAGE(command, "--%s shapes a synthesized algorithm, but one is given", chosen->synthesis_option);
    return chosen->no_verify ? CSK_OK : verify(command, model);
}

static csk_status simulate(csk_command *command, const settings *chosen, csk_model *model) {
    csk_run *run = NULL;
    CSK_TRY(settle_algorithm(command, chosen, model));
    CSK_TRY(csk_run_start(model, chosen->run, &run));
    csk_command_flush(command);
    const csk_status status = csk_run_to_end(run);
    csk_run_free(run);
    return status;
}

static csk_status supervise(csk_command *command, settings *chosen, csk_model *model) {
    const csk_output_file *files = chosen->results.files;
    csk_supervision supervision;
    CSK_TRY(csk_command_declare(command, model));
    CSK_TRY(csk_open_results(command, &chosen->results));
    FILE *csv = files[CSK_RESULT_CSV].stream;
    csk_run_options_set_csv(chosen->run, csv);
    csk_run_options_set_plot(chosen->run, files[CSK_RESULT_PLOT].stream);
    csk_run_options_set_trace(chosen->run, files[CSK_RESULT_TRACE].stream);
    csk_supervise(&supervision, command, chosen->run, !csv || !isatty(fileno(csv)), chosen->verbose);
    const csk_status status = simulate(command, chosen, model);
    csk_end_supervision(&supervision);
    return status;
}

static csk_status run(csk_command *command, void *data) {
    settings *chosen = data;
    csk_model *model = NULL;
    CSK_TRY(check_usage(command, chosen));
    const char **operands = command->operands.items;
    CSK_TRY(csk_model_load(command->context, operands[0], command->operands.count > 1 ? operands[1] : NULL, &model));
    const csk_status status = csk_close_results(command->context, &chosen->results, supervise(command, chosen, model));
    csk_model_free(model);
    csk_yield_to_broken_pipe(status);
    return status;
}

int main(int argc, char **argv) {
    static const csk_command_definition definition = {"cosim-run", help, "o:v", options, handle, run};
    settings chosen = {.run = csk_run_options_new(), .synthesis = csk_synth_options_new()};
    const int exit_code = csk_command_main(&definition, &chosen, argc, argv);
    csk_run_options_free(chosen.run);
    csk_synth_options_free(chosen.synthesis);
    return exit_code;
}
