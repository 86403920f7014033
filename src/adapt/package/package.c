/* The .fmu file. Inner FMUs are stored unpacked, so that the runtime needs no zip library and no
 * temporary files. */
#include "adapt/adaptation.h"
#include "adapt/package/runtime_image.h"
#include "base/output.h"
#include "fmi/archive.h"

#include <zip.h>

typedef struct package {
    csk_context *context;
    csk_arena arena; /* holds every entry's bytes until the archive is closed */
    zip_t *zip;
    size_t entries;
    size_t size;
    const char *prefix; /* of the inner FMU being copied */
    csk_position blame;
} package;

enum {
    FIRST_DOS_DATE = 1 << 5 | 1, /* 1 January 1980, so that the bytes never depend on the day */
    COMPRESSION_LEVEL = 3,       /* the default, 9, is several times slower and gains little */
    FILE_MODE = 0100644,
    PROGRAM_MODE = 0100755
};

static csk_status add_entry(package *state, const char *name, csk_text bytes) {
    CSK_NEED(name);
    state->size += bytes.length;
    if (++state->entries > CSK_MAX_ARCHIVE_ENTRIES || state->size >> 20U >= CSK_MAX_ARCHIVE_MIB)
        return CSK_FAIL(state->context, CSK_LIMIT, state->blame,
                        "the adapted FMU would pass the limit of %d files or %d MiB",
                        CSK_MAX_ARCHIVE_ENTRIES, CSK_MAX_ARCHIVE_MIB);
    zip_source_t *source = zip_source_buffer(state->zip, bytes.bytes, bytes.length, 0);
    CSK_NEED(source);
    const zip_int64_t added = zip_file_add(state->zip, name, source, ZIP_FL_ENC_GUESS);
    if (added < 0) {
        zip_source_free(source);
        return CSK_FAIL(state->context, CSK_IO_ERROR, state->blame, "cannot store %s: %s", name,
                        zip_strerror(state->zip));
    }
    const zip_uint64_t index = (zip_uint64_t)added;
    const zip_uint32_t mode = strstr(name, "binaries/") ? PROGRAM_MODE : FILE_MODE;
    CSK_NEED(zip_set_file_compression(state->zip, index, ZIP_CM_DEFLATE, COMPRESSION_LEVEL) == 0 &&
             zip_file_set_dostime(state->zip, index, 0, FIRST_DOS_DATE, 0) == 0 &&
             zip_file_set_external_attributes(state->zip, index, 0, ZIP_OPSYS_UNIX, mode << 16U) ==
                 0);
    return CSK_OK;
}

static csk_status copy_entry(void *data, const char *entry, csk_bytes bytes) {
    package *state = data;
    const csk_text copy = {csk_arena_copy(&state->arena, bytes.data, bytes.size, 1), bytes.size};
    CSK_NEED(copy.bytes);
    return add_entry(state, csk_arena_format(&state->arena, "%s%s", state->prefix, entry), copy);
}

static const char *binary_name(package *state, const char *prefix, csk_text identifier) {
    return csk_arena_format(&state->arena, "%sbinaries/" CSK_SA_PLATFORM "/%.*s.so", prefix,
                            (int)identifier.length, identifier.bytes);
}

static csk_status copy_fmu(package *state, const csk_sa_inner *inner, const char *prefix) {
    const char *binary = binary_name(state, "", csk_text_of(inner->description->identifier));
    CSK_NEED(binary);
    csk_archive *archive = NULL;
    CSK_TRY(csk_archive_open(state->context, inner->path, inner->path_position, &archive));
    state->prefix = prefix;
    const csk_status status =
        csk_archive_has(archive, binary)
            ? csk_archive_visit(archive, copy_entry, state)
            : CSK_ERROR(state->context, inner->path_position,
                        "%s has no binary for this platform: %s is missing", inner->path, binary);
    csk_archive_close(archive);
    return status;
}

static csk_status add_adaptation(package *state, const csk_adaptation *adaptation,
                                 const char *prefix);

static csk_status add_inner(package *state, const csk_sa_inner *inner, const char *outer_prefix) {
    const char *prefix = csk_arena_format(&state->arena, "%sresources/" CSK_SA_INNER_FOLDER "/%u/",
                                          outer_prefix, inner->index);
    CSK_NEED(prefix);
    state->blame = inner->path_position;
    if (inner->nested)
        return add_adaptation(state, inner->nested, prefix);
    if (inner->description)
        return copy_fmu(state, inner, prefix);
    return CSK_ERROR(state->context, inner->path_position, "cannot build without the inner FMU %s",
                     inner->path);
}

static csk_status add_adaptation(package *state, const csk_adaptation *adaptation,
                                 const char *prefix) {
    const csk_sa_tree *tree = &adaptation->tree;
    CSK_TRY(add_entry(state, csk_arena_format(&state->arena, "%smodelDescription.xml", prefix),
                      adaptation->model_description));
    CSK_TRY(add_entry(state, binary_name(state, prefix, tree->type_name),
                      (csk_text){(const char *)csk_sa_runtime_image, csk_sa_runtime_image_size}));
    CSK_TRY(add_entry(state,
                      csk_arena_format(&state->arena, "%sresources/" CSK_SA_RULES_FILE, prefix),
                      adaptation->compiled.rules));
    for (csk_id i = 0; i < tree->inners.count; i++)
        if (adaptation->compiled.folders[i] == i)
            CSK_TRY(add_inner(state, tree->inners.items[i], prefix));
    return CSK_OK;
}

static csk_status fill(package *state, const csk_adaptation *adaptation, zip_source_t *memory) {
    CSK_NEED(state->zip = zip_open_from_source(memory, ZIP_TRUNCATE, NULL));
    zip_source_keep(memory);
    csk_status status = add_adaptation(state, adaptation, "");
    if (status == CSK_OK && zip_close(state->zip) != 0)
        status = CSK_NO_MEMORY;
    if (status != CSK_OK)
        zip_discard(state->zip);
    return status;
}

static csk_status copy_out(zip_source_t *memory, FILE *stream) {
    CSK_NEED(zip_source_open(memory) == 0);
    char buffer[1 << 14];
    zip_int64_t got = 0;
    while ((got = zip_source_read(memory, buffer, sizeof buffer)) > 0)
        (void)fwrite(buffer, 1, (size_t)got, stream);
    (void)zip_source_close(memory);
    return got == 0 ? CSK_OK : CSK_NO_MEMORY;
}

static csk_status write_file(csk_context *context, zip_source_t *memory, const char *path) {
    csk_output_file file;
    CSK_TRY(csk_output_open(context, path, &file));
    return csk_output_close(context, &file, copy_out(memory, file.stream));
}

csk_status csk_adaptation_build(const csk_adaptation *adaptation, const char *path) {
    package state = {.context = adaptation->tree.context, .blame = adaptation->tree.position};
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    CSK_NEED(memory);
    csk_status status = fill(&state, adaptation, memory);
    csk_arena_release(&state.arena);
    if (status == CSK_OK)
        status = write_file(state.context, memory, path);
    zip_source_free(memory);
    return status;
}
