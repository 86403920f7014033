#include "faults/allocation.h"

#include <cJSON.h>
#include <errno.h>
#include <iconv.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

static bool active;
static test_fault planned;
static atomic_size_t asked;

static bool fails(void) {
    if (!active)
        return false;
    const size_t index = asked++;
    if (planned.lasting ? index < planned.index : index != planned.index)
        return false;
    errno = ENOMEM;
    return true;
}

#define FAILING(result, name, failure, parameters, arguments)                                      \
    result real_##name parameters __asm__("__real_" #name);                                        \
    result wrap_##name parameters __asm__("__wrap_" #name);                                        \
    result wrap_##name parameters {                                                                \
        return fails() ? (failure) : real_##name arguments;                                        \
    }

/* clang-format off */
FAILING(void *, malloc, NULL, (size_t size), (size))
FAILING(void *, calloc, NULL, (size_t count, size_t size), (count, size))
FAILING(void *, realloc, NULL, (void *memory, size_t size), (memory, size))
FAILING(char *, strdup, NULL, (const char *text), (text))
FAILING(FILE *, fdopen, NULL, (int descriptor, const char *mode), (descriptor, mode))
FAILING(FILE *, fopencookie, NULL, (void *cookie, const char *mode, cookie_io_functions_t calls),
        (cookie, mode, calls))
/* NOLINTNEXTLINE(performance-no-int-to-ptr): this is how iconv_open fails */
FAILING(iconv_t, iconv_open, (iconv_t)-1, (const char *to, const char *from), (to, from))
/* clang-format on */

void test_fault_begin(test_fault fault) {
    cJSON_InitHooks(&(cJSON_Hooks){wrap_malloc, free});
    planned = fault;
    asked = 0;
    active = true;
}

size_t test_fault_end(void) {
    active = false;
    return asked;
}
