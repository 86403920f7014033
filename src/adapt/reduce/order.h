/* The order in which values pass between inner FMUs, as the synthesizer finds it. */
#ifndef CSK_ADAPT_REDUCE_ORDER_H
#define CSK_ADAPT_REDUCE_ORDER_H

#include "adapt/syntax/tree.h"

typedef enum csk_sa_purpose {
    CSK_SA_TO_INITIALIZE,
    CSK_SA_TO_EVALUATE, /* the outputs, without a step */
    CSK_SA_TO_STEP
} csk_sa_purpose;

typedef enum csk_sa_move_kind {
    CSK_SA_READ,  /* a coupled output */
    CSK_SA_WRITE, /* a coupled input */
    CSK_SA_ADVANCE,
    CSK_SA_OPEN_CYCLE, /* cycles do not nest */
    CSK_SA_CLOSE_CYCLE
} csk_sa_move_kind;

typedef struct csk_sa_move {
    csk_sa_move_kind kind;
    const csk_sa_symbol *port;
    csk_sa_inner *inner;
} csk_sa_move;

typedef struct csk_sa_order {
    CSK_VECTOR(csk_sa_move) moves;
    bool cyclic;
} csk_sa_order;

/* In a step, the FMUs that can reject it come as early as their inputs allow. */
csk_status csk_sa_find_order(const csk_sa_tree *tree, csk_sa_purpose purpose, csk_sa_order *out);

#endif
