/* Each file in parse_errors/ has one fault, and begins with a comment that holds its diagnostics.
 */
#include "support/support.h"

#include "format/tree.h"

#include <glob.h>
#include <unistd.h>

static const char *expectation(const char *text) {
    const char *expected = "";
    for (size_t length = 0; *text == '#'; text += length) {
        length = strcspn(text, "\n") + 1;
        expected = test_format("%s%.*s", expected, (int)length - 2, text + 2);
    }
    return expected;
}

static void assert_refused(const char *path) {
    csk_context *context = csk_context_new();
    csk_document document;
    const csk_status status = test_parse_file(context, path, &document);
    const char *found = test_diagnostics(context);
    ck_assert_msg(status == CSK_BAD_INPUT && strcmp(found, expectation(test_read(path))) == 0,
                  "%s gives:\n%s", path, found);
    csk_document_release(&document);
    csk_context_free(context);
}

START_TEST(each_fault_has_its_message_and_position) {
    glob_t files;
    ck_assert_int_eq(chdir(test_source_path("tests/format/parse_errors")), 0);
    ck_assert_int_eq(glob("*.conf", 0, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++)
        assert_refused(files.gl_pathv[i]);
    globfree(&files);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("parse_errors");
    tcase_add_test(tests, each_fault_has_its_message_and_position);
    return test_run(tests);
}
