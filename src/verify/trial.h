/* Runs the checker on an edited copy of a model, to learn whether the edit is worth suggesting. */
#ifndef CSK_VERIFY_TRIAL_H
#define CSK_VERIFY_TRIAL_H

#include "verify/edit.h"

typedef enum csk_effect {
    CSK_EFFECT_NONE,     /* the violation stays, or the search meets another before it */
    CSK_EFFECT_PASSES,   /* the search gets past the violation, and was not finished */
    CSK_EFFECT_ADVANCES, /* it gets past the violation, and meets a later one */
    CSK_EFFECT_MOVES_ON, /* the same, and that one is in another procedure */
    CSK_EFFECT_VERIFIES
} csk_effect;

/* Takes its work from `*budget`, and has no effect once that is spent. */
csk_status csk_try_edit(const csk_scene *scene, const csk_edit *edit, uint64_t *budget,
                        csk_effect *out);

#endif
