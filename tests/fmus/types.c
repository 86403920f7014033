/* Passes an input of every type straight through to an output. */
#include "model.h"

/* clang-format off */
#define SHARED_TYPES(X) X(double, real) X(int32_t, int32) X(bool, boolean) X(fmu_string, string)
#if FMU_VERSION == 2
#define TYPES SHARED_TYPES
typedef int32_t level;
#else
#define TYPES(X)                                                                                   \
    SHARED_TYPES(X) X(float, single) X(int8_t, int8) X(uint8_t, uint8) X(int16_t, int16)           \
    X(uint16_t, uint16) X(uint32_t, uint32) X(int64_t, int64) X(uint64_t, uint64)                  \
    X(fmu_binary, binary)
typedef int64_t level;
#endif
/* clang-format on */

#define MEMBER(type, name) type name;
typedef struct ports {
    TYPES(MEMBER)
    level level;
    double reals[4];
    int16_t pair[2];
    fmu_string words[2];
} ports;

typedef struct types {
    ports in, out;
    uint64_t length;
} types;

static const types start = {.in.level = 1, .length = 3};

/* NOLINTBEGIN(bugprone-macro-parentheses): a member cannot be parenthesized */
#define PAIR(name, member, ...)                                                                    \
    FMU_NAMED(#name "_in", types, in.member, FMU_INPUT, __VA_ARGS__),                              \
        FMU_NAMED(#name, types, out.member, FMU_OUTPUT, .dependencies = #name "_in", __VA_ARGS__),
#define SCALARS(type, name) PAIR(name, name, .capacity = 0)
/* NOLINTEND(bugprone-macro-parentheses) */

/* clang-format off */
static const fmu_variable variables[] = {
    TYPES(SCALARS)
    PAIR(level, level, .enumeration = true)
#if FMU_VERSION == 3
    PAIR(reals, reals[0], .capacity = 4, .length = "length")
    PAIR(pair, pair[0], .capacity = 2)
    PAIR(words, words[0], .capacity = 2)
    FMU_VARIABLE(types, length, FMU_STRUCTURAL),
#endif
};
/* clang-format on */

static void output(void *state) {
    types *self = state;
    self->out = self->in;
}

static fmu_result advance(void *state, fmu_step *step) {
    (void)state;
    (void)step;
    return FMU_DONE;
}

const fmu_model fmu_definition = {FMU_STATE(variables, start), .output = output, .step = advance};
