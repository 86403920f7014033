/* Two first-order lags in series, solved exactly for a command that is held. */
#include "model.h"

#include <math.h>

typedef struct plant {
    double command, response, inner;
} plant;

static const plant start = {0};

static const fmu_variable variables[] = {
    FMU_VARIABLE(plant, command, FMU_INPUT),
    FMU_VARIABLE(plant, response, FMU_OUTPUT),
};

static fmu_result advance(void *state, fmu_step *step) {
    const double inner_lag = 5;
    const double outer_lag = 1;
    plant *self = state;
    const double inner_decay = exp(-step->size / inner_lag);
    const double outer_decay = exp(-step->size / outer_lag);
    const double gap = self->inner - self->command;
    const double passed_on = gap * inner_lag / (inner_lag - outer_lag);
    self->response = self->command + passed_on * inner_decay +
                     (self->response - self->command - passed_on) * outer_decay;
    self->inner = self->command + gap * inner_decay;
    return FMU_DONE;
}

const fmu_model fmu_definition = {.description = "A process with lags of 5 s and 1 s",
                                  FMU_STATE(variables, start),
                                  .step = advance,
                                  .cannot_save = true};
