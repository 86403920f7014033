/* Going through all the files of an archive. */
#include "fmi/archive_inside.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct member {
    const char *name;
    const csk_zip_entry *zipped; /* NULL on disk */
    bool folder;
} member;

/* Each folder comes before what is in it. */
typedef CSK_VECTOR(member) members;

static csk_status list_zipped(csk_archive *archive, members *out) {
    const size_t skip = strlen(archive->prefix);
    for (size_t i = 0; i < archive->zip->entries.count; i++) {
        const csk_zip_entry *entry = &archive->zip->entries.items[i];
        if (entry->name.length <= skip || memcmp(entry->name.bytes, archive->prefix, skip) != 0)
            continue;
        const char *name =
            csk_arena_string(&archive->arena, entry->name.bytes + skip, entry->name.length - skip);
        CSK_NEED(name);
        CSK_TRY(CSK_PUSH(&archive->arena, out, (member){name, entry, entry->folder}));
    }
    return CSK_OK;
}

static csk_status failed(const csk_archive *archive, const char *verb, const char *path) {
    return CSK_FAIL(archive->context, CSK_IO_ERROR, archive->blame, "cannot %s %s: %s", verb, path,
                    strerror(errno));
}

static csk_status list_member(csk_archive *archive, const char *folder, const char *name,
                              members *out) {
    struct stat file;
    if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0)
        return CSK_OK;
    if (out->count == CSK_MAX_ARCHIVE_ENTRIES)
        return CSK_FAIL(archive->context, CSK_LIMIT, archive->blame,
                        "%s has more entries than the limit of %d", archive->path,
                        CSK_MAX_ARCHIVE_ENTRIES);
    const char *path = csk_arena_format(&archive->arena, "%s/%s", folder, name);
    CSK_NEED(path);
    if (stat(path, &file) != 0)
        return failed(archive, "read", path);
    return CSK_PUSH(&archive->arena, out,
                    (member){path + strlen(archive->path) + 1, NULL, S_ISDIR(file.st_mode)});
}

static int compare_names(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

static csk_status list_folder(csk_archive *archive, const char *folder, members *out) {
    struct dirent **found = NULL;
    CSK_NEED(folder);
    const int count = scandir(folder, &found, NULL, compare_names);
    csk_status status = count < 0 ? failed(archive, "read", folder) : CSK_OK;
    for (int i = 0; i < count; i++) {
        if (status == CSK_OK)
            status = list_member(archive, folder, found[i]->d_name, out);
        free(found[i]);
    }
    free(found);
    return status;
}

static csk_status list(csk_archive *archive, members *out) {
    if (archive->zip)
        return list_zipped(archive, out);
    CSK_TRY(list_folder(archive, archive->path, out));
    for (size_t i = 0; i < out->count; i++)
        if (out->items[i].folder)
            CSK_TRY(list_folder(
                archive,
                csk_arena_format(&archive->arena, "%s/%s", archive->path, out->items[i].name),
                out));
    return CSK_OK;
}

static csk_status visit_file(csk_archive *archive, const char *name, csk_entry_visitor *visit,
                             void *data) {
    csk_arena scratch = {0};
    csk_bytes bytes;
    csk_status status = csk_archive_read(archive, name, &scratch, &bytes);
    if (status == CSK_OK)
        status = visit(data, name, bytes);
    csk_arena_release(&scratch);
    return status;
}

csk_status csk_archive_visit(csk_archive *archive, csk_entry_visitor *visit, void *data) {
    members all = {0};
    CSK_TRY(list(archive, &all));
    for (size_t i = 0; i < all.count; i++)
        if (!all.items[i].folder)
            CSK_TRY(visit_file(archive, all.items[i].name, visit, data));
    return CSK_OK;
}

static csk_status write_bytes(void *stream, const char *name, csk_bytes bytes) {
    (void)name;
    (void)fwrite(bytes.data, 1, bytes.size, stream);
    return CSK_OK;
}

/* Every file may be executed, since zip files made on Windows do not say which are programs. */
static csk_status extract_file(csk_archive *archive, const member *file, const char *path) {
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRWXU);
    if (descriptor < 0)
        return failed(archive, "write", path);
    FILE *stream = fdopen(descriptor, "wb");
    if (!stream) {
        (void)close(descriptor);
        return CSK_NO_MEMORY;
    }
    const csk_status status = file->zipped ? csk_zip_copy(archive->zip, file->zipped, stream)
                                           : visit_file(archive, file->name, write_bytes, stream);
    const bool written = !ferror(stream);
    return (fclose(stream) != 0 || !written) && status == CSK_OK ? failed(archive, "write", path)
                                                                 : status;
}

csk_status csk_archive_extract(csk_archive *archive, const char *folder) {
    members all = {0};
    CSK_TRY(list(archive, &all));
    for (size_t i = 0; i < all.count; i++) {
        const char *path = csk_arena_format(&archive->arena, "%s/%s", folder, all.items[i].name);
        CSK_NEED(path);
        if (!all.items[i].folder)
            CSK_TRY(extract_file(archive, &all.items[i], path));
        else if (mkdir(path, S_IRWXU) != 0)
            return failed(archive, "write", path);
    }
    return CSK_OK;
}
