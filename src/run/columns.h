/* The columns of a run's results: the outputs selected, and each element of those that are arrays.
 */
#ifndef CSK_RUN_COLUMNS_H
#define CSK_RUN_COLUMNS_H

#include "run/system.h"

typedef struct csk_column {
    const char *name; /* `unit.port`, or `unit.port[1,2]` */
    const csk_channel *channel;
    uint32_t offset; /* of its value among the outputs */
} csk_column;

typedef struct csk_columns {
    CSK_VECTOR(csk_column) list;
    bool *selected; /* by output */
} csk_columns;

/* In the order of the options' patterns, or of the scenario if there are none. */
csk_status csk_select_columns(const csk_system *system, csk_arena *arena, csk_columns *out);

#endif
