#include "fuzz/harness.h"

#include "base/source.h"
#include "fuzz/confine.h"

#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int fuzz_target(const uint8_t *data, size_t size) __asm__("__real_LLVMFuzzerTestOneInput");

static char scratch[PATH_MAX];

void fuzz_fail(const char *file, int line, const char *condition) {
    (void)fprintf(stderr, "%s:%d: this does not hold: %s\n", file, line, condition);
    abort();
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

static void remove_scratch(void) {
    (void)nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

static void make_scratch(void) {
    const char *temporary = getenv("TMPDIR");
    char pattern[PATH_MAX];
    (void)snprintf(pattern, sizeof pattern, "%s/cosimkit-fuzz-XXXXXX",
                   temporary ? temporary : "/tmp");
    FUZZ_REQUIRE(mkdtemp(pattern) && realpath(pattern, scratch));
    FUZZ_REQUIRE(atexit(remove_scratch) == 0);
    FUZZ_REQUIRE(setenv("TMPDIR", scratch, 1) == 0);
    /* The path `-` would otherwise wait for the terminal. */
    FUZZ_REQUIRE(freopen("/dev/null", "r", stdin));
}

/* The driver's own paths are relative to where it started, so each call goes back there. */
int fuzz_run(const uint8_t *data, size_t size) {
    if (!*scratch)
        make_scratch();
    const int start = open(".", O_PATH | O_CLOEXEC);
    FUZZ_REQUIRE(start >= 0 && chdir(scratch) == 0);
    fuzz_confine(scratch);
    const int result = fuzz_target(data, size);
    fuzz_confine(NULL);
    FUZZ_REQUIRE(fchdir(start) == 0 && close(start) == 0);
    return result;
}

void fuzz_write(const char *name, const void *bytes, size_t size) {
    FILE *file = fopen(name, "we");
    FUZZ_REQUIRE(file);
    const size_t written = size ? fwrite(bytes, 1, size, file) : 0;
    FUZZ_REQUIRE(fclose(file) == 0 && written == size);
}

void fuzz_check_diagnostics(csk_context *context, csk_status status) {
    FUZZ_REQUIRE(status != CSK_NO_MEMORY);
    FUZZ_REQUIRE((status == CSK_OK) == (csk_error_count(context) == 0));
    for (size_t i = 0; i < csk_diagnostic_count(context); i++) {
        const csk_diagnostic diagnostic = csk_diagnostic_at(context, i);
        size_t offset = 0;
        const csk_text line =
            csk_source_line(context, context->messages.items[i].position, &offset);
        FUZZ_REQUIRE(*diagnostic.message && offset <= line.length);
        FUZZ_REQUIRE(diagnostic.location.column <= offset + 1);
    }
}
