/* Where a scenario promises more of a unit than its FMU does, the scenario's word holds. These warn
 * of the difference, since the verdict then rests on that word. They do nothing without an FMU. */
#ifndef CSK_FORMAT_FMU_OVERRULE_H
#define CSK_FORMAT_FMU_OVERRULE_H

#include "format/reader.h"

/* Saving, rejection and reactivity. */
void csk_compare_contract(csk_reader *reader, csk_id unit);

/* Linear in the unit's ports and their lists, the FMU's and the scenario's. */
csk_status csk_compare_feedthrough(csk_reader *reader, csk_id unit);

#endif
