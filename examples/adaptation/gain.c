/* y = factor u + offset, with no state. */
#include "model.h"

typedef struct gain {
    double u, y, factor, offset;
} gain;

static const gain start = {.factor = 0.5, .offset = 0};

static const fmu_variable variables[] = {
    FMU_VARIABLE(gain, u, FMU_INPUT),
    FMU_VARIABLE(gain, offset, FMU_INPUT),
    FMU_VARIABLE(gain, y, FMU_OUTPUT, .dependencies = "u offset"),
    FMU_VARIABLE(gain, factor, FMU_PARAMETER),
};

static void output(void *state) {
    gain *self = state;
    self->y = self->factor * self->u + self->offset;
}

static fmu_result advance(void *state, fmu_step *step) {
    (void)step;
    output(state);
    return FMU_DONE;
}

const fmu_model fmu_definition = {.description = "A gain with an offset",
                                  FMU_STATE(variables, start),
                                  .output = output,
                                  .step = advance};
