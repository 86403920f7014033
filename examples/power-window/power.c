/* The DC motor, and the switches that put 12 V across it in either direction. */
#include "model.h"

enum {
    CURRENT,
    SPEED,
    ANGLE,
    STATES
};

typedef struct motor {
    double u, d, tau;
    double x[STATES];
} motor;

static const motor start = {0};

static const fmu_variable variables[] = {
    FMU_VARIABLE(motor, u, FMU_INPUT),
    FMU_VARIABLE(motor, d, FMU_INPUT),
    FMU_VARIABLE(motor, tau, FMU_INPUT, .unit = "N.m"),
    FMU_NAMED("armature_current", motor, x[CURRENT], FMU_OUTPUT, .unit = "A"),
    FMU_NAMED("speed", motor, x[SPEED], FMU_OUTPUT, .unit = "rad/s"),
    FMU_NAMED("displacement", motor, x[ANGLE], FMU_OUTPUT, .unit = "rad"),
};

static void derive(const void *state, double elapsed, const double *x, double *rates) {
    const double inertia = 0.085, friction = 5, constant = 7.45;
    const double inductance = 0.036, resistance = 0.15;
    const motor *self = state;
    const double voltage = self->u > 0.5 ? 12 : self->d > 0.5 ? -12 : 0;
    (void)elapsed;
    rates[CURRENT] = (voltage - resistance * x[CURRENT] - constant * x[SPEED]) / inductance;
    rates[SPEED] = (constant * x[CURRENT] - friction * x[SPEED] - self->tau) / inertia;
    rates[ANGLE] = x[SPEED];
}

static fmu_result advance(void *state, fmu_step *step) {
    motor *self = state;
    fmu_integrate(derive, self, self->x, STATES, step->size, 2e-4);
    return FMU_DONE;
}

const fmu_model fmu_definition = {
    .description = "The power window's motor", FMU_STATE(variables, start), .step = advance};
