/* A second mass on a spring, joined to the left one by a spring and a damper. It interpolates the
 * left mass's motion between the last step's inputs and this step's, so its inputs are reactive. */
#include "model.h"

typedef struct right {
    double left_position, left_velocity, force, position;
    double mass, stiffness, coupling_stiffness, coupling_damping;
    double velocity, earlier_position, earlier_velocity, step_size;
} right;

static const right start = {
    .mass = 1, .stiffness = 1, .coupling_stiffness = 1, .coupling_damping = 0.1};

static const fmu_variable variables[] = {
    FMU_VARIABLE(right, left_position, FMU_INPUT, .unit = "m"),
    FMU_VARIABLE(right, left_velocity, FMU_INPUT, .unit = "m/s"),
    FMU_VARIABLE(right, force, FMU_OUTPUT, .unit = "N", .description = "On the left mass",
                 .dependencies_init = "left_position left_velocity"),
    FMU_VARIABLE(right, position, FMU_OUTPUT, .unit = "m"),
    FMU_VARIABLE(right, mass, FMU_PARAMETER, .unit = "kg"),
    FMU_VARIABLE(right, stiffness, FMU_PARAMETER, .unit = "N/m"),
    FMU_VARIABLE(right, coupling_stiffness, FMU_PARAMETER, .unit = "N/m"),
    FMU_VARIABLE(right, coupling_damping, FMU_PARAMETER, .unit = "N.s/m"),
};

static double coupling_force(const right *self, double stretch, double speed) {
    return self->coupling_stiffness * stretch + self->coupling_damping * speed;
}

static void take_inputs(void *state) {
    right *self = state;
    self->earlier_position = self->left_position;
    self->earlier_velocity = self->left_velocity;
    self->force = coupling_force(self, self->position - self->left_position,
                                 self->velocity - self->left_velocity);
}

static void derivatives(const void *state, double elapsed, const double *values, double *rates) {
    const right *self = state;
    const double part = elapsed / self->step_size;
    const double position = (1 - part) * self->earlier_position + part * self->left_position;
    const double velocity = (1 - part) * self->earlier_velocity + part * self->left_velocity;
    const double force = coupling_force(self, values[0] - position, values[1] - velocity);
    rates[0] = values[1];
    rates[1] = (-force - self->stiffness * values[0]) / self->mass;
}

static fmu_result advance(void *state, fmu_step *step) {
    right *self = state;
    double values[] = {self->position, self->velocity};
    self->step_size = step->size;
    fmu_integrate(derivatives, self, values, 2, step->size, 0.01);
    self->position = values[0];
    self->velocity = values[1];
    take_inputs(self);
    return FMU_DONE;
}

const fmu_model fmu_definition = {.description = "The right mass of a mass-spring-damper",
                                  FMU_STATE(variables, start),
                                  .initialize = take_inputs,
                                  .step = advance,
                                  .stop_time = 20,
                                  .step_size = 0.1};
