/* The C interface of an FMI 2.0 co-simulation FMU, declared from the specification. It depends on
 * nothing but the C library, and serves both those who call an FMU and those who implement one. */
#ifndef CSK_FMI_FMI2_API_H
#define CSK_FMI_FMI2_API_H

#include <stddef.h>

typedef unsigned int csk_fmi2_reference;
typedef int csk_fmi2_boolean; /* 0 or 1 */

typedef enum csk_fmi2_status {
    CSK_FMI2_OK,
    CSK_FMI2_WARNING,
    CSK_FMI2_DISCARD,
    CSK_FMI2_ERROR,
    CSK_FMI2_FATAL,
    CSK_FMI2_PENDING
} csk_fmi2_status;

typedef enum csk_fmi2_type {
    CSK_FMI2_MODEL_EXCHANGE,
    CSK_FMI2_CO_SIMULATION
} csk_fmi2_type;

typedef enum csk_fmi2_status_kind {
    CSK_FMI2_DO_STEP_STATUS,
    CSK_FMI2_PENDING_STATUS,
    CSK_FMI2_LAST_SUCCESSFUL_TIME,
    CSK_FMI2_TERMINATED
} csk_fmi2_status_kind;

/* `format` is as for printf. */
typedef void csk_fmi2_logger(void *environment, const char *instance_name, csk_fmi2_status status,
                             const char *category, const char *format, ...);

/* An FMU may keep the pointer, so this must outlive the instance. */
typedef struct csk_fmi2_callbacks {
    csk_fmi2_logger *log;
    void *(*allocate)(size_t count, size_t size);
    void (*release)(void *memory);
    void (*step_finished)(void *environment, csk_fmi2_status status);
    void *environment;
} csk_fmi2_callbacks;

typedef const char *csk_fmi2_get_types_platform(void);
typedef const char *csk_fmi2_get_version(void);
typedef csk_fmi2_status csk_fmi2_set_debug_logging(void *instance, csk_fmi2_boolean on,
                                                   size_t count, const char *const *categories);

typedef void *csk_fmi2_instantiate(const char *name, csk_fmi2_type type, const char *guid,
                                   const char *resource_uri, const csk_fmi2_callbacks *callbacks,
                                   csk_fmi2_boolean visible, csk_fmi2_boolean logging);
typedef void csk_fmi2_free_instance(void *instance);
typedef csk_fmi2_status csk_fmi2_setup_experiment(void *instance, csk_fmi2_boolean has_tolerance,
                                                  double tolerance, double start,
                                                  csk_fmi2_boolean has_stop, double stop);
typedef csk_fmi2_status csk_fmi2_enter_initialization_mode(void *instance);
typedef csk_fmi2_status csk_fmi2_exit_initialization_mode(void *instance);
typedef csk_fmi2_status csk_fmi2_terminate(void *instance);
typedef csk_fmi2_status csk_fmi2_reset(void *instance);

typedef csk_fmi2_status csk_fmi2_get_real(void *instance, const csk_fmi2_reference *references,
                                          size_t count, double *values);
typedef csk_fmi2_status csk_fmi2_get_integer(void *instance, const csk_fmi2_reference *references,
                                             size_t count, int *values);
typedef csk_fmi2_status csk_fmi2_get_boolean(void *instance, const csk_fmi2_reference *references,
                                             size_t count, csk_fmi2_boolean *values);
typedef csk_fmi2_status csk_fmi2_get_string(void *instance, const csk_fmi2_reference *references,
                                            size_t count, const char **values);
typedef csk_fmi2_status csk_fmi2_set_real(void *instance, const csk_fmi2_reference *references,
                                          size_t count, const double *values);
typedef csk_fmi2_status csk_fmi2_set_integer(void *instance, const csk_fmi2_reference *references,
                                             size_t count, const int *values);
typedef csk_fmi2_status csk_fmi2_set_boolean(void *instance, const csk_fmi2_reference *references,
                                             size_t count, const csk_fmi2_boolean *values);
typedef csk_fmi2_status csk_fmi2_set_string(void *instance, const csk_fmi2_reference *references,
                                            size_t count, const char *const *values);

/* `*state` is NULL the first time. Passing it again overwrites that state. */
typedef csk_fmi2_status csk_fmi2_get_state(void *instance, void **state);
typedef csk_fmi2_status csk_fmi2_set_state(void *instance, void *state);
typedef csk_fmi2_status csk_fmi2_free_state(void *instance, void **state);
typedef csk_fmi2_status csk_fmi2_serialized_state_size(void *instance, void *state, size_t *size);
typedef csk_fmi2_status csk_fmi2_serialize_state(void *instance, void *state, char *bytes,
                                                 size_t size);
typedef csk_fmi2_status csk_fmi2_deserialize_state(void *instance, const char *bytes, size_t size,
                                                   void **state);

