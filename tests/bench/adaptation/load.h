/* Loading the few FMI functions that this benchmark calls. */
#ifndef BENCH_ADAPTATION_LOAD_H
#define BENCH_ADAPTATION_LOAD_H

#include "fmi/fmi2_api.h"

#include <dlfcn.h>
#include <stdbool.h>
#include <string.h>

static inline bool bench_load(const char *path, csk_fmi2_functions *out) {
    void *library = dlopen(path, RTLD_NOW);
#define FIND(name, symbol) memcpy(&out->name, &(void *){dlsym(library, #symbol)}, sizeof(void *));
    if (library) {
        CSK_FMI2_FUNCTIONS(FIND)
    }
#undef FIND
    return library;
}

#endif
