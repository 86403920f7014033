#include "base/number.h"

#include <float.h>
#include <stdlib.h>

enum {
    KEPT_DIGITS = 800,        /* more than the 768 that can decide how a double rounds */
    EXPONENT_BOUND = 1 << 30, /* beyond the length of any text that is read */
    LIMBS = 32,               /* room for 2^56 times 5^326 */
    FIVES_PER_LIMB = 13,
    MOST_PLAIN_DIGITS = 21,
    MOST_LEADING_ZEROS = 5
};

static bool take(csk_text *text, char wanted) {
    if (text->length == 0 || *text->bytes != wanted)
        return false;
    *text = (csk_text){text->bytes + 1, text->length - 1};
    return true;
}

/* True for a minus. */
static bool take_sign(csk_text *text) {
    return !take(text, '+') && take(text, '-');
}

static csk_text take_digits(csk_text *text) {
    csk_text digits = {text->bytes, 0};
    while (digits.length < text->length && text->bytes[digits.length] >= '0' &&
           text->bytes[digits.length] <= '9')
        digits.length++;
    *text = (csk_text){text->bytes + digits.length, text->length - digits.length};
    return digits;
}

static bool read_magnitude(csk_text text, uint64_t *out) {
    const csk_text digits = take_digits(&text);
    *out = 0;
    for (size_t i = 0; i < digits.length; i++)
        if (__builtin_mul_overflow(*out, 10U, out) ||
            __builtin_add_overflow(*out, (unsigned)(digits.bytes[i] - '0'), out))
            return false;
    return digits.length > 0 && text.length == 0;
}

bool csk_unsigned_parse(csk_text text, uint64_t *out) {
    const bool negative = take_sign(&text);
    return read_magnitude(text, out) && !(negative && *out > 0);
}

bool csk_integer_parse(csk_text text, int64_t *out) {
    const bool negative = take_sign(&text);
    uint64_t magnitude = 0;
    return read_magnitude(text, &magnitude) &&
           !(negative ? __builtin_sub_overflow(0, magnitude, out)
                      : __builtin_add_overflow(0, magnitude, out));
}

static bool take_exponent(csk_text *text, int64_t *out) {
    *out = 0;
    if (!take(text, 'e') && !take(text, 'E'))
        return true;
    const bool negative = take_sign(text);
    const csk_text digits = take_digits(text);
    for (size_t i = 0; i < digits.length && *out < EXPONENT_BOUND; i++)
        *out = *out * 10 + (digits.bytes[i] - '0');
    *out = negative ? -*out : *out;
    return digits.length > 0;
}

/* A number written with no decimal point, which is all that strtod takes from the locale. */
typedef struct pointless {
    char text[KEPT_DIGITS + 1 + CSK_NUMBER_TEXT_SIZE];
    size_t length;
    int64_t exponent;
} pointless;

static void append_digits(pointless *number, csk_text digits) {
    for (size_t i = 0; i < digits.length; i++) {
        const char digit = digits.bytes[i];
        if (number->length == KEPT_DIGITS) {
            number->exponent++;
            if (digit != '0')
                number->text[KEPT_DIGITS - 1] = '1';
        } else if (number->length > 1 || digit != '0') {
            number->text[number->length++] = digit;
        }
    }
}

bool csk_number_parse(csk_text text, double *out) {
    const bool negative = take_sign(&text);
    const csk_text whole = take_digits(&text);
    const csk_text fraction = take(&text, '.') ? take_digits(&text) : (csk_text){"", 0};
    pointless number = {.text = "0", .length = 1};
    if (whole.length + fraction.length == 0 || !take_exponent(&text, &number.exponent) ||
        text.length > 0)
        return false;
    append_digits(&number, whole);
    append_digits(&number, fraction);
    number.text[number.length++] = 'e';
    csk_integer_format(number.exponent - (int64_t)fraction.length, number.text + number.length);
    const double magnitude = strtod(number.text, NULL);
    *out = negative ? -magnitude : magnitude;
    return magnitude <= DBL_MAX;
}

