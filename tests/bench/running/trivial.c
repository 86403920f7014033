/* The least that an FMU can do in a step, while its output keeps all its digits. */
#include "model.h"

typedef struct trivial {
    double u, y;
} trivial;

static const trivial start = {.u = 1};

static const fmu_variable variables[] = {
    FMU_VARIABLE(trivial, u, FMU_INPUT),
    FMU_VARIABLE(trivial, y, FMU_OUTPUT),
};

static fmu_result advance(void *state, fmu_step *step) {
    trivial *self = state;
    self->y += step->size * self->u;
    return FMU_DONE;
}

const fmu_model fmu_definition = {FMU_STATE(variables, start), .step = advance};
