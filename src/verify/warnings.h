/* What is correct in a verified algorithm, but probably not what was meant. */
#ifndef CSK_VERIFY_WARNINGS_H
#define CSK_VERIFY_WARNINGS_H

#include "model/model.h"
#include "model/wiring.h"

/* Reads each procedure once for each configuration that runs it, and relies on its being
 * verified. `wiring` is left with any configuration selected. */
csk_status csk_raise_warnings(const csk_model *model, csk_wiring *wiring);

#endif
