/* The operators and built-in functions, as one table that every pass reads. */
#ifndef CSK_ADAPT_SYNTAX_OPERATIONS_H
#define CSK_ADAPT_SYNTAX_OPERATIONS_H

#include "adapt/program.h"
#include "base/suggest.h"

/* Loosest first. */
typedef enum csk_sa_precedence {
    CSK_SA_LEVEL_OR,
    CSK_SA_LEVEL_AND,
    CSK_SA_LEVEL_NOT,
    CSK_SA_LEVEL_COMPARISON,
    CSK_SA_LEVEL_SUM,
    CSK_SA_LEVEL_PRODUCT,
    CSK_SA_LEVEL_SIGN,
    CSK_SA_LEVEL_CALL
} csk_sa_precedence;

typedef enum csk_sa_signature {
    CSK_SA_KEEPS_INTEGERS, /* numbers to a number, which is an integer if they all are */
    CSK_SA_GIVES_REAL,
    CSK_SA_GIVES_INTEGER,
    CSK_SA_ORDERS,   /* numbers to a Boolean */
    CSK_SA_COMPARES, /* two values of one kind to a Boolean */
    CSK_SA_LOGICAL,
    CSK_SA_GIVES_NOTHING
} csk_sa_signature;

enum {
    CSK_SA_ANY_COUNT = 0
};

typedef struct csk_sa_operation {
    const char *name;
    unsigned opcode; /* a csk_sa_function or a csk_sa_opcode */
    csk_sa_precedence level;
    csk_sa_signature signature;
    unsigned count;    /* of operands, the inner FMU included; or CSK_SA_ANY_COUNT */
    bool takes_inner;  /* as its first argument */
    bool control_only; /* it acts on that FMU */
} csk_sa_operation;

/* NULL if there is none. */
const csk_sa_operation *csk_sa_find_operation(csk_sa_precedence level, csk_text name);

const csk_sa_operation *csk_sa_operation_of(unsigned opcode);

void csk_sa_offer_functions(csk_suggestion *suggestion);

#endif