typedef csk_fmi2_status
csk_fmi2_get_directional_derivative(void *instance, const csk_fmi2_reference *unknowns,
                                    size_t unknown_count, const csk_fmi2_reference *knowns,
                                    size_t known_count, const double *seed, double *sensitivity);
typedef csk_fmi2_status csk_fmi2_set_real_input_derivatives(void *instance,
                                                            const csk_fmi2_reference *references,
                                                            size_t count, const int *orders,
                                                            const double *values);
typedef csk_fmi2_status csk_fmi2_get_real_output_derivatives(void *instance,
                                                             const csk_fmi2_reference *references,
                                                             size_t count, const int *orders,
                                                             double *values);

/* `no_earlier_restore` promises that no state from before `time` will be restored. */
typedef csk_fmi2_status csk_fmi2_do_step(void *instance, double time, double size,
                                         csk_fmi2_boolean no_earlier_restore);
typedef csk_fmi2_status csk_fmi2_cancel_step(void *instance);
typedef csk_fmi2_status csk_fmi2_get_status(void *instance, csk_fmi2_status_kind kind,
                                            csk_fmi2_status *value);
typedef csk_fmi2_status csk_fmi2_get_real_status(void *instance, csk_fmi2_status_kind kind,
                                                 double *value);
typedef csk_fmi2_status csk_fmi2_get_integer_status(void *instance, csk_fmi2_status_kind kind,
                                                    int *value);
typedef csk_fmi2_status csk_fmi2_get_boolean_status(void *instance, csk_fmi2_status_kind kind,
                                                    csk_fmi2_boolean *value);
typedef csk_fmi2_status csk_fmi2_get_string_status(void *instance, csk_fmi2_status_kind kind,
                                                   const char **value);

/* Every function that a co-simulation FMU exports, as X(name, symbol). Its type is csk_fmi2_name.
 */
#define CSK_FMI2_FUNCTIONS(X)                                                                      \
    X(get_types_platform, fmi2GetTypesPlatform)                                                    \
    X(get_version, fmi2GetVersion)                                                                 \
    X(set_debug_logging, fmi2SetDebugLogging)                                                      \
    X(instantiate, fmi2Instantiate)                                                                \
    X(free_instance, fmi2FreeInstance)                                                             \
    X(setup_experiment, fmi2SetupExperiment)                                                       \
    X(enter_initialization_mode, fmi2EnterInitializationMode)                                      \
    X(exit_initialization_mode, fmi2ExitInitializationMode)                                        \
    X(terminate, fmi2Terminate)                                                                    \
    X(reset, fmi2Reset)                                                                            \
    X(get_real, fmi2GetReal)                                                                       \
    X(get_integer, fmi2GetInteger)                                                                 \
    X(get_boolean, fmi2GetBoolean)                                                                 \
    X(get_string, fmi2GetString)                                                                   \
    X(set_real, fmi2SetReal)                                                                       \
    X(set_integer, fmi2SetInteger)                                                                 \
    X(set_boolean, fmi2SetBoolean)                                                                 \
    X(set_string, fmi2SetString)                                                                   \
    X(get_state, fmi2GetFMUstate)                                                                  \
    X(set_state, fmi2SetFMUstate)                                                                  \
    X(free_state, fmi2FreeFMUstate)                                                                \
    X(serialized_state_size, fmi2SerializedFMUstateSize)                                           \
    X(serialize_state, fmi2SerializeFMUstate)                                                      \
    X(deserialize_state, fmi2DeSerializeFMUstate)                                                  \
    X(get_directional_derivative, fmi2GetDirectionalDerivative)                                    \
    X(set_real_input_derivatives, fmi2SetRealInputDerivatives)                                     \
    X(get_real_output_derivatives, fmi2GetRealOutputDerivatives)                                   \
    X(do_step, fmi2DoStep)                                                                         \
    X(cancel_step, fmi2CancelStep)                                                                 \
    X(get_status, fmi2GetStatus)                                                                   \
    X(get_real_status, fmi2GetRealStatus)                                                          \
    X(get_integer_status, fmi2GetIntegerStatus)                                                    \
    X(get_boolean_status, fmi2GetBooleanStatus)                                                    \
    X(get_string_status, fmi2GetStringStatus)

/* An FMU writes CSK_FMI2_FUNCTIONS(CSK_FMI2_EXPORT) to declare and export them all. */
#define CSK_FMI2_EXPORT(name, symbol) __attribute__((visibility("default"))) csk_fmi2_##name symbol;

/* An importer's table of them. */
#define CSK_FMI2_MEMBER(name, symbol)                                                              \
    csk_fmi2_##name *name; /* NOLINT(bugprone-macro-parentheses) */
typedef struct csk_fmi2_functions {
    CSK_FMI2_FUNCTIONS(CSK_FMI2_MEMBER)
} csk_fmi2_functions;

#endif
