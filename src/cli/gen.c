/* cosim-gen: writes a made-up scenario, for tests and benchmarks. */
#include "cli/command.h"
#include "model/generator.h"

#include <errno.h>
#include <stdlib.h>

static const char help[] =
    "Usage: cosim-gen [OPTION]...\n"
    "Generate a scenario. The same options give the same bytes.\n"
    "\n"
    "  -o, --output FILE          write to FILE instead of standard output\n"
    "      --shape SHAPE          ring (default), chain, random or dense\n"
    "      --units N              the number of units (default 3)\n"
    "      --seed N               decides every random choice (default 1)\n"
    "      --ports N              inputs, and outputs, of each unit (default 5)\n"
    "      --loops                allow algebraic loops\n"
    "      --connected PERCENT    inputs that have a source (default 100)\n"
    "      --reactivity PERCENT   inputs that are reactive (default 100;\n"
    "                             50 in a random or dense scenario)\n"
    "      --feed-through PERCENT outputs with feed-through (the same defaults)\n"
    "      --depend-all PERCENT   of those, the ones fed by all inputs (default 0)\n"
    "      --rejecting N          units that can reject steps, or all (default 0)\n"
    "      --cannot-save N        units that cannot roll back, or all (default 0)\n"
    "      --configurations N     the number of configurations (default 0)\n"
    "      --configurable PERCENT inputs whose reactivity they choose (default 20)\n"
    "      --rewired PERCENT      inputs whose source they change (default 0)\n" CSK_COMMON_HELP
    "\n"
    "Exit status: 0 written, 2 bad input, 3 a limit was reached.\n"
    "\n"
    "Example:\n"
    "  cosim-gen --shape random --units 20 --seed 7 --loops -o scenario.conf\n";

enum {
    SHAPE = CSK_OPTION_OWN,
    SETTING /* and one more value for each csk_generator_setting */
};

static const struct option options[] = {
    {"output", required_argument, NULL, 'o'},
    {"shape", required_argument, NULL, SHAPE},
    {"units", required_argument, NULL, SETTING + CSK_GENERATE_UNITS},
    {"seed", required_argument, NULL, SETTING + CSK_GENERATE_SEED},
    {"ports", required_argument, NULL, SETTING + CSK_GENERATE_PORTS},
    {"loops", no_argument, NULL, SETTING + CSK_GENERATE_LOOPS},
    {"connected", required_argument, NULL, SETTING + CSK_GENERATE_CONNECTED},
    {"reactivity", required_argument, NULL, SETTING + CSK_GENERATE_REACTIVITY},
    {"feed-through", required_argument, NULL, SETTING + CSK_GENERATE_FEEDTHROUGH},
    {"depend-all", required_argument, NULL, SETTING + CSK_GENERATE_FULL_FEEDTHROUGH},
    {"rejecting", required_argument, NULL, SETTING + CSK_GENERATE_REJECTING},
    {"cannot-save", required_argument, NULL, SETTING + CSK_GENERATE_CANNOT_SAVE},
    {"configurations", required_argument, NULL, SETTING + CSK_GENERATE_CONFIGURATIONS},
    {"configurable", required_argument, NULL, SETTING + CSK_GENERATE_CONFIGURABLE},
    {"rewired", required_argument, NULL, SETTING + CSK_GENERATE_REWIRED},
    CSK_COMMON_OPTIONS,
};

/* The defaults depend on the shape, which may come last. */
typedef struct settings {
    const char *output;
    size_t shape;
    bool given[CSK_GENERATOR_SETTINGS];
    uint64_t values[CSK_GENERATOR_SETTINGS];
} settings;

static const struct option *find_option(int value) {
    const struct option *option = options;
    while (option->val != value)
        option++;
    return option;
}

static bool is_percentage(int setting) {
    return setting == CSK_GENERATE_CONNECTED || setting == CSK_GENERATE_REACTIVITY ||
           setting == CSK_GENERATE_FEEDTHROUGH || setting == CSK_GENERATE_FULL_FEEDTHROUGH ||
           setting == CSK_GENERATE_CONFIGURABLE || setting == CSK_GENERATE_REWIRED;
}

static csk_status read_value(csk_command *command, int setting, const char *text, uint64_t *out) {
    const bool of_units = setting == CSK_GENERATE_REJECTING || setting == CSK_GENERATE_CANNOT_SAVE;
    *out = CSK_EVERY_UNIT;
    if (of_units && csk_text_is_any_case(csk_text_of(text), "all"))
        return CSK_OK;
    const char *end = text + strspn(text, "0123456789");
    errno = 0;
    *out = strtoull(text, NULL, 10);
    if (end != text && errno == 0 && (!*end || (is_percentage(setting) && strcmp(end, "%") == 0)))
        return CSK_OK;
    return CSK_USAGE(command, "--%s takes a whole number%s, not \"%s\"",
                     find_option(SETTING + setting)->name,
                     of_units                 ? " or \"all\""
                     : is_percentage(setting) ? " from 0 to 100"
                     : errno                  ? " of at most 64 bits"
                                              : "",
                     text);
}

static csk_status handle(csk_command *command, void *data, int option, const char *argument) {
    settings *chosen = data;
    if (option == 'o') {
        chosen->output = argument;
        return CSK_OK;
    }
    if (option == SHAPE)
        return csk_command_choose(command, "--shape", argument, csk_topology_names, &chosen->shape);
    const int setting = option - SETTING;
    chosen->given[setting] = true;
    return read_value(command, setting, setting == CSK_GENERATE_LOOPS ? "1" : argument,
                      &chosen->values[setting]);
}

static csk_status generate(csk_context *context, const settings *chosen, csk_model **out) {
    csk_generator *generator = csk_generator_new((csk_topology)chosen->shape);
    CSK_NEED(generator);
    for (size_t i = 0; i < CSK_GENERATOR_SETTINGS; i++)
        if (chosen->given[i])
            csk_generator_set(generator, (csk_generator_setting)i, chosen->values[i]);
    const csk_status status = csk_generate(context, generator, out);
    csk_generator_free(generator);
    return status;
}

static csk_status run(csk_command *command, void *data) {
    const settings *chosen = data;
    csk_model *model = NULL;
    CSK_TRY(csk_command_expect(command, 0, 0, ""));
    if ((chosen->given[CSK_GENERATE_CONFIGURABLE] || chosen->given[CSK_GENERATE_REWIRED]) &&
        !chosen->given[CSK_GENERATE_CONFIGURATIONS])
        return CSK_USAGE(command, "--configurable and --rewired need --configurations");
    CSK_TRY(generate(command->context, chosen, &model));
    const csk_status status = csk_model_save(model, CSK_FORMAT_CONF, chosen->output);
    csk_model_free(model);
    return status;
}

int main(int argc, char **argv) {
    static const csk_command_definition definition = {
        "cosim-gen", help, "o:", options, handle, run};
    settings chosen = {.shape = CSK_TOPOLOGY_RING};
    return csk_command_main(&definition, &chosen, argc, argv);
}
