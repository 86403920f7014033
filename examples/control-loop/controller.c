/* A proportional-integral controller. */
#include "model.h"

typedef struct controller {
    double measurement, command, integral;
    double target, gain, integral_time;
} controller;

static const controller start = {.target = 1, .gain = 2.5, .integral_time = 5};

static const fmu_variable variables[] = {
    FMU_VARIABLE(controller, measurement, FMU_INPUT),
    FMU_VARIABLE(controller, command, FMU_OUTPUT, .dependencies = "measurement"),
    FMU_VARIABLE(controller, target, FMU_PARAMETER),
    FMU_VARIABLE(controller, gain, FMU_PARAMETER),
    FMU_VARIABLE(controller, integral_time, FMU_PARAMETER, .unit = "s"),
};

static void output(void *state) {
    controller *self = state;
    self->command = self->gain * (self->integral + self->target - self->measurement);
}

static fmu_result advance(void *state, fmu_step *step) {
    controller *self = state;
    self->integral += step->size * (self->target - self->measurement) / self->integral_time;
    return FMU_DONE;
}

const fmu_model fmu_definition = {.description = "A proportional-integral controller",
                                  FMU_STATE(variables, start),
                                  .output = output,
                                  .step = advance,
                                  .cannot_save = true};
