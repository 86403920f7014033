/* The times that other tools' files suggest for a run. */
#ifndef CSK_MODEL_EXPERIMENT_H
#define CSK_MODEL_EXPERIMENT_H

#include "base/context.h"
#include "base/rational.h"

/* Reads a floating-point number as the shortest decimal that means it, so that
 * `1.00000000000000006e-01` is a tenth. False, with `*out` as it was, if `text` is NULL, is no
 * number, does not fit, or is not positive although it must be. */
bool csk_parse_time(const char *text, bool positive, csk_rational *out);

/* The same, with a warning where there is a text that cannot be used. */
void csk_take_time(csk_context *context, const char *text, bool positive, csk_position position,
                   csk_rational *out);

#endif
