#include "cli/verify_models.h"

#include "base/input.h"
#include "base/memory_stream.h"
#include "base/output.h"

#include <stdlib.h>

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

static csk_status decide(const csk_command *command, const csk_verify_settings *chosen, job *one) {
    CSK_TRY(chosen->generate
                ? csk_model_load_scenario(one->context, one->scenario, &one->model)
                : csk_model_load(one->context, one->scenario, one->algorithm, &one->model));
    CSK_TRY(csk_command_declare(command, one->model));
    if (chosen->generate)
        CSK_TRY(csk_synthesize(one->model, NULL));
    if (!chosen->generate || chosen->verify)
        CSK_TRY(csk_verify(one->model, chosen->verify_flags, &one->result));

    return chosen->generate ? csk_model_save(one->model, CSK_FORMAT_CONF, chosen->output) : CSK_OK;
}

/* Keeps each verdict in its place among the diagnostics, and finds a failed write while its cause
 * is still known. */
static csk_status flush_results(csk_context *context) {
    csk_output_file file;
    CSK_TRY(csk_output_open(context, NULL, &file));
    return csk_output_close(context, &file, CSK_OK);
}

static csk_status conclude(csk_command *command, const csk_verify_settings *chosen, job *one,
                           csk_report *report) {
    const csk_status status = decide(command, chosen, one);
    if (one->context == command->context)
        csk_command_flush(command);
    else
        csk_print_diagnostics(&command->errors, one->context, command->name, 0);
    if (status == CSK_NO_MEMORY || ferror(stdout) || (chosen->generate && !chosen->verify))
        return status;
    /* After a model on standard output the verdict is a comment, so that the whole still loads. */
    if (chosen->generate && !chosen->output && status == CSK_OK)
        (void)fputs("# ", stdout);
    CSK_TRY(csk_report_add(report, csk_input_name(one->algorithm ? one->algorithm : one->scenario),
                           one->context, status, one->result));
    CSK_TRY(flush_results(command->context));
    if (chosen->page && status == CSK_OK)
        return save_page(one, chosen->page);
    return CSK_OK;
}

static csk_status check_one(csk_command *command, const csk_verify_settings *chosen, job one,
                            csk_report *report) {
    const csk_status status = conclude(command, chosen, &one, report);
    csk_result_free(one.result);
    csk_model_free(one.model);
    return status;
}

/* Each model has a context of its own, so that its diagnostics and its memory are its own. */
static csk_status check_apart(csk_command *command, const csk_verify_settings *chosen,
                              const char *path, csk_report *report) {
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

static csk_status check_all(csk_command *command, const csk_verify_settings *chosen,
                            csk_report *report) {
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
static csk_status write_report(csk_command *command, const csk_verify_settings *chosen,
                               FILE *stream, int *exit_code) {
    const bool colour = stream == stdout && csk_terminal_for(stream).colour;
    csk_report *report = csk_report_new(stream, (csk_report_format)chosen->format,
                                        chosen->report_flags | (colour ? CSK_REPORT_COLOUR : 0));
    CSK_NEED(report);
    csk_status status = check_all(command, chosen, report);
    /* A page that could not be written does not cost the verdict. */
    const bool reported = status != CSK_NO_MEMORY && (!chosen->generate || chosen->verify);
    if (reported && csk_report_finish(report) == CSK_NO_MEMORY)
        status = CSK_NO_MEMORY;
    *exit_code = csk_report_exit_code(report);
    csk_report_free(report);
    return status;
}

/* The file is opened last, when all the inputs that it must not replace are known. */
static csk_status save_report(csk_command *command, const csk_verify_settings *chosen,
                              int *exit_code) {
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

csk_status csk_verify_models(csk_command *command, const csk_verify_settings *chosen) {
    static const csk_status statuses[] = {CSK_OK, CSK_FAILED, CSK_BAD_INPUT, CSK_LIMIT};
    int exit_code = 0;
    CSK_TRY(chosen->output && !chosen->generate
                ? save_report(command, chosen, &exit_code)
                : write_report(command, chosen, stdout, &exit_code));
    CSK_TRY(flush_results(command->context));
    return statuses[exit_code];
}
