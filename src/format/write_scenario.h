/* Writing a scenario as HOCON, with everything that was read from it but its comments. */
#ifndef CSK_FORMAT_WRITE_SCENARIO_H
#define CSK_FORMAT_WRITE_SCENARIO_H

#include "format/layout.h"

/* Writes the members `name` and `scenario`. `folder` is where the file will lie. */
csk_status csk_write_scenario(csk_layout *layout, const char *folder);

#endif
