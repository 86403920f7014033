/* Numbers as text, the same in every locale. number.c needs only the C library. */
#ifndef CSK_BASE_NUMBER_H
#define CSK_BASE_NUMBER_H

#include "base/text.h"

enum {
    CSK_NUMBER_TEXT_SIZE = 32
};

/* Reads all of `text` as a decimal such as `3`, `-.25` or `+1e-3`, rounding correctly. False for
 * anything else, such as blanks, `nan` or `0x10`, and for a number too large to be finite. */
bool csk_number_parse(csk_text text, double *out);

/* Reads an optional sign and digits. False if the value does not fit. */
bool csk_integer_parse(csk_text text, int64_t *out);
bool csk_unsigned_parse(csk_text text, uint64_t *out);

/* Writes the fewest digits that read back as exactly `value`: `0.1`, `100`, `1e-7`, `-2.5e21`; or
 * `nan`, `inf`, `-inf`. The result is a view of `text`, with a null byte after it. */
csk_text csk_number_format(double value, char text[CSK_NUMBER_TEXT_SIZE]);
csk_text csk_float_format(float value, char text[CSK_NUMBER_TEXT_SIZE]);
csk_text csk_integer_format(int64_t value, char text[CSK_NUMBER_TEXT_SIZE]);
csk_text csk_unsigned_format(uint64_t value, char text[CSK_NUMBER_TEXT_SIZE]);

/* The argument for "%s" in a message. It lasts until the end of the enclosing block. */
#define CSK_NUMBER(value) (csk_number_format((value), (char[CSK_NUMBER_TEXT_SIZE]){0}).bytes)

#endif
