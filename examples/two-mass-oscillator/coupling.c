/* A spring and a damper between two masses, whose velocities count towards each other. */
#include "model.h"

typedef struct coupling {
    double left_velocity, right_velocity, force, stretch;
    double stiffness, damping, start_stretch;
} coupling;

static const coupling start = {.stiffness = 1, .damping = 2, .start_stretch = 1};

static const fmu_variable variables[] = {
    FMU_VARIABLE(coupling, left_velocity, FMU_INPUT, .unit = "m/s"),
    FMU_VARIABLE(coupling, right_velocity, FMU_INPUT, .unit = "m/s"),
    FMU_VARIABLE(coupling, force, FMU_OUTPUT, .unit = "N",
                 .dependencies = "left_velocity right_velocity"),
    FMU_VARIABLE(coupling, stiffness, FMU_PARAMETER, .unit = "N/m"),
    FMU_VARIABLE(coupling, damping, FMU_PARAMETER, .unit = "N.s/m"),
    FMU_VARIABLE(coupling, start_stretch, FMU_PARAMETER, .unit = "m"),
};

static double stretching(const coupling *self) {
    return -(self->left_velocity + self->right_velocity);
}

static void initialize(void *state) {
    coupling *self = state;
    self->stretch = self->start_stretch;
}

static void output(void *state) {
    coupling *self = state;
    self->force = self->stiffness * self->stretch + self->damping * stretching(self);
}

static fmu_result advance(void *state, fmu_step *step) {
    coupling *self = state;
    self->stretch += step->size * stretching(self);
    return FMU_DONE;
}

const fmu_model fmu_definition = {.description = "The coupling of the two-mass oscillator",
                                  FMU_STATE(variables, start),
                                  .initialize = initialize,
                                  .output = output,
                                  .step = advance,
                                  .step_size = 0.25,
                                  .cannot_save = true};
