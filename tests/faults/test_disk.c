/* Wherever the disk fills, saving a model says so and leaves the old file. */
#include "support/support.h"

#include <signal.h>
#include <string.h>
#include <sys/resource.h>

static csk_context *context;

/* Large enough to be written in several pieces. */
static csk_model *large_model(void) {
    return test_model(context, test_shell("cosim-gen --units 120").out);
}

static csk_status save_within(const csk_model *model, size_t bytes) {
    struct rlimit usual;
    ck_assert(signal(SIGXFSZ, SIG_IGN) != SIG_ERR && getrlimit(RLIMIT_FSIZE, &usual) == 0);
    const int limited = setrlimit(RLIMIT_FSIZE, &(struct rlimit){bytes, usual.rlim_max});
    const csk_status status = csk_model_save(model, CSK_FORMAT_CONF, "saved");
    ck_assert(setrlimit(RLIMIT_FSIZE, &usual) == 0 && limited == 0);
    return status;
}

START_TEST(a_file_that_does_not_fit_is_not_written) {
    csk_model *model = large_model();
    ck_assert_int_eq(csk_model_save(model, CSK_FORMAT_CONF, "saved"), CSK_OK);
    const char *whole = test_read("saved");
    const size_t size = strlen(whole);
    test_write("saved", "old");
    for (size_t missing = 1; missing <= size; missing += 4093) {
        ck_assert_int_eq(save_within(model, size - missing), CSK_IO_ERROR);
        ck_assert_str_eq(test_read("saved"), "old");
        ck_assert_str_eq(csk_diagnostic_at(context, csk_diagnostic_count(context) - 1).message,
                         "cannot write saved: File too large");
    }
    ck_assert_str_eq(test_shell("ls -A").out, "saved\n");
    ck_assert_int_eq(save_within(model, size), CSK_OK);
    ck_assert(strcmp(test_read("saved"), whole) == 0);
    csk_model_free(model);
}
END_TEST

START_TEST(a_full_device_is_an_error) {
    csk_model *model = large_model();
    ck_assert_int_eq(csk_model_save(model, CSK_FORMAT_CONF, "/dev/full"), CSK_IO_ERROR);
    ck_assert_int_eq(csk_model_save(model, CSK_FORMAT_JSON, "/dev/full"), CSK_IO_ERROR);
    ASSERT_CONTAINS(test_diagnostics(context), "cannot write /dev/full: No space left");
    csk_model_free(model);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("disk");
    tcase_add_test(tests, a_file_that_does_not_fit_is_not_written);
    tcase_add_test(tests, a_full_device_is_an_error);
    context = csk_context_new();
    const int status = test_run(tests);
    csk_context_free(context);
    return status;
}
