#include "synth/options.h"

#include "model/resolve.h"
#include "synth/feedback.h"

#include <stdlib.h>

csk_synth_options *csk_synth_options_new(void) {
    return calloc(1, sizeof(csk_synth_options));
}

void csk_synth_options_free(csk_synth_options *options) {
    if (options)
        csk_arena_release(&options->arena);
    free(options);
}

void csk_synth_options_set_reduction(csk_synth_options *options, csk_reduction reduction) {
    options->reduction = reduction;
}

csk_status csk_synth_options_add_guess(csk_synth_options *options, const char *input) {
    const char *copy = csk_arena_string(&options->arena, input, strlen(input));
    CSK_NEED(copy);
    return CSK_PUSH(&options->arena, &options->guesses, copy);
}

csk_status csk_resolve_choices(const csk_model *model, const csk_synth_options *options,
                               csk_arena *arena, csk_choices *out) {
    bool *prescribed = CSK_NEW(arena, bool, model->scenario.inputs.count);
    CSK_NEED(prescribed);
    *out = (csk_choices){.reduction = options ? options->reduction : CSK_REDUCTION_MINIMAL,
                         .prescribed = prescribed,
                         .budget = CSK_FEEDBACK_BUDGET};
    for (size_t i = 0; options && i < options->guesses.count; i++) {
        csk_id input = CSK_NONE;
        CSK_TRY(csk_resolve_port(model->context, &model->scenario, CSK_INPUT,
                                 csk_text_of(options->guesses.items[i]), CSK_NOWHERE, &input));
        prescribed[input] = true;
    }
    return CSK_OK;
}
