/* Any text becomes a resolved tree or an error, and a tree that is printed reads back the same. */
#include "fuzz/harness.h"

#include "base/input.h"
#include "format/hocon/document.h"
#include "format/hocon/print.h"

/* Substitutions can make a small input stand for more than is worth printing. */
enum {
    MOST_VALUES = 10000
};

static void write_includes(void) {
    static const char *const files[][2] = {
        {"a.conf", "x = 1, y = ${x}, list += 2"},
        {"a.json", "{\"x\": {\"z\": null}}"},
        {"cycle.conf", "include \"cycle\""},
    };
    static bool written;
    for (size_t i = 0; i < CSK_COUNT(files) && !written; i++)
        fuzz_write(files[i][0], files[i][1], strlen(files[i][1]));
    written = true;
}

static void count_resolved(const csk_value *value, size_t *count) {
    FUZZ_REQUIRE(value->kind <= CSK_VALUE_LIST && value->position != CSK_NOWHERE);
    *count += 1 + value->size / 16U;
    for (size_t i = 0; !csk_value_is_scalar(value) && i < value->size && *count < MOST_VALUES; i++)
        count_resolved(value->kind == CSK_VALUE_LIST ? &value->items[i] : &value->fields[i].value,
                       count);
}

static csk_status parse(csk_context *context, csk_text text, csk_document *out) {
    const csk_source *source = NULL;
    *out = (csk_document){0};
    CSK_TRY(csk_copy_source(context, "input.conf", text, &source));
    return csk_document_parse(context, source, out);
}

static void check_printing(csk_context *context, const csk_value *root) {
    const csk_field field = {.key = "root", .key_length = 4, .value = *root};
    const char *text = csk_field_to_text(&field, &context->arena);
    FUZZ_REQUIRE(text);
    csk_document again;
    const csk_status status = parse(context, csk_text_of(text), &again);
    FUZZ_REQUIRE(status == CSK_OK || status == CSK_LIMIT);
    if (status == CSK_OK) {
        const char *second = csk_field_to_text(again.root.fields, &context->arena);
        FUZZ_REQUIRE(second && strcmp(text, second) == 0);
    }
    csk_document_release(&again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    write_includes();
    csk_context *context = csk_context_new();
    FUZZ_REQUIRE(context);
    csk_document document;
    const csk_status status = parse(context, (csk_text){(const char *)data, size}, &document);
    fuzz_check_diagnostics(context, status);
    if (status == CSK_OK) {
        size_t count = 0;
        count_resolved(&document.root, &count);
        if (count < MOST_VALUES)
            check_printing(context, &document.root);
    }
    csk_document_release(&document);
    csk_context_free(context);
    return 0;
}
