/* The language's pure functions, shared by the compiler's constants and the runtime. */
#ifndef CSK_ADAPT_ARITHMETIC_H
#define CSK_ADAPT_ARITHMETIC_H

#include <stdbool.h>

typedef enum csk_sa_function {
    CSK_SA_ADD,
    CSK_SA_SUBTRACT,
    CSK_SA_MULTIPLY,
    CSK_SA_DIVIDE,
    CSK_SA_NEGATE,
    CSK_SA_LESS,
    CSK_SA_AT_MOST,
    CSK_SA_GREATER,
    CSK_SA_AT_LEAST,
    CSK_SA_EQUAL,
    CSK_SA_UNEQUAL,
    CSK_SA_NOT,
    CSK_SA_AND,
    CSK_SA_OR,
    CSK_SA_MIN,
    CSK_SA_MAX,
    CSK_SA_MOD,
    CSK_SA_POW,
    CSK_SA_ATAN2,
    CSK_SA_ABS, /* from here on, each is a function of the C library with one argument */
    CSK_SA_FLOOR,
    CSK_SA_CEIL,
    CSK_SA_ROUND,
    CSK_SA_SQRT,
    CSK_SA_EXP,
    CSK_SA_LOG,
    CSK_SA_LOG10,
    CSK_SA_SIN,
    CSK_SA_COS,
    CSK_SA_TAN,
    CSK_SA_ASIN,
    CSK_SA_ACOS,
    CSK_SA_ATAN,
    CSK_SA_SINH,
    CSK_SA_COSH,
    CSK_SA_TANH,
    CSK_SA_FUNCTIONS
} csk_sa_function;

/* A function of one argument ignores `y`. */
double csk_sa_apply(csk_sa_function function, double x, double y);

/* The arguments are the two values, the relative tolerance and the absolute one. */
bool csk_sa_is_close(const double arguments[4]);

#endif
