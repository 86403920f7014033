#include "base/rational.h"

#include <inttypes.h>
#include <stdio.h>

__extension__ typedef __int128 wide;

enum {
    MOST_DECIMALS = 18
};

int64_t csk_gcd(int64_t a, int64_t b) {
    while (b != 0) {
        const int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a < 0 ? -a : a;
}

bool csk_lcm(int64_t a, int64_t b, int64_t *out) {
    const int64_t common = csk_gcd(a, b);
    return common != 0 && !__builtin_mul_overflow(a / common, b, out);
}

bool csk_rational_make(int64_t numerator, int64_t denominator, csk_rational *out) {
    if (denominator == 0 || numerator == INT64_MIN || denominator == INT64_MIN)
        return false;
    const int64_t common = csk_gcd(numerator, denominator) * (denominator < 0 ? -1 : 1);
    *out = (csk_rational){numerator / common, denominator / common};
    return true;
}

bool csk_rational_multiply(csk_rational a, csk_rational b, csk_rational *out) {
    csk_rational left;
    csk_rational right;
    int64_t numerator = 0;
    int64_t denominator = 0;
    return csk_rational_make(a.numerator, b.denominator, &left) &&
           csk_rational_make(b.numerator, a.denominator, &right) &&
           !__builtin_mul_overflow(left.numerator, right.numerator, &numerator) &&
           !__builtin_mul_overflow(left.denominator, right.denominator, &denominator) &&
           csk_rational_make(numerator, denominator, out);
}

bool csk_rational_divide(csk_rational a, csk_rational b, csk_rational *out) {
    return csk_rational_multiply(a, (csk_rational){b.denominator, b.numerator}, out);
}

int csk_rational_compare(csk_rational a, csk_rational b) {
    const wide left = (wide)a.numerator * b.denominator;
    const wide right = (wide)b.numerator * a.denominator;
    return (left > right) - (left < right);
}

double csk_rational_value(csk_rational value) {
    return (double)value.numerator / (double)value.denominator;
}

static bool skip(csk_text *text, char expected) {
    if (text->length == 0 || text->bytes[0] != expected)
        return false;
    *text = (csk_text){text->bytes + 1, text->length - 1};
    return true;
}

static int64_t read_sign(csk_text *text) {
    return !skip(text, '+') && skip(text, '-') ? -1 : 1;
}

/* Appends digits to `*value` and counts them. */
static bool read_digits(csk_text *text, int64_t *value, int64_t *count) {
    for (; text->length && text->bytes[0] >= '0' && text->bytes[0] <= '9'; ++*count) {
        if (__builtin_mul_overflow(*value, 10, value) ||
            __builtin_add_overflow(*value, text->bytes[0] - '0', value))
            return false;
        (void)skip(text, text->bytes[0]);
    }
    return true;
}

static bool read_exponent(csk_text *text, int64_t *exponent) {
    if (!skip(text, 'e') && !skip(text, 'E'))
        return true;
    const int64_t sign = read_sign(text);
    int64_t digits = 0;
    if (!read_digits(text, exponent, &digits) || digits == 0 || *exponent > 1000)
        return false;
    *exponent *= sign;
    return true;
}

static bool parse_decimal(csk_text text, csk_rational *out) {
    text = csk_text_trim(text);
    const int64_t sign = read_sign(&text);
    int64_t value = 0;
    int64_t whole = 0;
    int64_t decimals = 0;
    int64_t exponent = 0;
    if (!read_digits(&text, &value, &whole) ||
        (skip(&text, '.') && !read_digits(&text, &value, &decimals)) || whole + decimals == 0 ||
        !read_exponent(&text, &exponent) || text.length)
        return false;
    *out = (csk_rational){sign * value, 1};
    for (exponent -= decimals; exponent != 0; exponent += exponent < 0 ? 1 : -1)
        if (!csk_rational_multiply(
                *out, exponent < 0 ? (csk_rational){1, 10} : (csk_rational){10, 1}, out))
            return false;
    return true;
}

bool csk_rational_parse(csk_text text, csk_rational *out) {
    const char *slash = memchr(text.bytes, '/', text.length);
    if (!slash)
        return parse_decimal(text, out);
    csk_rational above;
    csk_rational below;
    return parse_decimal(csk_text_between(text.bytes, slash), &above) &&
           parse_decimal(csk_text_between(slash + 1, text.bytes + text.length), &below) &&
           csk_rational_divide(above, below, out);
}

const char *csk_rational_format(csk_rational value, char text[CSK_RATIONAL_TEXT_SIZE]) {
    int decimals = 0;
    int64_t scale = 1;
    for (; scale % value.denominator != 0 && decimals < MOST_DECIMALS; decimals++)
        scale *= 10;
    int64_t scaled = 0;
    if (decimals == 0)
        (void)snprintf(text, CSK_RATIONAL_TEXT_SIZE, "%" PRId64, value.numerator);
    else if (scale % value.denominator != 0 ||
             __builtin_mul_overflow(imaxabs(value.numerator), scale / value.denominator, &scaled))
        (void)snprintf(text, CSK_RATIONAL_TEXT_SIZE, "%" PRId64 "/%" PRId64, value.numerator,
                       value.denominator);
    else
        (void)snprintf(text, CSK_RATIONAL_TEXT_SIZE, "%s%" PRId64 ".%0*" PRId64,
                       value.numerator < 0 ? "-" : "", scaled / scale, decimals, scaled % scale);
    return text;
}
