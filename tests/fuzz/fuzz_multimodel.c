/* A Maestro multi-model. */
#include "fuzz/imported.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_write_description();
    return fuzz_import("mm.json", data, size);
}
