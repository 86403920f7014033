#include "format/hocon/value.h"

void csk_value_too_large(csk_document *document, csk_position position) {
    (void)CSK_FAIL(document->context, CSK_LIMIT, position,
                   "this value exceeds the size limit of %d bytes, items or keys",
                   CSK_MAX_VALUE_SIZE);
}

const csk_field *csk_value_field(const csk_value *object, const char *key) {
    const csk_text wanted = csk_text_of(key);
    for (size_t i = 0; object->kind == CSK_VALUE_OBJECT && i < object->size; i++)
        if (csk_text_equal(csk_field_key(&object->fields[i]), wanted))
            return &object->fields[i];
    return NULL;
}

const char *csk_value_description(const csk_value *value) {
    static const char *const descriptions[] = {
        [CSK_VALUE_STRING] = "a string",   [CSK_VALUE_NUMBER] = "a number",
        [CSK_VALUE_BOOLEAN] = "a Boolean", [CSK_VALUE_NULL] = "null",
        [CSK_VALUE_OBJECT] = "an object",  [CSK_VALUE_LIST] = "a list",
    };
    return value->kind < CSK_COUNT(descriptions) ? descriptions[value->kind] : "a substitution";
}

csk_status csk_make_sequence(csk_document *document, csk_value_kind kind, const csk_value *items,
                             size_t count, csk_position position, csk_value *out) {
    csk_value *copy = count ? csk_arena_copy(&document->arena, items, count, sizeof *items) : NULL;
    CSK_NEED(copy || count == 0);
    CSK_TRY(csk_value_make(document, kind, count, position, out));
    out->items = copy;
    return CSK_OK;
}
