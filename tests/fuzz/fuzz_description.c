/* An FMU's description, as a scenario of one unit. */
#include "fuzz/imported.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_import("modelDescription.xml", data, size);
}
