/* An oven that approaches its setting with a time constant of one second. */
#include "model.h"

#include <math.h>

typedef struct oven {
    double setting, temperature;
} oven;

static const oven start = {.setting = 100, .temperature = 20};

static const fmu_variable variables[] = {
    FMU_VARIABLE(oven, setting, FMU_INPUT, .unit = "degC"),
    FMU_VARIABLE(oven, temperature, FMU_OUTPUT, .unit = "degC"),
};

static fmu_result advance(void *state, fmu_step *step) {
    oven *self = state;
    self->temperature = self->setting + (self->temperature - self->setting) * exp(-step->size);
    return FMU_DONE;
}

const fmu_model fmu_definition = {
    .description = "An oven in degrees Celsius", FMU_STATE(variables, start), .step = advance};
