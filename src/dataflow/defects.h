/* How far a run is from meeting its coupling and output equations. A defect is absolute and in the
 * port's own unit; a value that is not finite has an infinite one. */
#ifndef CSK_DATAFLOW_DEFECTS_H
#define CSK_DATAFLOW_DEFECTS_H

#include "base/number.h"
#include "dataflow/rates.h"

/* The largest defect of a port, and the first time at which it occurs. */
typedef struct csk_peak {
    double size;
    double time;
    bool ignored; /* it is measured, but counts for no unit and not for the criterion */
} csk_peak;

/* A connection's defect, which belongs to its input, or an output's. */
typedef struct csk_blame {
    csk_direction direction;
    csk_id index; /* an arc, an output, or CSK_NONE if no port counts */
    csk_peak peak;
} csk_blame;

typedef struct csk_defects {
    csk_peak *connections; /* by arc */
    csk_peak *outputs;
    csk_peak *strides; /* by output: its change from one step to the next, which is no defect */
    csk_blame *units;  /* the worst of a unit's outputs and of its connections, in or out */
    csk_blame worst;   /* its size is the criterion J */
} csk_defects;

/* `ignored` is by direction and port. An ignored output takes its connections with it. */
csk_status csk_defects_new(const csk_rates *rates, bool *const ignored[CSK_DIRECTIONS],
                           csk_arena *arena, csk_defects *out);

static inline void csk_peak_offer(csk_peak *peak, double size, double time) {
    if (size > peak->size) {
        peak->size = size;
        peak->time = time;
    }
}

/* Fills in `units` and `worst` from the peaks. */
void csk_defects_total(const csk_rates *rates, csk_defects *defects);

/* The port that is blamed, which must exist. */
csk_id csk_blamed_port(const csk_rates *rates, const csk_blame *blame);

/* To the five digits that are worth reading. */
double csk_rounded(double value);

/* The arguments for "%s", and for "%s.%s". */
#define CSK_ROUNDED(value) CSK_NUMBER(csk_rounded(value))
#define CSK_BLAMED_NAME(rates, blame)                                                              \
    CSK_PORT_NAME(&(rates)->model->scenario, (blame)->direction, csk_blamed_port((rates), (blame)))

#endif
