/* Adds up the power that it is given, which it holds constant through each step. */
#include "model.h"

typedef struct meter {
    double power, energy;
} meter;

static const meter start = {0, 0};

static const fmu_variable variables[] = {
    FMU_VARIABLE(meter, power, FMU_INPUT, .unit = "kW", .discrete = true),
    FMU_VARIABLE(meter, energy, FMU_OUTPUT, .unit = "kW.h"),
};

static fmu_result advance(void *state, fmu_step *step) {
    meter *self = state;
    self->energy += self->power * step->size;
    return FMU_DONE;
}

const fmu_model fmu_definition = {.description = "An energy meter; time is in hours",
                                  FMU_STATE(variables, start),
                                  .step = advance};
