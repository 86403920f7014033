/* Something very stiff in the window's way. */
#include "model.h"

#include <math.h>

typedef struct obstacle {
    double disp, reaction_force, position, stiffness;
} obstacle;

static const obstacle start = {.position = 0.45, .stiffness = 1e10};

static const fmu_variable variables[] = {
    FMU_VARIABLE(obstacle, disp, FMU_INPUT, .unit = "m"),
    FMU_VARIABLE(obstacle, reaction_force, FMU_OUTPUT, .unit = "N", .dependencies = "disp"),
    FMU_VARIABLE(obstacle, position, FMU_PARAMETER, .unit = "m"),
    FMU_VARIABLE(obstacle, stiffness, FMU_PARAMETER, .unit = "N/m"),
};

static void output(void *state) {
    obstacle *self = state;
    self->reaction_force = self->stiffness * fmax(0, self->disp - self->position);
}

static fmu_result advance(void *state, fmu_step *step) {
    (void)step;
    output(state);
    return FMU_DONE;
}

const fmu_model fmu_definition = {.description = "An obstacle in the window",
                                  FMU_STATE(variables, start),
                                  .output = output,
                                  .step = advance};
