/* Decoding XML by its own rules. */
#include "fmi/xml.h"

#include "base/source.h"

#include <iconv.h>

enum {
    LONGEST_ENCODING = 40,
    GROWTH = 4 /* the most UTF-8 bytes that one byte becomes */
};

bool csk_is_xml(csk_bytes bytes) {
    for (size_t i = 0; i < bytes.size; i++)
        if (!strchr(" \t\r\n\xef\xbb\xbf\xfe\xff", bytes.data[i]))
            return bytes.data[i] == '<';
    return false;
}

/* NULL for any form of Unicode: a declaration that can be read byte by byte is not in UTF-16,
 * whatever it says. */
static const char *declared_encoding(csk_bytes bytes, char name[LONGEST_ENCODING]) {
    static const char key[] = "encoding";
    const char *end = strncmp(bytes.data, "<?xml", 5) == 0 ? strchr(bytes.data, '>') : NULL;
    const char *at = end ? memmem(bytes.data, (size_t)(end - bytes.data), key, strlen(key)) : NULL;
    if (!at)
        return NULL;
    at += strlen(key);
    at += strspn(at, " \t\r\n=\"'");
    const size_t length = strcspn(at, "\"'/ ?>");
    if (length == 0 || length >= LONGEST_ENCODING ||
        (length >= 3 && csk_text_is_any_case((csk_text){at, 3}, "utf")))
        return NULL;
    memcpy(name, at, length);
    name[length] = '\0';
    return name;
}

/* The source ends where the fault is, which gives the message its line. */
static csk_status refuse(csk_context *context, const char *name, csk_bytes valid,
                         const char *encoding) {
    const csk_source *source = NULL;
    CSK_TRY(csk_decode_source(context, name, valid, &source));
    return CSK_ERROR(context, source->start + (csk_position)source->text.length,
                     "the text is not valid %s here; save the file as UTF-8, or name its encoding "
                     "in its first line, as in <?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>",
                     encoding);
}

static csk_status convert(csk_context *context, const char *name, const char *encoding,
                          csk_bytes bytes, const csk_source **out) {
    size_t room = bytes.size * GROWTH;
    char *converted = csk_arena_take(&context->arena, room + 1, 1);
    CSK_NEED(converted);
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        CSK_TRY(csk_decode_source(context, name, (csk_bytes){converted, 0}, out));
        return CSK_ERROR(context, (*out)->start, "the encoding \"%s\" is unknown", encoding);
    }
    char *end = converted;
    const bool whole = iconv(converter, &bytes.data, &bytes.size, &end, &room) != (size_t)-1;
    (void)iconv_close(converter);
    const csk_bytes result = {converted, (size_t)(end - converted)};
    return whole ? csk_decode_source(context, name, result, out)
                 : refuse(context, name, result, encoding);
}

static size_t utf8_prefix(csk_bytes bytes) {
    size_t valid = 0;
    for (size_t length = 1; valid < bytes.size && length; valid += length) {
        uint32_t code_point = (unsigned char)bytes.data[valid];
        length =
            code_point < 0x80
                ? 1
                : csk_utf8_read((csk_text){bytes.data + valid, bytes.size - valid}, &code_point);
    }
    return valid;
}

csk_status csk_xml_source(csk_context *context, const char *name, csk_bytes bytes,
                          const csk_source **out) {
    char buffer[LONGEST_ENCODING];
    bytes.data[bytes.size] = '\0';
    const char *encoding = declared_encoding(bytes, buffer);
    if (encoding)
        return convert(context, name, encoding, bytes, out);
    const bool wide = strnlen(bytes.data, 4) < 4;
    const size_t valid = wide ? bytes.size : utf8_prefix(bytes);
    return valid == bytes.size ? csk_decode_source(context, name, bytes, out)
                               : refuse(context, name, (csk_bytes){bytes.data, valid}, "UTF-8");
}
