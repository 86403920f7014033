#include "adapt/arithmetic.h"

#include <math.h>

static double (*const library[CSK_SA_FUNCTIONS])(double) = {
    [CSK_SA_ABS] = fabs,  [CSK_SA_FLOOR] = floor, [CSK_SA_CEIL] = ceil, [CSK_SA_ROUND] = round,
    [CSK_SA_SQRT] = sqrt, [CSK_SA_EXP] = exp,     [CSK_SA_LOG] = log,   [CSK_SA_LOG10] = log10,
    [CSK_SA_SIN] = sin,   [CSK_SA_COS] = cos,     [CSK_SA_TAN] = tan,   [CSK_SA_ASIN] = asin,
    [CSK_SA_ACOS] = acos, [CSK_SA_ATAN] = atan,   [CSK_SA_SINH] = sinh, [CSK_SA_COSH] = cosh,
    [CSK_SA_TANH] = tanh};

double csk_sa_apply(csk_sa_function function, double x, double y) {
    switch (function) {
    case CSK_SA_ADD:
        return x + y;
    case CSK_SA_SUBTRACT:
        return x - y;
    case CSK_SA_MULTIPLY:
        return x * y;
    case CSK_SA_DIVIDE:
        return x / y;
    case CSK_SA_NEGATE:
        return -x;
    case CSK_SA_LESS:
        return x < y;
    case CSK_SA_AT_MOST:
        return x <= y;
    case CSK_SA_GREATER:
        return x > y;
    case CSK_SA_AT_LEAST:
        return x >= y;
    case CSK_SA_EQUAL:
        return x == y;
    case CSK_SA_UNEQUAL:
        return x != y;
    case CSK_SA_NOT:
        return x == 0;
    case CSK_SA_AND:
        return x != 0 && y != 0;
    case CSK_SA_OR:
        return x != 0 || y != 0;
    case CSK_SA_MIN: /* unlike fmin and fmax, these do not hide a NaN */
        return x < y || isnan(x) ? x : y;
    case CSK_SA_MAX:
        return x > y || isnan(x) ? x : y;
    case CSK_SA_MOD:
        return x - y * floor(x / y);
    case CSK_SA_POW:
        return pow(x, y);
    case CSK_SA_ATAN2:
        return atan2(x, y);
    default:
        return library[function](x);
    }
}

bool csk_sa_is_close(const double arguments[4]) {
    const double a = arguments[0];
    const double b = arguments[1];
    if (isinf(a) || isinf(b))
        return a == b;
    return fabs(a - b) <= arguments[3] + arguments[2] * fmax(fabs(a), fabs(b));
}
