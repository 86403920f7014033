#include "cli/arguments.h"

#include "base/number.h"
#include "base/rational.h"

csk_status csk_argument_number(csk_command *command, const char *option, csk_text text,
                               double *out) {
    csk_rational fraction;
    if (csk_number_parse(text, out))
        return CSK_OK;
    if (!csk_rational_parse(text, &fraction))
        return CSK_USAGE(command, "--%s takes a number such as 0.5, not \"%.*s\"", option,
                         CSK_SHOW(text));
    *out = csk_rational_value(fraction);
    return CSK_OK;
}

csk_status csk_argument_count(csk_command *command, const char *option, const char *argument,
                              size_t least, size_t *out) {
    csk_rational count;
    if (!csk_rational_parse(csk_text_of(argument), &count) || count.denominator != 1 ||
        count.numerator < (int64_t)least || (int64_t)(size_t)count.numerator != count.numerator)
        return CSK_USAGE(command, "--%s takes a whole number from %zu on, not \"%s\"", option,
                         least, argument);
    *out = (size_t)count.numerator;
    return CSK_OK;
}

csk_status csk_argument_setting(csk_command *command, const char *argument, csk_run_options *run) {
    const char *equals = strchr(argument, '=');
    if (!equals)
        return CSK_USAGE(command, "--set takes UNIT.NAME=VALUE, not \"%s\"", argument);
    const csk_text left = csk_text_trim(csk_text_between(argument, equals));
    const char *name = csk_arena_string(&command->context->arena, left.bytes, left.length);
    CSK_NEED(name);
    return csk_run_options_add_parameter(run, name, equals + 1);
}
