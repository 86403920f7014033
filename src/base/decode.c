#include "base/decode.h"

#include "base/source.h"

#include <errno.h>
#include <iconv.h>

static bool begins_with(csk_bytes bytes, const char *mark, size_t size) {
    return bytes.size >= size && memcmp(bytes.data, mark, size) == 0;
}

/* Without a mark, a model file still begins with an ASCII character, whose high bytes are zero. */
static const char *wide_encoding(csk_bytes bytes) {
    if (begins_with(bytes, "\xff\xfe\0\0", 4))
        return "UTF-32LE";
    if (begins_with(bytes, "\0\0\xfe\xff", 4))
        return "UTF-32BE";
    const bool even = bytes.size >= 2 && bytes.size % 2 == 0;
    if (begins_with(bytes, "\xff\xfe", 2) || (even && bytes.data[0] && !bytes.data[1]))
        return "UTF-16LE";
    if (begins_with(bytes, "\xfe\xff", 2) || (even && !bytes.data[0] && bytes.data[1]))
        return "UTF-16BE";
    return NULL;
}

/* Converts as far as the bytes are valid, and says whether that was all of them. */
static csk_status convert(csk_context *context, const char *encoding, csk_bytes *bytes,
                          bool *whole) {
    size_t room = bytes->size * 3;
    char *converted = csk_arena_take(&context->arena, room + 1, 1);
    CSK_NEED(converted);
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1 && errno == ENOMEM)
        return CSK_NO_MEMORY;
    if ((intptr_t)converter == -1)
        return CSK_FAIL(context, CSK_IO_ERROR, CSK_NOWHERE, "this system cannot convert from %s",
                        encoding);
    char *end = converted;
    *whole = iconv(converter, &bytes->data, &bytes->size, &end, &room) != (size_t)-1;
    (void)iconv_close(converter);
    *bytes = (csk_bytes){converted, (size_t)(end - converted)};
    return CSK_OK;
}

/* The length of the valid UTF-8 at the start. */
static size_t valid_prefix(csk_bytes bytes) {
    size_t i = 0;
    while (i < bytes.size) {
        uint64_t words[4];
        if (i + sizeof words <= bytes.size) {
            memcpy(words, bytes.data + i, sizeof words);
            if (((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080ULL) == 0) {
                i += sizeof words;
                continue;
            }
        }
        uint32_t code_point = 0;
        const size_t length =
            csk_utf8_read((csk_text){bytes.data + i, bytes.size - i}, &code_point);
        if (length == 0)
            break;
        i += length;
    }
    return i;
}

/* Windows-1252 is seldom valid UTF-8 by chance, so a file where it mostly is has stray bytes. */
static bool is_damaged_utf8(csk_bytes bytes) {
    size_t characters = 0;
    size_t strays = 0;
    for (size_t i = 0, length = 0; i < bytes.size; i += length ? length : 1) {
        uint32_t code_point = 0;
        length = csk_utf8_read((csk_text){bytes.data + i, bytes.size - i}, &code_point);
        characters += length > 1;
        strays += length == 0;
    }
    return characters >= strays || begins_with(bytes, "\xef\xbb\xbf", 3);
}

static void tidy(csk_bytes *bytes) {
    if (begins_with(*bytes, "\xef\xbb\xbf", 3))
        *bytes = (csk_bytes){bytes->data + 3, bytes->size - 3};
    bytes->data[bytes->size] = '\0';
    char *out = memchr(bytes->data, '\r', bytes->size);
    if (!out)
        return;
    for (const char *in = out; in < bytes->data + bytes->size; in++)
        if (*in != '\r')
            *out++ = *in;
        else if (in[1] != '\n')
            *out++ = '\n';
    *out = '\0';
    bytes->size = (size_t)(out - bytes->data);
}

typedef struct decoding {
    const char *encoding;
    bool whole;   /* otherwise the text stops before the first bad byte */
    bool guessed; /* nothing in the file marks the encoding */
} decoding;

static csk_status to_utf8(csk_context *context, csk_bytes *bytes, decoding *out) {
    *out = (decoding){.encoding = wide_encoding(*bytes)};
    if (out->encoding)
        return convert(context, out->encoding, bytes, &out->whole);
    const size_t valid = valid_prefix(*bytes);
    if (valid < bytes->size && !is_damaged_utf8(*bytes)) {
        *out = (decoding){.encoding = "Windows-1252", .guessed = true};
        return convert(context, out->encoding, bytes, &out->whole);
    }
    *out = (decoding){.encoding = "UTF-8", .whole = valid == bytes->size};
    bytes->size = valid;
    return CSK_OK;
}

csk_status csk_decode_source(csk_context *context, const char *name, csk_bytes bytes,
                             const csk_source **out) {
    decoding found;
    CSK_TRY(to_utf8(context, &bytes, &found));
    tidy(&bytes);
    const csk_text text = csk_text_of(bytes.data);
    CSK_TRY(csk_source_add(context, name, text, out));
    const csk_position end = (*out)->start + (csk_position)text.length;
    if (text.length < bytes.size)
        return CSK_ERROR(context, end, "this is not a text file: it has a null byte");
    if (!found.whole)
        return CSK_ERROR(context, end, "the text is not valid %s here; save the file as UTF-8",
                         found.guessed ? "UTF-8 or Windows-1252" : found.encoding);
    if (found.guessed)
        CSK_REMARK(context, (*out)->whole, "the file is not UTF-8, so it was read as %s",
                   found.encoding);
    return CSK_OK;
}
