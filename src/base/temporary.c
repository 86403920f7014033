#include "base/temporary.h"

#include <errno.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    OPEN_FOLDERS = 16
};

csk_status csk_temporary_folder(csk_context *context, csk_arena *arena, const char **out) {
    const char *chosen = getenv("TMPDIR");
    const char *parent = chosen && *chosen ? chosen : "/tmp";
    char real[PATH_MAX];
    *out = NULL;
    if (realpath(parent, real)) {
        char *folder = csk_arena_format(arena, "%s/cosimkit-XXXXXX", real);
        CSK_NEED(folder);
        *out = mkdtemp(folder);
    }
    return *out ? CSK_OK
                : CSK_FAIL(context, CSK_IO_ERROR, CSK_NOWHERE,
                           "cannot make a temporary folder in %s: %s; set TMPDIR to another place",
                           parent, strerror(errno));
}

static int remove_one(const char *path, const struct stat *file, int kind, struct FTW *walk) {
    (void)file;
    (void)kind;
    (void)walk;
    (void)remove(path);
    return 0;
}

void csk_remove_folder(const char *folder) {
    if (folder)
        (void)nftw(folder, remove_one, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}
