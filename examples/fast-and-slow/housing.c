/* A block of metal that takes up heat and loses it to the air. */
#include "model.h"

#include <math.h>

typedef struct housing {
    double heat, temperature, lost;
    double capacity, cooling_time, air;
} housing;

static const housing start = {.capacity = 0.05, .cooling_time = 300, .air = 20};

static const fmu_variable variables[] = {
    FMU_VARIABLE(housing, heat, FMU_INPUT, .unit = "kJ"),
    FMU_VARIABLE(housing, temperature, FMU_OUTPUT, .unit = "degC", .dependencies = "heat"),
    FMU_VARIABLE(housing, capacity, FMU_PARAMETER, .unit = "kJ/K"),
    FMU_VARIABLE(housing, cooling_time, FMU_PARAMETER, .unit = "s"),
    FMU_VARIABLE(housing, air, FMU_PARAMETER, .unit = "degC"),
};

static void output(void *state) {
    housing *self = state;
    self->temperature = self->air + (self->heat - self->lost) / self->capacity;
}

static fmu_result advance(void *state, fmu_step *step) {
    housing *self = state;
    self->lost -= (self->heat - self->lost) * expm1(-step->size / self->cooling_time);
    return FMU_DONE;
}

const fmu_model fmu_definition = {.description = "The housing of a coil",
                                  FMU_STATE(variables, start),
                                  .output = output,
                                  .step = advance,
                                  .step_size = 0.02,
                                  .cannot_save = true};
