/* Making up scenarios, for tests and benchmarks. The same settings give the same scenario. */
#ifndef COSIMKIT_GENERATE_H
#define COSIMKIT_GENERATE_H

#include <cosimkit/model.h>

#include <stdint.h>

typedef struct csk_generator csk_generator;

typedef enum csk_topology {
    CSK_TOPOLOGY_RING = 0,   /* each unit feeds the next, and the last feeds the first */
    CSK_TOPOLOGY_CHAIN = 1,  /* each unit feeds the next */
    CSK_TOPOLOGY_RANDOM = 2, /* each input takes any output */
    CSK_TOPOLOGY_DENSE = 3   /* each output feeds every other unit */
} csk_topology;

/* A percentage is the chance for each port. Each comment ends with the default. */
typedef enum csk_generator_setting {
    CSK_GENERATE_SEED = 0,             /* 1 */
    CSK_GENERATE_UNITS = 1,            /* 3 */
    CSK_GENERATE_PORTS = 2,            /* of each direction, in each unit; 5 */
    CSK_GENERATE_LOOPS = 3,            /* 1 allows algebraic loops; 0 */
    CSK_GENERATE_CONNECTED = 4,        /* percent of inputs; 100 */
    CSK_GENERATE_REACTIVITY = 5,       /* percent of inputs; 100, or 50 if random or dense */
    CSK_GENERATE_FEEDTHROUGH = 6,      /* percent of outputs; 100, or 50 if random or dense */
    CSK_GENERATE_FULL_FEEDTHROUGH = 7, /* percent of those that depend on `all`; 0 */
    CSK_GENERATE_REJECTING = 8,        /* how many units can reject a step; 0 */
    CSK_GENERATE_CANNOT_SAVE = 9,      /* how many units cannot save their state; 0 */
    CSK_GENERATE_CONFIGURATIONS = 10,  /* 0 */
    CSK_GENERATE_CONFIGURABLE = 11,    /* percent of inputs; 20 */
    CSK_GENERATE_REWIRED = 12          /* percent of inputs, in each configuration; 0 */
} csk_generator_setting;

/* As a number of rejecting units, or of units that cannot save: all of them. */
#define CSK_EVERY_UNIT UINT64_MAX

/* NULL if memory is short. */
CSK_API csk_generator *csk_generator_new(csk_topology topology);
CSK_API void csk_generator_free(csk_generator *generator);

/* csk_generate checks the values. */
CSK_API void csk_generator_set(csk_generator *generator, csk_generator_setting setting,
                               uint64_t value);

/* Makes a model with no algorithm. O(ports), for each configuration. On failure `*out` is NULL. */
CSK_API csk_status csk_generate(csk_context *context, const csk_generator *generator,
                                csk_model **out);

#endif
