#include "format/hocon/document.h"

#include "format/hocon/parse.h"
#include "format/hocon/substitute.h"

#include <stdlib.h>

static int compare_repeats(const void *left, const void *right) {
    const csk_repeat *a = left;
    const csk_repeat *b = right;
    return (a->first > b->first) - (a->first < b->first);
}

csk_status csk_document_parse(csk_context *context, const csk_source *source, csk_document *out) {
    *out = (csk_document){.context = context, .source = source};
    csk_parser parser = {.document = out};
    const csk_status status = csk_parse_root(&parser, source, &out->root);
    csk_arena_release(&parser.scratch);
    CSK_TRY(status);
    if (parser.has_substitutions)
        CSK_TRY(csk_substitute(out));
    if (out->repeats.count)
        qsort(out->repeats.items, out->repeats.count, sizeof(csk_repeat), compare_repeats);
    return parser.refused_include ? CSK_BAD_INPUT : CSK_OK;
}

void csk_document_release(csk_document *document) {
    csk_arena_release(&document->arena);
    *document = (csk_document){0};
}

csk_position csk_document_repeat(const csk_document *document, const csk_field *field) {
    const csk_repeat wanted = {.first = field->position};
    const csk_repeat *found = bsearch(&wanted, document->repeats.items, document->repeats.count,
                                      sizeof wanted, compare_repeats);
    return found ? found->again : field->position;
}
