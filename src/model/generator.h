/* The inside of the generator's handle. */
#ifndef CSK_MODEL_GENERATOR_H
#define CSK_MODEL_GENERATOR_H

#include "base/context.h"

#include <cosimkit/generate.h>

enum {
    CSK_GENERATOR_SETTINGS = CSK_GENERATE_REWIRED + 1,
    /* Keeps the written scenario within the size of file that can be read again. */
    CSK_MAX_GENERATED_PORTS = 10000000
};

struct csk_generator {
    csk_topology topology;
    uint64_t settings[CSK_GENERATOR_SETTINGS];
    bool unknown_setting;
};

/* Raises an error unless every setting is in range and the scenario is within the limit. */
csk_status csk_check_generator(csk_context *context, const csk_generator *generator);

/* The topologies' names, then NULL. */
extern const char *const csk_topology_names[];

#endif
