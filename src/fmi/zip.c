#include "fmi/zip.h"

#include "fmi/archive.h"

#include <limits.h>
#include <zip.h>

enum {
    CHUNK = 1 << 15
};

bool csk_is_zip(csk_bytes bytes) {
    return bytes.size >= 4 &&
           (memcmp(bytes.data, "PK\3\4", 4) == 0 || memcmp(bytes.data, "PK\5\6", 4) == 0);
}

bool csk_tidy_entry(char *path) {
    char *out = path;
    for (const char *in = path; *in;) {
        const csk_text part = {in, strcspn(in, "/\\")};
        in += part.length + (in[part.length] != '\0');
        if (csk_text_is(part, "..")) {
            if (out == path)
                return false;
            while (--out > path && *out != '/')
                continue;
        } else if (part.length && !csk_text_is(part, ".")) {
            if (out > path)
                *out++ = '/';
            out = (char *)memmove(out, part.bytes, part.length) + part.length;
        }
    }
    *out = '\0';
    return true;
}

static csk_status unreadable(const csk_zip *zip, zip_error_t *error) {
    if (zip_error_code_zip(error) == ZIP_ER_MEMORY)
        return CSK_NO_MEMORY;
    if (zip_error_code_zip(error) == ZIP_ER_NOZIP)
        return CSK_ERROR(zip->context, zip->blame, "%s is not a zip file, or is cut short",
                         zip->name);
    return CSK_ERROR(zip->context, zip->blame, "cannot read %s: %s", zip->name,
                     zip_error_strerror(error));
}

static csk_status too_many(const csk_zip *zip) {
    return CSK_FAIL(zip->context, CSK_LIMIT, zip->blame, "%s has more entries than the limit of %d",
                    zip->name, CSK_MAX_ARCHIVE_ENTRIES);
}

/* Of two files with one name the later counts, as it would after unpacking. */
static csk_status add_entry(csk_zip *zip, csk_zip_entry entry) {
    csk_id id = (csk_id)zip->entries.count;
    CSK_TRY(csk_names_add(&zip->names, &zip->arena, 0, entry.name, &id));
    if (id == CSK_MAX_ARCHIVE_ENTRIES)
        return too_many(zip);
    if (id == zip->entries.count)
        return CSK_PUSH(&zip->arena, &zip->entries, entry);
    if (zip->entries.items[id].folder != entry.folder)
        return CSK_ERROR(zip->context, zip->blame, "in %s, \"%.*s\" is both a file and a folder",
                         zip->name, CSK_SHOW(entry.name));
    zip->entries.items[id] = entry;
    return CSK_OK;
}

/* Starts at the deepest folder that is known, so that a long name is not hashed over and over. */
static csk_status add_folders(csk_zip *zip, csk_text name) {
    size_t known = name.length;
    while (known && (name.bytes[known] != '/' || !csk_zip_find(zip, (csk_text){name.bytes, known})))
        known--;
    for (size_t i = known; i < name.length; i++)
        if (name.bytes[i] == '/')
            CSK_TRY(add_entry(zip, (csk_zip_entry){.name = {name.bytes, i}, .folder = true}));
    return CSK_OK;
}

static bool is_absolute(const char *name) {
    return name[0] == '/' || name[0] == '\\' || (name[0] && name[1] == ':');
}

static csk_status check_entry(csk_zip *zip, const zip_stat_t *found) {
    const csk_text written = csk_text_of(found->name);
    if (written.length >= PATH_MAX)
        return CSK_FAIL(zip->context, CSK_LIMIT, zip->blame,
                        "%s has an entry whose name is longer than the limit of %d bytes",
                        zip->name, PATH_MAX - 1);
    char *name = csk_arena_string(&zip->arena, written.bytes, written.length);
    CSK_NEED(name);
    if (is_absolute(name) || !csk_tidy_entry(name))
        return CSK_ERROR(zip->context, zip->blame,
                         "%s is refused: its entry \"%.*s\" would lie outside its folder",
                         zip->name, CSK_SHOW(written));
    if (!*name)
        return CSK_OK;
    const bool folder = csk_text_ends_with(written, "/") || csk_text_ends_with(written, "\\");
    CSK_TRY(add_folders(zip, csk_text_of(name)));
    return add_entry(zip, (csk_zip_entry){csk_text_of(name), found->index, found->size, folder});
}

