#include "format/hocon/concatenate.h"

#include "format/hocon/merge.h"

static bool is_filler(const csk_value *piece) {
    return piece->kind == CSK_VALUE_SPACE || piece->kind == CSK_VALUE_MISSING;
}

/* Spaces count between strings, and not between lists. */
static csk_status join(csk_document *document, const csk_value *pieces, size_t count,
                       csk_value_kind kind, csk_value *out) {
    const bool lists = kind == CSK_VALUE_LIST;
    const size_t part = lists ? sizeof(csk_value) : 1;
    size_t size = 0;
    for (size_t i = 0; i < count; i++)
        size += lists && is_filler(&pieces[i]) ? 0U : pieces[i].size;
    CSK_TRY(csk_value_make(document, kind, size, pieces[0].position, out));
    void *joined = csk_arena_take(&document->arena, size, part);
    CSK_NEED(joined);
    out->items = joined;
    char *next = joined;
    for (size_t i = 0; i < count; i++)
        if (pieces[i].size && !(lists && is_filler(&pieces[i]))) {
            memcpy(next, pieces[i].bytes, pieces[i].size * part);
            next += pieces[i].size * part;
        }
    return CSK_OK;
}

static csk_value_kind family(const csk_value *piece) {
    return csk_value_is_scalar(piece) ? CSK_VALUE_STRING : (csk_value_kind)piece->kind;
}

static csk_status mismatch(csk_document *document, const csk_value *first,
                           const csk_value *second) {
    if (document->resolving)
        return CSK_ERROR(document->context, second->position, "%s cannot be joined to %s",
                         csk_value_description(second), csk_value_description(first));
    const bool index = csk_value_is_scalar(first) && second->kind == CSK_VALUE_LIST;
    return CSK_ERROR(document->context, second->position, "%s cannot follow %s on one line; %s",
                     csk_value_description(second), csk_value_description(first),
                     index ? "a name with brackets in it needs quotes" : "is a comma missing?");
}

csk_status csk_concatenate(csk_document *document, const csk_value *pieces, size_t count,
                           csk_value *out) {
    const csk_value *lead = NULL;
    size_t parts = 0;
    for (size_t i = 0; i < count; i++) {
        if (csk_value_is_pending(&pieces[i]))
            return csk_make_sequence(document, CSK_VALUE_CONCATENATION, pieces, count,
                                     pieces[0].position, out);
        parts += !is_filler(&pieces[i]) || pieces[i].size;
        if (is_filler(&pieces[i]))
            continue;
        if (lead && family(lead) != family(&pieces[i]))
            return mismatch(document, lead, &pieces[i]);
        lead = lead ? lead : &pieces[i];
    }
    if (!lead)
        return csk_value_make(document, CSK_VALUE_MISSING, 0, pieces[0].position, out);
    if (parts == 1) {
        *out = *lead;
        return CSK_OK;
    }
    if (lead->kind == CSK_VALUE_OBJECT)
        return csk_merge_objects(document, pieces, count, out);
    return join(document, pieces, count, family(lead), out);
}
