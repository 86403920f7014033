/* The FMI 2 functions of the template. */
#include "fmi/fmi2_api.h"
#include "instance.h"

CSK_FMI2_FUNCTIONS(CSK_FMI2_EXPORT)

static csk_fmi2_status status_of(bool succeeded) {
    return succeeded ? CSK_FMI2_OK : CSK_FMI2_ERROR;
}

void fmu_send_log(const fmu_instance *instance, fmu_level level, const char *message) {
    ((csk_fmi2_logger *)instance->logger)(instance->environment,
                                          instance->name ? instance->name : "",
                                          (csk_fmi2_status)level, "model", "%s", message);
}

const char *fmi2GetTypesPlatform(void) {
    return "default";
}

const char *fmi2GetVersion(void) {
    return "2.0";
}

csk_fmi2_status fmi2SetDebugLogging(void *instance, csk_fmi2_boolean on, size_t count,
                                    const char *const *categories) {
    (void)count;
    (void)categories;
    ((fmu_instance *)instance)->logging = on;
    return CSK_FMI2_OK;
}

void *fmi2Instantiate(const char *name, csk_fmi2_type type, const char *guid,
                      const char *resource_uri, const csk_fmi2_callbacks *callbacks,
                      csk_fmi2_boolean visible, csk_fmi2_boolean logging) {
    (void)visible;
    if (!callbacks || type != CSK_FMI2_CO_SIMULATION)
        return NULL;
    const fmu_instance seed = {.logger = (void (*)(void))callbacks->log,
                               .environment = callbacks->environment,
                               .logging = logging};
    return fmu_create(seed, name, guid, resource_uri);
}

void fmi2FreeInstance(void *instance) {
    fmu_destroy(instance);
}

csk_fmi2_status fmi2SetupExperiment(void *instance, csk_fmi2_boolean has_tolerance,
                                    double tolerance, double start, csk_fmi2_boolean has_stop,
                                    double stop) {
    (void)has_tolerance;
    (void)tolerance;
    return status_of(fmu_set_experiment(instance, start, has_stop, stop));
}

csk_fmi2_status fmi2EnterInitializationMode(void *instance) {
    if (!((fmu_instance *)instance)->has_experiment)
        return status_of(fmu_refuse(instance, "the experiment must be set up first"));
    return status_of(fmu_move(instance, FMU_INSTANTIATED, FMU_INITIALIZING, "initializing"));
}

csk_fmi2_status fmi2ExitInitializationMode(void *instance) {
    return status_of(fmu_exit_initialization(instance));
}

csk_fmi2_status fmi2Terminate(void *instance) {
    return status_of(
        fmu_move(instance, FMU_STEPPING | FMU_STEP_FAILED, FMU_TERMINATED, "terminating"));
}

csk_fmi2_status fmi2Reset(void *instance) {
    fmu_reset(instance);
    return CSK_FMI2_OK;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): a type cannot be parenthesized */
#define ACCESSORS(symbol, type, kept, code)                                                        \
    csk_fmi2_status fmi2Get##symbol(void *instance, const csk_fmi2_reference *references,          \
                                    size_t count, type *values) {                                  \
        for (size_t i = 0; i < count; i++) {                                                       \
            const fmu_variable *variable = fmu_readable(instance, references[i], code);            \
            if (!variable)                                                                         \
                return CSK_FMI2_ERROR;                                                             \
            values[i] = *(kept *)fmu_value(instance, variable);                                    \
        }                                                                                          \
        return CSK_FMI2_OK;                                                                        \
    }                                                                                              \
    csk_fmi2_status fmi2Set##symbol(void *instance, const csk_fmi2_reference *references,          \
                                    size_t count, const type *values) {                            \
        for (size_t i = 0; i < count; i++) {                                                       \
            const fmu_variable *variable = fmu_writable(instance, references[i], code);            \
            if (!variable)                                                                         \
                return CSK_FMI2_ERROR;                                                             \
            *(kept *)fmu_value(instance, variable) = values[i];                                    \
        }                                                                                          \
        return CSK_FMI2_OK;                                                                        \
    }
/* NOLINTEND(bugprone-macro-parentheses) */
ACCESSORS(Real, double, double, FMU_FLOAT64)
ACCESSORS(Integer, int, int32_t, FMU_INT32)
ACCESSORS(Boolean, csk_fmi2_boolean, bool, FMU_BOOLEAN)

csk_fmi2_status fmi2GetString(void *instance, const csk_fmi2_reference *references, size_t count,
                              const char **values) {
    for (size_t i = 0; i < count; i++) {
        const fmu_variable *variable = fmu_readable(instance, references[i], FMU_STRING);
        if (!variable)
            return CSK_FMI2_ERROR;
        values[i] = fmu_value(instance, variable);
    }
    return CSK_FMI2_OK;
}

csk_fmi2_status fmi2SetString(void *instance, const csk_fmi2_reference *references, size_t count,
                              const char *const *values) {
    for (size_t i = 0; i < count; i++) {
        const fmu_variable *variable = fmu_writable(instance, references[i], FMU_STRING);
        if (!variable || !fmu_set_string(instance, fmu_value(instance, variable), values[i]))
            return CSK_FMI2_ERROR;
    }
    return CSK_FMI2_OK;
}

csk_fmi2_status fmi2GetFMUstate(void *instance, void **state) {
    return status_of(fmu_save(instance, state));
}

csk_fmi2_status fmi2SetFMUstate(void *instance, void *state) {
    return status_of(fmu_restore(instance, state));
}

csk_fmi2_status fmi2FreeFMUstate(void *instance, void **state) {
    (void)instance;
    return status_of(fmu_free_saved(state));
}

csk_fmi2_status fmi2DoStep(void *instance, double time, double size,
                           csk_fmi2_boolean no_earlier_restore) {
    double taken = 0;
    const fmu_result result = fmu_do_step(instance, time, size, no_earlier_restore, &taken);
    if (result == FMU_DONE || result == FMU_FAILED)
        return status_of(result == FMU_DONE);
    if (result == FMU_FATAL)
        return CSK_FMI2_FATAL;
    ((fmu_instance *)instance)->now.mode = FMU_STEP_FAILED;
    return CSK_FMI2_DISCARD;
}

csk_fmi2_status fmi2GetRealStatus(void *instance, csk_fmi2_status_kind kind, double *value) {
    const fmu_progress *now = &((fmu_instance *)instance)->now;
    *value = now->time;
    return kind == CSK_FMI2_LAST_SUCCESSFUL_TIME && now->mode == FMU_STEP_FAILED ? CSK_FMI2_OK
                                                                                 : CSK_FMI2_DISCARD;
}

csk_fmi2_status fmi2GetBooleanStatus(void *instance, csk_fmi2_status_kind kind,
                                     csk_fmi2_boolean *value) {
    *value = ((fmu_instance *)instance)->now.ended;
    return kind == CSK_FMI2_TERMINATED ? CSK_FMI2_OK : CSK_FMI2_DISCARD;
}
