/* A mass on a spring and a damper, pushed by a force that it holds constant through each step. */
#include "model.h"

typedef struct left {
    double force, position, velocity;
    double mass, stiffness, damping, start_position;
} left;

static const left start = {.mass = 1, .stiffness = 1, .damping = 0.1, .start_position = 1};

static const fmu_variable variables[] = {
    FMU_VARIABLE(left, force, FMU_INPUT, .unit = "N"),
    FMU_VARIABLE(left, position, FMU_OUTPUT, .unit = "m"),
    FMU_VARIABLE(left, velocity, FMU_OUTPUT, .unit = "m/s"),
    FMU_VARIABLE(left, mass, FMU_PARAMETER, .unit = "kg"),
    FMU_VARIABLE(left, stiffness, FMU_PARAMETER, .unit = "N/m"),
    FMU_VARIABLE(left, damping, FMU_PARAMETER, .unit = "N.s/m"),
    FMU_VARIABLE(left, start_position, FMU_PARAMETER, .unit = "m"),
};

static void initialize(void *state) {
    left *self = state;
    self->position = self->start_position;
}

static void derivatives(const void *state, double elapsed, const double *values, double *rates) {
    const left *self = state;
    (void)elapsed;
    rates[0] = values[1];
    rates[1] = (self->force - self->stiffness * values[0] - self->damping * values[1]) / self->mass;
}

static fmu_result advance(void *state, fmu_step *step) {
    left *self = state;
    double values[] = {self->position, self->velocity};
    fmu_integrate(derivatives, self, values, 2, step->size, 0.01);
    self->position = values[0];
    self->velocity = values[1];
    return FMU_DONE;
}

const fmu_model fmu_definition = {.description = "The left mass of a mass-spring-damper",
                                  FMU_STATE(variables, start),
                                  .initialize = initialize,
                                  .step = advance,
                                  .stop_time = 20,
                                  .step_size = 0.1};
