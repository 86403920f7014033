/* Stands in for libFuzzer: runs a target on each file in the folders or files that are named. */
#include "fuzz/harness.h"

#include "base/input.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>

static size_t replayed;

static int replay(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status;
    (void)walk;
    if (kind != FTW_F)
        return 0;
    csk_context *context = csk_context_new();
    csk_bytes bytes;
    FUZZ_REQUIRE(context && csk_read_file(context, path, CSK_NOWHERE, &bytes) == CSK_OK);
    (void)fprintf(stderr, "%s\n", path);
    (void)fuzz_run((const uint8_t *)bytes.data, bytes.size);
    csk_context_free(context);
    replayed++;
    return 0;
}

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++)
        FUZZ_REQUIRE(nftw(argv[i], replay, 16, 0) == 0);
    FUZZ_REQUIRE(replayed > 0);
    return EXIT_SUCCESS;
}
