/* Counts the library's calls of malloc, calloc and realloc, which the linker diverts. */
#ifndef BENCH_MONITOR_ALLOCATIONS_H
#define BENCH_MONITOR_ALLOCATIONS_H

#include <stddef.h>

size_t allocations_so_far(void);

#endif
