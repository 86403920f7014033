#include "fmi/library.h"

#include "base/path.h"
#include "fmi/zip.h"

/* The scopes of the table of paths. Finding a path by its spelling needs no system call. */
enum {
    IDENTITY,
    SPELLING
};

void csk_library_release(csk_library *library) {
    csk_archive_close(library->package);
    csk_arena_release(&library->scratch);
    *library = (csk_library){.context = library->context, .arena = library->arena};
}

static csk_status open_package(csk_library *library, csk_text path, csk_position blame) {
    if (library->package && csk_text_is(path, library->package_path))
        return CSK_OK;
    csk_archive_close(library->package);
    library->package = NULL;
    library->package_path = csk_arena_string(&library->scratch, path.bytes, path.length);
    CSK_NEED(library->package_path);
    return csk_archive_open(library->context, library->package_path, blame, &library->package);
}

static csk_status open_archive(csk_library *library, const char *path, csk_position blame,
                               csk_archive **out) {
    const size_t on_disk = csk_path_on_disk(path);
    *out = NULL;
    if (on_disk == 0 || !path[on_disk])
        return csk_archive_open(library->context, path, blame, out);
    CSK_TRY(open_package(library, (csk_text){path, on_disk}, blame));
    return csk_archive_enter(library->package, path + on_disk + 1, blame, out);
}

csk_status csk_library_has(csk_library *library, const char *path, csk_position blame, bool *out) {
    const size_t on_disk = csk_path_on_disk(path);
    *out = on_disk > 0;
    if (on_disk == 0 || !path[on_disk + strspn(path + on_disk, "/")])
        return CSK_OK;
    CSK_TRY(open_package(library, (csk_text){path, on_disk}, blame));
    *out = csk_archive_reaches(library->package, path + on_disk + 1);
    return CSK_OK;
}

/* One text for all the paths that lead to the same FMU. */
static const char *identify(csk_arena *scratch, const char *path) {
    static const char entry[] = "/" CSK_DESCRIPTION_ENTRY;
    const size_t on_disk = csk_path_on_disk(path);
    const char *outer = csk_arena_string(scratch, path, on_disk);
    char *inner = csk_arena_string(scratch, path + on_disk, strlen(path + on_disk));
    if (!outer || !inner)
        return NULL;
    if (on_disk == 0 || !csk_tidy_entry(inner))
        return csk_arena_string(scratch, path, strlen(path));
    const char *real = csk_path_real(scratch, outer);
    char *key = real ? csk_arena_format(scratch, "%s%s%s", real, *inner ? "/" : "", inner) : NULL;
    if (key && csk_text_ends_with(csk_text_of(key), entry))
        key[strlen(key) - strlen(entry)] = '\0';
    return key;
}

static csk_status read_archive(csk_library *library, csk_archive *archive, csk_position blame,
                               csk_fmu *fmu) {
    const csk_source *source = NULL;
    if (!csk_archive_has(archive, CSK_DESCRIPTION_ENTRY))
        return CSK_ERROR(library->context, blame,
                         "%s is not an FMU: it has no " CSK_DESCRIPTION_ENTRY " at its top",
                         fmu->path);
    CSK_TRY(csk_archive_read_xml(archive, CSK_DESCRIPTION_ENTRY, &source));
    const csk_status status =
        csk_read_description(library->context, source, library->arena, &fmu->description);
    if (status == CSK_BAD_INPUT && blame != CSK_NOWHERE)
        CSK_NOTE(library->context, blame, "the FMU is named here");
    return status;
}

static csk_status read_fmu(csk_library *library, const char *path, csk_position blame,
                           const csk_fmu **out) {
    csk_archive *archive = NULL;
    csk_fmu *fmu = CSK_NEW(library->arena, csk_fmu, 1);
    CSK_NEED(fmu);
    fmu->path = csk_arena_string(library->arena, path, strlen(path));
    CSK_NEED(fmu->path);
    CSK_TRY(open_archive(library, path, blame, &archive));
    const csk_status status = read_archive(library, archive, blame, fmu);
    csk_archive_close(archive);
    *out = status == CSK_OK ? fmu : NULL;
    return status;
}

static csk_status find_or_read(csk_library *library, const char *path, csk_position blame,
                               csk_id *id) {
    const char *identity = identify(&library->scratch, path);
    const char *spelling = csk_arena_string(&library->scratch, path, strlen(path));
    CSK_NEED(identity && spelling);
    *id = (csk_id)library->fmus.count;
    CSK_TRY(CSK_RESERVE(&library->scratch, &library->fmus, 1));
    CSK_TRY(csk_names_add(&library->paths, &library->scratch, IDENTITY, csk_text_of(identity), id));
    const bool first = *id == library->fmus.count;
    if (first)
        library->fmus.items[library->fmus.count++] = NULL;
    CSK_TRY(csk_names_add(&library->paths, &library->scratch, SPELLING, csk_text_of(spelling), id));
    return first ? read_fmu(library, path, blame, &library->fmus.items[*id]) : CSK_OK;
}

csk_status csk_library_fmu(csk_library *library, const char *path, csk_position blame,
                           const csk_fmu **out) {
    csk_id id = csk_names_find(&library->paths, SPELLING, csk_text_of(path));
    *out = NULL;
    if (id == CSK_NONE)
        CSK_TRY(find_or_read(library, path, blame, &id));
    *out = library->fmus.items[id];
    return *out ? CSK_OK : CSK_BAD_INPUT;
}

csk_status csk_library_xml(csk_library *library, const char *path, csk_position blame,
                           const csk_source **out) {
    csk_archive *archive = NULL;
    const char *slash = strrchr(path, '/');
    /* With its slash, a package's own path counts as leading into it, which keeps it open. */
    const char *folder =
        slash ? csk_arena_string(&library->scratch, path, (size_t)(slash + 1 - path)) : ".";
    CSK_NEED(folder);
    CSK_TRY(open_archive(library, folder, blame, &archive));
    const csk_status status = csk_archive_read_xml(archive, slash ? slash + 1 : path, out);
    csk_archive_close(archive);
    return status;
}
