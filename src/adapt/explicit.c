/* The public ways to the explicit form. */
#include "adapt/adaptation.h"

#include "adapt/syntax/print.h"
#include "base/memory_stream.h"
#include "base/output.h"
#include "base/path.h"

/* The explicit form has no imports, so it names a nested adaptation by its source. */
static const char *path_from(const char *folder, const csk_sa_inner *inner, bool moved,
                             csk_arena *arena) {
    const bool absolute = inner->written_path.length && inner->written_path.bytes[0] == '/';
    const bool kept = inner->nested ? false : absolute || !moved || !csk_path_exists(inner->path);
    return kept ? inner->written_path.bytes : csk_path_relative(arena, folder, inner->path);
}

static csk_status print(const csk_adaptation *adaptation, const char *anchor, FILE *stream,
                        csk_arena *arena) {
    const csk_sa_tree *tree = &adaptation->tree;
    const char *home = csk_path_folder(arena, adaptation->path);
    const char *folder = csk_path_folder(arena, anchor);
    const char **paths = CSK_NEW(arena, const char *, tree->inners.count);
    CSK_NEED(home && folder && paths);
    for (size_t i = 0; i < tree->inners.count; i++)
        CSK_NEED(paths[i] =
                     path_from(folder, tree->inners.items[i], strcmp(home, folder) != 0, arena));
    csk_sa_print(tree, paths, stream);
    return CSK_OK;
}

static csk_status print_from(const csk_adaptation *adaptation, const char *anchor, FILE *stream) {
    csk_arena arena = {0};
    const csk_status status = print(adaptation, anchor, stream, &arena);
    csk_arena_release(&arena);
    return status;
}

csk_status csk_adaptation_save_explicit(const csk_adaptation *adaptation, const char *path) {
    csk_context *context = adaptation->tree.context;
    csk_output_file file;
    CSK_TRY(csk_output_open(context, path, &file));
    return csk_output_close(
        context, &file,
        print_from(adaptation, file.temporary ? path : adaptation->path, file.stream));
}

csk_status csk_adaptation_to_explicit(const csk_adaptation *adaptation, char **out) {
    csk_memory_stream memory;
    *out = NULL;
    CSK_TRY(csk_memory_open(&memory));
    CSK_TRY(csk_memory_close(&memory, print_from(adaptation, adaptation->path, memory.stream)));
    *out = memory.text;
    return CSK_OK;
}
