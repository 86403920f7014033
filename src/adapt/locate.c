/* Finding each inner FMU: a file, or another adaptation that is built from its source. */
#include "adapt/adaptation.h"

#include "adapt/check/scope.h"
#include "base/input.h"
#include "base/path.h"

const char *csk_sa_written_path(const csk_adaptation *adaptation, csk_text written) {
    csk_arena *arena = adaptation->tree.arena;
    char *copy = csk_arena_string(arena, written.bytes, written.length);
    if (!copy)
        return NULL;
    for (char *at = copy; (at = strchr(at, '\\'));)
        *at = '/';
    const char *path = strncmp(copy, "file://", 7) == 0 ? copy + 7 : copy;
    while (strncmp(path, "./", 2) == 0)
        path += 1 + strspn(path + 1, "/");
    return csk_path_beside(arena, adaptation->path, csk_text_of(path));
}

/* Equal for two ways to one file, even if it has not been built yet. */
static const char *identity(csk_arena *arena, const char *path) {
    const char *folder = csk_path_folder(arena, path);
    if (!folder)
        return NULL;
    const char *real = csk_path_real(arena, folder);
    const char *slash = strrchr(path, '/');
    return csk_arena_format(arena, "%s/%s", real ? real : folder, slash ? slash + 1 : path);
}

enum {
    BY_TARGET,
    BY_NAME
};

/* The adaptations that an inner FMU may stand for: those that enclose it, and those imported. */
typedef struct locator {
    csk_sa_loader *loader;
    csk_adaptation *adaptation;
    CSK_VECTOR(csk_adaptation *) known;
    csk_names names;
} locator;

static csk_status add_known(locator *state, csk_adaptation *known, bool imported) {
    csk_arena *arena = state->loader->arena;
    const char *target = identity(arena, known->target);
    CSK_NEED(target);
    csk_id by_target = (csk_id)state->known.count;
    csk_id by_name = by_target;
    CSK_TRY(CSK_PUSH(arena, &state->known, known));
    CSK_TRY(csk_names_add(&state->names, arena, BY_TARGET, csk_text_of(target), &by_target));
    return imported || known == state->adaptation
               ? csk_names_add(&state->names, arena, BY_NAME, known->tree.type_name, &by_name)
               : CSK_OK;
}

static csk_adaptation *find_known(const locator *state, csk_id scope, csk_text name) {
    const csk_id index = csk_names_find(&state->names, scope, name);
    return index < state->known.count ? state->known.items[index] : NULL;
}

static csk_status add_import(locator *state, csk_sa_name module) {
    csk_sa_loader *loader = state->loader;
    const char *file =
        csk_arena_format(loader->arena, "%.*s.sa", (int)module.name.length, module.name.bytes);
    CSK_NEED(file);
    const char *path = csk_sa_written_path(state->adaptation, csk_text_of(file));
    CSK_NEED(path);
    if (!csk_path_exists(path)) {
        CSK_WARN(loader->context, "missing-import", module.position,
                 "this import is ignored, because there is no file %s", path);
        return CSK_OK;
    }
    csk_adaptation *imported = NULL;
    CSK_TRY(csk_sa_read(loader, path, module.position, &imported));
    return add_known(state, imported, true);
}

static csk_status report_recursion(const locator *state, const csk_sa_inner *inner,
                                   const csk_adaptation *again) {
    const csk_sa_loader *loader = state->loader;
    const char *chain = again->name;
    for (size_t i = loader->depth; i-- > 0;) {
        CSK_NEED(chain = csk_arena_format(loader->arena, "%s contains %s", loader->open[i]->name,
                                          chain));
        if (loader->open[i] == again)
            break;
    }
    (void)CSK_ERROR(loader->context, inner->path_position, "recursion between adaptations: %s",
                    chain);
    if (csk_text_ends_with(inner->written_path, ".fmu"))
        CSK_NOTE(loader->context, again->tree.position, "%s is itself written to %s", again->name,
                 again->target);
    return CSK_BAD_INPUT;
}

static csk_status read_back(const csk_sa_loader *loader, csk_adaptation *nested) {
    const char *name = csk_arena_format(loader->arena, "%s/modelDescription.xml", nested->target);
    csk_description *description = CSK_NEW(loader->arena, csk_description, 1);
    CSK_NEED(name && description);
    const csk_source *source = NULL;
    CSK_TRY(csk_copy_source(loader->context, name, nested->model_description, &source));
    CSK_TRY(csk_read_description(loader->context, source, loader->arena, description));
    nested->description = description;
    return CSK_OK;
}