static char *put(char *at, const char *bytes, size_t length) {
    memcpy(at, bytes, length);
    return at + length;
}

static char *put_unsigned(char *at, uint64_t value) {
    char digits[CSK_NUMBER_TEXT_SIZE];
    size_t first = sizeof digits;
    do
        digits[--first] = (char)('0' + value % 10);
    while (value /= 10);
    return put(at, digits + first, sizeof digits - first);
}

static char *put_integer(char *at, int64_t value) {
    return value < 0 ? put_unsigned(put(at, "-", 1), 0 - (uint64_t)value)
                     : put_unsigned(at, (uint64_t)value);
}

static csk_text finish(const char *text, char *end) {
    *end = '\0';
    return csk_text_between(text, end);
}

csk_text csk_unsigned_format(uint64_t value, char text[CSK_NUMBER_TEXT_SIZE]) {
    return finish(text, put_unsigned(text, value));
}

csk_text csk_integer_format(int64_t value, char text[CSK_NUMBER_TEXT_SIZE]) {
    return finish(text, put_integer(text, value));
}

/* A natural number, least limb first, and whether a division has dropped a remainder. */
typedef struct natural {
    uint32_t limbs[LIMBS];
    size_t count;
    bool inexact;
} natural;

static void multiply(natural *number, uint32_t factor) {
    uint64_t carry = 0;
    for (size_t i = 0; i < number->count; i++, carry >>= 32U) {
        carry += (uint64_t)number->limbs[i] * factor;
        number->limbs[i] = (uint32_t)carry;
    }
    if (carry)
        number->limbs[number->count++] = (uint32_t)carry;
}

static void divide(natural *number, uint32_t divisor) {
    uint64_t rest = 0;
    for (size_t i = number->count; i-- > 0; rest %= divisor) {
        rest = rest << 32U | number->limbs[i];
        number->limbs[i] = (uint32_t)(rest / divisor);
    }
    number->count -= number->count > 2 && number->limbs[number->count - 1] == 0;
    number->inexact |= rest != 0;
}

static uint32_t limb_of_fives(int wanted) {
    static const uint32_t powers[] = {1,       5,        25,        125,       625,
                                      3125,    15625,    78125,     390625,    1953125,
                                      9765625, 48828125, 244140625, 1220703125};
    return powers[wanted < FIVES_PER_LIMB ? wanted : FIVES_PER_LIMB];
}

static uint64_t limb_at(const natural *number, size_t index) {
    return index < number->count ? number->limbs[index] : 0;
}

typedef struct quotient {
    uint64_t floor;
    bool inexact;
} quotient;

static quotient shift_right(const natural *number, unsigned bits) {
    const size_t first = bits / 32;
    const unsigned offset = bits % 32;
    const uint64_t high = limb_at(number, first + 2) << 32U | limb_at(number, first + 1);
    quotient result = {high << (32 - offset) | limb_at(number, first) >> offset,
                       number->inexact || (limb_at(number, first) & ((1U << offset) - 1)) != 0};
    for (size_t i = 0; i < first; i++)
        result.inexact |= limb_at(number, i) != 0;
    return result;
}

/* value * 2^twos / 10^tens, which must be below 2^64. */
static quotient scale(uint64_t value, int twos, int tens) {
    natural number;
    number.limbs[0] = (uint32_t)value;
    number.limbs[1] = (uint32_t)(value >> 32U);
    number.count = 2;
    number.inexact = false;
    for (int left = twos - tens; left > 0; left -= 31)
        multiply(&number, 1U << (left < 31 ? left : 31));
    for (int left = -tens; left > 0; left -= FIVES_PER_LIMB)
        multiply(&number, limb_of_fives(left));
    for (int left = tens; left > 0; left -= FIVES_PER_LIMB)
        divide(&number, limb_of_fives(left));
    return shift_right(&number, tens > twos ? (unsigned)(tens - twos) : 0);
}

