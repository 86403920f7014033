/* Taking a description through every stage. */
#include "adapt/adaptation.h"

#include "adapt/check/check.h"
#include "adapt/package/describe.h"
#include "adapt/reduce/reduce.h"
#include "adapt/syntax/parse.h"
#include "base/input.h"
#include "base/path.h"

#include <stdlib.h>

static csk_status parse(csk_sa_loader *loader, const csk_source *source,
                        csk_adaptation *adaptation) {
    csk_sa_tree *tree = &adaptation->tree;
    adaptation->progress = CSK_SA_REFUSED;
    adaptation->path = source->name;
    CSK_TRY(csk_sa_tree_start(tree, loader->context, loader->arena));

    CSK_TRY(csk_sa_parse(source, tree));
    CSK_NEED(adaptation->name =
                 csk_arena_string(loader->arena, tree->type_name.bytes, tree->type_name.length));
    CSK_NEED(adaptation->target = csk_sa_written_path(adaptation, tree->target));
    adaptation->progress = CSK_SA_PARSED;
    return CSK_OK;
}

/* Sets `*adaptation` to the one that this file has already, if there is one. */
static csk_status remember(csk_sa_loader *loader, const char *path, csk_adaptation **adaptation) {
    const char *real = csk_path_real(loader->arena, path);
    csk_id index = (csk_id)loader->adaptations.count;
    CSK_TRY(CSK_PUSH(loader->arena, &loader->adaptations, *adaptation));
    CSK_TRY(
        csk_names_add(&loader->files, loader->arena, 0, csk_text_of(real ? real : path), &index));
    *adaptation = loader->adaptations.items[index];
    return CSK_OK;
}

csk_status csk_sa_read(csk_sa_loader *loader, const char *path, csk_position blame,
                       csk_adaptation **out) {
    csk_adaptation *fresh = CSK_NEW(loader->arena, csk_adaptation, 1);
    CSK_NEED(*out = fresh);
    fresh->progress = CSK_SA_REFUSED;
    CSK_TRY(remember(loader, path, out));
    if (*out != fresh)
        return (*out)->progress == CSK_SA_REFUSED ? CSK_BAD_INPUT : CSK_OK;
    const csk_source *source = NULL;
    CSK_TRY(csk_read_source(loader->context, path, blame, &source));
    return parse(loader, source, fresh);
}

static csk_status check(csk_sa_loader *loader, csk_adaptation *adaptation) {
    csk_sa_tree *tree = &adaptation->tree;
    csk_status status = CSK_OK;
    CSK_TRY(csk_sa_declare_all(tree));
    CSK_TRY(csk_sa_locate_inners(loader, adaptation));
    for (size_t i = 0; i < tree->inners.count; i++)
        CSK_TRY(
            csk_sa_go_on(&status, csk_sa_check_ports(tree, &loader->units, tree->inners.items[i])));
    CSK_TRY(status);
    CSK_TRY(csk_sa_wire(tree, &loader->units));
    CSK_TRY(csk_sa_resolve(tree));
    CSK_TRY(csk_sa_finish_wiring(tree, &loader->units));
    return csk_sa_check_types(tree);
}

static csk_status translate(csk_adaptation *adaptation) {
    csk_sa_tree *tree = &adaptation->tree;
    CSK_TRY(csk_sa_add_storage(tree));
    CSK_TRY(csk_sa_add_control(tree));
    CSK_TRY(csk_sa_add_couplings(tree));
    CSK_TRY(csk_sa_check_types(tree));
    CSK_TRY(csk_sa_compile(tree, &adaptation->compiled));
    return csk_sa_write_description(tree, &adaptation->compiled, &adaptation->model_description);
}

csk_status csk_sa_complete(csk_sa_loader *loader, csk_adaptation *adaptation) {
    adaptation->progress = CSK_SA_CHECKING;
    loader->open[loader->depth++] = adaptation;
    csk_status status = check(loader, adaptation);
    if (status == CSK_OK)
        status = translate(adaptation);
    loader->depth--;
    adaptation->progress = status == CSK_OK ? CSK_SA_CHECKED : CSK_SA_REFUSED;
    return status;
}

static csk_status load_outermost(csk_sa_loader *loader, const csk_source *source,
                                 csk_adaptation *adaptation) {
    CSK_TRY(remember(loader, source->name, &adaptation));
    CSK_TRY(parse(loader, source, adaptation));
    return csk_sa_complete(loader, adaptation);
}

static csk_status load(csk_context *context, const csk_source *source, unsigned flags,
                       csk_adaptation **out) {
    csk_adaptation *adaptation = calloc(1, sizeof *adaptation);
    CSK_NEED(adaptation);
    csk_sa_loader loader = {.context = context,
                            .arena = &adaptation->arena,
                            .allow_missing = flags & CSK_ADAPT_ALLOW_MISSING,
                            .library = {.context = context, .arena = &adaptation->arena}};
    const csk_status status = load_outermost(&loader, source, adaptation);
    csk_library_release(&loader.library);
    csk_sa_units_release(&loader.units);
    if (status == CSK_OK)
        *out = adaptation;
    else
        csk_adaptation_free(adaptation);
    return status;
}

csk_status csk_adaptation_load(csk_context *context, const char *path, unsigned flags,
                               csk_adaptation **out) {
    const csk_source *source = NULL;
    *out = NULL;
    if (csk_text_ends_with(csk_text_of(path), ".fmu"))
        return CSK_ERROR(context, CSK_NOWHERE,
                         "%s is an FMU; expected the .sa file that describes how to adapt it",
                         path);
    CSK_TRY(csk_read_source(context, path, CSK_NOWHERE, &source));
    return load(context, source, flags, out);
}

csk_status csk_adaptation_parse(csk_context *context, const char *name, const char *text,
                                size_t size, unsigned flags, csk_adaptation **out) {
    const csk_source *source = NULL;
    *out = NULL;
    CSK_TRY(csk_copy_source(context, name, (csk_text){text, size}, &source));
    return load(context, source, flags, out);
}

void csk_adaptation_free(csk_adaptation *adaptation) {
    if (adaptation)
        csk_arena_release(&adaptation->arena);
    free(adaptation);
}

const char *csk_adaptation_name(const csk_adaptation *adaptation) {
    return adaptation->name;
}

const char *csk_adaptation_target(const csk_adaptation *adaptation) {
    return adaptation->target;
}
