/* cosim-synth: writes a verified algorithm for a scenario. */
#include "base/path.h"
#include "cli/destinations.h"
#include "cli/graph_file.h"
#include "cli/reduction.h"

#include <cosimkit/synth.h>

static const char help[] =
    "Usage: cosim-synth SCENARIO [OPTION]...\n"
    "Synthesize an orchestration algorithm, verify it, and write it.\n"
    "SCENARIO is a .conf or .json model, an .ssp, .ssd or .fmu, or a multi-model.\n"
    "\n"
    "  -o, --output FILE          write to FILE instead of standard output\n"
    "      --format FORMAT        json: the algorithm (default); conf: the whole model;\n"
    "                             scenario: the scenario alone, as .conf, to edit\n"
    "      --reduction KIND       minimal: guess the fewest inputs of a loop (default);\n"
    "                             maximal: guess them all\n"
    "      --guess UNIT.INPUT     break a loop at this input; may be repeated\n"
    "      --graph FILE           also write the operation graph: SVG if FILE ends in\n"
    "                             .svg, which needs Graphviz, and otherwise DOT\n" CSK_SCENARIO_HELP
    "  -m FILE                    the scenario, as Scenario-Verifier names it\n" CSK_COMMON_HELP
    "\n"
    "Exit status: 0 written, 1 no algorithm exists, 2 bad input, 3 a limit was reached.\n"
    "\n"
    "Example:\n"
    "  cosim-synth scenario.conf -o algo.json\n";

enum {
    FORMAT = CSK_OPTION_OWN,
    REDUCTION,
    GUESS,
    GRAPH,
    IMPLIED
};

static const struct option options[] = {
    {"output", required_argument, NULL, 'o'},
    {"format", required_argument, NULL, FORMAT},
    {"reduction", required_argument, NULL, REDUCTION},
    {"guess", required_argument, NULL, GUESS},
    {"graph", required_argument, NULL, GRAPH},
    {"modelEncoding", required_argument, NULL, 'm'},
    {"generate", no_argument, NULL, IMPLIED},
    {"verify", no_argument, NULL, IMPLIED},
    CSK_SCENARIO_OPTIONS,
    CSK_COMMON_OPTIONS,
};

/* Follows the values of csk_model_format. */
enum {
    SCENARIO_ALONE = CSK_FORMAT_CONF + 1
};

typedef struct settings {
    const char *output;
    const char *graph;
    size_t format;
    csk_synth_options *synthesis;
} settings;

static csk_status handle(csk_command *command, void *data, int option, const char *argument) {
    static const char *const formats[] = {[CSK_FORMAT_JSON] = "json",
                                          [CSK_FORMAT_CONF] = "conf",
                                          [SCENARIO_ALONE] = "scenario",
                                          NULL};
    settings *chosen = data;
    CSK_NEED(chosen->synthesis);
    switch (option) {
    case 'o':
        chosen->output = argument;
        return CSK_OK;
    case GRAPH:
        chosen->graph = argument;
        return CSK_OK;
    case 'm':
        return CSK_PUSH(&command->context->arena, &command->operands, argument);
    case FORMAT:
        return csk_command_choose(command, "--format", argument, formats, &chosen->format);
    case REDUCTION:
        return csk_argument_reduction(command, argument, chosen->synthesis);
    case GUESS:
        return csk_synth_options_add_guess(chosen->synthesis, argument);
    default:
        return CSK_OK;
    }
}

static csk_status synthesize(const csk_command *command, const settings *chosen, csk_model *model) {
    CSK_TRY(csk_command_declare(command, model));
    const bool alone = chosen->format == SCENARIO_ALONE;
    const csk_status status = alone ? CSK_OK : csk_synthesize(model, chosen->synthesis);
    if (status == CSK_FAILED && chosen->format == CSK_FORMAT_CONF)
        CSK_REMARK(command->context, CSK_NOWHERE,
                   "no model is written; to get the scenario alone, for editing, use --format "
                   "scenario");
    /* Where no algorithm exists, the graph shows the loop that is to blame. */
    if (chosen->graph && (status == CSK_OK || status == CSK_FAILED))
        CSK_TRY(csk_save_graph(command->context, model, chosen->synthesis, chosen->graph));
    CSK_TRY(status);
    return csk_model_save(model, alone ? CSK_FORMAT_CONF : (csk_model_format)chosen->format,
                          chosen->output);
}

static csk_status check_usage(csk_command *command, const settings *chosen) {
    static const char *const others[] = {".png", ".pdf", ".jpg", ".jpeg", ".conf", ".json", NULL};
    const csk_destination results[] = {{"-o", chosen->output ? chosen->output : "-"},
                                       {"--graph", chosen->graph}};
    CSK_TRY(csk_check_destinations(command, results, CSK_COUNT(results)));
    if (chosen->graph && csk_has_extension(chosen->graph, others))
        return CSK_USAGE(command, "--graph takes the file to write, a .svg or a .dot, not %s",
                         chosen->graph);
    if (command->operands.count == 2 && !chosen->output &&
        !csk_path_exists(command->operands.items[1]))
        return CSK_USAGE(command,
                         "unexpected argument \"%s\"; to write the algorithm there, use -o",
                         command->operands.items[1]);
    return csk_command_expect(command, 1, 1, "a scenario");
}

static csk_status run(csk_command *command, void *data) {
    const settings *chosen = data;
    csk_model *model = NULL;
    CSK_TRY(check_usage(command, chosen));
    CSK_TRY(csk_model_load_scenario(command->context, command->operands.items[0], &model));
    const csk_status status = synthesize(command, chosen, model);
    csk_model_free(model);
    return status;
}

int main(int argc, char **argv) {
    static const csk_command_definition definition = {
        "cosim-synth", help, "o:m:", options, handle, run};
    settings chosen = {.format = CSK_FORMAT_JSON, .synthesis = csk_synth_options_new()};
    const int exit_code = csk_command_main(&definition, &chosen, argc, argv);
    csk_synth_options_free(chosen.synthesis);
    return exit_code;
}
