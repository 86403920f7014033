/* Memory that is released all at once. A zeroed arena is ready to use. Every allocation returns
 * NULL if memory is short or the size overflows, and never for an empty request. */
#ifndef CSK_BASE_ARENA_H
#define CSK_BASE_ARENA_H

#include "base/status.h"

#include <stdarg.h>
#include <stddef.h>

typedef struct csk_block csk_block;

typedef struct csk_arena {
    csk_block *blocks;
    char *next;
    size_t left;
    size_t chunk_size;
} csk_arena;

/* Frees everything, and leaves the arena ready for use again. */
void csk_arena_release(csk_arena *arena);

/* Uninitialized, and aligned for pointers, doubles and 64-bit integers. */
void *csk_arena_take(csk_arena *arena, size_t count, size_t size);
void *csk_arena_zeroed(csk_arena *arena, size_t count, size_t size);
void *csk_arena_copy(csk_arena *arena, const void *items, size_t count, size_t size);

/* Like realloc, for memory that came from this function. On failure `memory` stays valid. */
void *csk_arena_resize(csk_arena *arena, void *memory, size_t count, size_t size);

char *csk_arena_string(csk_arena *arena, const char *bytes, size_t length);
CSK_PRINTF(2) char *csk_arena_format(csk_arena *arena, const char *format, ...);
char *csk_arena_vformat(csk_arena *arena, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

/* `count` zeroed objects of `type`. */
#define CSK_NEW(arena, type, count) ((type *)csk_arena_zeroed((arena), (count), sizeof(type)))

#endif
