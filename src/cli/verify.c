/* cosim-verify: checks an algorithm against its scenario. */
#include "cli/command.h"
#include "verify/result.h"

static const char help[] =
    "Usage: cosim-verify SCENARIO [ALGORITHM] [OPTION]...\n"
    "Check that an orchestration algorithm respects its scenario's contracts.\n"
    "\n"
    "      --exhaustive           try every order of the units' limits\n" CSK_SCENARIO_HELP
        CSK_COMMON_HELP "\n"
    "Exit status: 0 verified, 1 violated, 2 bad input, 3 a limit was reached.\n"
    "\n"
    "Example:\n"
    "  cosim-verify scenario.conf algo.json\n";

enum {
    EXHAUSTIVE = CSK_OPTION_OWN
};

static const struct option options[] = {
    {"exhaustive", no_argument, NULL, EXHAUSTIVE},
    CSK_SCENARIO_OPTIONS,
    CSK_COMMON_OPTIONS,
};

static csk_status handle(csk_command *command, void *data, int option, const char *argument) {
    (void)command;
    (void)argument;
    *(unsigned *)data |= option == EXHAUSTIVE ? CSK_VERIFY_EXHAUSTIVE : 0;
    return CSK_OK;
}

static csk_status verify(csk_command *command, csk_model *model, unsigned flags) {
    csk_result *result = NULL;
    CSK_TRY(csk_command_declare(command, model));
    CSK_TRY(csk_verify(model, flags, &result));
    csk_command_flush(command);
    const csk_terminal terminal = csk_terminal_for(stdout);
    command->answered_no = result->verdict != CSK_VERIFIED;
    if (command->answered_no) {
        const csk_message message = {CSK_SEVERITY_ERROR, csk_result_rule(result), result->message,
                                     result->counterexample.position};
        csk_print_heading(&terminal, command->context, command->name, &message);
        csk_print_excerpt(&terminal, command->context, message.position);
    } else {
        (void)printf("verified: %zu boundaries, %zu behaviours, %zu states\n",
                     csk_result_boundaries(result), csk_result_behaviours(result),
                     csk_result_states(result));
    }
    csk_result_free(result);
    return CSK_OK;
}

static csk_status run(csk_command *command, void *data) {
    csk_model *model = NULL;
    CSK_TRY(csk_command_expect(command, 1, 2, "a scenario"));
    CSK_TRY(csk_model_load(command->context, command->operands.items[0],
                           command->operands.count > 1 ? command->operands.items[1] : NULL,
                           &model));
    const csk_status status = verify(command, model, *(const unsigned *)data);
    csk_model_free(model);
    return status;
}

int main(int argc, char **argv) {
    static const csk_command_definition definition = {"cosim-verify", help,   "",
                                                      options,        handle, run};
    unsigned flags = 0;
    return csk_command_main(&definition, &flags, argc, argv);
}
