#include "cli/command.h"

#include "base/output.h"
#include "base/suggest.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

csk_terminal csk_terminal_for(FILE *stream) {
    const char *no_colour = getenv("NO_COLOR");
    const char *kind = getenv("TERM");
    return (csk_terminal){stream, isatty(fileno(stream)) && !(no_colour && *no_colour) &&
                                      !(kind && strcmp(kind, "dumb") == 0)};
}

void csk_command_flush(csk_command *command) {
    csk_print_diagnostics(&command->errors, command->context, command->name, command->printed);
    command->printed = csk_diagnostic_count(command->context);
    (void)fflush(command->errors.stream);
}

void csk_command_complain(csk_command *command, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = csk_arena_vformat(&command->context->arena, format, arguments);
    va_end(arguments);
    (void)CSK_ERROR(command->context, CSK_NOWHERE, "%s", text ? text : "wrong usage");
    CSK_NOTE(command->context, CSK_NOWHERE, "%s --help shows the usage", command->name);
}

csk_status csk_command_expect(csk_command *command, size_t least, size_t most, const char *first) {
    if (command->operands.count < least)
        return CSK_USAGE(command, "%s is needed", first);
    if (command->operands.count > most)
        return CSK_USAGE(command, "unexpected argument \"%s\"", command->operands.items[most]);
    return CSK_OK;
}

csk_status csk_command_choose(csk_command *command, const char *option, const char *argument,
                              const char *const *words, size_t *out) {
    const char *listed = "";
    for (*out = 0; words[*out]; ++*out) {
        if (csk_text_is_any_case(csk_text_of(argument), words[*out]))
            return CSK_OK;
        listed = csk_arena_format(&command->context->arena, "%s%s%s", listed,
                                  *out == 0         ? ""
                                  : words[*out + 1] ? ", "
                                                    : " or ",
                                  words[*out]);
        CSK_NEED(listed);
    }
    *out = 0;
    return CSK_USAGE(command, "%s takes %s, not \"%s\"", option, listed, argument);
}

csk_status csk_command_declare(const csk_command *command, csk_model *model) {
    for (size_t i = 0; i < command->reactive.count; i++)
        CSK_TRY(csk_model_set_reactive(model, command->reactive.items[i]));
    for (size_t i = 0; i < command->rejecting.count; i++)
        CSK_TRY(csk_model_set_can_reject(model, command->rejecting.items[i]));
    return CSK_OK;
}

static csk_status unknown_option(csk_command *command, const struct option *options,
                                 const char *word) {
    if (strncmp(word, "--", 2) != 0)
        return CSK_USAGE(command, "unknown option -%c", optopt);
    const csk_text name = {word + 2, strcspn(word + 2, "=")};
    if (optopt)
        return CSK_USAGE(command, "--%.*s takes no value", CSK_SHOW(name));
    csk_suggestion suggestion = csk_suggest_for(name);
    for (; options->name; options++)
        csk_suggest_offer(&suggestion, csk_text_of(options->name));
    if (suggestion.best.bytes)
        return CSK_USAGE(command, "unknown option --%.*s; did you mean --%s?", CSK_SHOW(name),
                         suggestion.best.bytes);
    return CSK_USAGE(command, "unknown option --%.*s", CSK_SHOW(name));
}

static csk_status answer(csk_command *command, int option) {
    csk_output_file file;
    command->done = true;
    CSK_TRY(csk_output_open(command->context, NULL, &file));
    if (option == 'h')
        (void)fputs(command->help, file.stream);
    else
        (void)fprintf(file.stream, "%s (cosimkit) %s\n", command->name, csk_version());
    return csk_output_close(command->context, &file, CSK_OK);
}

static csk_status handle(csk_command *command, const csk_command_definition *definition,
                         void *settings, int option, const char *word) {
    csk_arena *arena = &command->context->arena;
    switch (option) {
    case 1:
        return CSK_PUSH(arena, &command->operands, optarg);
    case '?':
        return unknown_option(command, definition->options, word);
    case ':':
        return CSK_USAGE(command, "%s needs a value", word);
    case 'h':
    case CSK_OPTION_VERSION:
        return answer(command, option);
    case CSK_OPTION_REACTIVE:
        return CSK_PUSH(arena, &command->reactive, optarg);
    case CSK_OPTION_CAN_REJECT:
        return CSK_PUSH(arena, &command->rejecting, optarg);
    default:
        return definition->handle(command, settings, option, optarg);
    }
}

static csk_status run(csk_command *command, const csk_command_definition *definition,
                      void *settings, int argc, char **argv) {
    /* The prefix keeps operands in order among the options, and leaves the messages to us. */
    const char *letters =
        csk_arena_format(&command->context->arena, "-:h%s", definition->short_options);
    CSK_NEED(letters);
    while (!command->done && optind < argc) {
        const char *word = argv[optind];
        const int option = getopt_long(argc, argv, letters, definition->options, NULL);
        if (option == -1)
            break;
        CSK_TRY(handle(command, definition, settings, option, word));
    }
    for (int i = optind; i < argc; i++)
        CSK_TRY(CSK_PUSH(&command->context->arena, &command->operands, argv[i]));
    return command->done ? CSK_OK : definition->run(command, settings);
}

int csk_command_main(const csk_command_definition *definition, void *settings, int argc,
                     char **argv) {
    /* A file size limit then shows as a failed write, which is cleaned up like a full disk. */
    (void)signal(SIGXFSZ, SIG_IGN);
    (void)setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    csk_command command = {.name = definition->name,
                           .help = definition->help,
                           .context = csk_context_new(),
                           .errors = csk_terminal_for(stderr)};
    csk_status status = CSK_NO_MEMORY;
    if (command.context) {
        status = run(&command, definition, settings, argc, argv);
        csk_command_flush(&command);
        status = command.context->lost_messages ? CSK_NO_MEMORY : status;
    }
    if (status == CSK_NO_MEMORY)
        (void)fprintf(stderr, "%s: error: %s\n", command.name, csk_status_message(status));
    csk_context_free(command.context);
    return csk_status_exit_code(status == CSK_OK && command.answered_no ? CSK_FAILED : status);
}
