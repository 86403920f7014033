#include "base/context.h"

#include "base/limits.h"
#include "base/source.h"

#include <stdlib.h>

csk_context *csk_context_new(void) {
    return calloc(1, sizeof(csk_context));
}

void csk_context_free(csk_context *context) {
    if (context)
        csk_arena_release(&context->arena);
    free(context);
}

static csk_warning_tally *find_tally(const csk_context *context, const char *code) {
    for (size_t i = 0; i < context->tallies.count; i++)
        if (strcmp(context->tallies.items[i].code, code) == 0)
            return &context->tallies.items[i];
    return NULL;
}

bool csk_warning_is_shown(const csk_context *context, const char *code) {
    const csk_warning_tally *tally = find_tally(context, code);
    return !tally || tally->count < CSK_MAX_WARNINGS_PER_CODE;
}

static size_t tally_warning(csk_context *context, const char *code) {
    csk_warning_tally *tally = find_tally(context, code);
    context->warning_count++;
    if (tally)
        return ++tally->count;
    if (CSK_PUSH(&context->arena, &context->tallies, (csk_warning_tally){code, 1}) != CSK_OK)
        context->lost_messages = true;
    return 1;
}

static void keep(csk_context *context, csk_message message) {
    if (!message.text || CSK_PUSH(&context->arena, &context->messages, message) != CSK_OK)
        context->lost_messages = context->dropping_notes = true;
}

/* Counts the diagnostic, and says once where the list of its kind is cut. */
static bool admit(csk_context *context, csk_severity severity, const char *code) {
    if (severity == CSK_SEVERITY_NOTE)
        return !context->dropping_notes;
    const bool error = severity == CSK_SEVERITY_ERROR;
    const size_t most = error ? CSK_MAX_ERRORS : CSK_MAX_WARNINGS_PER_CODE;
    const size_t count = error ? ++context->error_count : code ? tally_warning(context, code) : 0;
    if (count == most + 1) {
        const char *text =
            error ? "further errors are not shown"
                  : csk_arena_format(&context->arena, "further %s warnings are not shown", code);
        keep(context, (csk_message){CSK_SEVERITY_REMARK, NULL, text, CSK_NOWHERE});
    }
    context->dropping_notes = count > most;
    return !context->dropping_notes;
}

void csk_raise(csk_context *context, csk_severity severity, const char *code, csk_position position,
               const char *format, ...) {
    if (!admit(context, severity, code))
        return;
    va_list arguments;
    va_start(arguments, format);
    const char *text = csk_arena_vformat(&context->arena, format, arguments);
    va_end(arguments);
    keep(context, (csk_message){severity, code, text, position});
}

size_t csk_diagnostic_count(const csk_context *context) {
    return context->messages.count;
}

csk_diagnostic csk_diagnostic_at(csk_context *context, size_t index) {
    const csk_message *message = &context->messages.items[index];
    return (csk_diagnostic){message->severity, message->code, message->text,
                            csk_locate(context, message->position)};
}

size_t csk_error_count(const csk_context *context) {
    return context->error_count;
}

size_t csk_warning_count(const csk_context *context) {
    return context->warning_count;
}
