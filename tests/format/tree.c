#include "format/tree.h"

#include "base/input.h"
#include "support/support.h"

#include <stdlib.h>

static int compare_strings(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

const char *test_tree(const csk_value *value) {
    if (csk_value_is_scalar(value)) {
        const char *quote = value->kind == CSK_VALUE_STRING ? "'" : "";
        return test_format("%s%.*s%s", quote, (int)value->size, value->bytes, quote);
    }
    const bool list = value->kind == CSK_VALUE_LIST;
    const char **members = CSK_NEW(test_arena(), const char *, value->size);
    for (size_t i = 0; i < value->size; i++)
        members[i] = list ? test_tree(&value->items[i])
                          : test_format("%.*s:%s", (int)value->fields[i].key_length,
                                        value->fields[i].key, test_tree(&value->fields[i].value));
    if (!list)
        qsort(members, value->size, sizeof *members, compare_strings);
    const char *joined = "";
    for (size_t i = 0; i < value->size; i++)
        joined = test_format("%s%s%s", joined, i ? "," : "", members[i]);
    return test_format(list ? "[%s]" : "{%s}", joined);
}

csk_status test_parse_file(csk_context *context, const char *path, csk_document *out) {
    const csk_source *source = NULL;
    ck_assert_int_eq(csk_read_source(context, path, CSK_NOWHERE, &source), CSK_OK);
    return csk_document_parse(context, source, out);
}
