/* Any bytes become valid UTF-8 or an error, and decoding that text again changes nothing. */
#include "fuzz/harness.h"

#include "base/input.h"

static void check_form(csk_text text) {
    FUZZ_REQUIRE(text.bytes[text.length] == '\0');
    for (size_t i = 0, length = 0; i < text.length; i += length) {
        uint32_t code_point = 0;
        char written[4];
        length = csk_utf8_read((csk_text){text.bytes + i, text.length - i}, &code_point);
        FUZZ_REQUIRE(length && code_point != '\0' && code_point != '\r');
        FUZZ_REQUIRE(csk_utf8_write(code_point, written) == length);
        FUZZ_REQUIRE(memcmp(written, text.bytes + i, length) == 0);
    }
}

static void check_stable(csk_context *context, csk_text text) {
    const csk_source *again = NULL;
    FUZZ_REQUIRE(csk_copy_source(context, "again", text, &again) == CSK_OK);
    FUZZ_REQUIRE(csk_text_equal(csk_text_trim(again->text), csk_text_trim(text)));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    csk_context *context = csk_context_new();
    FUZZ_REQUIRE(context);
    const csk_source *source = NULL;
    const csk_status status =
        csk_copy_source(context, "input", (csk_text){(const char *)data, size}, &source);
    fuzz_check_diagnostics(context, status);
    if (status == CSK_OK) {
        check_form(source->text);
        check_stable(context, source->text);
    }
    csk_context_free(context);
    return 0;
}
