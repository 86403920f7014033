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
