#include "run/guesses.h"

#include "run/execute.h"

#include <float.h>
#include <math.h>

csk_status csk_open_guesses(csk_engine *engine, csk_span listed, csk_guesses *out) {
    *out = (csk_guesses){.items = CSK_NEW(&engine->arena, csk_guess, csk_span_size(listed))};
    CSK_NEED(out->items);
    for (csk_id i = listed.first; i < listed.end; i++) {
        csk_live_output *output = &engine->outputs[engine->algorithm->listed.items[i]];
        csk_value *values = CSK_NEW(&engine->arena, csk_value, output->channel->count);
        CSK_NEED(values);
        out->items[out->count++] = (csk_guess){output, values, false};
    }
    return CSK_OK;
}

void csk_release_guesses(const csk_guesses *guesses) {
    for (size_t i = 0; i < guesses->count; i++)
        csk_values_release(guesses->items[i].output->channel, guesses->items[i].values);
}

bool csk_take_guesses(csk_engine *engine, const csk_guesses *guesses) {
    for (size_t i = 0; i < guesses->count; i++) {
        const csk_live_output *output = guesses->items[i].output;
        guesses->items[i].made = output->filled[CSK_COMMITTED];
        if (!csk_succeeded(engine, output->unit,
                           csk_values_copy(output->channel, guesses->items[i].values,
                                           output->slots[CSK_COMMITTED])))
            return false;
    }
    return true;
}

bool csk_commit_guesses(csk_engine *engine, const csk_guesses *guesses) {
    for (size_t i = 0; i < guesses->count; i++) {
        csk_live_output *output = guesses->items[i].output;
        if (output->filled[CSK_TENTATIVE] &&
            !csk_copy_slot(engine, output, CSK_COMMITTED, CSK_TENTATIVE))
            return false;
    }
    return true;
}

static csk_residual compare(const csk_live_output *output, csk_value guess, csk_value value,
                            double tolerance) {
    const csk_variable_type type = output->channel->type;
    if (!csk_type_is_float(type)) {
        const bool equal = csk_type_has_buffer(type)
                               ? csk_text_equal(csk_value_bytes(guess), csk_value_bytes(value))
                               : guess.integer == value.integer;
        if (equal)
            return (csk_residual){0};
        return (csk_residual){
            output, fabs(csk_value_number(type, value) - csk_value_number(type, guess)), INFINITY};
    }
    const double change = isinf(value.real) ? INFINITY : fabs(value.real - guess.real);
    const double relative = isinf(change) ? change : change / fmax(1, fabs(value.real));
    const double allowed = type == CSK_TYPE_FLOAT32 ? fmax(tolerance, 2 * FLT_EPSILON) : tolerance;
    if (relative <= allowed)
        return (csk_residual){0};
    return (csk_residual){output, change, relative};
}

csk_residual csk_worst_residual(const csk_engine *engine, const csk_guesses *guesses) {
    csk_residual worst = {0};
    for (size_t i = 0; i < guesses->count; i++) {
        const csk_guess *guess = &guesses->items[i];
        const csk_live_output *output = guess->output;
        for (size_t j = 0; output->filled[CSK_TENTATIVE] && j < output->channel->count; j++) {
            csk_residual own = {output, NAN, INFINITY};
            if (guess->made)
                own = compare(output, guess->values[j], output->slots[CSK_TENTATIVE][j],
                              engine->system->options->tolerance);
            if (own.relative > worst.relative ||
                (own.output && own.relative == worst.relative && own.change > worst.change))
                worst = own;
        }
    }
    return worst;
}
