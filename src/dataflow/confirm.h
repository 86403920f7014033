/* Defects are measured with each step taken in two halves, but a tuned scenario runs in whole
 * steps, which a unit may reject and in which its own solver may be unstable. */
#ifndef CSK_DATAFLOW_CONFIRM_H
#define CSK_DATAFLOW_CONFIRM_H

#include "dataflow/pass.h"

/* Repeats in whole steps the pass that has met the result's tolerance. If that goes wrong the
 * result is `unconfirmed`: it either has the defects that are beyond the tolerance, or is no longer
 * measured, and then `pass` names the unit that failed. */
csk_status csk_confirm(csk_flow *flow, csk_pass *pass, csk_dataflow *result);

#endif
