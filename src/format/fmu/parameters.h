/* Matching a unit's parameters with its FMU's variables. */
#ifndef CSK_FORMAT_FMU_PARAMETERS_H
#define CSK_FORMAT_FMU_PARAMETERS_H

#include "format/reader.h"

/* Other tools ignore a value that nothing takes, so their files have such values. */
typedef enum csk_stray_policy {
    CSK_STRAY_IS_ERROR,
    CSK_STRAY_IS_DROPPED /* with a warning */
} csk_stray_policy;

/* Checks the names, turns the items of enumerations into numbers, and notes the structural
 * parameters. Does nothing without an FMU. */
csk_status csk_match_parameters(csk_reader *reader, csk_id unit, csk_stray_policy policy);

#endif
