/* A zipped SSP package or FMU. */
#include "fuzz/imported.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_import("system.ssp", data, size);
}
