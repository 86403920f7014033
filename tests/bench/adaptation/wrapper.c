/* The two adaptations as one would write them by hand, with no call that they can do without. The
 * instance's name says which, and the resource location is the inner binary's path. */
#include "load.h"

#include <stdlib.h>

CSK_FMI2_FUNCTIONS(CSK_FMI2_EXPORT)

enum {
    RATE = 10
};

typedef struct wrapper {
    csk_fmi2_functions call;
    void *inner;
    bool interpolates;
    double u, before, y;
} wrapper;

static const csk_fmi2_reference input = 0;
static const csk_fmi2_reference output = 1;

void *fmi2Instantiate(const char *name, csk_fmi2_type type, const char *guid, const char *binary,
                      const csk_fmi2_callbacks *callbacks, csk_fmi2_boolean visible,
                      csk_fmi2_boolean logging) {
    wrapper *self = calloc(1, sizeof *self);
    if (!self || !bench_load(binary, &self->call) ||
        !(self->inner =
              self->call.instantiate(name, type, guid, "", callbacks, visible, logging))) {
        free(self);
        return NULL;
    }
    self->interpolates = strcmp(name, "interpolated") == 0;

    return self;
}

void fmi2FreeInstance(void *instance) {
    const wrapper *self = instance;
    self->call.free_instance(self->inner);
    free(instance);
}

csk_fmi2_status fmi2SetupExperiment(void *instance, csk_fmi2_boolean has_tolerance,
                                    double tolerance, double start, csk_fmi2_boolean has_stop,
                                    double stop) {
    const wrapper *self = instance;
    return self->call.setup_experiment(self->inner, has_tolerance, tolerance, start, has_stop,
                                       stop);
}

csk_fmi2_status fmi2EnterInitializationMode(void *instance) {
    const wrapper *self = instance;
    return self->call.enter_initialization_mode(self->inner);
}

csk_fmi2_status fmi2ExitInitializationMode(void *instance) {
    const wrapper *self = instance;
    return self->call.exit_initialization_mode(self->inner);
}

csk_fmi2_status fmi2SetReal(void *instance, const csk_fmi2_reference *references, size_t count,
                            const double *values) {
    if (count != 1 || *references != input)
        return CSK_FMI2_ERROR;
    ((wrapper *)instance)->u = *values;
    return CSK_FMI2_OK;
}

csk_fmi2_status fmi2GetReal(void *instance, const csk_fmi2_reference *references, size_t count,
                            double *values) {
    if (count != 1 || *references != output)
        return CSK_FMI2_ERROR;
    *values = ((const wrapper *)instance)->y;
    return CSK_FMI2_OK;
}

csk_fmi2_status fmi2DoStep(void *instance, double time, double size, csk_fmi2_boolean no_restore) {
    wrapper *self = instance;
    const double piece = size / RATE;
    for (int i = 0; i < RATE; i++) {
        const double u =
            self->interpolates ? self->before + (self->u - self->before) * (i + 1) / RATE : self->u;
        if ((self->interpolates || i == 0) && self->call.set_real(self->inner, &input, 1, &u))
            return CSK_FMI2_ERROR;
        if (self->call.do_step(self->inner, time + i * piece, piece, no_restore))
            return CSK_FMI2_ERROR;
    }
    self->before = self->u;
    return self->call.get_real(self->inner, &output, 1, &self->y);
}
