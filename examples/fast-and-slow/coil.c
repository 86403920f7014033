/* A copper coil. It passes on the heat that it has made so far, which changes slowly, and not its
 * power, which follows the current. */
#include "model.h"

typedef struct coil {
    double voltage, temperature, current, heat;
    double inductance, cold_resistance;
} coil;

static const coil start = {.temperature = 20, .inductance = 0.3, .cold_resistance = 1};

static const fmu_variable variables[] = {
    FMU_VARIABLE(coil, voltage, FMU_INPUT, .unit = "V"),
    FMU_VARIABLE(coil, temperature, FMU_INPUT, .unit = "degC"),
    FMU_VARIABLE(coil, current, FMU_OUTPUT, .unit = "A"),
    FMU_VARIABLE(coil, heat, FMU_OUTPUT, .unit = "kJ"),
    FMU_VARIABLE(coil, inductance, FMU_PARAMETER, .unit = "H"),
    FMU_VARIABLE(coil, cold_resistance, FMU_PARAMETER, .unit = "V/A"),
};

static void conduct(const void *state, double elapsed, const double *values, double *rates) {
    const coil *self = state;
    const double resistance = self->cold_resistance * (1 + 0.004 * (self->temperature - 20));
    (void)elapsed;
    rates[0] = (self->voltage - resistance * values[0]) / self->inductance;
    rates[1] = resistance * values[0] * values[0] / 1000;
}

static fmu_result advance(void *state, fmu_step *step) {
    coil *self = state;
    double values[] = {self->current, self->heat};
    fmu_integrate(conduct, self, values, 2, step->size, 0.02);
    self->current = values[0];
    self->heat = values[1];
    return FMU_DONE;
}

const fmu_model fmu_definition = {.description = "A coil whose resistance rises as it warms",
                                  FMU_STATE(variables, start),
                                  .step = advance,
                                  .step_size = 0.01,
                                  .cannot_save = true};
