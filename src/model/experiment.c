#include "model/experiment.h"

#include "base/number.h"

bool csk_parse_time(const char *text, bool positive, csk_rational *out) {
    char shortest[CSK_NUMBER_TEXT_SIZE];
    double value = 0;
    csk_rational time;
    if (!text || !csk_number_parse(csk_text_trim(csk_text_of(text)), &value) ||
        (positive && value <= 0) || !csk_rational_parse(csk_number_format(value, shortest), &time))
        return false;
    *out = time;
    return true;
}

void csk_take_time(csk_context *context, const char *text, bool positive, csk_position position,
                   csk_rational *out) {
    if (text && !csk_parse_time(text, positive, out))
        CSK_WARN(context, "unusable-time", position,
                 "\"%.*s\" is ignored, since it is not a %snumber of at most 18 digits",
                 CSK_SHOW(csk_text_of(text)), positive ? "positive " : "");
}
