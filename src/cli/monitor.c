/* cosim-monitor: checks the actions of a running co-simulation, or of its log. */
#include "base/output.h"
#include "cli/command.h"
#include "monitor/protocol/session.h"

static const char help[] =
    "Usage: cosim-monitor SCENARIO [TRACE] [OPTION]...\n"
    "Check each action of a running co-simulation, or of its log, against the scenario.\n"
    "\n"
    "TRACE, or else standard input, holds one JSON object a line, such as {\"get\":\"A.y\"},\n"
    "{\"set\":\"B.u\"}, {\"event\":\"initialized\"} or {\"step\":\"A\",\"by\":0.1}. Each line is "
    "answered\n"
    "at once, with {\"ok\":true} or with the broken rule and the actions that are enabled.\n"
    "\n"
    "  -q, --quiet                answer only queries and the lines that are wrong\n"
    "      --apply-refused        let a refused line take effect, as it did in the logged run\n"
    "      --strict               fail if there is a warning, as for a trace that ends "
    "mid-step\n" CSK_SCENARIO_HELP CSK_COMMON_HELP "\n"
    "Exit status: 0 all allowed, 1 a line was refused, 2 bad input, 3 a limit was reached.\n"
    "\n"
    "Example:\n"
    "  cosim-monitor scenario.conf trace.jsonl --quiet --apply-refused --strict\n";

enum {
    APPLY_REFUSED = CSK_OPTION_OWN,
    STRICT
};

static const struct option options[] = {
    {"quiet", no_argument, NULL, 'q'},
    {"apply-refused", no_argument, NULL, APPLY_REFUSED},
    {"strict", no_argument, NULL, STRICT},
    CSK_SCENARIO_OPTIONS,
    CSK_COMMON_OPTIONS,
};

static csk_status handle(csk_command *command, void *data, int option, const char *argument) {
    (void)command;
    (void)argument;
    csk_trace_options *chosen = data;
    chosen->quiet |= option == 'q';
    chosen->apply_refused |= option == APPLY_REFUSED;
    chosen->strict |= option == STRICT;
    return CSK_OK;
}

/* Warnings about the scenario are shown before the first line is awaited. */
static csk_status follow(csk_command *command, csk_model *model, const char *trace,
                         csk_trace_options chosen) {
    csk_output_file answers;
    CSK_TRY(csk_command_declare(command, model));
    csk_command_flush(command);
    CSK_TRY(csk_output_open(command->context, NULL, &answers));
    const csk_status status = csk_monitor_trace(model, trace, answers.stream, chosen);
    CSK_TRY(csk_output_close(command->context, &answers, CSK_OK));
    return status;
}

static csk_status run(csk_command *command, void *chosen) {
    CSK_TRY(csk_command_expect(command, 1, 2, "a scenario"));
    const char *scenario = command->operands.items[0];
    const char *trace = command->operands.count == 2 ? command->operands.items[1] : "-";
    if (strcmp(scenario, "-") == 0 && strcmp(trace, "-") == 0)
        return CSK_USAGE(command, "standard input can be the scenario or the trace, but not both");
    csk_model *model = NULL;
    CSK_TRY(csk_model_load_scenario(command->context, scenario, &model));
    const csk_status status = follow(command, model, trace, *(csk_trace_options *)chosen);
    csk_model_free(model);
    return status;
}

int main(int argc, char **argv) {
    static const csk_command_definition definition = {"cosim-monitor", help,   "q",
                                                      options,         handle, run};
    csk_trace_options chosen = {0};
    return csk_command_main(&definition, &chosen, argc, argv);
}
