#include "adapt/runtime/instance.h"

#include <stdio.h>

__attribute__((format(printf, 3, 0))) static void
report(const sa_instance *instance, csk_fmi2_status status, const char *format, va_list arguments) {
    const sa_rules *rules = &instance->rules;
    const uint32_t line = instance->running ? rules->lines[instance->running - rules->code] : 0;
    char message[1024];
    const int used = line ? snprintf(message, sizeof message, "line %u of the rules: ", line) : 0;
    (void)vsnprintf(message + used, sizeof message - (size_t)used, format, arguments);
    instance->callbacks.log(instance->callbacks.environment, instance->name, status,
                            status == CSK_FMI2_WARNING ? "logStatusWarning" : "logStatusError",
                            "%s", message);
}

bool sa_fail(const sa_instance *instance, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(instance, CSK_FMI2_ERROR, format, arguments);
    va_end(arguments);
    return false;
}

void sa_warn(sa_instance *instance, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(instance, CSK_FMI2_WARNING, format, arguments);
    va_end(arguments);
    instance->warned = true;
}

static const char *mode_name(sa_mode mode) {
    switch (mode) {
    case SA_INSTANTIATED:
        return "before initialization";
    case SA_INITIALIZING:
        return "during initialization";
    case SA_STEPPING:
        return "after initialization";
    case SA_TERMINATED:
        return "after termination";
    default:
        return "after an error";
    }
}

bool sa_allowed(const sa_instance *instance, const char *function, unsigned modes) {
    if (!instance)
        return false;
    return (instance->status.mode & modes) ||
           sa_fail(instance, "%s is not allowed %s", function, mode_name(instance->status.mode));
}

csk_fmi2_status sa_outcome(sa_instance *instance, bool succeeded) {
    const bool warned = instance->warned;
    instance->warned = false;
    if (succeeded)
        return warned ? CSK_FMI2_WARNING : CSK_FMI2_OK;
    instance->status.mode = SA_FAILED;
    return CSK_FMI2_ERROR;
}

void *sa_allocate(sa_instance *instance, size_t count, size_t size) {
    void *memory = csk_arena_zeroed(&instance->arena, count, size);
    if (!memory)
        sa_fail(instance, "out of memory");
    return memory;
}

const char *sa_string(const sa_instance *instance, double number) {
    return instance->strings.names.items[(size_t)number].text.bytes;
}

bool sa_intern(sa_instance *instance, const char *string, double *out) {
    csk_text text = csk_text_of(string ? string : "");
    csk_id id = csk_names_find(&instance->strings, 0, text);
    if (id == CSK_NONE) {
        id = (csk_id)instance->strings.names.count;
        text.bytes = csk_arena_string(&instance->arena, text.bytes, text.length);
        if (!text.bytes ||
            csk_names_add(&instance->strings, &instance->arena, 0, text, &id) != CSK_OK)
            return sa_fail(instance, "out of memory");
    }
    *out = id;
    return true;
}
