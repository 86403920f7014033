/* What a plot keeps of a run of any length, in fixed memory: the least and the greatest value of
 * each stretch of rows, so that no peak is lost. */
#ifndef CSK_RUN_CURVES_H
#define CSK_RUN_CURVES_H

#include "run/columns.h"

enum {
    CSK_MAX_CURVES = 24,
    CSK_STRETCHES = 1024
};

typedef struct csk_point {
    double time;
    double value;
} csk_point;

typedef struct csk_stretch {
    csk_point least;
    csk_point greatest;
} csk_stretch;

typedef struct csk_curve {
    const csk_column *column;
    csk_point first;
    csk_point last;
    csk_stretch stretches[CSK_STRETCHES];
} csk_curve;

typedef struct csk_curves {
    csk_curve *items;
    size_t count;
    size_t left_out; /* columns of numbers beyond CSK_MAX_CURVES */
    size_t rows;
    size_t rows_per_stretch;
    double start;
    double end;
} csk_curves;

/* One for each column of numbers. */
csk_status csk_curves_new(const csk_columns *columns, csk_arena *arena, csk_curves *out);
void csk_curves_add(csk_curves *curves, double time, const csk_value *outputs);

/* The points of a curve, in order of time. Neighbours may be the same, and a value may be infinite.
 */
size_t csk_curve_point_count(const csk_curves *curves);
csk_point csk_curve_point(const csk_curves *curves, const csk_curve *curve, size_t index);

#endif
