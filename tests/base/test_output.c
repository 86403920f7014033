/* An output is the whole new file or the old one, and never an input. */
#include "support/support.h"

#include "base/input.h"
#include "base/output.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static csk_context *context;

static csk_status write_new(const char *path, csk_status status) {
    csk_output_file file;
    CSK_TRY(csk_output_open(context, path, &file));
    (void)fputs("new", file.stream);
    return csk_output_close(context, &file, status);
}

static const char *listing(void) {
    return test_shell("ls -A | tr '\\n' ' '").out;
}

START_TEST(the_old_file_stays_until_the_new_one_is_whole) {
    test_write("file", "old");
    ck_assert_int_eq(chmod("file", 0640), 0);
    csk_output_file file;
    ck_assert_int_eq(csk_output_open(context, "file", &file), CSK_OK);
    ck_assert(fputs("new", file.stream) >= 0 && fflush(file.stream) == 0);
    ck_assert_str_eq(test_read("file"), "old");
    ck_assert_int_eq(csk_output_close(context, &file, CSK_OK), CSK_OK);
    ck_assert_str_eq(test_shell("cat file; stat -c ' %%a' file; ls -A").out, "new 640\nfile\n");
}
END_TEST

START_TEST(a_failure_leaves_what_was_there) {
    test_write("file", "old");
    ck_assert_int_eq(write_new("file", CSK_LIMIT), CSK_LIMIT);
    ck_assert_int_eq(write_new("fresh", CSK_LIMIT), CSK_LIMIT);
    ck_assert_str_eq(test_read("file"), "old");
    ck_assert_str_eq(listing(), "file ");
}
END_TEST

START_TEST(a_killed_writer_leaves_the_old_file) {
    test_write("file", "old");
    const pid_t child = fork();
    csk_output_file file;
    if (child == 0) {
        if (csk_output_open(context, "file", &file) == CSK_OK && fputs("new", file.stream) >= 0 &&
            fflush(file.stream) == 0)
            (void)raise(SIGKILL);
        _exit(1);
    }
    int status = 0;
    ck_assert(waitpid(child, &status, 0) == child && WIFSIGNALED(status));
    ck_assert_str_eq(test_read("file"), "old");
    const int unnamed = open(".", O_TMPFILE | O_WRONLY, 0600);
    if (unnamed >= 0 && close(unnamed) == 0)
        ck_assert_str_eq(listing(), "file ");
}
END_TEST

START_TEST(another_temporary_file_is_left_alone) {
    const char *other = test_format(".cosimkit-%ld-0.tmp", (long)getpid());
    test_write(other, "other");
    ck_assert_int_eq(write_new("file", CSK_OK), CSK_OK);
    ck_assert_str_eq(test_read(other), "other");
    ck_assert_str_eq(test_read("file"), "new");
}
END_TEST

START_TEST(a_link_is_written_through) {
    test_write("folder/file", "old");
    ck_assert_int_eq(symlink("folder/file", "link"), 0);
    ck_assert_int_eq(write_new("link", CSK_OK), CSK_OK);
    ck_assert_str_eq(test_shell("readlink link; cat folder/file").out, "folder/file\nnew");
}
END_TEST

static const char *const aliases[] = {"input", "./input", "folder/../input", "soft", "hard"};

START_TEST(an_input_is_never_replaced_under_any_name) {
    csk_bytes bytes;
    ASSERT_EXITS(
        test_shell("printf old >input && mkdir folder && ln -s input soft && ln input hard"), 0);
    ck_assert_int_eq(csk_read_file(context, "input", CSK_NOWHERE, &bytes), CSK_OK);
    ck_assert_int_eq(write_new(aliases[_i], CSK_OK), CSK_BAD_INPUT);
    ASSERT_CONTAINS(test_diagnostics(context), "is an input");
    ck_assert_str_eq(test_read(aliases[_i]), "old");
}
END_TEST

static const char *const overwrites[] = {"model.conf -o model.conf", "model.conf -o part.conf",
                                         "- -o model.conf <model.conf", "model.conf >>model.conf",
                                         "model.conf -o /dev/fd/5 5>>model.conf"};

START_TEST(a_command_never_writes_to_what_it_read) {
    test_write("model.conf", "include \"part.conf\"");
    test_write("part.conf", "scenario.fmus.a {}");
    ASSERT_EXITS(test_shell("cosim-synth %s", overwrites[_i]), 2);
    ck_assert_str_eq(test_shell("cat *.conf").out, "include \"part.conf\"scenario.fmus.a {}");
}
END_TEST

static const char *const logs[] = {"/dev/stdout >>log", "/dev/stderr 2>>log", "/dev/fd/5 5>>log"};

START_TEST(a_log_that_the_shell_opened_is_appended_to) {
    test_write("model.conf", "scenario.fmus.a {}");
    test_write("log", "earlier\n");
    ASSERT_EXITS(test_shell("cosim-synth model.conf -o %s", logs[_i]), 0);
    ASSERT_CONTAINS(test_read("log"), "earlier\n{");
}
END_TEST

START_TEST(a_failed_write_is_not_blamed_on_a_later_call) {
    csk_output_file file;
    ck_assert_int_eq(csk_output_open(context, "/dev/full", &file), CSK_OK);
    ck_assert(fputs("new", file.stream) >= 0 && fflush(file.stream) != 0);
    ck_assert_int_ne(access("none", F_OK), 0);
    ck_assert_int_eq(csk_output_close(context, &file, CSK_OK), CSK_IO_ERROR);
    ASSERT_LACKS(test_diagnostics(context), "No such file");
}
END_TEST

static const char *const unwritable[][2] = {
    {"none/file", "cannot write none/file: No such file"},
    {".", "cannot write .: Is a directory"},
    {"loop", "cannot write loop: Too many levels"},
    {"", "name is empty"},
};

START_TEST(an_unwritable_path_is_named_with_the_cause) {
    ck_assert_int_eq(symlink("loop", "loop"), 0);
    ck_assert_int_eq(csk_status_exit_code(write_new(unwritable[_i][0], CSK_OK)), 2);
    ASSERT_CONTAINS(test_diagnostics(context), unwritable[_i][1]);
    ck_assert_str_eq(listing(), "loop ");
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("output");
    tcase_add_test(tests, the_old_file_stays_until_the_new_one_is_whole);
    tcase_add_test(tests, a_failure_leaves_what_was_there);
    tcase_add_test(tests, a_killed_writer_leaves_the_old_file);
    tcase_add_test(tests, another_temporary_file_is_left_alone);
    tcase_add_test(tests, a_link_is_written_through);
    TEST_EACH(tests, an_input_is_never_replaced_under_any_name, aliases);
    TEST_EACH(tests, a_command_never_writes_to_what_it_read, overwrites);
    TEST_EACH(tests, a_log_that_the_shell_opened_is_appended_to, logs);
    tcase_add_test(tests, a_failed_write_is_not_blamed_on_a_later_call);
    TEST_EACH(tests, an_unwritable_path_is_named_with_the_cause, unwritable);
    context = csk_context_new();
    const int status = test_run(tests);
    csk_context_free(context);
    return status;
}
