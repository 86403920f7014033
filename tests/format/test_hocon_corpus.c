/* Each file of a folder in HOCON's equivalence tests means the same as its original.json, which
 * cJSON reads here so that a fault of our parser cannot show on both sides. */
#include "support/support.h"

#include "base/path.h"
#include "format/tree.h"

#include <cJSON.h>
#include <glob.h>
#include <stdlib.h>

static bool same_scalar(const csk_value *ours, const cJSON *theirs) {
    const char *text = test_format("%.*s", (int)ours->size, ours->bytes);
    if (ours->kind == CSK_VALUE_STRING)
        return cJSON_IsString(theirs) && strcmp(text, theirs->valuestring) == 0;
    cJSON *parsed = cJSON_Parse(text);
    const bool same = cJSON_Compare(parsed, theirs, true);
    cJSON_Delete(parsed);
    return same;
}

static bool same(const csk_value *ours, const cJSON *theirs) {
    if (csk_value_is_scalar(ours))
        return same_scalar(ours, theirs);
    const bool list = ours->kind == CSK_VALUE_LIST;
    if (!(list ? cJSON_IsArray(theirs) : cJSON_IsObject(theirs)) ||
        cJSON_GetArraySize(theirs) != (int)ours->size)
        return false;
    size_t i = 0;
    for (const cJSON *member = theirs->child; member; member = member->next, i++) {
        const csk_field *field = list ? NULL : csk_value_field(ours, member->string);
        if (list ? !same(&ours->items[i], member) : !field || !same(&field->value, member))
            return false;
    }
    return true;
}

/* Takes out the one key that a refused file defines, as `path=value`, below `parent`. */
static void forget(cJSON *parent, const char *file) {
    const char *text = test_read(test_shared_path(test_format("corpus/hocon/equiv03/%s", file)));
    for (size_t length = 0; parent; text += length + 1) {
        length = strcspn(text, ".=");
        const char *key = test_format("%.*s", (int)length, text);
        if (text[length] == '=')
            cJSON_DeleteItemFromObjectCaseSensitive(parent, key);
        parent = cJSON_GetObjectItemCaseSensitive(parent, key);
    }
}

static void assert_equivalent(const char *path) {
    csk_context *context = csk_context_new();
    csk_document document;
    cJSON *expected =
        cJSON_Parse(test_read(csk_path_beside(test_arena(), path, csk_text_of("original.json"))));
    const bool properties = strstr(path, "/equiv03/includes.conf") != NULL;
    ck_assert_int_eq(test_parse_file(context, path, &document),
                     properties ? CSK_BAD_INPUT : CSK_OK);
    if (properties) {
        cJSON *letters = cJSON_GetObjectItem(expected, "letters");
        forget(letters, "letters/c.properties");
        forget(cJSON_GetObjectItem(letters, "numbers"), "letters/numbers/2.properties");
        ck_assert_uint_eq(csk_error_count(context), 2);
        ASSERT_CONTAINS(test_diagnostics(context), ".properties includes are not supported");
    }
    ck_assert_msg(same(&document.root, expected), "%s gives %s", path, test_tree(&document.root));
    cJSON_Delete(expected);
    csk_document_release(&document);
    csk_context_free(context);
}

START_TEST(each_file_equals_its_original) {
    glob_t files;
    ck_assert_int_eq(
        glob(test_shared_path("corpus/hocon/*/*.{conf,json}"), GLOB_BRACE, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++)
        assert_equivalent(files.gl_pathv[i]);
    globfree(&files);
}
END_TEST

int main(void) {
    if (!test_has_shared())
        return TEST_SKIPPED;
    TCase *tests = tcase_create("hocon_corpus");
    tcase_add_test(tests, each_file_equals_its_original);
    return test_run(tests);
}
