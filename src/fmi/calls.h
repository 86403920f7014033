/* What the FMI 2 and FMI 3 sides of an instance share.  */
#ifndef CSK_FMI_CALLS_H
#define CSK_FMI_CALLS_H

#include "fmi/instance.h"

extern const csk_instance_calls csk_fmi2_calls;
extern const csk_instance_calls csk_fmi3_calls;

void csk_instance_log(csk_instance *instance, unsigned status, const char *message);

/* Room for the channel's values in the FMU's own form, at two words each. NULL if memory is short.
 */
void *csk_instance_scratch(csk_instance *instance, const csk_channel *channel);

#endif
