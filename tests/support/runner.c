#include "support/support.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A guard against hangs, not a measure of speed. */
enum {
    TIMEOUT_SECONDS = 300,
    SHOWN_BYTES = 3000
};

static csk_arena arena;
static const char *scratch;

csk_arena *test_arena(void) {
    return &arena;
}

const char *test_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = csk_arena_vformat(&arena, format, arguments);
    va_end(arguments);
    if (!text)
        abort();
    return text;
}

static char *make_folder(const char *parent) {
    char *folder = csk_arena_format(&arena, "%s/cosimkit-test-XXXXXX", parent);
    if (!folder || !mkdtemp(folder))
        abort();
    return folder;
}

static void enter_empty_folder(void) {
    ck_assert_int_eq(chdir(make_folder(scratch)), 0);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

int test_run(TCase *tests) {
    const char *temporary = getenv("TMPDIR");
    scratch = make_folder(temporary ? temporary : "/tmp");
    Suite *suite = suite_create("cosimkit");
    tcase_set_timeout(tests, TIMEOUT_SECONDS);
    tcase_add_checked_fixture(tests, enter_empty_folder, NULL);
    suite_add_tcase(suite, tests);
    check_set_max_msg_size((size_t)1 << 20U);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    (void)nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    csk_arena_release(&arena);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

void test_contains_at(const char *file, int line, const char *text, const char *part, bool wanted) {
    ck_assert_msg((strstr(text, part) != NULL) == wanted, "%s:%d: expected %s\"%s\" in:\n%.*s",
                  file, line, wanted ? "" : "no ", part, SHOWN_BYTES, text);
}

void test_exits_at(const char *file, int line, test_outcome outcome, int status) {
    ck_assert_msg(outcome.status == status, "%s:%d: expected exit status %d, but got %d:\n%.*s%.*s",
                  file, line, status, outcome.status, SHOWN_BYTES, outcome.out, SHOWN_BYTES,
                  outcome.err);
}
