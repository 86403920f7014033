/* Physical units, through UDUNITS-2. Its database is read when it is first needed. */
#ifndef CSK_ADAPT_CHECK_UNITS_H
#define CSK_ADAPT_CHECK_UNITS_H

#include "base/context.h"

/* A zeroed one is ready to use. */
typedef struct csk_sa_units {
    struct ut_system *system;
} csk_sa_units;

typedef enum csk_sa_relation {
    CSK_SA_CONVERTIBLE,
    CSK_SA_FROM_UNKNOWN,
    CSK_SA_TO_UNKNOWN,
    CSK_SA_INCOMPATIBLE,
    CSK_SA_NOT_LINEAR /* as between a period and a frequency */
} csk_sa_relation;

/* to = from * scale + offset */
typedef struct csk_sa_conversion {
    csk_sa_relation relation;
    double scale;
    double offset;
} csk_sa_conversion;

/* Fails only where the database cannot be read. */
csk_status csk_sa_relate_units(csk_context *context, csk_sa_units *units, csk_text from,
                               csk_text to, csk_sa_conversion *out);
csk_status csk_sa_unit_is_known(csk_context *context, csk_sa_units *units, csk_text unit,
                                bool *out);

void csk_sa_units_release(csk_sa_units *units);

#endif
