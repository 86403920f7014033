/* Each model in examples/ gives the verdict that it states, and its scenario can be synthesized. */
#include "support/support.h"

#include <cosimkit/synth.h>
#include <cosimkit/verify.h>

#include <glob.h>
#include <string.h>

static const char *const folders[] = {"papers", "mistakes"};

static void assert_example(const char *path) {
    const char *text = test_read(path);
    const char *stated = strstr(text, "\n# expect: ");
    ck_assert_msg(text[0] == '#' && stated, "%s must say what it shows and what it expects", path);
    stated += strlen("\n# expect: ");
    const char *expected = test_format("%s: %.*s", path, (int)strcspn(stated, "\n"), stated);
    ck_assert_str_eq(test_format("%s: %s", path, test_verdict_of_text(text, 0)), expected);
    ck_assert_str_eq(test_format("%s: %s", path, test_verdict_of_text(text, CSK_VERIFY_EXHAUSTIVE)),
                     expected);
    csk_context *context = csk_context_new();
    csk_model *model = test_model(context, text);
    ck_assert_int_eq(csk_synthesize(model, NULL), CSK_OK);
    ck_assert_str_eq(test_verdict(model, CSK_VERIFY_EXHAUSTIVE), "verified");
    ck_assert_str_eq(test_diagnostics(context), "");
    csk_model_free(model);
    csk_context_free(context);
}

START_TEST(examples_give_their_verdicts) {
    glob_t files;
    ck_assert_int_eq(
        glob(test_source_path(test_format("examples/%s/*.conf", folders[_i])), 0, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++)
        assert_example(files.gl_pathv[i]);
    globfree(&files);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("examples");
    TEST_EACH(tests, examples_give_their_verdicts, folders);
    return test_run(tests);
}
