/* What a model gives the FMU template: a struct that holds its whole state, a table of the members
 * that are variables, and a step function. The model's file defines `fmu_definition`, and
 * cosimkit_add_fmu builds it as an FMI 2 or FMI 3 co-simulation FMU. */
#ifndef FMU_MODEL_H
#define FMU_MODEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    FMU_TEXT_SIZE = 256,
    FMU_MAX_STATES = 16 /* for fmu_integrate */
};

/* A state is saved by copying it, so it holds no pointers. */
typedef struct fmu_string {
    char text[FMU_TEXT_SIZE];
} fmu_string;

typedef struct fmu_binary {
    size_t size;
    uint8_t bytes[FMU_TEXT_SIZE];
} fmu_binary;

/* FMI 2 has only double, int32_t, bool and fmu_string, and no arrays. */
typedef enum fmu_type {
    FMU_FLOAT32,
    FMU_FLOAT64,
    FMU_INT8,
    FMU_UINT8,
    FMU_INT16,
    FMU_UINT16,
    FMU_INT32,
    FMU_UINT32,
    FMU_INT64,
    FMU_UINT64,
    FMU_BOOLEAN,
    FMU_STRING,
    FMU_BINARY
} fmu_type;

typedef enum fmu_causality {
    FMU_INPUT,
    FMU_OUTPUT,
    FMU_PARAMETER,
    FMU_STRUCTURAL /* a uint64_t that gives the length of arrays */
} fmu_causality;

/* Its value reference is its index in the table. */
typedef struct fmu_variable {
    const char *name;
    fmu_type type;
    size_t offset;
    size_t element_size;
    size_t capacity; /* of an array; 0 for a scalar */
    fmu_causality causality;
    const char *unit;
    const char *description;
    const char *dependencies;      /* the inputs that feed through to an output, between spaces */
    const char *dependencies_init; /* the same during initialization, where that differs */
    const char *length;            /* an array's structural parameter, if it has one */
    bool discrete;                 /* a floating-point value that changes only by jumps */
    bool enumeration;              /* an int32_t in FMI 2, an int64_t in FMI 3: low 1 or high 2 */
} fmu_variable;

/* clang-format off */
#define FMU_TYPE_OF(value)                                                                         \
    _Generic((value), float: FMU_FLOAT32, double: FMU_FLOAT64, int8_t: FMU_INT8,                   \
             uint8_t: FMU_UINT8, int16_t: FMU_INT16, uint16_t: FMU_UINT16, int32_t: FMU_INT32,     \
             uint32_t: FMU_UINT32, int64_t: FMU_INT64, uint64_t: FMU_UINT64, bool: FMU_BOOLEAN,    \
             fmu_string: FMU_STRING, fmu_binary: FMU_BINARY)

/* Rows of the table. After the member come its causality and any other fields of fmu_variable. */
/* NOLINTBEGIN(bugprone-macro-parentheses): a member cannot be parenthesized */
#define FMU_NAMED(name, state, member, ...)                                                        \
    {(name), FMU_TYPE_OF(((state *)0)->member), offsetof(state, member),                           \
     sizeof(((state *)0)->member), .causality = __VA_ARGS__}
#define FMU_VARIABLE(state, member, ...) FMU_NAMED(#member, state, member, __VA_ARGS__)
#define FMU_ARRAY(state, member, ...)                                                              \
    FMU_NAMED(#member, state, member[0], __VA_ARGS__,                                              \
              .capacity = sizeof(((state *)0)->member) / sizeof(((state *)0)->member[0]))
/* NOLINTEND(bugprone-macro-parentheses) */
/* clang-format on */

typedef enum fmu_result {
    FMU_DONE,
    FMU_SHORTENED, /* only `taken` was done: a discard in FMI 2, an early return in FMI 3 */
    FMU_REFUSED,   /* nothing was done, and no better size is known: a discard */
    FMU_ENDED,     /* `taken` was done, and the simulation should end */
    FMU_FAILED,
    FMU_FATAL /* every instance of the model is beyond repair */
} fmu_result;

typedef struct fmu_instance fmu_instance;

typedef struct fmu_step {
    fmu_instance *instance;
    double time;
    double size;
    double taken; /* begins as `size` */
} fmu_step;

typedef struct fmu_model {
    const char *description;
    const fmu_variable *variables;
    size_t variable_count;
    const void *start; /* the state with every start value */
    size_t state_size;
    /* Optional. Sets the initial state from parameters and inputs, whenever they have changed. */
    void (*initialize)(void *state);
    /* Optional. Computes outputs from the state and the inputs, before they are read. */
    void (*output)(void *state);
    fmu_result (*step)(void *state, fmu_step *step);
    double stop_time; /* the default experiment; 0 for none */
    double step_size;
    bool can_reject; /* `step` may give FMU_SHORTENED */
    bool cannot_save;
    bool fixed_step;
    bool once_per_process;
    /* FMI forbids a get between a set and the next step. The template allows it to a model that
     * has feed-through, as most FMUs do, unless this is set. */
    bool strict;
} fmu_model;

/* The fields of fmu_model that name the table and the start state. */
#define FMU_STATE(table, start_state)                                                              \
    .variables = (table), .variable_count = sizeof(table) / sizeof((table)[0]),                    \
    .start = &(start_state), .state_size = sizeof(start_state)

extern const fmu_model fmu_definition;

/* The values are those of both standards. */
typedef enum fmu_level {
    FMU_INFORMATION = 0, /* sent only while logging is on */
    FMU_WARNING = 1,
    FMU_ERROR = 3
} fmu_level;

__attribute__((format(printf, 3, 4))) void fmu_log(const fmu_instance *instance, fmu_level level,
                                                   const char *format, ...);

/* The resource location, just as the importer gave it. */
const char *fmu_resources(const fmu_instance *instance);

/* `elapsed` is the time since the integration began. */
typedef void fmu_derivatives(const void *state, double elapsed, const double *values,
                             double *rates);

/* Advances `count` values by `duration`, in equal Runge-Kutta steps no longer than `longest`. */
void fmu_integrate(fmu_derivatives *derivatives, const void *state, double *values, size_t count,
                   double duration, double longest);

#endif
