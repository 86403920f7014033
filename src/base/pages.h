/* Large blocks straight from the system, aligned for huge pages. Faulting in small pages would cost
 * a large model as much time as all the rest of the work. */
#ifndef CSK_BASE_PAGES_H
#define CSK_BASE_PAGES_H

#include <stddef.h>

/* Below this, a block is not worth a huge page. */
enum {
    CSK_LEAST_PAGED = 1 << 20
};

/* Like realloc, for a block of `old_size` bytes or NULL. Growing never copies. */
void *csk_pages_resize(void *block, size_t old_size, size_t size);
void csk_pages_free(void *block, size_t size);

#endif
