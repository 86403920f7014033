/* The inside of the public options handle. */
#ifndef CSK_SYNTH_OPTIONS_H
#define CSK_SYNTH_OPTIONS_H

#include "model/model.h"
#include "synth/plan.h"

struct csk_synth_options {
    csk_arena arena;
    csk_reduction reduction;
    CSK_VECTOR(const char *) guesses;
};

/* `options` may be NULL. */
csk_status csk_resolve_choices(const csk_model *model, const csk_synth_options *options,
                               csk_arena *arena, csk_choices *out);

#endif
