/* From instantiation to the end of initialization, and termination. */
#include "adapt/runtime/inner.h"

#include <math.h>
#include <stdlib.h>

/* Makes `expression`, a call on `inner`, for each inner FMU while `good` stays true. */
#define FOR_ALL_INNERS(self, good, function, expression)                                           \
    for (sa_inner *inner = (self)->inners;                                                         \
         (good) && inner < (self)->inners + (self)->rules.unit_count; inner++)                     \
    (good) = sa_called((self), inner, (function), (expression))

const char *fmi2GetTypesPlatform(void) {
    return "default";
}

const char *fmi2GetVersion(void) {
    return "2.0";
}

static void log_nothing(void *environment, const char *name, csk_fmi2_status status,
                        const char *category, const char *format, ...) {
    (void)environment, (void)name, (void)status, (void)category, (void)format;
}

static csk_fmi2_callbacks completed(const csk_fmi2_callbacks *given) {
    csk_fmi2_callbacks callbacks = given ? *given : (csk_fmi2_callbacks){0};
    if (!callbacks.log)
        callbacks.log = log_nothing;
    if (!callbacks.allocate || !callbacks.release) {
        callbacks.allocate = calloc;
        callbacks.release = free;
    }
    callbacks.step_finished = NULL; /* so that no inner FMU steps asynchronously */
    return callbacks;
}

static void start_over(sa_instance *self) {
    memcpy(self->registers, self->rules.registers, self->rules.register_count * sizeof(double));
    self->status = (sa_status){.mode = SA_INSTANTIATED};
    self->stop_time = INFINITY;
    self->evaluated = false;
}

static bool set_up(sa_instance *self, const char *guid, const char *resource_uri,
                   csk_fmi2_boolean visible, csk_fmi2_boolean logging) {
    const char *folder = NULL;
    char own_guid[CSK_SA_GUID_SIZE];
    if (!sa_load_rules(self, resource_uri, &folder))
        return false;
    if (!guid || strcmp(guid, csk_sa_guid(self->rules.header->checksum, own_guid)) != 0)
        return sa_fail(self, "the model description's guid is not that of the rules");
    self->registers = sa_allocate(self, self->rules.register_count, sizeof(double));
    self->evaluation = sa_allocate(self, self->rules.register_count, sizeof(double));
    self->inners = sa_allocate(self, self->rules.unit_count, sizeof(sa_inner));
    if (!self->registers || !self->evaluation || !self->inners)
        return false;
    start_over(self);
    for (size_t i = 0; i < self->rules.unit_count; i++) {
        self->inners[i].unit = &self->rules.units[i];
        if (!sa_open(self, &self->inners[i], folder, visible, logging))
            return false;
    }
    return true;
}

void *fmi2Instantiate(const char *name, csk_fmi2_type type, const char *guid,
                      const char *resource_uri, const csk_fmi2_callbacks *callbacks,
                      csk_fmi2_boolean visible, csk_fmi2_boolean logging) {
    sa_instance *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->callbacks = completed(callbacks);
    self->name = csk_arena_format(&self->arena, "%s", name ? name : "");
    if (self->name && (type == CSK_FMI2_CO_SIMULATION
                           ? set_up(self, guid, resource_uri, visible, logging)
                           : sa_fail(self, "an adapted FMU is for co-simulation only")))
        return self;
    fmi2FreeInstance(self);
    return NULL;
}

void fmi2FreeInstance(void *instance) {
    sa_instance *self = instance;
    if (!self)
        return;
    sa_free_snapshots(self);
    for (size_t i = 0; self->inners && i < self->rules.unit_count; i++)
        sa_close(&self->inners[i]);
    csk_arena_release(&self->arena);
    free(self);
}

/* We declare no categories, so an inner FMU is asked for all of its own or for none. */
csk_fmi2_status fmi2SetDebugLogging(void *instance, csk_fmi2_boolean on, size_t count,
                                    const char *const *categories) {
    sa_instance *self = instance;
    bool good = true;
    (void)count, (void)categories;
    if (!self)
        return CSK_FMI2_ERROR;
    FOR_ALL_INNERS(self, good, "fmi2SetDebugLogging",
                   inner->call.set_debug_logging(inner->instance, on, 0, NULL));
    return sa_outcome(self, good);
}

/* The inner FMUs are not held to the stop time, which a sum of small steps may pass by a rounding
 * error, and a slow FMU by part of its step. */
csk_fmi2_status fmi2SetupExperiment(void *instance, csk_fmi2_boolean has_tolerance,
                                    double tolerance, double start, csk_fmi2_boolean has_stop,
                                    double stop) {
    sa_instance *self = instance;
    bool good = true;
    if (!sa_allowed(self, "fmi2SetupExperiment", SA_INSTANTIATED))
        return CSK_FMI2_ERROR;
    self->status.time = self->registers[CSK_SA_TIME] = start;
    self->stop_time = has_stop ? stop : INFINITY;
    for (size_t i = 0; i < self->rules.unit_count; i++)
        self->inners[i].progress.time = start;
    FOR_ALL_INNERS(
        self, good, "fmi2SetupExperiment",
        inner->call.setup_experiment(inner->instance, has_tolerance, tolerance, start, 0, stop));
    return sa_outcome(self, good);
}

csk_fmi2_status fmi2EnterInitializationMode(void *instance) {
    sa_instance *self = instance;
    bool good = true;
    if (!sa_allowed(self, "fmi2EnterInitializationMode", SA_INSTANTIATED))
        return CSK_FMI2_ERROR;
    self->status.mode = SA_INITIALIZING;
    FOR_ALL_INNERS(self, good, "fmi2EnterInitializationMode",
                   inner->call.enter_initialization_mode(inner->instance));
    return sa_outcome(self, good);
}

csk_fmi2_status fmi2ExitInitializationMode(void *instance) {
    sa_instance *self = instance;
    if (!sa_allowed(self, "fmi2ExitInitializationMode", SA_INITIALIZING))
        return CSK_FMI2_ERROR;
    bool good = sa_run(self, CSK_SA_ENTRY_START, self->registers);
    FOR_ALL_INNERS(self, good, "fmi2ExitInitializationMode",
                   inner->call.exit_initialization_mode(inner->instance));
    for (size_t i = 0; good && i < self->rules.unit_count; i++) {
        self->inners[i].progress.touched = false;
        good = sa_read_outputs(self, &self->inners[i], self->registers);
    }
    good = good && sa_run(self, CSK_SA_ENTRY_PUBLISH, self->registers);
    self->status.mode = SA_STEPPING;
    self->evaluated = false;
    return sa_outcome(self, good);
}

csk_fmi2_status fmi2Terminate(void *instance) {
    sa_instance *self = instance;
    bool good = true;
    if (!sa_allowed(self, "fmi2Terminate", SA_STEPPING))
        return CSK_FMI2_ERROR;
    self->status.mode = SA_TERMINATED;
    FOR_ALL_INNERS(self, good, "fmi2Terminate", inner->call.terminate(inner->instance));
    return sa_outcome(self, good);
}

csk_fmi2_status fmi2Reset(void *instance) {
    sa_instance *self = instance;
    bool good = true;
    if (!self)
        return CSK_FMI2_ERROR;
    start_over(self);
    for (size_t i = 0; i < self->rules.unit_count; i++)
        sa_forget(&self->inners[i]);
    FOR_ALL_INNERS(self, good, "fmi2Reset", inner->call.reset(inner->instance));
    return sa_outcome(self, good);
}
