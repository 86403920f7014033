/* The FMI 3 functions of the template. */
#include "fmi/fmi3_api.h"
#include "instance.h"

#include <string.h>

CSK_FMI3_FUNCTIONS(CSK_FMI3_EXPORT)

static csk_fmi3_status status_of(bool succeeded) {
    return succeeded ? CSK_FMI3_OK : CSK_FMI3_ERROR;
}

void fmu_send_log(const fmu_instance *instance, fmu_level level, const char *message) {
    ((csk_fmi3_logger *)instance->logger)(instance->environment, (csk_fmi3_status)level, "model",
                                          message);
}

const char *fmi3GetVersion(void) {
    return "3.0";
}

csk_fmi3_status fmi3SetDebugLogging(void *instance, bool on, size_t count,
                                    const char *const *categories) {
    (void)count;
    (void)categories;
    ((fmu_instance *)instance)->logging = on;
    return CSK_FMI3_OK;
}

void *fmi3InstantiateCoSimulation(const char *name, const char *token, const char *resource_path,
                                  bool visible, bool logging, bool event_mode_used,
                                  bool early_return_allowed,
                                  const csk_fmi3_reference *intermediate_variables,
                                  size_t intermediate_count, void *environment,
                                  csk_fmi3_logger *log, csk_fmi3_intermediate_update *update) {
    (void)visible;
    (void)intermediate_variables;
    (void)update;
    const fmu_instance seed = {.logger = (void (*)(void))log,
                               .environment = environment,
                               .logging = logging,
                               .early_return_allowed = early_return_allowed};
    return event_mode_used || intermediate_count ? NULL
                                                 : fmu_create(seed, name, token, resource_path);
}

void fmi3FreeInstance(void *instance) {
    fmu_destroy(instance);
}

csk_fmi3_status fmi3EnterConfigurationMode(void *instance) {
    return status_of(fmu_move(instance, FMU_INSTANTIATED, FMU_CONFIGURING, "configuring"));
}

csk_fmi3_status fmi3ExitConfigurationMode(void *instance) {
    return status_of(
        fmu_move(instance, FMU_CONFIGURING, FMU_INSTANTIATED, "leaving configuration"));
}

csk_fmi3_status fmi3EnterInitializationMode(void *instance, bool has_tolerance, double tolerance,
                                            double start, bool has_stop, double stop) {
    (void)has_tolerance;
    (void)tolerance;
    return status_of(fmu_set_experiment(instance, start, has_stop, stop) &&
                     fmu_move(instance, FMU_INSTANTIATED, FMU_INITIALIZING, "initializing"));
}

csk_fmi3_status fmi3ExitInitializationMode(void *instance) {
    return status_of(fmu_exit_initialization(instance));
}

csk_fmi3_status fmi3Terminate(void *instance) {
    return status_of(
        fmu_move(instance, FMU_STEPPING | FMU_STEP_FAILED, FMU_TERMINATED, "terminating"));
}

csk_fmi3_status fmi3Reset(void *instance) {
    fmu_reset(instance);
    return CSK_FMI3_OK;
}

/* One get or set. It walks through the elements of its variables. */
typedef struct access {
    fmu_instance *instance;
    const fmu_variable *(*permit)(fmu_instance *instance, uint32_t reference, fmu_type type);
    fmu_type type;
    const csk_fmi3_reference *references;
    size_t references_left;
    const fmu_variable *variable;
    size_t element;
    size_t length;
    bool failed;
} access;

static size_t length_of(fmu_instance *instance, const fmu_variable *variable) {
    if (!variable->length)
        return variable->capacity ? variable->capacity : 1;
    const uint64_t length =
        *(uint64_t *)fmu_value(instance, fmu_find(variable->length, strlen(variable->length)));
    return length < variable->capacity ? (size_t)length : variable->capacity;
}

/* NULL after the last element, and on failure. */
static void *next_element(access *walk) {
    while (walk->element == walk->length) {
        if (walk->failed || walk->references_left == 0)
            return NULL;
        walk->references_left--;
        walk->variable = walk->permit(walk->instance, *walk->references++, walk->type);
        walk->failed = !walk->variable;
        walk->length = walk->variable ? length_of(walk->instance, walk->variable) : 0;
        walk->element = 0;
    }
    return (char *)fmu_value(walk->instance, walk->variable) +
           walk->element++ * walk->variable->element_size;
}

static csk_fmi3_status finish(access *walk, bool used_all_values) {
    if (next_element(walk) || (!used_all_values && !walk->failed))
        return status_of(fmu_refuse(walk->instance, "the number of values is wrong"));
    return status_of(!walk->failed);
}

