#include "fmi/calls.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

csk_status csk_instance_fail(csk_instance *instance, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(instance->failure, sizeof instance->failure, format, arguments);
    va_end(arguments);
    return CSK_FAILED;
}

csk_status csk_call_failed(csk_instance *instance, unsigned status, const char *call,
                           const csk_channel *channel) {
    static const char *const names[] = {[CSK_FMI2_DISCARD] = "Discard",
                                        [CSK_FMI2_ERROR] = "Error",
                                        [CSK_FMI2_FATAL] = "Fatal",
                                        [CSK_FMI2_PENDING] = "Pending"};
    const csk_fmi_version version = instance->binary->fmu->description.version;
    instance->broken = true;
    if (status == CSK_FMI2_FATAL)
        instance->binary->fatal = true;
    return csk_instance_fail(instance, "fmi%d%s%s%s%s returned %s%s%s", (int)version, call,
                             channel ? csk_type_name(version, channel->type) : "",
                             channel ? " of " : "", channel ? channel->variable->name.bytes : "",
                             status < CSK_COUNT(names) ? names[status] : "an unknown status",
                             *instance->complaint ? ": " : "", instance->complaint);
}

csk_status csk_check_numbers(csk_instance *instance, const csk_channel *channel,
                             const csk_value *values) {
    for (size_t i = 0; i < channel->count; i++)
        if (isnan(values[i].real))
            return csk_instance_fail(instance, "%s.%s is NaN", instance->name,
                                     channel->variable->name.bytes);
    return CSK_OK;
}

void csk_instance_log(csk_instance *instance, unsigned status, const char *message) {
    const csk_severity severity = status == CSK_FMI2_ERROR || status == CSK_FMI2_FATAL
                                      ? CSK_SEVERITY_ERROR
                                  : status == CSK_FMI2_WARNING ? CSK_SEVERITY_WARNING
                                                               : CSK_SEVERITY_REMARK;
    if (severity == CSK_SEVERITY_ERROR) {
        const csk_text text = csk_text_trim(csk_text_of(message));
        (void)snprintf(instance->complaint, sizeof instance->complaint, "%.*s",
                       (int)(text.length < CSK_MESSAGE_SIZE ? text.length : CSK_MESSAGE_SIZE),
                       text.bytes);
    }
    if (instance->log->handler)
        instance->log->handler(instance->log->data, instance->name, severity, message);
}

void *csk_instance_scratch(csk_instance *instance, const csk_channel *channel) {
    const size_t size = ((size_t)channel->count + 1) * 2 * sizeof(uint64_t);
    if (size > instance->scratch_size) {
        free(instance->scratch);
        instance->scratch = calloc(1, size);
        instance->scratch_size = instance->scratch ? size : 0;
    }
    return instance->scratch;
}

csk_status csk_instance_open(csk_instance *instance, double time) {
    instance->calls =
        instance->binary->fmu->description.version == CSK_FMI_2 ? &csk_fmi2_calls : &csk_fmi3_calls;
    instance->time = time;
    instance->broken = false;
    *instance->complaint = '\0';
    *instance->failure = '\0';
    instance->handle = instance->binary->fatal ? NULL : instance->calls->instantiate(instance);
    if (instance->handle)
        return CSK_OK;
    return csk_instance_fail(instance, "the FMU made no instance%s%s",
                             *instance->complaint ? ": " : "", instance->complaint);
}

csk_status csk_instance_initialize(csk_instance *instance, double stop) {
    return instance->calls->initialize(instance, instance->time, stop);
}

csk_status csk_instance_move(csk_instance *instance, csk_transition transition) {
    instance->running = transition == CSK_EXIT_INITIALIZATION;
    return instance->calls->move(instance, transition);
}

void csk_instance_close(csk_instance *instance) {
    if (instance->running && !instance->broken && !instance->binary->fatal)
        (void)csk_instance_move(instance, CSK_TERMINATE);
    if (instance->handle && !instance->binary->fatal)
        instance->calls->release(instance);
    free(instance->scratch);
    memset(instance->states, 0, sizeof instance->states);
    instance->scratch = instance->handle = NULL;
    instance->scratch_size = 0;
    instance->running = false;
}

double csk_time_rounding(double time, double size) {
    return 2 * DBL_EPSILON * (fabs(time) + size);
}
