/* Following a path through folders and zip files. */
#include "fmi/archive_inside.h"

#include "base/input.h"
#include "base/path.h"
#include "fmi/xml.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

enum {
    SNIFFED = 512
};

size_t csk_path_on_disk(const char *path) {
    char part[PATH_MAX];
    struct stat file;
    const size_t whole = strlen(path);
    if (whole >= sizeof part)
        return 0;
    memcpy(part, path, whole + 1);
    while (stat(part, &file) != 0) {
        char *slash = strrchr(part, '/');
        if (errno != ENOTDIR || !slash)
            return 0;
        *slash = '\0';
    }
    return strlen(part);
}

static csk_status open_zip(csk_archive *archive, const csk_zip_entry *entry) {
    if (archive->opened_count == CSK_MAX_ARCHIVE_DEPTH)
        return CSK_FAIL(archive->context, CSK_LIMIT, archive->blame,
                        "%s lies in more zip files than the limit of %d", archive->path,
                        CSK_MAX_ARCHIVE_DEPTH);
    const csk_zip *outer = archive->zip;
    csk_zip *zip = &archive->opened[archive->opened_count++];
    *zip = (csk_zip){.context = archive->context, .name = archive->path, .blame = archive->blame};
    archive->zip = zip;
    archive->prefix = "";
    return csk_zip_open(zip, outer, entry);
}

static csk_status enter_part(csk_archive *archive, csk_text part, bool last) {
    csk_arena *arena = &archive->arena;
    const char *name =
        csk_arena_format(arena, "%s%.*s", archive->prefix, (int)part.length, part.bytes);
    CSK_NEED(name);
    const csk_zip_entry *entry = csk_zip_find(archive->zip, csk_text_of(name));
    if (!entry)
        return CSK_ERROR(archive->context, archive->blame, "there is no \"%.*s\" in %s",
                         CSK_SHOW(part), archive->path);
    if (last && !entry->folder && csk_text_ends_with(part, ".xml")) {
        archive->description = name + strlen(archive->prefix);
        return CSK_OK;
    }
    archive->path = csk_arena_format(arena, "%s/%.*s", archive->path, (int)part.length, part.bytes);
    archive->prefix = csk_arena_format(arena, "%s/", name);
    CSK_NEED(archive->path && archive->prefix);
    return entry->folder ? CSK_OK : open_zip(archive, entry);
}

static csk_status enter(csk_archive *archive, const char *inner) {
    char *rest = csk_arena_string(&archive->arena, inner, strlen(inner));
    CSK_NEED(rest);
    if (!csk_tidy_entry(rest))
        return CSK_ERROR(archive->context, archive->blame, "\"%s\" leads out of %s", inner,
                         archive->path);
    while (*rest) {
        const csk_text part = {rest, strcspn(rest, "/")};
        rest += part.length + (rest[part.length] != '\0');
        CSK_TRY(enter_part(archive, part, !*rest));
    }
    return CSK_OK;
}

static csk_status unreadable(const csk_archive *archive, const char *path) {
    return CSK_FAIL(archive->context, CSK_IO_ERROR, archive->blame, "cannot read %s: %s", path,
                    strerror(errno));
}

static csk_status open_file(csk_archive *archive, const char *inner) {
    char head[SNIFFED];
    FILE *stream = fopen(archive->path, "rbe");
    if (!stream)
        return unreadable(archive, archive->path);
    const csk_bytes bytes = {head, fread(head, 1, sizeof head, stream)};
    (void)fclose(stream);
    CSK_TRY(csk_protect_input(archive->context, archive->path));
    if (*inner || !(csk_is_xml(bytes) || csk_text_ends_with(csk_text_of(archive->path), ".xml"))) {
        CSK_TRY(open_zip(archive, NULL));
        return enter(archive, inner);
    }
    const char *slash = strrchr(archive->path, '/');
    archive->description = slash ? slash + 1 : archive->path;
    archive->path = csk_path_folder(&archive->arena, archive->path);
    return archive->path ? CSK_OK : CSK_NO_MEMORY;
}

static csk_status open_path(csk_archive *archive, const char *path) {
    struct stat file;
    const size_t on_disk = csk_path_on_disk(path);
    size_t length = on_disk ? on_disk : strlen(path);
    while (length > 1 && path[length - 1] == '/')
        length--;
    archive->path = csk_arena_string(&archive->arena, path, length);
    CSK_NEED(archive->path);
    if (stat(archive->path, &file) != 0)
        return unreadable(archive, path);
    if (S_ISDIR(file.st_mode))
        return CSK_OK;
    return S_ISREG(file.st_mode) ? open_file(archive, path + length)
                                 : CSK_ERROR(archive->context, archive->blame,
                                             "%s is neither a file nor a folder", archive->path);
}

static csk_archive *new_archive(csk_context *context, csk_position blame) {
    csk_archive *archive = calloc(1, sizeof *archive);
    if (archive)
        *archive = (csk_archive){.context = context, .blame = blame, .prefix = ""};
    return archive;
}

static csk_status keep_if_open(csk_status status, csk_archive **archive) {
    if (status != CSK_OK) {
        csk_archive_close(*archive);
        *archive = NULL;
    }
    return status;
}

csk_status csk_archive_open(csk_context *context, const char *path, csk_position blame,
                            csk_archive **out) {
    *out = new_archive(context, blame);
    CSK_NEED(*out);
    return keep_if_open(open_path(*out, path), out);
}

csk_status csk_archive_enter(const csk_archive *outer, const char *entry, csk_position blame,
                             csk_archive **out) {
    *out = NULL;
    if (!outer->zip)
        return CSK_ERROR(outer->context, blame,
                         "\"%s\" cannot lie in something that is not a zip file", entry);
    *out = new_archive(outer->context, blame);
    CSK_NEED(*out);
    (*out)->path = outer->path;
    (*out)->zip = outer->zip;
    (*out)->prefix = outer->prefix;
    return keep_if_open(enter(*out, entry), out);
}

void csk_archive_close(csk_archive *archive) {
    if (!archive)
        return;
    while (archive->opened_count)
        csk_zip_close(&archive->opened[--archive->opened_count]);
    csk_arena_release(&archive->arena);
    free(archive);
}
