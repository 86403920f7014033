/* The glass on its pulley. It gives its height in centimetres and the torque that it exerts, where
 * the obstacle wants metres and the motor wants the load. */
#include "model.h"

typedef struct window {
    double displacement, speed, reaction_force, height, reaction_torque;
} window;

static const window start = {0};

static const fmu_variable variables[] = {
    FMU_VARIABLE(window, displacement, FMU_INPUT, .unit = "rad"),
    FMU_VARIABLE(window, speed, FMU_INPUT, .unit = "rad/s"),
    FMU_VARIABLE(window, reaction_force, FMU_INPUT, .unit = "N"),
    FMU_VARIABLE(window, height, FMU_OUTPUT, .unit = "cm", .dependencies = "displacement"),
    FMU_VARIABLE(window, reaction_torque, FMU_OUTPUT, .unit = "N.m",
                 .dependencies = "speed reaction_force"),
};

static void output(void *state) {
    const double radius = 0.11, friction = 1.1;
    window *self = state;
    self->height = 100 * radius * self->displacement;
    self->reaction_torque = -(radius * self->reaction_force + friction * self->speed);
}

static fmu_result advance(void *state, fmu_step *step) {
    (void)step;
    output(state);
    return FMU_DONE;
}

const fmu_model fmu_definition = {.description = "The power window's glass",
                                  FMU_STATE(variables, start),
                                  .output = output,
                                  .step = advance};
