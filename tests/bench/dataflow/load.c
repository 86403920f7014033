/* A unit whose step costs a set amount of arithmetic, or of waiting, as for a device. */
#include "model.h"

#include <math.h>
#include <time.h>

typedef struct load {
    double u, y;
    int32_t rounds, microseconds;
} load;

static const load start = {.y = 1};

static const fmu_variable variables[] = {
    FMU_VARIABLE(load, u, FMU_INPUT),
    FMU_VARIABLE(load, y, FMU_OUTPUT),
    FMU_VARIABLE(load, rounds, FMU_PARAMETER),
    FMU_VARIABLE(load, microseconds, FMU_PARAMETER),
};

static fmu_result advance(void *state, fmu_step *step) {
    load *self = state;
    for (int32_t i = 0; i < self->rounds; i++)
        self->y += step->size / self->rounds * (cos(self->u) - self->y);
    if (self->microseconds)
        (void)nanosleep(&(struct timespec){.tv_nsec = 1000L * self->microseconds}, NULL);
    return FMU_DONE;
}

const fmu_model fmu_definition = {FMU_STATE(variables, start), .step = advance,
                                  .cannot_save = true};
