/* The part of the FMI 3.0 C interface that co-simulation without event mode uses, declared from the
 * specification. It depends on nothing but the C library. */
#ifndef CSK_FMI_FMI3_API_H
#define CSK_FMI_FMI3_API_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef uint32_t csk_fmi3_reference;

typedef enum csk_fmi3_status {
    CSK_FMI3_OK,
    CSK_FMI3_WARNING,
    CSK_FMI3_DISCARD,
    CSK_FMI3_ERROR,
    CSK_FMI3_FATAL
} csk_fmi3_status;

typedef void csk_fmi3_logger(void *environment, csk_fmi3_status status, const char *category,
                             const char *message);
typedef void csk_fmi3_intermediate_update(void *environment, double time, bool set_requested,
                                          bool get_allowed, bool step_finished,
                                          bool can_return_early, bool *early_return_requested,
                                          double *early_return_time);

typedef const char *csk_fmi3_get_version(void);
typedef csk_fmi3_status csk_fmi3_set_debug_logging(void *instance, bool on, size_t count,
                                                   const char *const *categories);
typedef void *csk_fmi3_instantiate(const char *name, const char *token, const char *resource_path,
                                   bool visible, bool logging, bool event_mode_used,
                                   bool early_return_allowed,
                                   const csk_fmi3_reference *intermediate_variables,
                                   size_t intermediate_count, void *environment,
                                   csk_fmi3_logger *log, csk_fmi3_intermediate_update *update);
typedef void csk_fmi3_free_instance(void *instance);
typedef csk_fmi3_status csk_fmi3_enter_configuration_mode(void *instance);
typedef csk_fmi3_status csk_fmi3_exit_configuration_mode(void *instance);
typedef csk_fmi3_status csk_fmi3_enter_initialization_mode(void *instance, bool has_tolerance,
                                                           double tolerance, double start,
                                                           bool has_stop, double stop);
typedef csk_fmi3_status csk_fmi3_exit_initialization_mode(void *instance);
typedef csk_fmi3_status csk_fmi3_terminate(void *instance);
typedef csk_fmi3_status csk_fmi3_reset(void *instance);

/* The types whose values have one size, as X(name, name in symbols, C type). */
#define CSK_FMI3_PLAIN_TYPES(X)                                                                    \
    X(float32, Float32, float)                                                                     \
    X(float64, Float64, double)                                                                    \
    X(int8, Int8, int8_t)                                                                          \
    X(uint8, UInt8, uint8_t)                                                                       \
    X(int16, Int16, int16_t)                                                                       \
    X(uint16, UInt16, uint16_t)                                                                    \
    X(int32, Int32, int32_t)                                                                       \
    X(uint32, UInt32, uint32_t)                                                                    \
    X(int64, Int64, int64_t)                                                                       \
    X(uint64, UInt64, uint64_t)                                                                    \
    X(boolean, Boolean, bool)

/* `value_count` counts every element of every array among the variables. */
/* NOLINTBEGIN(bugprone-macro-parentheses): a type cannot be parenthesized */
#define CSK_FMI3_ACCESSORS(name, symbol, type)                                                     \
    typedef csk_fmi3_status csk_fmi3_get_##name(void *instance,                                    \
                                                const csk_fmi3_reference *references,              \
                                                size_t count, type *values, size_t value_count);   \
    typedef csk_fmi3_status csk_fmi3_set_##name(                                                   \
        void *instance, const csk_fmi3_reference *references, size_t count, type const *values,    \
        size_t value_count);
/* NOLINTEND(bugprone-macro-parentheses) */
CSK_FMI3_PLAIN_TYPES(CSK_FMI3_ACCESSORS)
CSK_FMI3_ACCESSORS(string, String, const char *)

typedef csk_fmi3_status csk_fmi3_get_binary(void *instance, const csk_fmi3_reference *references,
                                            size_t count, size_t *sizes, const uint8_t **values,
                                            size_t value_count);
typedef csk_fmi3_status csk_fmi3_set_binary(void *instance, const csk_fmi3_reference *references,
                                            size_t count, const size_t *sizes,
                                            const uint8_t *const *values, size_t value_count);

