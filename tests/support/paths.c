#include "support/support.h"

#include "base/path.h"

const char *test_source_path(const char *relative) {
    return test_format("%s/%s", TEST_SOURCE_DIR, relative);
}

const char *test_build_path(const char *relative) {
    return test_format("%s/%s", TEST_BUILD_DIR, relative);
}

const char *test_shared_path(const char *relative) {
    return test_format("%s/%s", TEST_SHARED_DIR, relative);
}

bool test_has_shared(void) {
    return csk_path_exists(TEST_SHARED_DIR "/cases");
}
