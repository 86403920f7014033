#include "base/text.h"

enum {
    LONGEST_SHOWN = 200
};

static int lower(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

bool csk_text_is_any_case(csk_text text, const char *string) {
    if (text.length != strlen(string))
        return false;
    for (size_t i = 0; i < text.length; i++)
        if (lower(text.bytes[i]) != lower(string[i]))
            return false;
    return true;
}

bool csk_text_ends_with(csk_text text, const char *suffix) {
    const size_t length = strlen(suffix);
    return text.length >= length && memcmp(text.bytes + text.length - length, suffix, length) == 0;
}

static size_t leading_space(csk_text text) {
    if (text.length == 0 || (text.bytes[0] > ' ' && text.bytes[0] <= '~'))
        return 0;
    uint32_t code_point = 0;
    const size_t length = csk_utf8_read(text, &code_point);
    return length && csk_is_space(code_point) ? length : 0;
}

csk_text csk_text_trim(csk_text text) {
    for (size_t skip = 0; (skip = leading_space(text)) != 0;)
        text = (csk_text){text.bytes + skip, text.length - skip};
    while (text.length) {
        size_t last = text.length - 1;
        while (last && csk_utf8_continues(text.bytes[last]))
            last--;
        if (!leading_space((csk_text){text.bytes + last, text.length - last}))
            break;
        text.length = last;
    }
    return text;
}

int csk_hexadecimal_digit(char digit) {
    if (digit >= '0' && digit <= '9')
        return digit - '0';
    return lower(digit) >= 'a' && lower(digit) <= 'f' ? lower(digit) - 'a' + 10 : -1;
}

int csk_text_shown_length(csk_text text) {
    if (text.length <= LONGEST_SHOWN)
        return (int)text.length;
    int length = LONGEST_SHOWN;
    while (length && csk_utf8_continues(text.bytes[length]))
        length--;
    return length;
}

static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9e3779b97f4a7c15ULL;
    return hash ^ (hash >> 32U);
}

uint64_t csk_text_hash(csk_text text, uint64_t seed) {
    uint64_t hash = mix(seed, (uint64_t)text.length << 32U);
    uint64_t word = 0;
    size_t i = 0;
    for (; i + sizeof word <= text.length; i += sizeof word) {
        memcpy(&word, text.bytes + i, sizeof word);
        hash = mix(hash, word);
    }
    for (word = 0; i < text.length; i++)
        word = word << 8U | (unsigned char)text.bytes[i];
    return mix(mix(hash, word), 0);
}

size_t csk_utf8_read(csk_text text, uint32_t *code_point) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (text.length == 0)
        return 0;
    const uint32_t lead = (unsigned char)text.bytes[0];
    *code_point = lead;
    if (lead < 0x80)
        return 1;
    const size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
    if (lead < 0xc0 || lead > 0xf4 || length > text.length)
        return 0;
    uint32_t value = lead & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!csk_utf8_continues(text.bytes[i]))
            return 0;
        value = value << 6U | ((unsigned char)text.bytes[i] & 0x3fU);
    }
    if (value < least[length] || value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff))
        return 0;
    *code_point = value;
    return length;
}

size_t csk_utf8_write(uint32_t code_point, char *bytes) {
    static const uint32_t lead[] = {0, 0, 0xc0, 0xe0, 0xf0};
    const size_t length = code_point < 0x80      ? 1
                          : code_point < 0x800   ? 2
                          : code_point < 0x10000 ? 3
                                                 : 4;
    for (size_t i = length - 1; i > 0; i--, code_point >>= 6U)
        bytes[i] = (char)(0x80U | (code_point & 0x3fU));
    bytes[0] = (char)(lead[length] | code_point);
    return length;
}

size_t csk_utf8_count(csk_text text) {
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++)
        count += !csk_utf8_continues(text.bytes[i]);
    return count;
}

bool csk_is_space(uint32_t code_point) {
    if (code_point < 0x80)
        return (code_point >= '\t' && code_point <= '\r') ||
               (code_point >= 0x1c && code_point <= ' ');
    return code_point == 0xa0 || code_point == 0x1680 ||
           (code_point >= 0x2000 && code_point <= 0x200a) || code_point == 0x2028 ||
           code_point == 0x2029 || code_point == 0x202f || code_point == 0x205f ||
           code_point == 0x3000 || code_point == 0xfeff;
}

bool csk_is_unsafe(uint32_t code_point) {
    return code_point < ' ' || (code_point >= 0x7f && code_point < 0xa0) ||
           (code_point >= 0x2028 && code_point <= 0x202e) ||
           (code_point >= 0x2060 && code_point <= 0x2069) || code_point == 0x061c ||
           code_point == 0x200b || code_point == 0x200e || code_point == 0x200f ||
           code_point == 0xfeff || code_point == 0xfffe || code_point == 0xffff;
}
