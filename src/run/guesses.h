/* The outputs that a fixed-point loop watches, and how far a pass has moved them. */
#ifndef CSK_RUN_GUESSES_H
#define CSK_RUN_GUESSES_H

#include "run/engine.h"

/* An output's committed value at the beginning of the pass. */
typedef struct csk_guess {
    csk_live_output *output;
    csk_value *values;
    bool made; /* false if it had none */
} csk_guess;

typedef struct csk_guesses {
    csk_guess *items;
    size_t count;
} csk_guesses;

/* How far an output is from its guess. */
typedef struct csk_residual {
    const csk_live_output *output; /* NULL if it is within the tolerance */
    double change;                 /* NaN where the values have no distance */
    double relative;
} csk_residual;

/* `listed` is a span of the algorithm's list. Release them whether or not this succeeds. */
csk_status csk_open_guesses(csk_engine *engine, csk_span listed, csk_guesses *out);
void csk_release_guesses(const csk_guesses *guesses);

/* Before and after a pass. False if the engine has failed. */
bool csk_take_guesses(csk_engine *engine, const csk_guesses *guesses);
bool csk_commit_guesses(csk_engine *engine, const csk_guesses *guesses);

csk_residual csk_worst_residual(const csk_engine *engine, const csk_guesses *guesses);

#endif
