/* Which behaviours suffice to decide a step procedure. docs/soundness.md has the arguments. */
#ifndef CSK_VERIFY_SHAPE_H
#define CSK_VERIFY_SHAPE_H

#include "verify/ticks.h"

/* Each set of behaviours decides whatever the ones before it decide. */
typedef enum csk_thoroughness {
    CSK_NO_REJECTION,
    CSK_SINGLE_REJECTIONS, /* also each unit rejecting alone */
    CSK_ALL_ORDERS,        /* every order of the limits among themselves and the stated sizes */
    CSK_ALL_CORNERS        /* every such order, with each limit close to either end of its range */
} csk_thoroughness;

typedef struct csk_shape {
    csk_thoroughness sufficient;
    csk_thoroughness exhaustive; /* what suffices with no argument from the procedure's form */
    /* One negotiation hears every rejection, so after its retry it does not matter whose it was,
     * unless a value of the discarded pass is used. */
    bool negotiated;
    csk_id suspect; /* a rejecting unit that the negotiation does not hear, or else unit 0 */
} csk_shape;

/* One shape for each step procedure. Linear in the model. */
csk_status csk_find_shapes(const csk_model *model, size_t rejecting, csk_arena *arena,
                           csk_shape **out);

#endif
