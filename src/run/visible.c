#include "run/visible.h"

#include <stdio.h>

/* Beside the controls, these are the direction overrides and the two that XML forbids. */
static bool is_hidden(uint32_t code) {
    return (code < 0x20 && code != '\t' && code != '\n') || (code >= 0x7f && code < 0xa0) ||
           (code >= 0x202a && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069) ||
           code == 0xfffe || code == 0xffff;
}

csk_text csk_take_visible(csk_text *rest, char buffer[CSK_VISIBLE_SIZE]) {
    uint32_t code = 0;
    const size_t length = csk_utf8_read(*rest, &code);
    const csk_text character = {rest->bytes, length ? length : 1};
    *rest = (csk_text){rest->bytes + character.length, rest->length - character.length};
    if (length > 0 && !is_hidden(code))
        return character;
    (void)snprintf(buffer, CSK_VISIBLE_SIZE, length > 1 ? "\\u%04x" : "\\x%02x",
                   length ? code : (unsigned char)*character.bytes);
    return csk_text_of(buffer);
}
