/* The first-order lag y' = u - y, by one explicit Euler step for each step that it is given. It is
 * crude on purpose, and counts its steps. */
#include "model.h"

typedef struct lag {
    double u, y;
    int32_t steps;
} lag;

static const lag start = {0};

static const fmu_variable variables[] = {
    FMU_VARIABLE(lag, u, FMU_INPUT),
    FMU_VARIABLE(lag, y, FMU_OUTPUT),
    FMU_VARIABLE(lag, steps, FMU_OUTPUT),
};

static fmu_result advance(void *state, fmu_step *step) {
    lag *self = state;
    self->y += step->size * (self->u - self->y);
    self->steps++;
    return FMU_DONE;
}

const fmu_model fmu_definition = {
    .description = "A first-order lag", FMU_STATE(variables, start), .step = advance};
