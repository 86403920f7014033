/* Whether a value can pass from one FMU's variable to another's. */
#ifndef CSK_FORMAT_FMU_COMPATIBLE_H
#define CSK_FORMAT_FMU_COMPATIBLE_H

#include "format/couple.h"

/* Checks type, array size and unit of measure, as far as the two ends have FMUs. */
csk_status csk_check_link(csk_context *context, const csk_scenario *scenario, const csk_link *link);

#endif
