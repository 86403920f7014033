#include "base/vector.h"

#include <string.h>

void *csk_vector_grow(csk_arena *arena, void *items, size_t *capacity, size_t needed, size_t size) {
    size_t wanted = *capacity ? *capacity * 2 : 8;
    if (wanted < needed)
        wanted = needed;
    void *moved = csk_arena_resize(arena, items, wanted, size);
    if (!moved)
        return items;
    *capacity = wanted;
    return moved;
}

csk_id *csk_new_ids(csk_arena *arena, size_t count) {
    csk_id *ids = csk_arena_take(arena, count, sizeof *ids);
    return ids ? memset(ids, 0xff, count * sizeof *ids) : NULL;
}
