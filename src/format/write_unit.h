/* Writing a unit with its ports, as HOCON. */
#ifndef CSK_FORMAT_WRITE_UNIT_H
#define CSK_FORMAT_WRITE_UNIT_H

#include "format/layout.h"

/* `folder` is where the file will lie, so that the unit's path still leads to its FMU. */
csk_status csk_write_unit(csk_layout *layout, csk_id id, const char *folder);

/* Writes `key = value` on a line of its own, unless the value is absent. */
void csk_write_time(csk_layout *layout, const char *key, csk_rational value);

/* Writes the unknown keys that were kept, each on a line of its own or after a comma. */
void csk_write_extras(csk_layout *layout, csk_owner owner, csk_id id, bool inline_members);

#endif
