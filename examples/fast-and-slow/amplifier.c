/* Drives a sine current through a coil, with a voltage that saturates. */
#include "model.h"

#include <math.h>

typedef struct amplifier {
    double current, voltage, time;
    double amplitude, frequency, gain, supply;
} amplifier;

static const amplifier start = {.amplitude = 1, .frequency = 0.5, .gain = 4, .supply = 2};

static const fmu_variable variables[] = {
    FMU_VARIABLE(amplifier, current, FMU_INPUT, .unit = "A"),
    FMU_VARIABLE(amplifier, voltage, FMU_OUTPUT, .unit = "V", .dependencies = "current"),
    FMU_VARIABLE(amplifier, amplitude, FMU_PARAMETER, .unit = "A"),
    FMU_VARIABLE(amplifier, frequency, FMU_PARAMETER, .unit = "Hz"),
    FMU_VARIABLE(amplifier, gain, FMU_PARAMETER, .unit = "V/A"),
    FMU_VARIABLE(amplifier, supply, FMU_PARAMETER, .unit = "V"),
};

static void output(void *state) {
    amplifier *self = state;
    const double wanted = self->amplitude * sin(2 * M_PI * self->frequency * self->time);
    self->voltage = fmax(-self->supply, fmin(self->supply, self->gain * (wanted - self->current)));
}

static fmu_result advance(void *state, fmu_step *step) {
    amplifier *self = state;
    self->time = step->time + step->size;
    return FMU_DONE;
}

const fmu_model fmu_definition = {.description = "A current amplifier",
                                  FMU_STATE(variables, start),
                                  .output = output,
                                  .step = advance,
                                  .step_size = 0.01,
                                  .cannot_save = true};
