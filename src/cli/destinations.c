#include "cli/destinations.h"

#include "base/path.h"

/* The same for any two spellings of a file. NULL if memory is short. */
static const char *identity_of(csk_arena *arena, const char *path) {
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0)
        return "-";
    const char *real = csk_path_real(arena, path);
    const char *folder = real ? NULL : csk_path_folder(arena, path);
    const char *slash = strrchr(path, '/');
    folder = folder ? csk_path_real(arena, folder) : NULL;
    return real     ? real
           : folder ? csk_arena_format(arena, "%s/%s", folder, slash ? slash + 1 : path)
                    : path;
}

static csk_status check_pair(csk_command *command, csk_destination one, csk_destination other) {
    const char *first = identity_of(&command->context->arena, one.path);
    const char *second = identity_of(&command->context->arena, other.path);
    CSK_NEED(first && second);
    if (strcmp(first, second) != 0 || strcmp(first, "/dev/null") == 0)
        return CSK_OK;
    return CSK_USAGE(command, "%s and %s need different files, but both would write to %s",
                     one.option, other.option,
                     strcmp(first, "-") == 0 ? "standard output" : other.path);
}

csk_status csk_check_destinations(csk_command *command, const csk_destination *destinations,
                                  size_t count) {
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; destinations[i].path && j < i; j++)
            if (destinations[j].path)
                CSK_TRY(check_pair(command, destinations[j], destinations[i]));
    return CSK_OK;
}

bool csk_has_extension(const char *path, const char *const *extensions) {
    const char *extension = strrchr(path, '.');
    for (; extension && *extensions; extensions++)
        if (csk_text_is_any_case(csk_text_of(extension), *extensions))
            return true;
    return false;
}
