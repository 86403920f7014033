/* Exact fractions, always in lowest terms with a positive denominator. An operation returns false
 * where the result does not fit. */
#ifndef CSK_BASE_RATIONAL_H
#define CSK_BASE_RATIONAL_H

#include "base/text.h"

typedef struct csk_rational {
    int64_t numerator;
    int64_t denominator;
} csk_rational;

enum {
    CSK_RATIONAL_TEXT_SIZE = 48
};

int64_t csk_gcd(int64_t a, int64_t b);
bool csk_lcm(int64_t a, int64_t b, int64_t *out);

bool csk_rational_make(int64_t numerator, int64_t denominator, csk_rational *out);
bool csk_rational_multiply(csk_rational a, csk_rational b, csk_rational *out);
bool csk_rational_divide(csk_rational a, csk_rational b, csk_rational *out);

/* Negative, zero or positive, as `a` is below, equal to or above `b`. */
int csk_rational_compare(csk_rational a, csk_rational b);
double csk_rational_value(csk_rational value);

/* Reads `3`, `-0.25`, `1e-3` or `1/3`. */
bool csk_rational_parse(csk_text text, csk_rational *out);

/* Writes a decimal where one is exact, otherwise `n/d`. Returns `text`. */
const char *csk_rational_format(csk_rational value, char text[CSK_RATIONAL_TEXT_SIZE]);

/* The argument for "%s" in a message. It lasts until the end of the enclosing block. */
#define CSK_RATIONAL(value) csk_rational_format((value), (char[CSK_RATIONAL_TEXT_SIZE]){0})

#endif
