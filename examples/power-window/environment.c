/* The people in the car. The driver holds "up" from the start. */
#include "model.h"

typedef struct buttons {
    bool driver_up, driver_down, driver_stop, passenger_up, passenger_down, passenger_stop;
    double release_time;
} buttons;

static const buttons start = {.driver_up = true, .release_time = 10};

static const fmu_variable variables[] = {
    FMU_VARIABLE(buttons, driver_up, FMU_OUTPUT),
    FMU_VARIABLE(buttons, driver_down, FMU_OUTPUT),
    FMU_VARIABLE(buttons, driver_stop, FMU_OUTPUT),
    FMU_VARIABLE(buttons, passenger_up, FMU_OUTPUT),
    FMU_VARIABLE(buttons, passenger_down, FMU_OUTPUT),
    FMU_VARIABLE(buttons, passenger_stop, FMU_OUTPUT),
    FMU_VARIABLE(buttons, release_time, FMU_PARAMETER, .unit = "s"),
};

static fmu_result advance(void *state, fmu_step *step) {
    buttons *self = state;
    self->driver_stop = step->time + step->size >= self->release_time;
    self->driver_up = !self->driver_stop;
    return FMU_DONE;
}

const fmu_model fmu_definition = {
    .description = "The driver and the passenger", FMU_STATE(variables, start), .step = advance};
