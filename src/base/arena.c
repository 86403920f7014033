#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

struct csk_block {
    csk_block *previous;
    csk_block *next;
};

enum {
    ALIGNMENT = 8,
    FIRST_CHUNK = 4096,
    LARGEST_CHUNK = 16 << 20,
    PAGE = 4096,
    HUGE_PAGE = 2 << 20
};

/* The address sanitizer sees an overrun only if each allocation is a block of its own. */
#ifdef CSK_SANITIZED
#define SHARES_CHUNKS(bytes) false
#else
#define SHARES_CHUNKS(bytes) ((bytes) < LARGEST_CHUNK / 16)
#endif

/* Page faults otherwise cost as much as the parsing of a large model. */
static void prefer_huge_pages(csk_block *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
    if (bytes >= (size_t)2 * HUGE_PAGE) {
        const size_t lead = (uintptr_t)block % PAGE;
        (void)madvise((char *)block - lead, bytes + lead, MADV_HUGEPAGE);
    }
#else
    (void)block;
    (void)bytes;
#endif
}

static bool total_size(size_t count, size_t size, size_t *bytes) {
    return !__builtin_mul_overflow(count, size, bytes) && *bytes < SIZE_MAX / 2;
}

void *csk_arena_resize(csk_arena *arena, void *memory, size_t count, size_t size) {
    size_t bytes = 0;
    if (!total_size(count, size, &bytes))
        return NULL;
    bytes += sizeof(csk_block);
    csk_block *block = realloc(memory ? (csk_block *)memory - 1 : NULL, bytes);
    if (!block)
        return NULL;
    prefer_huge_pages(block, bytes);
    if (!memory)
        *block = (csk_block){.next = arena->blocks};
    if (block->next)
        block->next->previous = block;
    *(block->previous ? &block->previous->next : &arena->blocks) = block;
    return block + 1;
}

static bool add_chunk(csk_arena *arena, size_t least) {
    size_t size = arena->chunk_size ? arena->chunk_size : FIRST_CHUNK;
    while (size < least)
        size *= 2;
    char *chunk = csk_arena_resize(arena, NULL, size, 1);
    if (!chunk)
        return false;
    arena->next = chunk;
    arena->left = size;
    arena->chunk_size = size < LARGEST_CHUNK ? size * 2 : size;
    return true;
}

void *csk_arena_take(csk_arena *arena, size_t count, size_t size) {
    size_t bytes = 0;
    if (!total_size(count, size, &bytes))
        return NULL;
    if (!SHARES_CHUNKS(bytes))
        return csk_arena_resize(arena, NULL, bytes, 1);
    bytes = (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (bytes >= arena->left && !add_chunk(arena, bytes))
        return NULL;
    void *memory = arena->next;
    arena->next += bytes;
    arena->left -= bytes;
    return memory;
}

void *csk_arena_zeroed(csk_arena *arena, size_t count, size_t size) {
    void *memory = csk_arena_take(arena, count, size);
    return memory ? memset(memory, 0, count * size) : NULL;
}

void *csk_arena_copy(csk_arena *arena, const void *items, size_t count, size_t size) {
    void *memory = csk_arena_take(arena, count, size);
    return memory && count ? memcpy(memory, items, count * size) : memory;
}

char *csk_arena_string(csk_arena *arena, const char *bytes, size_t length) {
    char *string = csk_arena_take(arena, length + 1, 1);
    if (!string)
        return NULL;
    if (length)
        memcpy(string, bytes, length);
    string[length] = '\0';
    return string;
}

char *csk_arena_vformat(csk_arena *arena, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    char *string = length < 0 ? NULL : csk_arena_take(arena, (size_t)length + 1, 1);
    if (string)
        (void)vsnprintf(string, (size_t)length + 1, format, arguments);
    return string;
}

char *csk_arena_format(csk_arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *string = csk_arena_vformat(arena, format, arguments);
    va_end(arguments);
    return string;
}

void csk_arena_release(csk_arena *arena) {
    for (csk_block *block = arena->blocks, *next = NULL; block; block = next) {
        next = block->next;
        free(block);
    }
    *arena = (csk_arena){0};
}
