/* The co-simulation step, and what an importer may ask after a discard. */
#include "adapt/runtime/inner.h"

#include "base/number.h"

#include <float.h>
#include <math.h>

/* The step ends where an inner FMU ended the simulation. */
static bool settle(sa_instance *self, double time, bool whole, double *taken) {
    for (size_t i = 0; i < self->rules.unit_count; i++) {
        sa_inner *inner = &self->inners[i];
        if (inner->progress.cut_short && whole)
            return sa_report_cut_short(self, inner);
        inner->progress.cut_short = false;
        if (inner->progress.terminated) {
            self->status.ending = true;
            *taken = fmin(*taken, fmax(inner->progress.time - time, 0));
        }
    }
    return true;
}

static bool step(sa_instance *self, double time, double size, double *taken) {
    if (!(size > 0) || !isfinite(time + size))
        return sa_fail(self, "cannot step by %s from time %s", CSK_NUMBER(size), CSK_NUMBER(time));
    self->registers[CSK_SA_TIME] = time;
    self->registers[CSK_SA_STEP] = self->status.step_size = size;
    self->evaluated = false;
    if (!sa_run(self, CSK_SA_ENTRY_STEP, self->registers))
        return false;
    /* Rules reach their result by sums and differences of times. */
    const double slack = 1e-9 * size + 4 * DBL_EPSILON * fabs(time);
    const double result = self->registers[CSK_SA_RESULT];
    if (!(result >= -slack && result <= size + slack))
        return sa_fail(self, "the control rules returned %s, which is not between 0 and H = %s",
                       CSK_NUMBER(result), CSK_NUMBER(size));
    *taken = result >= size - slack ? size : result > 0 ? result : 0;
    return settle(self, time, *taken == size, taken);
}

/* FMI demands a restore after a discard. We also let an importer go on from the time reached. */
csk_fmi2_status fmi2DoStep(void *instance, double time, double size,
                           csk_fmi2_boolean no_earlier_restore) {
    sa_instance *self = instance;
    double taken = 0;
    (void)no_earlier_restore;
    if (!sa_allowed(self, "fmi2DoStep", SA_STEPPING))
        return CSK_FMI2_ERROR;
    const csk_fmi2_status status = sa_outcome(self, step(self, time, size, &taken));
    self->status.time = time + taken;
    return status != CSK_FMI2_ERROR && (taken < size || self->status.ending) ? CSK_FMI2_DISCARD
                                                                             : status;
}

csk_fmi2_status fmi2GetRealStatus(void *instance, csk_fmi2_status_kind kind, double *value) {
    if (!instance || kind != CSK_FMI2_LAST_SUCCESSFUL_TIME)
        return CSK_FMI2_DISCARD;
    *value = ((const sa_instance *)instance)->status.time;
    return CSK_FMI2_OK;
}

csk_fmi2_status fmi2GetBooleanStatus(void *instance, csk_fmi2_status_kind kind,
                                     csk_fmi2_boolean *value) {
    if (!instance || kind != CSK_FMI2_TERMINATED)
        return CSK_FMI2_DISCARD;
    *value = ((const sa_instance *)instance)->status.ending;
    return CSK_FMI2_OK;
}
