#include "fuzz/confine.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <zip.h>

#define WRAPPED(result, name, ...)                                                                 \
    result real_##name(__VA_ARGS__) __asm__("__real_" #name);                                      \
    result wrap_##name(__VA_ARGS__) __asm__("__wrap_" #name);                                      \
    result wrap_##name(__VA_ARGS__)

static const char *root;

void fuzz_confine(const char *folder) {
    root = folder;
}

static bool climbs_out(const char *path) {
    for (size_t depth = 0; *path; path += *path == '/') {
        const size_t length = strcspn(path, "/");
        const bool dots = strspn(path, ".") == length;
        if (dots && length == 2 && depth-- == 0)
            return true;
        depth += !dots || length > 2;
        path += length;
    }
    return false;
}

static bool is_visible(const char *path) {
    if (!root)
        return true;
    const size_t length = strlen(root);
    const bool below = strncmp(path, root, length) == 0 && strcspn(path + length, "/") == 0;
    if (below ? !climbs_out(path + length) : *path != '/' && !climbs_out(path))
        return true;
    errno = ENOENT;
    return false;
}

WRAPPED(int, access, const char *path, int mode) {
    return is_visible(path) ? real_access(path, mode) : -1;
}

/* No input is a reason to run code, so this gives the loader a path that cannot exist. */
WRAPPED(void *, dlopen, const char *path, int flags) {
    return real_dlopen(root ? "/dev/null/confined" : path, flags);
}

/* libFuzzer saves a finding in this way, while the target is still running. */
WRAPPED(FILE *, fopen, const char *path, const char *mode) {
    return strcmp(mode, "wb") == 0 || is_visible(path) ? real_fopen(path, mode) : NULL;
}

WRAPPED(int, open, const char *path, int flags, ...) {
    va_list arguments;
    va_start(arguments, flags);
    const mode_t mode =
        (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(arguments, mode_t) : 0;
    va_end(arguments);
    return is_visible(path) ? real_open(path, flags, mode) : -1;
}

WRAPPED(DIR *, opendir, const char *path) {
    return is_visible(path) ? real_opendir(path) : NULL;
}

WRAPPED(char *, realpath, const char *path, char *resolved) {
    return is_visible(path) ? real_realpath(path, resolved) : NULL;
}

WRAPPED(int, scandir, const char *path, struct dirent ***entries,
        int (*filter)(const struct dirent *),
        int (*compare)(const struct dirent **, const struct dirent **)) {
    return is_visible(path) ? real_scandir(path, entries, filter, compare) : -1;
}

WRAPPED(int, stat, const char *path, struct stat *status) {
    return is_visible(path) ? real_stat(path, status) : -1;
}

WRAPPED(zip_t *, zip_open, const char *path, int flags, int *error) {
    if (is_visible(path))
        return real_zip_open(path, flags, error);
    if (error)
        *error = ZIP_ER_NOENT;
    return NULL;
}

WRAPPED(zip_source_t *, zip_source_file_create, const char *path, zip_uint64_t start,
        zip_int64_t length, zip_error_t *error) {
    if (is_visible(path))
        return real_zip_source_file_create(path, start, length, error);
    zip_error_set(error, ZIP_ER_NOENT, 0);
    return NULL;
}
