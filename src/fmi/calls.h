/* What the FMI 2 and FMI 3 sides of an instance share. The statuses of both have the same values. */
#ifndef CSK_FMI_CALLS_H
#define CSK_FMI_CALLS_H

#include "fmi/instance.h"

extern const csk_instance_calls csk_fmi2_calls;
extern const csk_instance_calls csk_fmi3_calls;

/* Fails for the status that `call` returned. `channel` is NULL unless it was a get or a set, and
 * `call` is then only "Get" or "Set". */
csk_status csk_call_failed(csk_instance *instance, unsigned status, const char *call, const csk_channel *channel);

static inline csk_status csk_check_call(csk_instance *instance, unsigned status, const char *call, const csk_channel *channel) {
    return status <= CSK_FMI3_WARNING ? CSK_OK : csk_call_failed(instance, status, call, channel);
}

/* Fails if one of a floating-point channel's values is NaN. */
csk_status csk_check_numbers(csk_instance *instance, const csk_channel *channel, const csk_value *values);

void csk_instance_log(csk_instance *instance, unsigned status, const char *message);

/* Room for the channel's values in the FMU's own form, at two words each. NULL if memory is short. */
void *csk_instance_scratch(csk_instance *instance, const csk_channel *channel);

#endif