typedef struct decimal {
    uint64_t digits;
    int exponent;
} decimal;

/* The shortest decimal that is nearer to significand * 2^exponent than to either neighbour, in
 * exact arithmetic. At a power of two, the `crowded` neighbour below is half as far away. */
static decimal shortest(uint64_t significand, int exponent, bool crowded) {
    const int twos = exponent - 2;
    /* One below floor(twos * log10(2)), so that there is always a digit to round away. */
    int tens = (int)(twos * 0.30102999566398120 + 400) - 401;
    const bool odd = significand % 2;
    const quotient below = scale(4 * significand - (crowded ? 1 : 2), twos, tens);
    const quotient middle = scale(4 * significand, twos, tens);
    const quotient above = scale(4 * significand + 2, twos, tens);
    uint64_t least = below.floor + (below.inexact || odd);
    uint64_t most = above.floor - (!above.inexact && odd);
    uint64_t unit = 1;
    for (; (least + 9) / 10 <= most / 10; unit *= 10, tens++) {
        least = (least + 9) / 10;
        most /= 10;
    }
    uint64_t digits = middle.floor / unit;
    const uint64_t rest = middle.floor % unit;
    digits += rest > unit / 2 || (rest == unit / 2 && (middle.inexact || digits % 2));
    return (decimal){digits < least ? least : digits > most ? most : digits, tens};
}

static char *put_zeros(char *at, size_t count) {
    memset(at, '0', count);
    return at + count;
}

static char *put_pointed(char *at, csk_text digits, size_t point) {
    if (point >= digits.length)
        return put_zeros(put(at, digits.bytes, digits.length), point - digits.length);
    at = put(put(at, digits.bytes, point), ".", 1);
    return put(at, digits.bytes + point, digits.length - point);
}

static char *put_decimal(char *at, decimal number) {
    char buffer[CSK_NUMBER_TEXT_SIZE];
    const csk_text digits = csk_unsigned_format(number.digits, buffer);
    const int point = (int)digits.length + number.exponent;
    if (point > MOST_PLAIN_DIGITS || point < -MOST_LEADING_ZEROS)
        return put_integer(put(put_pointed(at, digits, 1), "e", 1), point - 1);
    if (point > 0)
        return put_pointed(at, digits, (size_t)point);
    return put(put_zeros(put(at, "0.", 2), (size_t)-point), digits.bytes, digits.length);
}

static char *put_binary(char *at, uint64_t bits, unsigned fraction_bits, unsigned exponent_bits) {
    const uint64_t hidden = (uint64_t)1 << fraction_bits;
    const uint64_t fraction = bits & (hidden - 1);
    const unsigned top = (1U << exponent_bits) - 1;
    const unsigned biased = (unsigned)(bits >> fraction_bits) & top;
    const int least_exponent = 1 - (int)(top / 2 + fraction_bits);
    if (biased == top && fraction)
        return put(at, "nan", 3);
    if (bits >> (fraction_bits + exponent_bits))
        at = put(at, "-", 1);
    if (biased == top)
        return put(at, "inf", 3);
    if (biased == 0)
        return fraction ? put_decimal(at, shortest(fraction, least_exponent, false))
                        : put(at, "0", 1);
    return put_decimal(
        at, shortest(hidden | fraction, least_exponent + (int)biased - 1, !fraction && biased > 1));
}

csk_text csk_number_format(double value, char text[CSK_NUMBER_TEXT_SIZE]) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return finish(text, put_binary(text, bits, DBL_MANT_DIG - 1, 11));
}

csk_text csk_float_format(float value, char text[CSK_NUMBER_TEXT_SIZE]) {
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return finish(text, put_binary(text, bits, FLT_MANT_DIG - 1, 8));
}
