#include "adapt/compile/emitter.h"

#define SECTION(vector)                                                                            \
    { (const char *)(vector).items, (vector).count * sizeof *(vector).items }

static csk_status encode(const csk_sa_emitter *emitter, csk_sa_header *header,
                         csk_sa_compiled *out) {
    const csk_text sections[CSK_SA_SECTIONS] = {
        SECTION(emitter->registers),  SECTION(emitter->code),   SECTION(emitter->lines),
        SECTION(emitter->variables),  SECTION(emitter->units),  SECTION(emitter->ports),
        SECTION(emitter->port_names), SECTION(emitter->strings)};
    size_t size = sizeof *header;
    for (size_t i = 0; i < CSK_SA_SECTIONS; i++)
        size += header->sizes[i] = sections[i].length;
    char *file = csk_arena_take(emitter->tree->arena, size, 1);
    CSK_NEED(file);
    out->rules = (csk_text){file, size};
    char *next = mempcpy(file, header, sizeof *header);
    for (size_t i = 0; i < CSK_SA_SECTIONS; i++)
        if (sections[i].length)
            next = mempcpy(next, sections[i].bytes, sections[i].length);
    header->checksum = csk_sa_checksum(out->rules);
    memcpy(file, header, sizeof *header);
    csk_sa_guid(header->checksum, out->guid);
    return CSK_OK;
}

/* Instances of one FMU share its files, unless its binary can serve only one. */
static csk_status share_folders(const csk_sa_tree *tree, csk_sa_compiled *out) {
    csk_names paths = {0};
    CSK_NEED(out->folders = csk_new_ids(tree->arena, tree->inners.count));
    for (csk_id i = 0; i < tree->inners.count; i++) {
        const csk_sa_inner *inner = tree->inners.items[i];
        out->folders[i] = i;
        if (inner->description && !inner->description->capabilities.once_per_process)
            CSK_TRY(
                csk_names_add(&paths, tree->arena, 0, csk_text_of(inner->path), &out->folders[i]));
    }
    return CSK_OK;
}

static csk_status find_capabilities(const csk_sa_tree *tree, csk_capabilities *out) {
    *out = (csk_capabilities){.can_save = true, .variable_step = true};
    for (size_t i = 0; i < tree->inners.count; i++) {
        const csk_description *description = tree->inners.items[i]->description;
        if (!description)
            continue;
        out->can_save &= description->capabilities.can_save;
        out->variable_step &= description->capabilities.variable_step;
        out->once_per_process |= description->capabilities.once_per_process;
        out->needs_tool |= description->capabilities.needs_tool;
    }
    return csk_sa_may_reject(tree, &out->can_reject);
}

csk_status csk_sa_compile(csk_sa_tree *tree, csk_sa_compiled *out) {
    csk_sa_emitter emitter = {.tree = tree,
                              .slots = csk_new_ids(tree->arena, tree->symbols.count),
                              .staged = csk_new_ids(tree->arena, tree->symbols.count),
                              .hubs = csk_new_ids(tree->arena, tree->inners.count),
                              .guard = CSK_NONE};
    CSK_NEED(emitter.slots && emitter.staged && emitter.hubs);
    *out = (csk_sa_compiled){0};
    CSK_TRY(share_folders(tree, out));
    CSK_TRY(find_capabilities(tree, &out->capabilities));
    csk_sa_header header = {.version = CSK_SA_FORMAT_VERSION,
                            .mealy = tree->mealy,
                            .can_save = out->capabilities.can_save};
    memcpy(header.magic, CSK_SA_MAGIC, sizeof header.magic);
    CSK_TRY(csk_sa_lay_out(&emitter, out));
    CSK_TRY(csk_sa_emit_entries(&emitter, header.entries));
    CSK_TRY(csk_sa_find_dependencies(&emitter, out));
    return encode(&emitter, &header, out);
}
