/* An instance of an FMI 2 FMU. */
#include "fmi/calls.h"

#include "base/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const csk_variable *referred_to(const csk_description *description, csk_text mention) {
    static const char letters[CSK_TYPES] = {[CSK_TYPE_FLOAT64] = 'r',
                                            [CSK_TYPE_INT32] = 'i',
                                            [CSK_TYPE_ENUMERATION] = 'i',
                                            [CSK_TYPE_BOOLEAN] = 'b',
                                            [CSK_TYPE_STRING] = 's'};
    uint64_t reference = 0;
    if (mention.length < 2 ||
        !csk_unsigned_parse((csk_text){mention.bytes + 1, mention.length - 1}, &reference))
        return NULL;
    for (size_t i = 0; i < description->variables.count; i++) {
        const csk_variable *variable = &description->variables.items[i];
        if (variable->reference == reference && letters[variable->type] == *mention.bytes)
            return variable;
    }
    return NULL;
}

/* A message mentions a variable as #r12#, and writes # itself as ##. */
static void name_variables(const csk_description *description, const char *message, char *out,
                           size_t size) {
    size_t used = 0;
    for (const char *at = message; *at; at++) {
        const char *end = *at == '#' ? strchr(at + 1, '#') : NULL;
        const csk_variable *variable =
            end ? referred_to(description, csk_text_between(at + 1, end)) : NULL;
        const csk_text piece = variable ? variable->name : (csk_text){at, 1};
        if (used + piece.length >= size)
            break;
        memcpy(out + used, piece.bytes, piece.length);
        used += piece.length;
        at = variable || end == at + 1 ? end : at;
    }
    out[used] = '\0';
}

CSK_PRINTF(5)
static void log_message(void *environment, const char *name, csk_fmi2_status status,
                        const char *category, const char *format, ...) {
    (void)name;
    (void)category;
    csk_instance *instance = environment;
    char written[CSK_MESSAGE_SIZE] = "";
    char message[CSK_MESSAGE_SIZE];
    if (!instance || !format)
        return;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(written, sizeof written, format, arguments);
    va_end(arguments);
    name_variables(&instance->binary->fmu->description, written, message, sizeof message);
    csk_instance_log(instance, status, message);
}

static void *instantiate(csk_instance *instance) {
    const csk_binary *binary = instance->binary;
    instance->callbacks = (csk_fmi2_callbacks){log_message, calloc, free, NULL, instance};
    return binary->fmi2.instantiate(instance->name, CSK_FMI2_CO_SIMULATION,
                                    binary->fmu->description.token, binary->resources,
                                    &instance->callbacks, false, instance->log->verbose);
}

static void release(csk_instance *instance) {
    for (size_t i = 0; i < CSK_SAVINGS; i++)
        if (instance->states[i])
            (void)instance->binary->fmi2.free_state(instance->handle, &instance->states[i]);
    instance->binary->fmi2.free_instance(instance->handle);
}

static csk_status initialize(csk_instance *instance, double start, double stop) {
    const csk_fmi2_functions *fmi = &instance->binary->fmi2;
    const bool bounded = isfinite(stop);
    CSK_TRY(csk_check_call(
        instance,
        fmi->setup_experiment(instance->handle, false, 0, start, bounded, bounded ? stop : 0),
        "SetupExperiment", NULL));
    return csk_check_call(instance, fmi->enter_initialization_mode(instance->handle),
                          "EnterInitializationMode", NULL);
}

static csk_status move(csk_instance *instance, csk_transition transition) {
    const csk_fmi2_functions *fmi = &instance->binary->fmi2;
    if (transition == CSK_TERMINATE)
        return csk_check_call(instance, fmi->terminate(instance->handle), "Terminate", NULL);
    if (transition != CSK_EXIT_INITIALIZATION)
        return csk_instance_fail(instance, "FMI 2 has no configuration mode");
    return csk_check_call(instance, fmi->exit_initialization_mode(instance->handle),
                          "ExitInitializationMode", NULL);
}

static csk_status get(csk_instance *instance, const csk_channel *channel, csk_value *value) {
    const csk_fmi2_functions *fmi = &instance->binary->fmi2;
    if (channel->type == CSK_TYPE_STRING) {
        const char *text = NULL;
        CSK_TRY(csk_check_call(instance,
                               fmi->get_string(instance->handle, &channel->reference, 1, &text),
                               "Get", channel));
        return csk_value_set_bytes(value, csk_text_of(text ? text : ""));
    }
    const bool boolean = channel->type == CSK_TYPE_BOOLEAN;
    int integer = 0;
    const csk_fmi2_status status = (boolean ? fmi->get_boolean : fmi->get_integer)(
        instance->handle, &channel->reference, 1, &integer);
    value->integer = boolean ? integer != 0 : integer;
    return csk_check_call(instance, status, "Get", channel);
}

static csk_fmi2_status set_discrete(const csk_instance *instance, const csk_channel *channel,
                                    csk_value value) {
    const csk_fmi2_functions *fmi = &instance->binary->fmi2;
    if (channel->type == CSK_TYPE_STRING) {
        const char *text = csk_value_bytes(value).bytes;
        return fmi->set_string(instance->handle, &channel->reference, 1, &text);
    }
    const int integer = (int)value.integer;
    return (channel->type == CSK_TYPE_BOOLEAN ? fmi->set_boolean : fmi->set_integer)(
        instance->handle, &channel->reference, 1, &integer);
}

static csk_status set(csk_instance *instance, const csk_channel *channel, const csk_value *value) {
    return csk_check_call(instance, set_discrete(instance, channel, *value), "Set", channel);
}

/* An FMU may be unable to answer either question. */
static csk_step_outcome explain_discard(const csk_instance *instance, double size) {
    const csk_fmi2_functions *fmi = &instance->binary->fmi2;
    csk_fmi2_boolean ended = false;
    double reached = NAN;
    if (!fmi->get_boolean_status ||
        fmi->get_boolean_status(instance->handle, CSK_FMI2_TERMINATED, &ended) > CSK_FMI2_WARNING)
        ended = false;
    if (!fmi->get_real_status ||
        fmi->get_real_status(instance->handle, CSK_FMI2_LAST_SUCCESSFUL_TIME, &reached) >
            CSK_FMI2_WARNING)
        reached = NAN;
    return (csk_step_outcome){ended ? CSK_STEP_ENDED : CSK_STEP_DISCARDED,
                              fmin(fmax(reached, instance->time), instance->time + size)};
}

csk_status csk_fmi2_explain_step(csk_instance *instance, csk_fmi2_status status, double size,
                                 csk_step_outcome *out) {
    if (status != CSK_FMI2_DISCARD)
        return csk_call_failed(instance, status, "DoStep", NULL);
    *out = explain_discard(instance, size);
    return CSK_OK;
}

static csk_status save(csk_instance *instance, void **state) {
    return csk_check_call(instance, instance->binary->fmi2.get_state(instance->handle, state),
                          "GetFMUstate", NULL);
}

static csk_status restore(csk_instance *instance, void *state) {
    return csk_check_call(instance, instance->binary->fmi2.set_state(instance->handle, state),
                          "SetFMUstate", NULL);
}

const csk_instance_calls csk_fmi2_calls = {instantiate, release, initialize, move,
                                           get,         set,     save,       restore};