/* `*state` is NULL the first time. Passing it again overwrites that state. */
typedef csk_fmi3_status csk_fmi3_get_state(void *instance, void **state);
typedef csk_fmi3_status csk_fmi3_set_state(void *instance, void *state);
typedef csk_fmi3_status csk_fmi3_free_state(void *instance, void **state);

/* `no_earlier_restore` promises that no state from before `time` will be restored. */
typedef csk_fmi3_status csk_fmi3_do_step(void *instance, double time, double size,
                                         bool no_earlier_restore, bool *event_handling_needed,
                                         bool *terminate, bool *early_return,
                                         double *last_successful_time);

/* The functions above, as X(name, symbol). The type of each is csk_fmi3_name. */
#define CSK_FMI3_FUNCTIONS(X)                                                                      \
    X(get_version, fmi3GetVersion)                                                                 \
    X(set_debug_logging, fmi3SetDebugLogging)                                                      \
    X(instantiate, fmi3InstantiateCoSimulation)                                                    \
    X(free_instance, fmi3FreeInstance)                                                             \
    X(enter_configuration_mode, fmi3EnterConfigurationMode)                                        \
    X(exit_configuration_mode, fmi3ExitConfigurationMode)                                          \
    X(enter_initialization_mode, fmi3EnterInitializationMode)                                      \
    X(exit_initialization_mode, fmi3ExitInitializationMode)                                        \
    X(terminate, fmi3Terminate)                                                                    \
    X(reset, fmi3Reset)                                                                            \
    X(get_float32, fmi3GetFloat32)                                                                 \
    X(set_float32, fmi3SetFloat32)                                                                 \
    X(get_float64, fmi3GetFloat64)                                                                 \
    X(set_float64, fmi3SetFloat64)                                                                 \
    X(get_int8, fmi3GetInt8)                                                                       \
    X(set_int8, fmi3SetInt8)                                                                       \
    X(get_uint8, fmi3GetUInt8)                                                                     \
    X(set_uint8, fmi3SetUInt8)                                                                     \
    X(get_int16, fmi3GetInt16)                                                                     \
    X(set_int16, fmi3SetInt16)                                                                     \
    X(get_uint16, fmi3GetUInt16)                                                                   \
    X(set_uint16, fmi3SetUInt16)                                                                   \
    X(get_int32, fmi3GetInt32)                                                                     \
    X(set_int32, fmi3SetInt32)                                                                     \
    X(get_uint32, fmi3GetUInt32)                                                                   \
    X(set_uint32, fmi3SetUInt32)                                                                   \
    X(get_int64, fmi3GetInt64)                                                                     \
    X(set_int64, fmi3SetInt64)                                                                     \
    X(get_uint64, fmi3GetUInt64)                                                                   \
    X(set_uint64, fmi3SetUInt64)                                                                   \
    X(get_boolean, fmi3GetBoolean)                                                                 \
    X(set_boolean, fmi3SetBoolean)                                                                 \
    X(get_string, fmi3GetString)                                                                   \
    X(set_string, fmi3SetString)                                                                   \
    X(get_binary, fmi3GetBinary)                                                                   \
    X(set_binary, fmi3SetBinary)                                                                   \
    X(get_state, fmi3GetFMUState)                                                                  \
    X(set_state, fmi3SetFMUState)                                                                  \
    X(free_state, fmi3FreeFMUState)                                                                \
    X(do_step, fmi3DoStep)

/* An FMU writes CSK_FMI3_FUNCTIONS(CSK_FMI3_EXPORT) to declare and export them all. */
#define CSK_FMI3_EXPORT(name, symbol) __attribute__((visibility("default"))) csk_fmi3_##name symbol;

/* An importer's table of them. */
#define CSK_FMI3_MEMBER(name, symbol)                                                              \
    csk_fmi3_##name *name; /* NOLINT(bugprone-macro-parentheses) */
typedef struct csk_fmi3_functions {
    CSK_FMI3_FUNCTIONS(CSK_FMI3_MEMBER)
} csk_fmi3_functions;

#endif
