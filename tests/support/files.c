#include "support/support.h"

#include "base/vector.h"

#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

void test_write_bytes(const char *path, const void *bytes, size_t size) {
    for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/'))
        (void)mkdir(test_format("%.*s", (int)(slash - path), path), 0777);
    FILE *file = fopen(path, "we");
    ck_assert_msg(file, "cannot write %s", path);
    const size_t written = fwrite(bytes, 1, size, file);
    ck_assert_int_eq(fclose(file), 0);
    ck_assert_uint_eq(written, size);
}

void test_write(const char *path, const char *text) {
    test_write_bytes(path, text, strlen(text));
}

const char *test_read(const char *path) {
    FILE *file = fopen(path, "re");
    ck_assert_msg(file, "cannot read %s", path);
    CSK_VECTOR(char) text = {0};
    for (size_t got = 1; got; text.count += got) {
        if (CSK_RESERVE(test_arena(), &text, (size_t)BUFSIZ + 1) != CSK_OK)
            abort();
        got = fread(text.items + text.count, 1, BUFSIZ, file);
    }
    text.items[text.count] = '\0';
    (void)fclose(file);
    return text.items;
}

/* The streams are caught beside the working folder, so that they do not show in it. */
test_outcome test_shell(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *line = csk_arena_vformat(test_arena(), format, arguments);
    va_end(arguments);
    const char *caught = test_format("../caught-%ld", (long)getpid());
    char shell[] = "sh";
    char flag[] = "-c";
    char *script = csk_arena_format(test_arena(),
                                    "export SOURCE='%s' BUILD='%s' SHARED='%s'; "
                                    "PATH=\"$BUILD:$PATH\"; exec </dev/null >%s.out 2>%s.err\n%s",
                                    test_source_path("."), test_build_path("."),
                                    test_shared_path("."), caught, caught, line);
    char *const argv[] = {shell, flag, script, NULL};
    pid_t child = 0;
    int status = 0;
    ck_assert_int_eq(posix_spawnp(&child, shell, NULL, NULL, argv, environ), 0);
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    return (test_outcome){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                          test_read(test_format("%s.out", caught)),
                          test_read(test_format("%s.err", caught))};
}

void test_golden(const char *relative, const char *actual) {
    const char *path = test_source_path(relative);
    if (getenv("COSIMKIT_UPDATE_GOLDEN"))
        test_write(path, actual);
    ck_assert_msg(strcmp(test_read(path), actual) == 0, "the output differs from %s:\n%s", relative,
                  actual);
}
