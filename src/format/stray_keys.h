/* Keys that cannot safely be ignored. A contract that is misspelt, misplaced or null would give way
 * to its default, and the default could verify a wrong algorithm. */
#ifndef CSK_FORMAT_STRAY_KEYS_H
#define CSK_FORMAT_STRAY_KEYS_H

#include "format/reader.h"

/* Refuses a field that is not one of `keys` if it resembles one, belongs elsewhere, or holds a key
 * that does. O(size of the value). */
csk_status csk_refuse_stray_key(csk_reader *reader, const csk_field *field, const csk_keys *keys);

/* For a field whose keys are the user's own names: refuses a unit's or a port's contract in it. */
csk_status csk_refuse_contracts_in(csk_reader *reader, const csk_field *field);

/* For a known field that is null: refuses it unless its default is harmless. */
csk_status csk_refuse_null_key(csk_reader *reader, const csk_field *field);

#endif
