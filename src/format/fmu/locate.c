#include "format/fmu/locate.h"

#include "base/path.h"
#include "format/fmu/attach.h"

/* In place. An escape for a null byte stays as it is. */
static void decode_percents(char *text) {
    for (const char *in = text; (*text = *in) != '\0'; text++) {
        const int high = *in++ == '%' ? csk_hexadecimal_digit(in[0]) : -1;
        const int low = high < 0 ? -1 : csk_hexadecimal_digit(in[1]);
        if (low >= 0 && high + low > 0) {
            *text = (char)(high * 16 + low);
            in += 2;
        }
    }
}

static char *without_scheme(char *path) {
    static const char *const schemes[] = {"file://localhost/", "file:///", "file://", "file:"};
    for (size_t i = 0; i < CSK_COUNT(schemes); i++) {
        const size_t length = strlen(schemes[i]);
        if (csk_text_is_any_case((csk_text){path, strnlen(path, length)}, schemes[i]))
            return path + length - (i < 2);
    }
    return path;
}

/* With slashes, and without a scheme. */
static char *plain_path(csk_arena *arena, csk_text written, bool decoded) {
    char *path = csk_arena_string(arena, written.bytes, written.length);
    if (!path)
        return NULL;
    for (char *at = path; (at = strchr(at, '\\')) != NULL;)
        *at = '/';
    if (decoded)
        decode_percents(path);
    return without_scheme(path);
}

static csk_status try_path(csk_library *library, const char *anchor, const char *name,
                           csk_place *place) {
    CSK_NEED(name);
    if (place->found || !*name)
        return CSK_OK;
    const char *path = csk_path_beside(library->arena, anchor, csk_text_of(name));
    CSK_NEED(path);
    CSK_TRY(csk_library_has(library, path, place->position, &place->found));
    if (place->found) {
        place->written = name;
        place->path = path;
    }
    return CSK_OK;
}

csk_status csk_locate_file(csk_library *library, const char *anchor, csk_text written,
                           csk_position position, csk_place *out) {
    csk_arena *arena = library->arena;
    *out = (csk_place){.written = csk_arena_string(arena, written.bytes, written.length),
                       .position = position};
    const char *plain = plain_path(arena, written, false);
    CSK_NEED(plain);
    out->path = csk_path_beside(arena, anchor, csk_text_of(plain));
    CSK_NEED(out->path);
    CSK_TRY(try_path(library, anchor, out->written, out));
    CSK_TRY(try_path(library, anchor, plain, out));
    return out->found ? CSK_OK : try_path(library, anchor, plain_path(arena, written, true), out);
}

static const char *last_part(char *path) {
    for (size_t length = strlen(path); length && path[length - 1] == '/';)
        path[--length] = '\0';
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static csk_status search_above(csk_library *library, const char *anchor, const char *plain,
                               const char *name, csk_place *place) {
    csk_arena *arena = library->arena;
    const char *folder = csk_path_folder(arena, anchor);
    CSK_NEED(folder);
    const char *up = "";
    for (const char *rest = csk_path_real(arena, folder); rest && !place->found;
         rest = strchr(rest + 1, '/')) {
        CSK_TRY(try_path(library, anchor, csk_arena_format(arena, "%sFMUs/%s", up, plain), place));
        CSK_TRY(try_path(library, anchor, csk_arena_format(arena, "%sFMUs/%s", up, name), place));
        up = csk_arena_format(arena, "../%s", up);
        CSK_NEED(up);
    }
    return CSK_OK;
}

csk_status csk_search_project(csk_library *library, const char *anchor, csk_place *place) {
    const char *written = place->written;
    if (place->found)
        return CSK_OK;
    for (int decoded = 0; decoded < 2 && !place->found; decoded++) {
        char *plain = plain_path(library->arena, csk_text_of(written), decoded);
        CSK_NEED(plain);
        const char *name = last_part(plain);
        if (!*name)
            return CSK_OK;
        CSK_TRY(try_path(library, anchor, name, place));
        CSK_TRY(search_above(library, anchor, plain, name, place));
    }
    if (place->found)
        CSK_WARN(library->context, "moved-fmu", place->position,
                 "there is no FMU at %s, so %s is used", written, place->path);
    return CSK_OK;
}

csk_status csk_place_fmu(csk_library *library, csk_scenario *scenario, csk_id unit,
                         const csk_place *place) {
    csk_unit *owner = &scenario->units.items[unit];
    const csk_fmu *fmu = NULL;
    owner->written_path = place->written;
    owner->path = place->path;
    owner->path_position = place->position;
    if (!place->found)
        return CSK_OK;
    CSK_TRY(csk_library_fmu(library, place->path, place->position, &fmu));
    return csk_attach_fmu(scenario, unit, fmu);
}

csk_status csk_require_fmu(csk_library *library, csk_scenario *scenario, csk_id unit,
                           const csk_place *place) {
    if (!place->found)
        return CSK_ERROR(library->context, place->position,
                         "the FMU of %s is missing: there is no %s", csk_unit_name(scenario, unit),
                         place->path);
    return csk_place_fmu(library, scenario, unit, place);
}
