#include "support/support.h"

#include "base/input.h"
#include "base/path.h"
#include "fuzz/confine.h"
#include "fuzz/harness.h"

#include <unistd.h>

/* The harness needs a target. This one says whether the path that it is given can be read. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    csk_context *context = csk_context_new();
    const char *path = test_format("%.*s", (int)size, (const char *)data);
    csk_bytes bytes;
    const bool readable = csk_read_file(context, path, CSK_NOWHERE, &bytes) == CSK_OK;
    csk_context_free(context);
    ck_assert(csk_path_exists(path) == readable);
    return readable;
}

static bool can_read(const char *path) {
    return LLVMFuzzerTestOneInput((const uint8_t *)path, strlen(path));
}

static const struct {
    const char *path;
    bool absolute;
    bool visible;
} paths[] = {
    {"own", false, true},         {"./sub/../own", false, true},        {"in/own", true, true},
    {"../other", false, false},   {"./sub//../../other", false, false}, {"other", true, false},
    {"in/../other", true, false}, {"inner/own", true, false},
};

START_TEST(only_the_folder_is_visible) {
    const char *outer = csk_path_real(test_arena(), ".");
    test_write("other", "");
    test_write("inner/own", "");
    test_write("in/own", "");
    test_write("in/sub/file", "");
    ck_assert_int_eq(chdir("in"), 0);
    const char *path =
        paths[_i].absolute ? test_format("%s/%s", outer, paths[_i].path) : paths[_i].path;
    ck_assert(can_read(path));
    fuzz_confine(test_format("%s/in", outer));
    const bool visible = can_read(path);
    fuzz_confine(NULL);
    ck_assert(visible == paths[_i].visible);
}
END_TEST

START_TEST(the_harness_confines_its_target) {
    test_write("file", "");
    const char *path = csk_path_real(test_arena(), "file");
    ck_assert_int_eq(fuzz_run((const uint8_t *)path, strlen(path)), false);
    ck_assert(can_read("file"));
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("confine");
    TEST_EACH(tests, only_the_folder_is_visible, paths);
    tcase_add_test(tests, the_harness_confines_its_target);
    return test_run(tests);
}