static csk_status check_entries(csk_zip *zip) {
    const zip_int64_t count = zip_get_num_entries(zip->handle, 0);
    uint64_t room = (uint64_t)CSK_MAX_ARCHIVE_MIB << 20U;
    if (count > CSK_MAX_ARCHIVE_ENTRIES)
        return too_many(zip);
    for (zip_int64_t i = 0; i < count; i++) {
        zip_stat_t found;
        if (zip_stat_index(zip->handle, (zip_uint64_t)i, 0, &found) != 0)
            return unreadable(zip, zip_get_error(zip->handle));
        if (found.size > room)
            return CSK_FAIL(zip->context, CSK_LIMIT, zip->blame,
                            "%s unpacks to more than the limit of %d MiB", zip->name,
                            CSK_MAX_ARCHIVE_MIB);
        room -= found.size;
        CSK_TRY(check_entry(zip, &found));
    }
    return CSK_OK;
}

csk_status csk_zip_open(csk_zip *zip, const csk_zip *outer, const csk_zip_entry *entry) {
    csk_bytes bytes = {0};
    if (outer)
        CSK_TRY(csk_zip_read(outer, entry, CSK_MAX_ENTRY_MIB, &zip->arena, &bytes));
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t *source = outer ? zip_source_buffer_create(bytes.data, bytes.size, 0, &error)
                                 : zip_source_file_create(zip->name, 0, -1, &error);
    zip->handle = source ? zip_open_from_source(source, ZIP_RDONLY, &error) : NULL;
    if (!zip->handle)
        zip_source_free(source);
    const csk_status status = zip->handle ? check_entries(zip) : unreadable(zip, &error);
    zip_error_fini(&error);
    return status;
}

void csk_zip_close(csk_zip *zip) {
    if (zip->handle)
        zip_discard(zip->handle);
    zip->handle = NULL;
    csk_arena_release(&zip->arena);
}

const csk_zip_entry *csk_zip_find(const csk_zip *zip, csk_text name) {
    const csk_id id = csk_names_find(&zip->names, 0, name);
    return id < zip->entries.count ? &zip->entries.items[id] : NULL;
}

/* The limits were checked against the stated size, so an entry must not run past it. */
static csk_status pour(const csk_zip *zip, const csk_zip_entry *entry, zip_file_t *file,
                       char *memory, FILE *stream) {
    char chunk[CHUNK];
    for (uint64_t done = 0;;) {
        const zip_int64_t got = zip_fread(file, chunk, sizeof chunk);
        if (got < 0)
            return unreadable(zip, zip_file_get_error(file));
        if (got == 0 && done == entry->size)
            return CSK_OK;
        if (got == 0 || (uint64_t)got > entry->size - done)
            return CSK_ERROR(zip->context, zip->blame,
                             "%s is damaged: \"%.*s\" does not have its stated size", zip->name,
                             CSK_SHOW(entry->name));
        if (memory)
            memcpy(memory + done, chunk, (size_t)got);
        else
            (void)fwrite(chunk, 1, (size_t)got, stream);
        done += (uint64_t)got;
    }
}

static csk_status unpack(const csk_zip *zip, const csk_zip_entry *entry, char *memory,
                         FILE *stream) {
    zip_file_t *file = zip_fopen_index(zip->handle, entry->index, 0);
    if (!file)
        return unreadable(zip, zip_get_error(zip->handle));
    const csk_status status = pour(zip, entry, file, memory, stream);
    (void)zip_fclose(file);
    return status;
}

csk_status csk_zip_read(const csk_zip *zip, const csk_zip_entry *entry, int most_mib,
                        csk_arena *arena, csk_bytes *out) {
    if (entry->size > (uint64_t)most_mib << 20U)
        return CSK_FAIL(zip->context, CSK_LIMIT, zip->blame,
                        "in %s, \"%.*s\" unpacks to more than the limit of %d MiB", zip->name,
                        CSK_SHOW(entry->name), most_mib);
    *out = (csk_bytes){csk_arena_take(arena, (size_t)entry->size + 1, 1), (size_t)entry->size};
    CSK_NEED(out->data);
    out->data[out->size] = '\0';
    return unpack(zip, entry, out->data, NULL);
}

csk_status csk_zip_copy(const csk_zip *zip, const csk_zip_entry *entry, FILE *stream) {
    return unpack(zip, entry, NULL, stream);
}
