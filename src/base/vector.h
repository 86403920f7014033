/* Growable arrays that live in an arena. A zeroed vector is empty. Growing moves the items. */
#ifndef CSK_BASE_VECTOR_H
#define CSK_BASE_VECTOR_H

#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>

/* An index into a dense array. */
typedef uint32_t csk_id;
#define CSK_NONE UINT32_MAX

/* The ids from `first` up to, and not including, `end`. */
typedef struct csk_span {
    csk_id first;
    csk_id end;
} csk_span;

#define CSK_VECTOR(type)                                                                           \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses): a type cannot be parenthesized */      \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

typedef CSK_VECTOR(csk_id) csk_ids;

/* Returns the moved items, or the old ones with `capacity` unchanged if memory is short. */
void *csk_vector_grow(csk_arena *arena, void *items, size_t *capacity, size_t needed, size_t size);

/* Makes room for `extra` more items. Gives a csk_status. */
#define CSK_RESERVE(arena, vector, extra)                                                          \
    ((vector)->capacity - (vector)->count >= (extra) ||                                            \
             ((vector)->items =                                                                    \
                  csk_vector_grow((arena), (vector)->items, &(vector)->capacity,                   \
                                  (vector)->count + (extra), sizeof *(vector)->items),             \
              (vector)->capacity - (vector)->count >= (extra))                                     \
         ? CSK_OK                                                                                  \
         : CSK_NO_MEMORY)

/* Appends an item, which must not be computed from the vector's count. Gives a csk_status. */
#define CSK_PUSH(arena, vector, ...)                                                               \
    (CSK_RESERVE(arena, vector, 1) == CSK_OK                                                       \
         ? ((vector)->items[(vector)->count++] = (__VA_ARGS__), CSK_OK)                            \
         : CSK_NO_MEMORY)

static inline size_t csk_span_size(csk_span span) {
    return span.end - span.first;
}

/* `count` ids, each CSK_NONE. */
csk_id *csk_new_ids(csk_arena *arena, size_t count);

#endif
