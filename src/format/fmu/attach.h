/* Giving a unit what its FMU's description says. */
#ifndef CSK_FORMAT_FMU_ATTACH_H
#define CSK_FORMAT_FMU_ATTACH_H

#include "fmi/fmu.h"

/* The unit must have no ports yet, and may get no others later: csk_port_variable relies on its
 * ports being the description's, in order. Linear in the description. */
csk_status csk_attach_fmu(csk_scenario *scenario, csk_id unit, const csk_fmu *fmu);

/* Raises the error for a name that is no port of the unit's FMU in that direction. */
csk_status csk_refuse_port(csk_context *context, const csk_scenario *scenario, csk_id unit,
                           csk_direction direction, csk_text name, csk_position position);

#endif
