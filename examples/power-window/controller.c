/* The window's state machine. It acts on a button when that is pressed, at the end of a step. An
 * obstacle on the way up sends the window down for a time, during which buttons are ignored, and it
 * rejects a step that would pass over the end of that time. */
#include "model.h"

typedef enum motion {
    RESTING,
    RISING,
    FALLING,
    RETRACTING
} motion;

typedef struct controller {
    bool obj_detected, driver_up, driver_down, driver_stop;
    bool passenger_up, passenger_down, passenger_stop;
    bool up, down, stop;
    double retraction, deadline;
    motion doing;
    int wish;
} controller;

enum {
    NO_WISH = -1
};

#define BUTTONS "driver_up driver_down driver_stop passenger_up passenger_down passenger_stop"

static const controller start = {.retraction = 1};

static const fmu_variable variables[] = {
    FMU_VARIABLE(controller, obj_detected, FMU_INPUT),
    FMU_VARIABLE(controller, driver_up, FMU_INPUT),
    FMU_VARIABLE(controller, driver_down, FMU_INPUT),
    FMU_VARIABLE(controller, driver_stop, FMU_INPUT),
    FMU_VARIABLE(controller, passenger_up, FMU_INPUT),
    FMU_VARIABLE(controller, passenger_down, FMU_INPUT),
    FMU_VARIABLE(controller, passenger_stop, FMU_INPUT),
    FMU_VARIABLE(controller, up, FMU_OUTPUT, .dependencies_init = BUTTONS),
    FMU_VARIABLE(controller, down, FMU_OUTPUT, .dependencies_init = BUTTONS),
    FMU_VARIABLE(controller, stop, FMU_OUTPUT, .dependencies_init = BUTTONS),
    FMU_VARIABLE(controller, retraction, FMU_PARAMETER, .unit = "s"),
};

static int wish_of(bool up, bool down, bool stop) {
    return stop ? RESTING : down ? FALLING : up ? RISING : NO_WISH;
}

/* The driver overrules the passenger. */
static void read_buttons(controller *self) {
    int wish = wish_of(self->driver_up, self->driver_down, self->driver_stop);
    if (wish == NO_WISH)
        wish = wish_of(self->passenger_up, self->passenger_down, self->passenger_stop);
    if (wish != self->wish && wish != NO_WISH && self->doing != RETRACTING)
        self->doing = (motion)wish;
    self->wish = wish;
}

static void initialize(void *state) {
    controller *self = state;
    self->doing = RESTING;
    self->wish = NO_WISH;
    read_buttons(self);
}

static void output(void *state) {
    controller *self = state;
    self->up = self->doing == RISING;
    self->down = self->doing == FALLING || self->doing == RETRACTING;
    self->stop = self->doing == RESTING;
}

static fmu_result advance(void *state, fmu_step *step) {
    const double slack = 1e-9;
    controller *self = state;
    const double end = step->time + step->size;
    if (self->doing == RETRACTING && self->deadline <= end + slack) {
        self->doing = RESTING;
        if (self->deadline < end - slack) {
            step->taken = self->deadline - step->time;
            return FMU_SHORTENED;
        }
    }
    read_buttons(self);
    if (self->doing == RISING && self->obj_detected) {
        self->doing = RETRACTING;
        self->deadline = end + self->retraction;
    }
    return FMU_DONE;
}

const fmu_model fmu_definition = {.description = "The power window's controller",
                                  FMU_STATE(variables, start),
                                  .initialize = initialize,
                                  .output = output,
                                  .step = advance,
                                  .can_reject = true};
