#include "adapt/check/units.h"

#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <udunits2.h>

enum {
    LONGEST_UNIT = 120
};

/* The library keeps its parser and its error handler in globals. */
static pthread_mutex_t library_lock = PTHREAD_MUTEX_INITIALIZER;

static ut_error_message_handler enter_library(void) {
    (void)pthread_mutex_lock(&library_lock);
    return ut_set_error_message_handler(ut_ignore);
}

static void leave_library(ut_error_message_handler handler) {
    (void)ut_set_error_message_handler(handler);
    (void)pthread_mutex_unlock(&library_lock);
}

/* Spellings that FMUs use and the database lacks. */
static void add_spellings(ut_system *system) {
    static const char *const spellings[][2] = {
        {"deg", "degree"}, {"Nm", "N.m"}, {"Ohm", "ohm"}, {"rev", "revolution"}};
    for (size_t i = 0; i < CSK_COUNT(spellings); i++) {
        ut_unit *unit = ut_parse(system, spellings[i][1], UT_ASCII);
        if (unit)
            (void)ut_map_symbol_to_unit(spellings[i][0], UT_ASCII, unit);
        ut_free(unit);
    }
}

static ut_unit *parse(const ut_system *system, csk_text text) {
    char string[LONGEST_UNIT + 1];
    if (text.length > LONGEST_UNIT)
        return NULL;
    for (size_t i = 0; i < text.length; i++)
        if ((unsigned char)(string[i] = text.bytes[i]) < ' ')
            return NULL;
    string[text.length] = '\0';
    return ut_parse(system, string, UT_UTF8);
}

/* The library composes factors, so 1.8 arrives with noise in its last digits. Printing and reading
 * happen in one locale. */
static double tidied(double value) {
    char digits[32];
    (void)snprintf(digits, sizeof digits, "%.9e", value);
    const double rounded = strtod(digits, NULL);
    return fabs(rounded - value) <= 1e-14 * fabs(value) ? rounded : value;
}

static csk_sa_conversion measure(const cv_converter *converter) {
    const double far = 0x1p100;
    const double offset = cv_convert_double(converter, 0);
    const double scale = (cv_convert_double(converter, far) - offset) / far;
    const double error = cv_convert_double(converter, 3) - (3 * scale + offset);
    if (!isnormal(scale) || !isfinite(offset) ||
        !(fabs(error) <= 1e-9 * (fabs(scale) + fabs(offset))))
        return (csk_sa_conversion){CSK_SA_NOT_LINEAR, 1, 0};
    return (csk_sa_conversion){CSK_SA_CONVERTIBLE, tidied(scale), tidied(offset)};
}

static csk_sa_conversion relate(const ut_system *system, csk_text from, csk_text to) {
    ut_unit *source = parse(system, from);
    ut_unit *target = parse(system, to);
    cv_converter *converter = source && target ? ut_get_converter(source, target) : NULL;
    csk_sa_conversion conversion = {!source   ? CSK_SA_FROM_UNKNOWN
                                    : !target ? CSK_SA_TO_UNKNOWN
                                              : CSK_SA_INCOMPATIBLE,
                                    1, 0};
    if (converter) {
        conversion = measure(converter);
        cv_free(converter);
    }
    ut_free(source);
    ut_free(target);
    return conversion;
}

csk_status csk_sa_relate_units(csk_context *context, csk_sa_units *units, csk_text from,
                               csk_text to, csk_sa_conversion *out) {
    const ut_error_message_handler handler = enter_library();
    if (!units->system && (units->system = ut_read_xml(NULL)))
        add_spellings(units->system);
    if (units->system)
        *out = relate(units->system, from, to);
    leave_library(handler);
    if (units->system)
        return CSK_OK;
    return CSK_FAIL(context, CSK_IO_ERROR, CSK_NOWHERE,
                    "cannot read the UDUNITS-2 database; install it, or set UDUNITS2_XML_PATH");
}

csk_status csk_sa_unit_is_known(csk_context *context, csk_sa_units *units, csk_text unit,
                                bool *out) {
    csk_sa_conversion conversion = {0};
    CSK_TRY(csk_sa_relate_units(context, units, unit, unit, &conversion));
    *out = conversion.relation != CSK_SA_FROM_UNKNOWN;
    return CSK_OK;
}

void csk_sa_units_release(csk_sa_units *units) {
    if (!units->system)
        return;
    const ut_error_message_handler handler = enter_library();
    ut_free_system(units->system);
    leave_library(handler);
    units->system = NULL;
}
