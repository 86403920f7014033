/* cosim-verify: checks an algorithm against its scenario. */
#include "cli/destinations.h"
#include "cli/verify_models.h"

static const char help[] =
    "Usage: cosim-verify SCENARIO [ALGORITHM] [OPTION]...\n"
    "       cosim-verify --each MODEL... [OPTION]...\n"
    "Check that an orchestration algorithm respects its scenario's contracts.\n"
    "SCENARIO is a .conf or .json model, an .ssp, .ssd or .fmu, or a multi-model.\n"
    "\n"
    "      --format FORMAT        text (default), json, sarif or junit\n"
    "  -o, --output FILE          write to FILE instead of standard output\n"
    "      --html FILE            also write a page that plays the trace\n"
    "      --trace                show the whole trace, not only what matters\n"
    "      --strict               fail if there is a warning\n"
    "      --exhaustive           try every order of the units' limits\n"
    "      --each                 check each file as a whole model, and sum up\n" CSK_SCENARIO_HELP
    "  -m FILE                    the model, as Scenario-Verifier names it\n"
    "      --generate             synthesize an algorithm, and write the whole model\n"
    "      --verify               with --generate, report the verdict too\n" CSK_COMMON_HELP "\n"
    "Exit status: 0 verified, 1 violated, 2 bad input, 3 a limit was reached.\n"
    "\n"
    "Example:\n"
    "  cosim-verify scenario.conf algo.json\n";

enum {
    FORMAT = CSK_OPTION_OWN,
    HTML,
    TRACE,
    STRICT,
    EXHAUSTIVE,
    EACH,
    GENERATE,
    VERIFY
};

static const struct option options[] = {
    {"format", required_argument, NULL, FORMAT},
    {"output", required_argument, NULL, 'o'},
    {"html", required_argument, NULL, HTML},
    {"trace", no_argument, NULL, TRACE},
    {"strict", no_argument, NULL, STRICT},
    {"exhaustive", no_argument, NULL, EXHAUSTIVE},
    {"each", no_argument, NULL, EACH},
    {"modelEncoding", required_argument, NULL, 'm'},
    {"generate", no_argument, NULL, GENERATE},
    {"verify", no_argument, NULL, VERIFY},
    CSK_SCENARIO_OPTIONS,
    CSK_COMMON_OPTIONS,
};

static csk_status handle(csk_command *command, void *data, int option, const char *argument) {
    static const char *const formats[] = {[CSK_REPORT_TEXT] = "text",
                                          [CSK_REPORT_JSON] = "json",
                                          [CSK_REPORT_SARIF] = "sarif",
                                          [CSK_REPORT_JUNIT] = "junit",
                                          NULL};
    csk_verify_settings *chosen = data;
    if (option == 'm' && chosen->model)
        return CSK_USAGE(command, "-m names one model; for several, use --each");
    chosen->model = option == 'm' ? argument : chosen->model;
    chosen->page = option == HTML ? argument : chosen->page;
    if (option == 'o')
        chosen->output = strcmp(argument, "-") == 0 ? NULL : argument;
    chosen->report_flags |= option == TRACE    ? CSK_REPORT_WHOLE_TRACE
                            : option == STRICT ? CSK_REPORT_STRICT
                            : option == EACH   ? CSK_REPORT_EACH
                                               : 0;
    chosen->verify_flags |= option == EXHAUSTIVE ? CSK_VERIFY_EXHAUSTIVE : 0;
    chosen->generate |= option == GENERATE;
    chosen->verify |= option == VERIFY || option == FORMAT || option == HTML || option == STRICT ||
                      option == EXHAUSTIVE;
    return option == FORMAT
               ? csk_command_choose(command, "--format", argument, formats, &chosen->format)
               : CSK_OK;
}

/* The file of -m comes before the operands, wherever the option stands. */
static csk_status put_first(csk_command *command, const char *model) {
    CSK_TRY(CSK_PUSH(&command->context->arena, &command->operands, model));
    const char **operands = command->operands.items;
    memmove(operands + 1, operands, (command->operands.count - 1) * sizeof *operands);
    operands[0] = model;
    return CSK_OK;
}

/* Where --html is taken for a switch, the word after it is a model that the page would replace. */
static csk_status check_page(csk_command *command, const csk_verify_settings *chosen) {
    static const char *const models[] = {".conf", ".json", ".ssp", ".ssd", ".fmu", NULL};
    const csk_destination results[] = {{"-o", chosen->output ? chosen->output : "-"},
                                       {"--html", chosen->page}};
    if (!chosen->page)
        return CSK_OK;
    if (strcmp(chosen->page, "-") == 0)
        return CSK_USAGE(command, "--html needs a file of its own");
    if (csk_has_extension(chosen->page, models))
        return CSK_USAGE(command,
                         "--html takes the file to write, such as trace.html, but %s is named "
                         "like a model",
                         chosen->page);
    return csk_check_destinations(command, results, CSK_COUNT(results));
}

static csk_status check_usage(csk_command *command, const csk_verify_settings *chosen) {
    const bool each = chosen->report_flags & CSK_REPORT_EACH;
    if (chosen->model)
        CSK_TRY(put_first(command, chosen->model));
    if (each && (chosen->generate || chosen->page))
        return CSK_USAGE(command, "%s takes one model, so it does not go with --each",
                         chosen->generate ? "--generate" : "--html");
    if (chosen->generate && !chosen->output && chosen->format != CSK_REPORT_TEXT)
        return CSK_USAGE(command, "--generate with --format needs -o FILE for the model, since the "
                                  "verdict goes to standard output");
    CSK_TRY(check_page(command, chosen));
    if (!each && !chosen->generate && command->operands.count > 2)
        return CSK_USAGE(command,
                         "a scenario and an algorithm are two files, not %zu; for several "
                         "models, use --each",
                         command->operands.count);
    return csk_command_expect(command, 1, chosen->generate ? 1 : SIZE_MAX,
                              each ? "a model" : "a scenario");
}

static csk_status run(csk_command *command, void *data) {
    CSK_TRY(check_usage(command, data));
    return csk_verify_models(command, data);
}

int main(int argc, char **argv) {
    static const csk_command_definition definition = {
        "cosim-verify", help, "o:m:", options, handle, run};
    csk_verify_settings chosen = {.format = CSK_REPORT_TEXT};
    return csk_command_main(&definition, &chosen, argc, argv);
}
