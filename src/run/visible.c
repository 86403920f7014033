#include "run/visible.h"

#include <stdio.h>

csk_text csk_take_visible(csk_text *rest, char buffer[CSK_VISIBLE_SIZE]) {
    uint32_t code = 0;
    const size_t length = csk_utf8_read(*rest, &code);
    const csk_text character = {rest->bytes, length ? length : 1};
    *rest = (csk_text){rest->bytes + character.length, rest->length - character.length};
    if (length > 0 && (code == '\t' || code == '\n' || !csk_is_unsafe(code)))
        return character;
    (void)snprintf(buffer, CSK_VISIBLE_SIZE, length > 1 ? "\\u%04x" : "\\x%02x",
                   length ? code : (unsigned char)*character.bytes);
    return csk_text_of(buffer);
}
