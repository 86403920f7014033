/* A hash table from a name within a scope to an id. A zeroed table is empty. It keeps a view of
 * each name, so the bytes must outlive it. */
#ifndef CSK_BASE_NAMES_H
#define CSK_BASE_NAMES_H

#include "base/text.h"
#include "base/vector.h"

typedef struct csk_name {
    csk_text text;
    csk_id scope;
    csk_id id;
} csk_name;

typedef struct csk_name_slot {
    uint32_t hash;
    csk_id name;
} csk_name_slot;

typedef struct csk_names {
    CSK_VECTOR(csk_name) names; /* in the order of adding */
    csk_name_slot *slots;
    size_t slot_count;
} csk_names;

/* CSK_NONE if the name is absent. O(1). */
csk_id csk_names_find(const csk_names *table, csk_id scope, csk_text text);

/* Adds the name with the id in `*id`. If it is there already, sets `*id` to the id that it has. */
csk_status csk_names_add(csk_names *table, csk_arena *arena, csk_id scope, csk_text text,
                         csk_id *id);

#endif
