/* Synthesizing an algorithm for a scenario. */
#ifndef COSIMKIT_SYNTH_H
#define COSIMKIT_SYNTH_H

#include <cosimkit/model.h>

typedef struct csk_synth_options csk_synth_options;

/* How an algebraic loop is broken. */
typedef enum csk_reduction {
    CSK_REDUCTION_MINIMAL = 0, /* guess the fewest inputs, as Gauss-Seidel does */
    CSK_REDUCTION_MAXIMAL = 1  /* guess them all, as Jacobi does */
} csk_reduction;

/* The defaults: a minimal reduction, with no guess prescribed. NULL if memory is short. */
CSK_API csk_synth_options *csk_synth_options_new(void);
CSK_API void csk_synth_options_free(csk_synth_options *options);
CSK_API void csk_synth_options_set_reduction(csk_synth_options *options, csk_reduction reduction);

/* Has the input `unit.port` guessed wherever it lies on a loop. The name is copied. */
CSK_API csk_status csk_synth_options_add_guess(csk_synth_options *options, const char *input);

/* Gives the model a new algorithm, which the checker has verified. `options` may be NULL. Gives
 * CSK_FAILED if a unit that cannot save would have to roll back. On any failure the model keeps
 * the algorithm that it had. */
CSK_API csk_status csk_synthesize(csk_model *model, const csk_synth_options *options);

#endif
