/* Numbers: whatever is read agrees with strtod, and is read again from the way that we write it. */
#include "base/number.h"
#include "fuzz/harness.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const csk_text text = {(const char *)data, size};
    char written[CSK_NUMBER_TEXT_SIZE];
    double value = 0;
    double again = 0;
    int64_t integer = 0;
    const bool whole = csk_integer_parse(text, &integer);
    if (!csk_number_parse(text, &value)) {
        FUZZ_REQUIRE(!whole);
        return 0;
    }
    char *string = strndup(text.bytes, size);
    FUZZ_REQUIRE(!string || strtod(string, NULL) == value);
    free(string);
    FUZZ_REQUIRE(!whole || (double)integer == value);
    FUZZ_REQUIRE(csk_number_parse(csk_number_format(value, written), &again) && again == value);
    return 0;
}
