/* The checker's durations. They are whole numbers of ticks, so that their arithmetic is exact, and
 * each step begins at time 0. */
#ifndef CSK_VERIFY_TICKS_H
#define CSK_VERIFY_TICKS_H

#include "model/model.h"

typedef struct csk_ticks {
    double max_step;
    double *requests; /* the size of each request that has one */
} csk_ticks;

/* The most rejecting units for which a tick is fine enough to tell every ordering apart. */
enum {
    CSK_MAX_ORDERED_UNITS = 16
};

/* Any two stated sizes differ by more than twice the step actions of one unit times the rejecting
 * units, which the corner behaviours rely on. Gives CSK_LIMIT if times would not be exact. */
csk_status csk_choose_ticks(const csk_model *model, csk_arena *arena, csk_ticks *out);

#endif
