/* Reading one file of an archive. */
#include "fmi/archive_inside.h"

#include "base/input.h"
#include "base/path.h"
#include "fmi/xml.h"

#include <errno.h>
#include <sys/stat.h>

const char *csk_archive_folder(const csk_archive *archive) {
    return archive->zip ? NULL : archive->path;
}

static const char *true_name(const csk_archive *archive, const char *entry) {
    return archive->description && strcmp(entry, CSK_DESCRIPTION_ENTRY) == 0 ? archive->description
                                                                             : entry;
}

static const char *path_of(csk_archive *archive, const char *entry) {
    return strcmp(archive->path, ".") == 0
               ? true_name(archive, entry)
               : csk_arena_format(&archive->arena, "%s/%s", archive->path,
                                  true_name(archive, entry));
}

/* A lack of memory shows in the context, so that the load fails as a whole. */
static const csk_zip_entry *find_zipped(csk_archive *archive, const char *entry) {
    char *name =
        csk_arena_format(&archive->arena, "%s%s", archive->prefix, true_name(archive, entry));
    archive->context->lost_messages |= !name;
    return name && csk_tidy_entry(name + strlen(archive->prefix))
               ? csk_zip_find(archive->zip, csk_text_of(name))
               : NULL;
}

bool csk_archive_has(csk_archive *archive, const char *entry) {
    if (archive->zip)
        return find_zipped(archive, entry) != NULL;
    const char *path = path_of(archive, entry);
    archive->context->lost_messages |= !path;
    return path && csk_path_exists(path);
}

bool csk_archive_reaches(csk_archive *archive, const char *entry) {
    char *rest = csk_arena_string(&archive->arena, entry, strlen(entry));
    archive->context->lost_messages |= !rest;
    if (!archive->zip || !rest || !csk_tidy_entry(rest))
        return false;
    for (bool whole = true;; whole = false) {
        const csk_zip_entry *found = find_zipped(archive, rest);
        char *slash = strrchr(rest, '/');
        if (found || !slash)
            return found && (whole || !found->folder);
        *slash = '\0';
    }
}

static csk_status read_open_file(csk_archive *archive, const char *path, FILE *stream,
                                 csk_arena *arena, csk_bytes *bytes) {
    bytes->data = csk_arena_take(arena, bytes->size + 1, 1);
    CSK_NEED(bytes->data);
    bytes->size = fread(bytes->data, 1, bytes->size, stream);
    bytes->data[bytes->size] = '\0';
    return ferror(stream) ? CSK_FAIL(archive->context, CSK_IO_ERROR, archive->blame,
                                     "cannot read %s: %s", path, strerror(errno))
                          : csk_protect_input(archive->context, path);
}

static csk_status read_file(csk_archive *archive, const char *path, int most_mib, csk_arena *arena,
                            csk_bytes *out) {
    struct stat file;
    const bool found = stat(path, &file) == 0;
    if (found && !S_ISREG(file.st_mode))
        return CSK_ERROR(archive->context, archive->blame, "%s is not a file", path);
    if (found && (uint64_t)file.st_size > (uint64_t)most_mib << 20U)
        return CSK_FAIL(archive->context, CSK_LIMIT, archive->blame,
                        "%s is larger than the limit of %d MiB", path, most_mib);
    FILE *stream = found ? fopen(path, "rbe") : NULL;
    if (!stream)
        return CSK_FAIL(archive->context, CSK_IO_ERROR, archive->blame, "cannot read %s: %s", path,
                        strerror(errno));
    out->size = (size_t)file.st_size;
    const csk_status status = read_open_file(archive, path, stream, arena, out);
    (void)fclose(stream);
    return status;
}

static csk_status read_at_most(csk_archive *archive, const char *entry, int most_mib,
                               csk_arena *arena, csk_bytes *out) {
    if (!archive->zip) {
        const char *path = path_of(archive, entry);
        CSK_NEED(path);
        return read_file(archive, path, most_mib, arena, out);
    }
    const csk_zip_entry *found = find_zipped(archive, entry);
    if (!found || found->folder)
        return CSK_ERROR(archive->context, archive->blame, "there is no file \"%s\" in %s", entry,
                         archive->path);
    return csk_zip_read(archive->zip, found, most_mib, arena, out);
}

csk_status csk_archive_read(csk_archive *archive, const char *entry, csk_arena *arena,
                            csk_bytes *out) {
    return read_at_most(archive, entry, CSK_MAX_ENTRY_MIB, arena, out);
}

csk_status csk_archive_read_xml(csk_archive *archive, const char *entry, const csk_source **out) {
    csk_bytes bytes;
    const char *path = path_of(archive, entry);
    CSK_NEED(path);
    CSK_TRY(read_at_most(archive, entry, CSK_MAX_XML_MIB, &archive->context->arena, &bytes));
    return csk_xml_source(archive->context, path, bytes, out);
}
