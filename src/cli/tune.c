/* cosim-tune: analyzes a scenario as a dataflow graph, or finds its step sizes. */
#include "base/output.h"
#include "cli/arguments.h"
#include "cli/run_dataflow.h"
#include "cli/supervision.h"
#include "report/dataflow.h"

#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

static const char help[] =
    "Usage: cosim-tune SCENARIO --analyze [OPTION]...\n"
    "       cosim-tune SCENARIO --tolerance X [OPTION]...\n"
    "Analyze a multi-rate scenario, or find step sizes that keep its defects within a tolerance.\n"
    "Tuning executes the FMUs' code, so tune only those that you trust.\n"
    "\n"
    "      --analyze              report rates, tokens, schedule and makespan; runs no FMU\n"
    "      --tolerance X          the largest defect to allow, in each port's own unit\n"
    "      --stop T               the stop time (default: the scenario's)\n"
    "      --start T              the start time (default: the scenario's, or 0)\n"
    "      --step H               the step size of units that have none; tuning starts from\n"
    "                             it (default: the scenario's, or a tenth of the run)\n"
    "      --set UNIT.NAME=VALUE  set a parameter or a start value; may be repeated\n"
    "  -o, --output FILE          write the tuned scenario to FILE\n"
    "      --format FORMAT        the report: text (default) or json\n"
    "      --max-rounds N         the most rounds of tuning (default: 20)\n"
    "      --max-work N           the most unit steps in all rounds (default: 1e7)\n" CSK_GRAPH_HELP
    "  -v, --verbose              ask the FMUs to log everything\n" CSK_SCENARIO_HELP
        CSK_COMMON_HELP "\n"
    "Exit status: 0 done, 1 deadlock, failure, or tolerance not met within --max-rounds and\n"
    "--max-work, 2 bad input, 3 too large a graph or first round.\n"
    "\n"
    "Example:\n"
    "  cosim-tune scenario.conf --stop 20 --tolerance 0.01 -o tuned.conf\n";

enum {
    ANALYZE = CSK_OPTION_OWN,
    FORMAT,
    STEP,
    STOP,
    START,
    TOLERANCE,
    SET,
    MAX_ROUNDS,
    MAX_WORK
};

static const struct option options[] = {
    {"analyze", no_argument, NULL, ANALYZE},
    {"tolerance", required_argument, NULL, TOLERANCE},
    {"stop", required_argument, NULL, STOP},
    {"start", required_argument, NULL, START},
    {"step", required_argument, NULL, STEP},
    {"set", required_argument, NULL, SET},
    {"output", required_argument, NULL, 'o'},
    {"format", required_argument, NULL, FORMAT},
    {"max-rounds", required_argument, NULL, MAX_ROUNDS},
    {"max-work", required_argument, NULL, MAX_WORK},
    {"verbose", no_argument, NULL, 'v'},
    CSK_GRAPH_OPTIONS,
    CSK_SCENARIO_OPTIONS,
    CSK_COMMON_OPTIONS,
};

typedef enum format {
    TEXT,
    JSON
} format;

typedef struct settings {
    csk_run_options *run;
    csk_dataflow_settings dataflow;
    const char *output;
    const char *tuning_option; /* one that was given, or NULL */
    size_t format;
    double tolerance;
    bool analyzes;
    bool tunes;
    bool verbose;
} settings;

static const char *name_of(int option) {
    size_t index = 0;
    while (options[index].name && options[index].val != option)
        index++;
    return options[index].name;
}

static csk_status handle_number(csk_command *command, settings *chosen, int option,
                                const char *argument) {
    double number = 0;
    CSK_TRY(csk_argument_number(command, name_of(option), csk_text_of(argument), &number));
    if (option == TOLERANCE)
        chosen->tolerance = number;
    else if (option == STEP)
        csk_run_options_set_step(chosen->run, number);
    else if (option == STOP)
        csk_run_options_set_stop(chosen->run, number);
    else
        csk_run_options_set_start(chosen->run, number);
    return CSK_OK;
}

static csk_status handle_bound(csk_command *command, const settings *chosen, int option,
                               const char *argument) {
    size_t count = 0;
    CSK_TRY(csk_argument_count(command, name_of(option), argument, 1, &count));
    if (option == MAX_ROUNDS)
        csk_dataflow_options_set_max_rounds(chosen->dataflow.options, count);
    else
        csk_dataflow_options_set_max_work(chosen->dataflow.options, count);
    return CSK_OK;
}

static csk_status handle(csk_command *command, void *data, int option, const char *argument) {
    static const char *const formats[] = {[TEXT] = "text", [JSON] = "json", NULL};
    settings *chosen = data;
    CSK_NEED(chosen->run && chosen->dataflow.options);
    chosen->analyzes |= option == ANALYZE;
    chosen->tunes |= option == TOLERANCE;
    chosen->verbose |= option == 'v';
    if (option == 'o' || option >= TOLERANCE)
        chosen->tuning_option = name_of(option);
    if (option == 'o')
        chosen->output = argument;
    if (option == FORMAT)
        return csk_command_choose(command, "--format", argument, formats, &chosen->format);
    if (option >= STEP && option <= TOLERANCE)
        return handle_number(command, chosen, option, argument);
    if (option == MAX_ROUNDS || option == MAX_WORK)
        return handle_bound(command, chosen, option, argument);
    if (option >= CSK_OPTION_DATAFLOW)
        return csk_handle_dataflow(command, &chosen->dataflow, option, argument);
    return option == SET ? csk_argument_setting(command, argument, chosen->run) : CSK_OK;
}

