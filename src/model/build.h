/* Building a scenario. Add units and ports in any order, fill in their fields, append couplings
 * and configurations to their vectors, then seal it. */
#ifndef CSK_MODEL_BUILD_H
#define CSK_MODEL_BUILD_H

#include "model/scenario.h"

void csk_scenario_start(csk_scenario *scenario);
void csk_scenario_release(csk_scenario *scenario);

/* The name is copied, and must be new. The unit can save and does not reject. */
csk_status csk_add_unit(csk_scenario *scenario, csk_text name, csk_position position, csk_id *out);

/* The name is copied, and must be new among the unit's ports of that direction. An input is
 * delayed, and an output has no feed-through. */
csk_status csk_add_port(csk_scenario *scenario, csk_direction direction, csk_id unit, csk_text name,
                        csk_position position, csk_id *out);

/* Makes another name find the port, unless a port has that name. The name is not copied. */
csk_status csk_add_port_alias(csk_scenario *scenario, csk_direction direction, csk_id port,
                              csk_text name);

/* Makes each unit's ports neighbours, which may change their ids. O(scenario). */
csk_status csk_scenario_seal(csk_scenario *scenario);

/* A copy of `text` in the scenario's arena, followed by a null byte. */
csk_status csk_keep_text(csk_scenario *scenario, csk_text text, csk_text *out);

#endif
