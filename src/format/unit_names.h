/* Naming the units of another tool's system. */
#ifndef CSK_FORMAT_UNIT_NAMES_H
#define CSK_FORMAT_UNIT_NAMES_H

#include "format/reader.h"

typedef struct csk_wanted_name {
    csk_text text; /* not empty */
    csk_position position;
} csk_wanted_name;

/* Adds a unit for each name, in order, to a scenario that has none. Blanks and ASCII punctuation
 * become `_`. Where names then clash, one that needed no change keeps its name, or else the first;
 * the others get `_2`, `_3` and so on. Linear in the names. */
csk_status csk_add_named_units(csk_reader *reader, const csk_wanted_name *names, size_t count);

#endif
