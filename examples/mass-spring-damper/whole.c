/* Both masses with their default parameters in one FMU, and so with no coupling error. */
#include "model.h"

typedef struct whole {
    double values[4]; /* the left position and velocity, then the right ones */
} whole;

static const whole start = {{1, 0, 0, 0}};

static const fmu_variable variables[] = {
    FMU_NAMED("left_position", whole, values[0], FMU_OUTPUT, .unit = "m"),
    FMU_NAMED("right_position", whole, values[2], FMU_OUTPUT, .unit = "m"),
};

static void derivatives(const void *state, double elapsed, const double *values, double *rates) {
    (void)state;
    (void)elapsed;
    const double force = values[2] - values[0] + 0.1 * (values[3] - values[1]);
    rates[0] = values[1];
    rates[1] = force - values[0] - 0.1 * values[1];
    rates[2] = values[3];
    rates[3] = -force - values[2];
}

static fmu_result advance(void *state, fmu_step *step) {
    fmu_integrate(derivatives, state, ((whole *)state)->values, 4, step->size, 0.001);
    return FMU_DONE;
}

const fmu_model fmu_definition = {.description = "A whole mass-spring-damper",
                                  FMU_STATE(variables, start),
                                  .step = advance,
                                  .stop_time = 20,
                                  .step_size = 0.1};
