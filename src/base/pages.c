#include "base/pages.h"

#include <stdint.h>
#include <sys/mman.h>

enum {
    HUGE_PAGE = 2 << 20
};

static size_t round_up(size_t size) {
    return (size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
}

static char *map_aligned(size_t size) {
    char *mapped =
        mmap(NULL, size + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if ((intptr_t)mapped == -1)
        return NULL; /* cppcheck-suppress memleak ; that value is MAP_FAILED */
    const size_t lead = round_up((uintptr_t)mapped) - (uintptr_t)mapped;
    if (lead)
        (void)munmap(mapped, lead);
    (void)munmap(mapped + lead + size, HUGE_PAGE - lead);
    (void)madvise(mapped + lead, size, MADV_HUGEPAGE);
    return mapped + lead; /* cppcheck-suppress deallocret ; only the two ends were unmapped */
}

void *csk_pages_resize(void *block, size_t old_size, size_t size) {
    old_size = round_up(old_size);
    size = round_up(size);
    if (block && size <= old_size) {
        if (size < old_size)
            (void)munmap((char *)block + size, old_size - size);
        return block;
    }
    char *moved = map_aligned(size);
    if (moved && block &&
        mremap(block, old_size, size, MREMAP_MAYMOVE | MREMAP_FIXED, moved) != moved) {
        (void)munmap(moved, size);
        return NULL;
    }
    return moved;
}

void csk_pages_free(void *block, size_t size) {
    (void)munmap(block, round_up(size));
}
