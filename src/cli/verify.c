/* cosim-verify: checks an algorithm against its scenario. */
#include "cli/command.h"

#include "base/input.h"
#include "base/memory_stream.h"
#include "base/output.h"

#include <cosimkit/report.h>

#include <stdlib.h>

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

typedef struct settings {
    size_t format;
    const char *output; /* NULL for standard output */
    const char *page;
    const char *model; /* from -m */
    unsigned report_flags;
    unsigned verify_flags;
    bool generate;
    bool verify;
} settings;

static csk_status handle(csk_command *command, void *data, int option, const char *argument) {
    static const char *const formats[] = {[CSK_REPORT_TEXT] = "text",
                                          [CSK_REPORT_JSON] = "json",
                                          [CSK_REPORT_SARIF] = "sarif",
                                          [CSK_REPORT_JUNIT] = "junit",
                                          NULL};
    settings *chosen = data;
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

static csk_status check_usage(csk_command *command, const settings *chosen) {
    const bool each = chosen->report_flags & CSK_REPORT_EACH;
    if (chosen->model)
        CSK_TRY(put_first(command, chosen->model));
    if (each && (chosen->generate || chosen->page))
        return CSK_USAGE(command, "%s takes one model, so it does not go with --each",
                         chosen->generate ? "--generate" : "--html");
    if (chosen->generate && !chosen->output && chosen->format != CSK_REPORT_TEXT)
        return CSK_USAGE(command, "--generate with --format needs -o FILE for the model, since the "
                                  "verdict goes to standard output");
    if (chosen->page && (strcmp(chosen->page, "-") == 0 ||
                         (chosen->output && strcmp(chosen->page, chosen->output) == 0)))
        return CSK_USAGE(command, "--html needs a file of its own");
    if (!each && !chosen->generate && command->operands.count > 2)
        return CSK_USAGE(command,
                         "a scenario and an algorithm are two files, not %zu; for several "
                         "models, use --each",
                         command->operands.count);
    return csk_command_expect(command, 1, chosen->generate ? 1 : SIZE_MAX,
                              each ? "a model" : "a scenario");
}

/* One model, from its files to its verdict. */
typedef struct job {
    csk_context *context;
    const char *scenario;
    const char *algorithm;
    csk_model *model;
    csk_result *result;
} job;

static csk_status save_page(const job *one, const char *path) {
    csk_output_file file;
    CSK_TRY(csk_output_open(one->context, path, &file));
    const csk_status status = csk_write_trace_page(one->result, file.stream);
    return csk_output_close(one->context, &file, status == CSK_IO_ERROR ? CSK_OK : status);
}

static csk_status decide(const csk_command *command, const settings *chosen, job *one) {
    CSK_TRY(chosen->generate
                ? csk_model_load_scenario(one->context, one->scenario, &one->model)
                : csk_model_load(one->context, one->scenario, one->algorithm, &one->model));
    CSK_TRY(csk_command_declare(command, one->model));
    if (chosen->generate)
        CSK_TRY(csk_synthesize(one->model, NULL));
    if (!chosen->generate || chosen->verify)
        CSK_TRY(csk_verify(one->model, chosen->verify_flags, &one->result));
    if (chosen->page)
        CSK_TRY(save_page(one, chosen->page));
    return chosen->generate ? csk_model_save(one->model, CSK_FORMAT_CONF, chosen->output) : CSK_OK;
}

static csk_status conclude(csk_command *command, const settings *chosen, job *one,
                           csk_report *report) {
    const csk_status status = decide(command, chosen, one);
    if (one->context == command->context)
        csk_command_flush(command);
    else
        csk_print_diagnostics(&command->errors, one->context, command->name, 0);
    if (status == CSK_NO_MEMORY || (chosen->generate && !chosen->verify))
        return status;
    /* After a model on standard output the verdict is a comment, so that the whole still loads. */
    if (chosen->generate && !chosen->output && status == CSK_OK)
        (void)fputs("# ", stdout);
    CSK_TRY(csk_report_add(report, csk_input_name(one->algorithm ? one->algorithm : one->scenario),
                           one->context, status, one->result));
    (void)fflush(stdout);
    return CSK_OK;
}

static csk_status check_one(csk_command *command, const settings *chosen, job one,
                            csk_report *report) {
    const csk_status status = conclude(command, chosen, &one, report);
    csk_result_free(one.result);
    csk_model_free(one.model);
    return status;
}

/* Each model has a context of its own, so that its diagnostics and its memory are its own. */
static csk_status check_apart(csk_command *command, const settings *chosen, const char *path,
                              csk_report *report) {
    csk_context *context = csk_context_new();
    CSK_NEED(context);
    csk_status status =
        check_one(command, chosen, (job){.context = context, .scenario = path}, report);
    for (size_t i = 0; status == CSK_OK && i < context->inputs.count; i++)
        status =
            CSK_PUSH(&command->context->arena, &command->context->inputs, context->inputs.items[i]);
    csk_context_free(context);
    return status;
}

static csk_status check_all(csk_command *command, const settings *chosen, csk_report *report) {
    const char **operands = command->operands.items;
    const size_t count = command->operands.count;
    if (!(chosen->report_flags & CSK_REPORT_EACH))
        return check_one(
            command, chosen,
            (job){command->context, operands[0], count > 1 ? operands[1] : NULL, NULL, NULL},
            report);
    for (size_t i = 0; i < count; i++)
        CSK_TRY(check_apart(command, chosen, operands[i], report));
    return CSK_OK;
}

/* A failure of the stream is left for whoever closes it. */
static csk_status write_report(csk_command *command, const settings *chosen, FILE *stream,
                               int *exit_code) {
    const bool colour = stream == stdout && csk_terminal_for(stream).colour;
    csk_report *report = csk_report_new(stream, (csk_report_format)chosen->format,
                                        chosen->report_flags | (colour ? CSK_REPORT_COLOUR : 0));
    CSK_NEED(report);
    csk_status status = check_all(command, chosen, report);
    if (status == CSK_OK)
        status = csk_report_finish(report) == CSK_NO_MEMORY ? CSK_NO_MEMORY : CSK_OK;
    *exit_code = csk_report_exit_code(report);
    csk_report_free(report);
    return status;
}

/* The file is opened last, when all the inputs that it must not replace are known. */
static csk_status save_report(csk_command *command, const settings *chosen, int *exit_code) {
    csk_memory_stream memory;
    csk_output_file file;
    CSK_TRY(csk_memory_open(&memory));
    CSK_TRY(csk_memory_close(&memory, write_report(command, chosen, memory.stream, exit_code)));
    for (size_t i = 0; i < command->operands.count; i++)
        (void)csk_protect_input(command->context, command->operands.items[i]);
    csk_status status =
        memory.size ? csk_output_open(command->context, chosen->output, &file) : CSK_OK;
    if (status == CSK_OK && memory.size) {
        (void)fwrite(memory.text, 1, memory.size, file.stream);
        status = csk_output_close(command->context, &file, CSK_OK);
    }
    free(memory.text);
    return status;
}

static csk_status print_report(csk_command *command, const settings *chosen, int *exit_code) {
    csk_output_file file;
    CSK_TRY(csk_output_open(command->context, NULL, &file));
    const csk_status status = write_report(command, chosen, file.stream, exit_code);
    /* A model that could not be written there has had its error already. */
    return *exit_code == 2 && chosen->generate ? status
                                               : csk_output_close(command->context, &file, status);
}

static csk_status run(csk_command *command, void *data) {
    static const csk_status statuses[] = {CSK_OK, CSK_FAILED, CSK_BAD_INPUT, CSK_LIMIT};
    const settings *chosen = data;
    int exit_code = 0;
    CSK_TRY(check_usage(command, chosen));
    CSK_TRY(chosen->output && !chosen->generate ? save_report(command, chosen, &exit_code)
                                                : print_report(command, chosen, &exit_code));
    return statuses[exit_code];
}

int main(int argc, char **argv) {
    static const csk_command_definition definition = {
        "cosim-verify", help, "o:m:", options, handle, run};
    settings chosen = {.format = CSK_REPORT_TEXT};
    return csk_command_main(&definition, &chosen, argc, argv);
}
