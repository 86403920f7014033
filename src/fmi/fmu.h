/* An FMU as a scenario knows it: where its files are, and what its description says. */
#ifndef CSK_FMI_FMU_H
#define CSK_FMI_FMU_H

#include "fmi/description.h"

/* Units that name the same file share one of these, so equal pointers mean one binary. */
struct csk_fmu {
    const char *path; /* for csk_archive_open */
    csk_description description;
};

/* NULL if the port's unit has no FMU. O(1). */
const csk_variable *csk_port_variable(const csk_scenario *scenario, csk_direction direction,
                                      csk_id port);

/* Whether the output depends on all inputs only because its FMU lists no dependencies for it. */
bool csk_feedthrough_is_assumed(const csk_scenario *scenario, csk_id output, csk_phase phase);

/* Like csk_variable_size, with the structural parameters that the scenario gives `unit`. */
uint64_t csk_size_in_unit(const csk_scenario *scenario, csk_id unit, const csk_variable *variable);

#endif
