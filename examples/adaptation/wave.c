/* Test signals: a sine, a ramp, and a button that is held from 0.5 s to 0.6 s. */
#include "model.h"

#include <math.h>

typedef struct signals {
    double sine, ramp;
    bool button;
} signals;

static const signals start = {0};

static const fmu_variable variables[] = {
    FMU_VARIABLE(signals, sine, FMU_OUTPUT),
    FMU_VARIABLE(signals, ramp, FMU_OUTPUT),
    FMU_VARIABLE(signals, button, FMU_OUTPUT),
};

static fmu_result advance(void *state, fmu_step *step) {
    const double slack = 1e-9;
    const double time = step->time + step->size;
    *(signals *)state = (signals){sin(time), time, time > 0.5 - slack && time < 0.6 - slack};
    return FMU_DONE;
}

const fmu_model fmu_definition = {
    .description = "A sine, a ramp and a button", FMU_STATE(variables, start), .step = advance};