static csk_status nest(const locator *state, csk_sa_inner *inner, csk_adaptation *nested) {
    csk_sa_loader *loader = state->loader;
    if (nested->progress == CSK_SA_CHECKING)
        return report_recursion(state, inner, nested);
    if (nested->progress == CSK_SA_REFUSED)
        return CSK_BAD_INPUT;
    if (nested->progress == CSK_SA_PARSED && loader->depth < CSK_SA_MAX_DEPTH)
        CSK_TRY(csk_sa_complete(loader, nested));
    if (nested->progress == CSK_SA_PARSED || nested->height + loader->depth >= CSK_SA_MAX_DEPTH)
        return CSK_FAIL(loader->context, CSK_LIMIT, inner->path_position,
                        "adaptations are nested more deeply than the limit of %d",
                        CSK_SA_MAX_DEPTH);
    if (!nested->description)
        CSK_TRY(read_back(loader, nested));
    inner->nested = nested;
    inner->path = nested->path;
    inner->description = nested->description;
    inner->types_guessed = nested->incomplete;
    state->adaptation->incomplete |= nested->incomplete;
    if (state->adaptation->height <= nested->height)
        state->adaptation->height = nested->height + 1;
    return CSK_OK;
}

static csk_status nest_file(const locator *state, csk_sa_inner *inner, const char *path) {
    csk_adaptation *nested = NULL;
    CSK_TRY(csk_sa_read(state->loader, path, inner->path_position, &nested));
    return nest(state, inner, nested);
}

static csk_status read_fmu(csk_sa_loader *loader, csk_sa_inner *inner) {
    const csk_fmu *fmu = NULL;
    CSK_TRY(csk_library_fmu(&loader->library, inner->path, inner->path_position, &fmu));
    if (fmu->description.version != CSK_FMI_2)
        return CSK_ERROR(loader->context, inner->path_position,
                         "%s is an FMI 3 FMU, and an inner FMU must be FMI 2", inner->path);
    inner->description = &fmu->description;
    return CSK_OK;
}

static csk_status do_without(const locator *state, const csk_sa_inner *inner) {
    csk_context *context = state->loader->context;
    if (!state->loader->allow_missing)
        return CSK_ERROR(context, inner->path_position, "cannot find the inner FMU %s",
                         inner->path);
    if (!inner->listed[CSK_INPUT] && !inner->listed[CSK_OUTPUT])
        return CSK_ERROR(context, inner->path_position,
                         "cannot find the inner FMU %s; to check without it, list its ports",
                         inner->path);
    CSK_WARN(context, "missing-fmu", inner->path_position,
             "cannot find %s, so its ports are taken as listed and its capabilities go unchecked",
             inner->path);
    state->adaptation->incomplete = true;
    return CSK_OK;
}

/* An X.fmu that has not been built yet stands for the X.sa beside it. */
static csk_status locate_missing(const locator *state, csk_sa_inner *inner) {
    const csk_text path = csk_text_of(inner->path);
    if (!csk_text_ends_with(path, ".fmu"))
        return do_without(state, inner);
    const char *source =
        csk_arena_format(state->loader->arena, "%.*s.sa", (int)path.length - 4, path.bytes);
    CSK_NEED(source);
    csk_adaptation *nested = NULL;
    if (!csk_path_exists(source))
        return do_without(state, inner);
    CSK_TRY(csk_sa_read(state->loader, source, inner->path_position, &nested));
    const char *wanted = identity(state->loader->arena, inner->path);
    const char *made = identity(state->loader->arena, nested->target);
    CSK_NEED(wanted && made);
    return strcmp(wanted, made) == 0 ? nest(state, inner, nested) : do_without(state, inner);
}

static csk_status locate_by_name(const locator *state, csk_sa_inner *inner) {
    csk_adaptation *known = find_known(state, BY_NAME, inner->type_name);
    if (known)
        return nest(state, inner, known);
    return CSK_ERROR(state->loader->context, inner->position,
                     "%.*s is not an imported adaptation, so it needs a path: at \"%.*s.fmu\"",
                     CSK_SHOW(inner->type_name), CSK_SHOW(inner->type_name));
}

static csk_status locate(const locator *state, csk_sa_inner *inner) {
    csk_sa_loader *loader = state->loader;
    if (!inner->written_path.length)
        return locate_by_name(state, inner);
    CSK_NEED(inner->path = csk_sa_written_path(state->adaptation, inner->written_path));
    const char *file = identity(loader->arena, inner->path);
    CSK_NEED(file);
    csk_adaptation *known = find_known(state, BY_TARGET, csk_text_of(file));
    if (known)
        return nest(state, inner, known);
    bool exists = false;
    CSK_TRY(csk_library_has(&loader->library, inner->path, inner->path_position, &exists));
    if (!exists)
        return locate_missing(state, inner);
    return csk_text_ends_with(inner->written_path, ".sa") ? nest_file(state, inner, inner->path)
                                                          : read_fmu(loader, inner);
}

csk_status csk_sa_locate_inners(csk_sa_loader *loader, csk_adaptation *adaptation) {
    const csk_sa_tree *tree = &adaptation->tree;
    locator state = {.loader = loader, .adaptation = adaptation};
    csk_status status = CSK_OK;
    for (size_t i = 0; i < tree->imports.count; i++)
        CSK_TRY(add_import(&state, tree->imports.items[i]));
    for (size_t i = 0; i < loader->depth; i++)
        CSK_TRY(add_known(&state, loader->open[i], false));
    for (size_t i = 0; i < tree->inners.count; i++)
        CSK_TRY(csk_sa_go_on(&status, locate(&state, tree->inners.items[i])));
    return status;
}
