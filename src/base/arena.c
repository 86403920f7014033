#include "base/arena.h"

#include "base/pages.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct csk_block {
    csk_block *previous;
    csk_block *next;
    size_t size; /* with this header */
};

enum {
    ALIGNMENT = 8,
    FIRST_CHUNK = 4096,
    LARGEST_CHUNK = 16 << 20
};

/* The address sanitizer sees an overrun only if each allocation is a heap block of its own. */
#ifdef CSK_SANITIZED
#define SHARES_CHUNKS(bytes) false
#define IS_PAGED(bytes) false
#else
#define SHARES_CHUNKS(bytes) ((bytes) < LARGEST_CHUNK / 16)
#define IS_PAGED(bytes) ((bytes) >= CSK_LEAST_PAGED)
#endif

static void free_block(csk_block *block) {
    if (IS_PAGED(block->size))
        csk_pages_free(block, block->size);
    else
        free(block);
}

static csk_block *resize_block(csk_block *old, size_t size) {
    const size_t old_size = old ? old->size : 0;
    if (!old || IS_PAGED(old_size) == IS_PAGED(size))
        return IS_PAGED(size) ? csk_pages_resize(old, old_size, size) : realloc(old, size);
    csk_block *block = IS_PAGED(size) ? csk_pages_resize(NULL, 0, size) : malloc(size);
    if (block) {
        memcpy(block, old, old_size < size ? old_size : size);
        free_block(old);
    }
    return block;
}

static bool total_size(size_t count, size_t size, size_t *bytes) {
    return !__builtin_mul_overflow(count, size, bytes) && *bytes < SIZE_MAX / 2;
}

void *csk_arena_resize(csk_arena *arena, void *memory, size_t count, size_t size) {
    size_t bytes = 0;
    if (!total_size(count, size, &bytes))
        return NULL;
    bytes += sizeof(csk_block);
    csk_block *block = resize_block(memory ? (csk_block *)memory - 1 : NULL, bytes);
    if (!block)
        return NULL;
    if (!memory)
        *block = (csk_block){.next = arena->blocks};
    block->size = bytes;
    if (block->next)
        block->next->previous = block;
    *(block->previous ? &block->previous->next : &arena->blocks) = block;
    return block + 1;
}

static bool add_chunk(csk_arena *arena, size_t least) {
    size_t size = arena->chunk_size ? arena->chunk_size : FIRST_CHUNK;
    while (size < least + sizeof(csk_block))
        size *= 2;
    char *chunk = csk_arena_resize(arena, NULL, size - sizeof(csk_block), 1);
    if (!chunk)
        return false;
    arena->next = chunk;
    arena->left = size - sizeof(csk_block);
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
        free_block(block);
    }
    *arena = (csk_arena){0};
}
