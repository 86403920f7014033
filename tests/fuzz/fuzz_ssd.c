/* An SSP system, with its parameter sets and mappings inline. */
#include "fuzz/imported.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_write_description();
    return fuzz_import("system.ssd", data, size);
}