static csk_status print(const settings *chosen, const csk_dataflow *result, FILE *stream) {
    const csk_terminal terminal = csk_terminal_for(stream);
    if (chosen->format == JSON)
        return csk_print_dataflow_json(stream, result);
    return result->measured ? csk_print_defects(&terminal, result)
                            : csk_print_analysis(&terminal, result);
}

/* Where the tuned scenario takes standard output, the report makes way. */
static csk_status report(csk_command *command, const settings *chosen, const csk_dataflow *result) {
    csk_output_file file;
    if (chosen->output && strcmp(chosen->output, "-") == 0)
        return print(chosen, result, stderr);
    CSK_TRY(csk_output_open(command->context, NULL, &file));
    return csk_output_close(command->context, &file, print(chosen, result, file.stream));
}

/* The line takes the place of the progress bar, which is then drawn for the next round. */
static void show_round(void *data, size_t round, double defect, uint64_t unit_steps) {
    const csk_supervision *supervision = data;
    (void)fprintf(stderr, "%sround %zu: defect %s, after %" PRIu64 " unit steps\n",
                  supervision->bar_is_drawn ? "\r\033[K" : "", round, CSK_ROUNDED(defect),
                  unit_steps);
}

/* Nobody should wait for a result that then has nowhere to go. A pipe can be opened only once. */
static csk_status check_output(csk_context *context, const char *path) {
    csk_output_file file;
    struct stat found;
    if (!path || (stat(path, &found) == 0 && S_ISFIFO(found.st_mode)))
        return CSK_OK;
    CSK_TRY(csk_output_open(context, path, &file));
    (void)csk_output_close(context, &file, CSK_FAILED);
    return CSK_OK;
}

static csk_status tune(csk_command *command, const settings *chosen, csk_model *model,
                       csk_dataflow **out) {
    csk_supervision supervision;
    CSK_TRY(check_output(command->context, chosen->output));
    csk_command_flush(command);
    csk_supervise(&supervision, command, chosen->run, true, chosen->verbose);
    if (isatty(STDERR_FILENO))
        csk_dataflow_options_on_round(chosen->dataflow.options, show_round, &supervision);
    const csk_status status =
        csk_dataflow_tune(model, chosen->run, chosen->dataflow.options, chosen->tolerance, out);
    csk_end_supervision(&supervision);
    CSK_TRY(status);
    return chosen->output ? csk_model_save(model, CSK_FORMAT_CONF, chosen->output) : CSK_OK;
}

static csk_status answer(csk_command *command, const settings *chosen, csk_model *model) {
    csk_dataflow *result = NULL;
    CSK_TRY(csk_command_declare(command, model));
    const csk_status status = chosen->analyzes ? csk_dataflow_analyze(model, chosen->run, &result)
                                               : tune(command, chosen, model, &result);
    const csk_status reported = result ? report(command, chosen, result) : CSK_OK;
    csk_dataflow_free(result);
    return reported == CSK_OK ? status : reported;
}

static csk_status check_usage(csk_command *command, const settings *chosen) {
    CSK_TRY(csk_command_expect(command, 1, 1, "a scenario"));
    if (chosen->analyzes && chosen->tuning_option)
        return CSK_USAGE(command, "--%s is for tuning, so it does not go with --analyze",
                         chosen->tuning_option);
    if (!chosen->analyzes && !chosen->tunes)
        return CSK_USAGE(command, "give --analyze, or --tolerance X to tune");
    return CSK_OK;
}

/* The tuned file keeps any algorithm that the scenario's file has. */
static csk_status run(csk_command *command, void *data) {
    const settings *chosen = data;
    csk_model *model = NULL;
    CSK_TRY(check_usage(command, chosen));
    const char *path = command->operands.items[0];
    CSK_TRY(chosen->output ? csk_model_load(command->context, path, NULL, &model)
                           : csk_model_load_scenario(command->context, path, &model));
    const csk_status status = answer(command, chosen, model);
    csk_model_free(model);
    csk_yield_to_broken_pipe(status);
    return status;
}

int main(int argc, char **argv) {
    static const csk_command_definition definition = {"cosim-tune", help,   "o:v",
                                                      options,      handle, run};
    settings chosen = {.run = csk_run_options_new(),
                       .dataflow.options = csk_dataflow_options_new()};
    const int exit_code = csk_command_main(&definition, &chosen, argc, argv);
    csk_run_options_free(chosen.run);
    csk_release_dataflow(&chosen.dataflow);
    return exit_code;
}
