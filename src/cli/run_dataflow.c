#include "cli/run_dataflow.h"

#include "cli/arguments.h"
#include "dataflow/options.h"
#include "report/dataflow.h"

static csk_status handle_value(csk_command *command, csk_dataflow_options *options, int option,
                               const char *argument) {
    size_t number = 0;
    if (option == CSK_OPTION_IGNORE)
        return csk_dataflow_options_ignore(options, argument);
    if (option == CSK_OPTION_JOBS) {
        CSK_TRY(csk_argument_count(command, "jobs", argument, 0, &number));
        csk_dataflow_options_set_jobs(options, number);
    } else if (option == CSK_OPTION_TOKEN_VALUES) {
        CSK_TRY(csk_command_choose(command, "--token-values", argument, csk_token_value_names,
                                   &number));
        csk_dataflow_options_set_token_values(options, (csk_token_values)number);
    } else if (option == CSK_OPTION_REALTIME) {
        csk_dataflow_options_set_realtime(options, true);
    } else if (option == CSK_OPTION_DEFECTS) {
        csk_dataflow_options_set_defects(options, true);
    }
    return CSK_OK;
}

csk_status csk_handle_dataflow(csk_command *command, csk_dataflow_settings *chosen, int option,
                               const char *argument) {
    static const struct option options[] = {CSK_DATAFLOW_OPTIONS};
    if (!chosen->options)
        CSK_NEED(chosen->options = csk_dataflow_options_new());
    for (size_t i = 0; i < CSK_COUNT(options); i++)
        if (options[i].val == option && option != CSK_OPTION_DATAFLOW)
            chosen->other_option = options[i].name;
    chosen->wanted |= option == CSK_OPTION_DATAFLOW;
    chosen->ignores |= option == CSK_OPTION_IGNORE;
    if (option == CSK_OPTION_DEFECTS)
        chosen->defects_path = argument;
    return handle_value(command, chosen->options, option, argument);
}

void csk_release_dataflow(csk_dataflow_settings *chosen) {
    csk_dataflow_options_free(chosen->options);
    chosen->options = NULL;
}

csk_status csk_check_dataflow_usage(csk_command *command, const csk_dataflow_settings *chosen,
                                    const char *algorithm_option) {
    if (!chosen->wanted)
        return chosen->other_option
                   ? CSK_USAGE(command, "--%s needs --dataflow", chosen->other_option)
                   : CSK_OK;
    if (command->operands.count > 1)
        return CSK_USAGE(command, "--dataflow takes no algorithm, but \"%s\" is given",
                         command->operands.items[1]);
    if (algorithm_option)
        return CSK_USAGE(command, "--%s applies to an algorithm, and --dataflow has none",
                         algorithm_option);
    if (chosen->ignores && !chosen->defects_path)
        return CSK_USAGE(command, "--ignore needs --defects");
    return CSK_OK;
}

csk_status csk_run_dataflow(const csk_dataflow_settings *chosen, const csk_model *model,
                            const csk_run_options *run, FILE *defects) {
    csk_dataflow *result = NULL;
    csk_status status = csk_dataflow_run(model, run, chosen->options, &result);
    if (status == CSK_OK && defects) {
        const csk_terminal terminal = csk_terminal_for(defects);
        status = csk_text_ends_with(csk_text_of(chosen->defects_path), ".json")
                     ? csk_print_dataflow_json(defects, result)
                     : csk_print_defects(&terminal, result);
    }
    csk_dataflow_free(result);
    return status;
}