/* The body of an accessor: `statement` moves one `element` to or from the value at `i`. */
#define ACCESS(permission, code, statement)                                                        \
    access walk = {instance, (permission), (code), references, .references_left = count};          \
    size_t i = 0;                                                                                  \
    for (void *element; i < value_count && (element = next_element(&walk)); i++)                   \
        (statement);                                                                               \
    return finish(&walk, i == value_count)

/* NOLINTBEGIN(bugprone-macro-parentheses): a type cannot be parenthesized */
#define ACCESSORS(name, symbol, type)                                                              \
    csk_fmi3_status fmi3Get##symbol(void *instance, const csk_fmi3_reference *references,          \
                                    size_t count, type *values, size_t value_count) {              \
        ACCESS(fmu_readable, FMU_TYPE_OF((type)0), values[i] = *(type *)element);                  \
    }                                                                                              \
    csk_fmi3_status fmi3Set##symbol(void *instance, const csk_fmi3_reference *references,          \
                                    size_t count, const type *values, size_t value_count) {        \
        ACCESS(fmu_writable, FMU_TYPE_OF((type)0), *(type *)element = values[i]);                  \
    }
/* NOLINTEND(bugprone-macro-parentheses) */
CSK_FMI3_PLAIN_TYPES(ACCESSORS)

csk_fmi3_status fmi3GetString(void *instance, const csk_fmi3_reference *references, size_t count,
                              const char **values, size_t value_count) {
    ACCESS(fmu_readable, FMU_STRING, values[i] = element);
}

csk_fmi3_status fmi3SetString(void *instance, const csk_fmi3_reference *references, size_t count,
                              const char *const *values, size_t value_count) {
    ACCESS(fmu_writable, FMU_STRING, walk.failed |= !fmu_set_string(instance, element, values[i]));
}

static const uint8_t *get_binary(const fmu_binary *binary, size_t *size) {
    *size = binary->size;
    return binary->bytes;
}

static bool set_binary(fmu_instance *instance, fmu_binary *binary, const uint8_t *bytes,
                       size_t size) {
    if (!bytes || size > sizeof binary->bytes)
        return fmu_refuse(instance, "a binary value is missing or too long");
    memcpy(binary->bytes, bytes, size);
    binary->size = size;
    return true;
}

csk_fmi3_status fmi3GetBinary(void *instance, const csk_fmi3_reference *references, size_t count,
                              size_t *sizes, const uint8_t **values, size_t value_count) {
    ACCESS(fmu_readable, FMU_BINARY, values[i] = get_binary(element, &sizes[i]));
}

csk_fmi3_status fmi3SetBinary(void *instance, const csk_fmi3_reference *references, size_t count,
                              const size_t *sizes, const uint8_t *const *values,
                              size_t value_count) {
    ACCESS(fmu_writable, FMU_BINARY,
           walk.failed |= !set_binary(instance, element, values[i], sizes[i]));
}

csk_fmi3_status fmi3GetFMUState(void *instance, void **state) {
    return status_of(fmu_save(instance, state));
}

csk_fmi3_status fmi3SetFMUState(void *instance, void *state) {
    return status_of(fmu_restore(instance, state));
}

csk_fmi3_status fmi3FreeFMUState(void *instance, void **state) {
    (void)instance;
    return status_of(fmu_free_saved(state));
}

/* A discard must leave the FMU as it was, so a step that may not end early is undone. */
static fmu_result step_whole(fmu_instance *instance, double time, double size,
                             bool no_earlier_restore, double *taken) {
    void *before = NULL;
    if (!fmu_copy_state(instance, &before))
        return FMU_FAILED;
    fmu_result result = fmu_do_step(instance, time, size, no_earlier_restore, taken);
    if (result == FMU_SHORTENED)
        result = fmu_restore(instance, before) ? FMU_REFUSED : FMU_FAILED;
    fmu_free_saved(&before);
    return result;
}

csk_fmi3_status fmi3DoStep(void *instance, double time, double size, bool no_earlier_restore,
                           bool *event_handling_needed, bool *terminate, bool *early_return,
                           double *last_successful_time) {
    const bool may_shorten = ((fmu_instance *)instance)->early_return_allowed;
    double taken = 0;
    const fmu_result result = (may_shorten || !fmu_definition.can_reject
                                   ? fmu_do_step
                                   : step_whole)(instance, time, size, no_earlier_restore, &taken);
    *event_handling_needed = false;
    *terminate = result == FMU_ENDED;
    *early_return = may_shorten && taken < size;
    *last_successful_time = time + taken;
    if (result == FMU_FATAL)
        return CSK_FMI3_FATAL;
    return result == FMU_REFUSED ? CSK_FMI3_DISCARD : status_of(result != FMU_FAILED);
}
