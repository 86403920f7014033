#include "base/path.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

const char *csk_path_folder(csk_arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash)
        return ".";
    return slash == path ? "/" : csk_arena_string(arena, path, (size_t)(slash - path));
}

const char *csk_path_beside(csk_arena *arena, const char *anchor, csk_text name) {
    const char *slash = strrchr(anchor, '/');
    if (!slash || (name.length && name.bytes[0] == '/'))
        return csk_arena_string(arena, name.bytes, name.length);
    return csk_arena_format(arena, "%.*s/%.*s", (int)(slash - anchor), anchor, (int)name.length,
                            name.bytes);
}

const char *csk_path_real(csk_arena *arena, const char *path) {
    char real[PATH_MAX];
    return realpath(path, real) ? csk_arena_string(arena, real, strlen(real)) : NULL;
}

const char *csk_path_relative(csk_arena *arena, const char *folder, const char *path) {
    const char *real_folder = csk_path_real(arena, folder);
    const char *to = csk_path_real(arena, path);
    if (!real_folder || !to)
        return NULL;
    const char *from = real_folder[1] ? csk_arena_format(arena, "%s/", real_folder) : real_folder;
    if (!from)
        return NULL;
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        if (from[i] == '/')
            shared = i + 1;
    const char *way = to + shared;
    for (const char *rest = from + shared; *rest && way; rest++)
        if (*rest == '/')
            way = csk_arena_format(arena, "../%s", way);
    return way;
}

bool csk_path_exists(const char *path) {
    return access(path, F_OK) == 0;
}
