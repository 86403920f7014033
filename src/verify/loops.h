/* The passes and retries of both kinds of loop. A pass costs time in what the loop touches, and
 * never in the rest of the state. */
#ifndef CSK_VERIFY_LOOPS_H
#define CSK_VERIFY_LOOPS_H

#include "verify/machine.h"

/* `action` is the loop's own. */
csk_status csk_run_loop(csk_machine *machine, csk_id action);

#endif
