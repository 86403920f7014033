/* The classical fourth-order Runge-Kutta method. */
#include "model.h"

#include <assert.h>
#include <math.h>

static void advance(fmu_derivatives *derivatives, const void *state, double *values, size_t count,
                    double elapsed, double size) {
    static const double nodes[] = {0, 0.5, 0.5, 1};
    static const double weights[] = {1, 2, 2, 1};
    double rates[FMU_MAX_STATES] = {0};
    double sums[FMU_MAX_STATES] = {0};
    double trial[FMU_MAX_STATES] = {0};
    for (size_t stage = 0; stage < 4; stage++) {
        for (size_t i = 0; i < count; i++)
            trial[i] = values[i] + nodes[stage] * size * rates[i];
        derivatives(state, elapsed + nodes[stage] * size, trial, rates);
        for (size_t i = 0; i < count; i++)
            sums[i] += weights[stage] * rates[i];
    }
    for (size_t i = 0; i < count; i++)
        values[i] += size * sums[i] / 6;
}

void fmu_integrate(fmu_derivatives *derivatives, const void *state, double *values, size_t count,
                   double duration, double longest) {
    assert(count <= FMU_MAX_STATES);
    const size_t steps = (size_t)ceil(duration / longest);
    for (size_t i = 0; i < steps; i++) {
        const double size = duration / (double)steps;
        advance(derivatives, state, values, count, (double)i * size, size);
    }
}
