/* The FMUs of a scenario, ready to be started any number of times with any step sizes. */
#ifndef CSK_DATAFLOW_RIG_H
#define CSK_DATAFLOW_RIG_H

#include "dataflow/options.h"
#include "run/system.h"

/* It must not move while it is open. */
typedef struct csk_rig {
    csk_model
        view; /* shares the model's scenario, and has an initialization procedure of its own */
    csk_system system;
    const csk_dataflow_options *options;
    bool *ignored[CSK_DIRECTIONS]; /* by port */
} csk_rig;

/* Runs no code of an FMU: csk_system_load comes next. Close the rig whether or not this succeeds.
 */
csk_status csk_rig_open(const csk_model *model, const csk_run_options *run,
                        const csk_dataflow_options *options, csk_rig *out);
void csk_rig_close(csk_rig *rig);

#endif
