/* One of the Lotka-Volterra equations: population' = population (growth + interaction other).
 * It interpolates the other population through each step, so that input is reactive. */
#include "model.h"

#include <math.h>

typedef struct species {
    double other, population;
    double growth, interaction, start_population;
    double earlier_other;
} species;

#if PREDATOR
static const species start = {.growth = -0.4, .interaction = 0.1, .start_population = 2};
#else
static const species start = {.growth = 1.1, .interaction = -0.4, .start_population = 10};
#endif

static const fmu_variable variables[] = {
    FMU_VARIABLE(species, other, FMU_INPUT, .description = "The other species' population"),
    FMU_VARIABLE(species, population, FMU_OUTPUT),
    FMU_VARIABLE(species, growth, FMU_PARAMETER, .description = "The rate of growth when alone"),
    FMU_VARIABLE(species, interaction, FMU_PARAMETER, .description = "What each other adds to it"),
    FMU_VARIABLE(species, start_population, FMU_PARAMETER),
};

static void initialize(void *state) {
    species *self = state;
    self->population = self->start_population;
    self->earlier_other = self->other;
}

static fmu_result advance(void *state, fmu_step *step) {
    species *self = state;
    const double mean_other = (self->earlier_other + self->other) / 2;
    self->population *= exp(step->size * (self->growth + self->interaction * mean_other));
    self->earlier_other = self->other;
    return FMU_DONE;
}

const fmu_model fmu_definition = {.description = PREDATOR ? "Predators" : "Prey",
                                  FMU_STATE(variables, start),
                                  .initialize = initialize,
                                  .step = advance,
                                  .stop_time = 50,
                                  .step_size = 0.1};
