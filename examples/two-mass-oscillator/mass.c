/* A mass on a spring and a damper. A force goes in and a velocity comes out. */
#include "model.h"

typedef struct body {
    double force, velocity, position;
    double mass, stiffness, damping, start_position, start_velocity;
} body;

static const body start = {
    .mass = 10, .stiffness = 1, .damping = 1, .start_position = 0.1, .start_velocity = 0.1};

static const fmu_variable variables[] = {
    FMU_VARIABLE(body, force, FMU_INPUT, .unit = "N"),
    FMU_VARIABLE(body, velocity, FMU_OUTPUT, .unit = "m/s"),
    FMU_VARIABLE(body, start_velocity, FMU_PARAMETER, .unit = "m/s"),
    FMU_VARIABLE(body, start_position, FMU_PARAMETER, .unit = "m"),
    FMU_VARIABLE(body, damping, FMU_PARAMETER, .unit = "N.s/m"),
    FMU_VARIABLE(body, stiffness, FMU_PARAMETER, .unit = "N/m"),
    FMU_VARIABLE(body, mass, FMU_PARAMETER, .unit = "kg"),
};

static void initialize(void *state) {
    body *self = state;
    self->position = self->start_position;
    self->velocity = self->start_velocity;
}

static void accelerate(const void *state, double elapsed, const double *motion, double *rates) {
    const body *self = state;
    (void)elapsed;
    const double restoring = self->stiffness * motion[0] + self->damping * motion[1];
    rates[0] = motion[1];
    rates[1] = (self->force - restoring) / self->mass;
}

static fmu_result advance(void *state, fmu_step *step) {
    body *self = state;
    double motion[] = {self->position, self->velocity};
    fmu_integrate(accelerate, self, motion, 2, step->size, 0.01);
    self->position = motion[0];
    self->velocity = motion[1];
    return FMU_DONE;
}

const fmu_model fmu_definition = {.description = "One mass of the two-mass oscillator",
                                  FMU_STATE(variables, start),
                                  .initialize = initialize,
                                  .step = advance,
                                  .step_size = 0.25,
                                  .cannot_save = true};
