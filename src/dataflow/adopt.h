/* Writing what the tuner has found into the model. */
#ifndef CSK_DATAFLOW_ADOPT_H
#define CSK_DATAFLOW_ADOPT_H

#include "dataflow/flow.h"

/* Gives the model all that it takes to repeat the flow's run: the step sizes, the initial tokens,
 * the times, and the parameters of the run's options. On failure the model means what it did.
 * Afterwards the flow and its rig may only be closed. */
csk_status csk_adopt(const csk_flow *flow, csk_model *model);

#endif
