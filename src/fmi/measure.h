/* Units of measure, as FMI and SSP both define them. */
#ifndef CSK_FMI_MEASURE_H
#define CSK_FMI_MEASURE_H

#include "base/names.h"
#include "fmi/xml.h"

enum {
    CSK_BASE_UNITS = 8
};

/* A value in base units is `factor * value + offset`. */
typedef struct csk_measure_definition {
    double exponents[CSK_BASE_UNITS];
    double factor;
    double offset;
} csk_measure_definition;

typedef struct csk_measures {
    CSK_VECTOR(csk_measure_definition) definitions;
    csk_names names;
} csk_measures;

typedef struct csk_measure {
    const char *name;                         /* NULL if the value has no unit */
    const csk_measure_definition *definition; /* NULL if only the name is known */
} csk_measure;

/* Reads the Unit elements in `list`, which may be NULL. One that cannot be read stays undefined. */
csk_status csk_read_measures(const csk_element *list, csk_arena *arena, csk_measures *out);

/* `name` may be NULL. */
csk_measure csk_find_measure(const csk_measures *measures, const char *name);

/* False if either has no unit, or if two names are defined alike, as Nm and N.m may be. */
bool csk_measures_differ(csk_measure a, csk_measure b);

/* Whether both are defined and measure one quantity. If so, gives the way from one to the other. */
bool csk_measure_conversion(csk_measure from, csk_measure to, double *factor, double *offset);

#endif
