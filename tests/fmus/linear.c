/* One Euler step of x' = a x + b u + c v for each step, with whatever its inputs hold then, so that
 * a test can solve the coupled equations directly. y = x + d u where it has FEEDTHROUGH. It takes
 * no step longer than `limit`, and says how far it got unless it is `secretive`. */
#include "model.h"

#ifndef FEEDTHROUGH
#define FEEDTHROUGH 0
#endif
#ifndef STRICT
#define STRICT 0
#endif
#ifndef RIGID
#define RIGID 0
#endif

typedef struct linear {
    double u, v, x, y;
    double a, b, c, d, x0, limit;
    bool secretive;
} linear;

static const linear start = {.limit = 1e30};

static const fmu_variable variables[] = {
    FMU_VARIABLE(linear, u, FMU_INPUT),
    FMU_VARIABLE(linear, v, FMU_INPUT),
    FMU_VARIABLE(linear, x, FMU_OUTPUT),
    FMU_VARIABLE(linear, y, FMU_OUTPUT, .dependencies = FEEDTHROUGH ? "u" : ""),
    FMU_VARIABLE(linear, a, FMU_PARAMETER),
    FMU_VARIABLE(linear, b, FMU_PARAMETER),
    FMU_VARIABLE(linear, c, FMU_PARAMETER),
    FMU_VARIABLE(linear, d, FMU_PARAMETER),
    FMU_VARIABLE(linear, x0, FMU_PARAMETER),
    FMU_VARIABLE(linear, limit, FMU_PARAMETER),
    FMU_VARIABLE(linear, secretive, FMU_PARAMETER),
};

static void initialize(void *state) {
    linear *self = state;
    self->x = self->x0;
}

static void output(void *state) {
    linear *self = state;
    self->y = self->x + (FEEDTHROUGH ? self->d * self->u : 0);
}

static fmu_result advance(void *state, fmu_step *step) {
    linear *self = state;
    const bool too_long = step->size > self->limit;
    if (too_long && self->secretive)
        return FMU_REFUSED;
    step->taken = too_long ? self->limit : step->size;
    self->x += step->taken * (self->a * self->x + self->b * self->u + self->c * self->v);
    return too_long ? FMU_SHORTENED : FMU_DONE;
}

const fmu_model fmu_definition = {FMU_STATE(variables, start),
                                  .initialize = initialize,
                                  .output = output,
                                  .step = advance,
                                  .can_reject = !RIGID,
                                  .strict = STRICT,
                                  .cannot_save = RIGID,
                                  .fixed_step = RIGID,
                                  .once_per_process = RIGID};
