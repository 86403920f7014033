/* Enumerates the ways in which the rejecting units' limits can lie among themselves and among a
 * procedure's stated step sizes, ties included. */
#ifndef CSK_VERIFY_ORDERS_H
#define CSK_VERIFY_ORDERS_H

#include "verify/shape.h"
#include "verify/trace.h"

typedef csk_status csk_limits_visitor(void *data, const csk_limit *limits, size_t count);

/* The stated sizes and the limits placed so far, in rising order. */
typedef struct csk_rung {
    enum {
        CSK_RUNG_SIZE,
        CSK_RUNG_LIMIT,
        CSK_RUNG_MIDDLE
    } kind;
    uint32_t units; /* bit i is set if the i-th rejecting unit's limit is here */
    double size;
} csk_rung;

typedef struct csk_orders {
    const csk_ids *rejecting;
    CSK_VECTOR(csk_rung) rungs;
    double count; /* of the behaviours that a visit gives */
} csk_orders;

/* `thoroughness` is CSK_ALL_ORDERS or CSK_ALL_CORNERS. */
csk_status csk_prepare_orders(const csk_model *model, const csk_ticks *ticks, csk_id procedure,
                              const csk_ids *rejecting, csk_thoroughness thoroughness,
                              csk_arena *arena, csk_orders *out);

/* `count` must be finite. Stops at the first status that is not CSK_OK, after which `orders` is
 * spent. */
csk_status csk_visit_orders(csk_orders *orders, csk_limits_visitor *visit, void *data);

#endif
