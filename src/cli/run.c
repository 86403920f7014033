/* cosim-run: runs a verified algorithm on FMUs. */
#include "cli/rescue.h"
#include "cli/run_arguments.h"
#include "cli/supervision.h"

#include <cosimkit/report.h>

#include <unistd.h>

static const char help[] =
    "Usage: cosim-run SCENARIO [ALGORITHM] [OPTION]...\n"
    "       cosim-run SCENARIO --dataflow [OPTION]...\n"
    "Verify an algorithm, or synthesize one, and run it on the scenario's FMUs.\n"
    "This executes the FMUs' code, so run only those that you trust.\n"
    "\n"
    "      --stop T               the stop time (default: the scenario's)\n"
    "      --step H               the step size, such as 0.1 or 1/3 (default: the scenario's)\n"
    "      --start T              the start time (default: the scenario's, or 0)\n"
    "      --set UNIT.NAME=VALUE  set a parameter or a start value; may be repeated\n"
    "  -o, --output FILE          write the CSV to FILE instead of standard output\n"
    "      --log PATTERN          record only UNIT.OUTPUT, UNIT, or what * matches; may be "
    "repeated\n"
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
    "  -v, --verbose              ask the FMUs to log everything\n" CSK_SCENARIO_HELP
        CSK_DATAFLOW_HELP CSK_COMMON_HELP "\n"
    "Exit status: 0 finished, 1 refused, failed or interrupted, 2 bad input, 3 a limit was "
    "reached.\n"
    "\n"
    "Example:\n"
    "  cosim-run scenario.conf --stop 10 --step 0.01 -o results.csv --plot results.svg\n";

static csk_status refuse(csk_command *command, const csk_result *result) {
    const char *name = command->operands.items[command->operands.count - 1];
    csk_command_flush(command);
    csk_report *report =
        csk_report_new(stderr, CSK_REPORT_TEXT, command->errors.colour ? CSK_REPORT_COLOUR : 0);
    CSK_NEED(report);
    const csk_status status = csk_report_add(report, name, command->context, CSK_OK, result);
    csk_report_free(report);
    CSK_TRY(status);
    return CSK_FAIL(command->context, CSK_FAILED, CSK_NOWHERE,
                    "the algorithm is wrong, so it was not run; --no-verify runs it anyway");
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
static csk_status settle_algorithm(csk_command *command, const csk_run_settings *chosen,
                                   csk_model *model) {
    csk_run_options_set_verify(chosen->run, false);
    if (chosen->no_feedthrough)
        csk_model_drop_feedthrough(model);
    if (!csk_model_has_algorithm(model))
        return csk_synthesize(model, chosen->synthesis);
    if (chosen->synthesis_option)
        return CSK_USAGE(command, "--%s shapes a synthesized algorithm, but one is given",
                         chosen->synthesis_option);
    return chosen->no_verify ? CSK_OK : verify(command, model);
}

static csk_status simulate(csk_command *command, const csk_run_settings *chosen,
                           const csk_model *model) {
    csk_run *run = NULL;

    CSK_TRY(csk_run_start(model, chosen->run, &run));
    csk_command_flush(command);
    const csk_status status = csk_run_to_end(run);
    csk_run_free(run);
    return status;
}

static csk_status supervise(csk_command *command, csk_run_settings *chosen,
                            const csk_model *model) {
    const csk_output_file *files = chosen->results.files;
    csk_supervision supervision;

    CSK_TRY(csk_open_results(command, &chosen->results));
    FILE *csv = files[CSK_RESULT_CSV].stream;
    csk_run_options_set_csv(chosen->run, csv);
    csk_run_options_set_plot(chosen->run, files[CSK_RESULT_PLOT].stream);
    csk_run_options_set_trace(chosen->run, files[CSK_RESULT_TRACE].stream);
    csk_rescue_into(&chosen->results);
    csk_supervise(&supervision, command, chosen->run, !csv || !isatty(fileno(csv)),
                  chosen->verbose);
    const csk_status status = chosen->dataflow.wanted
                                  ? csk_run_dataflow(&chosen->dataflow, model, chosen->run,
                                                     files[CSK_RESULT_DEFECTS].stream)
                                  : simulate(command, chosen, model);
    csk_end_supervision(&supervision);
    return status;
}

/* Signals are caught only once there is something to clean up, so a long check can be cut short. */
static csk_status run_model(csk_command *command, csk_run_settings *chosen, csk_model *model) {
    CSK_TRY(csk_command_declare(command, model));
    if (!chosen->dataflow.wanted)
        CSK_TRY(settle_algorithm(command, chosen, model));
    csk_command_flush(command);
    return csk_close_results(command->context, &chosen->results, supervise(command, chosen, model));
}

static csk_status run(csk_command *command, void *data) {
    csk_run_settings *chosen = data;
    csk_model *model = NULL;
    CSK_TRY(csk_check_run_usage(command, chosen));
    const char **operands = command->operands.items;
    CSK_TRY(chosen->dataflow.wanted
                ? csk_model_load_scenario(command->context, operands[0], &model)
                : csk_model_load(command->context, operands[0],
                                 command->operands.count > 1 ? operands[1] : NULL, &model));
    const csk_status status = run_model(command, chosen, model);
    csk_model_free(model);
    csk_yield_to_broken_pipe(status);
    return status;
}

int main(int argc, char **argv) {
    static const csk_command_definition definition = {
        "cosim-run", help, "o:v", csk_run_option_table, csk_handle_run_option, run};
    csk_run_settings chosen = {.run = csk_run_options_new(), .synthesis = csk_synth_options_new()};
    const int exit_code = csk_command_main(&definition, &chosen, argc, argv);
    csk_release_dataflow(&chosen.dataflow);
    csk_run_options_free(chosen.run);
    csk_synth_options_free(chosen.synthesis);
    return exit_code;
}
