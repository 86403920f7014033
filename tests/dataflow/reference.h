/* Random networks of lags, and a second implementation of their dataflow graphs that follows the
 * definitions to the letter: converters are actors, and tokens move through queues. */
#ifndef TEST_DATAFLOW_REFERENCE_H
#define TEST_DATAFLOW_REFERENCE_H

#include "base/random.h"

enum {
    MOST_UNITS = 5,
    PORTS = 2,
    TICKS_PER_SECOND = 12, /* no step is longer than a second, and all divide it */
    SECONDS = 40,
    MOST_STEPS = TICKS_PER_SECOND * SECONDS
};

typedef struct wire {
    int source; /* -1 if the input is not connected */
    int tokens; /* -1 for the default */
} wire;

typedef struct lag {
    int ticks;
    int cost;
    double start;
    wire inputs[PORTS];
} lag;

typedef struct network {
    int size;
    lag units[MOST_UNITS];
} network;

typedef struct history {
    bool deadlocks;
    int makespan;
    int repetitions[MOST_UNITS];
    double states[MOST_UNITS][MOST_STEPS + 1]; /* by unit and step */
} history;

network random_network(csk_random *random, bool default_tokens);

/* As the inside of `scenario { }`. Declared tokens have listed values; the others must be zero. */
const char *network_text(const network *net, bool with_fmus);

/* Fires any actor that can, as `random` chooses, for one iteration or for the whole run. */
void interpret(const network *net, csk_random *random, bool whole_run, history *out);

#endif
