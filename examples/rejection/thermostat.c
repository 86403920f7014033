/* A room whose heater switches on below one temperature and off above another. It rejects a step
 * that would pass over a switch, and reports the time at which the switch comes. */
#include "model.h"

#include <math.h>

typedef struct room {
    double temperature, power;
    double low, high, outside, heater, time_constant, resistance;
    bool heating;
} room;

static const room start = {.temperature = 15,
                           .low = 19,
                           .high = 21,
                           .outside = 5,
                           .heater = 2,
                           .time_constant = 4,
                           .resistance = 12,
                           .heating = true};

static const fmu_variable variables[] = {
    FMU_VARIABLE(room, temperature, FMU_OUTPUT, .unit = "degC"),
    FMU_VARIABLE(room, power, FMU_OUTPUT, .unit = "kW", .discrete = true),
    FMU_VARIABLE(room, low, FMU_PARAMETER, .unit = "degC"),
    FMU_VARIABLE(room, high, FMU_PARAMETER, .unit = "degC"),
    FMU_VARIABLE(room, outside, FMU_PARAMETER, .unit = "degC"),
    FMU_VARIABLE(room, heater, FMU_PARAMETER, .unit = "kW"),
};

static void output(void *state) {
    room *self = state;
    self->power = self->heating ? self->heater : 0;
}

static fmu_result advance(void *state, fmu_step *step) {
    const double slack = 1e-9; /* a switch this near the end of a step counts as at its end */
    room *self = state;
    const double settled = self->outside + (self->heating ? self->heater * self->resistance : 0);
    const double threshold = self->heating ? self->high : self->low;
    const double ratio = (self->temperature - settled) / (threshold - settled);
    const double until_switch = ratio > 1 ? self->time_constant * log(ratio) : INFINITY;
    if (until_switch < step->size - slack)
        step->taken = until_switch;
    self->temperature =
        settled + (self->temperature - settled) * exp(-step->taken / self->time_constant);
    if (until_switch <= step->size + slack)
        self->heating = !self->heating;
    return step->taken < step->size ? FMU_SHORTENED : FMU_DONE;
}

const fmu_model fmu_definition = {.description = "A room with a thermostat; time is in hours",
                                  FMU_STATE(variables, start),
                                  .output = output,
                                  .step = advance,
                                  .can_reject = true};
