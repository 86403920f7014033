/* A staircase light. A press, which it notices at the end of a step, turns it on for a while. It
 * rejects a step that would pass over the time at which it goes off, and counts its steps. */
#include "model.h"

typedef struct light {
    bool button, on, was_pressed;
    double pressed_at, duration;
    int32_t steps;
} light;

static const light start = {.duration = 1.05};

static const fmu_variable variables[] = {
    FMU_VARIABLE(light, button, FMU_INPUT),
    FMU_VARIABLE(light, on, FMU_OUTPUT),
    FMU_VARIABLE(light, pressed_at, FMU_OUTPUT, .unit = "s"),
    FMU_VARIABLE(light, steps, FMU_OUTPUT),
    FMU_VARIABLE(light, duration, FMU_PARAMETER, .unit = "s"),
};

static fmu_result advance(void *state, fmu_step *step) {
    const double slack = 1e-9;
    light *self = state;
    const double left = self->pressed_at + self->duration - step->time;
    self->steps++;
    if (self->on && left <= step->size + slack) {
        self->on = false;
        if (left < step->size - slack) {
            step->taken = left;
            return FMU_SHORTENED;
        }
    }
    if (self->button && !self->was_pressed) {
        self->on = true;
        self->pressed_at = step->time + step->size;
    }
    self->was_pressed = self->button;
    return FMU_DONE;
}

const fmu_model fmu_definition = {.description = "A staircase light",
                                  FMU_STATE(variables, start),
                                  .step = advance,
                                  .can_reject = true};
