#include "verify/ticks.h"

/* Halves, thirds and quarters of a step stay whole, so that counterexamples read well. */
enum {
    DIVISIBLE = 12
};

static const int64_t exact_in_double = INT64_C(1) << 52U;

static int64_t most_steps_of_a_unit(const csk_algorithm *algorithm, csk_id *counts) {
    csk_id most = 1;
    for (size_t p = 0; p < algorithm->procedures.count; p++) {
        const csk_span span = algorithm->procedures.items[p].actions;
        const csk_action *actions = algorithm->actions.items;
        for (csk_id i = span.first; i < span.end; i++)
            if (actions[i].kind == CSK_STEP && ++counts[actions[i].target] > most)
                most = counts[actions[i].target];
        for (csk_id i = span.first; i < span.end; i++)
            if (actions[i].kind == CSK_STEP)
                counts[actions[i].target] = 0;
    }
    return most;
}

static bool choose_scale(const csk_model *model, int64_t steps, int64_t *scale) {
    const csk_rational max_step = model->scenario.max_step;
    int64_t rejecting = 0;
    for (size_t unit = 0; unit < model->scenario.units.count && rejecting < CSK_MAX_ORDERED_UNITS;
         unit++)
        rejecting += model->scenario.units.items[unit].can_reject;
    *scale = max_step.denominator;
    for (size_t i = 0; i < model->algorithm.requests.count; i++)
        if (!csk_lcm(*scale, model->algorithm.requests.items[i].by.denominator, scale))
            return false;
    int64_t longest = 0;
    return !__builtin_mul_overflow(*scale, DIVISIBLE * (steps * rejecting + 1), scale) &&
           !__builtin_mul_overflow(*scale / max_step.denominator, max_step.numerator, &longest) &&
           longest <= exact_in_double / (steps + 1);
}

static double in_ticks(csk_rational size, int64_t scale) {
    const int64_t ticks = scale / size.denominator * size.numerator;
    return (double)ticks;
}

csk_status csk_choose_ticks(const csk_model *model, csk_arena *arena, csk_ticks *out) {
    const csk_algorithm *algorithm = &model->algorithm;
    csk_id *counts = CSK_NEW(arena, csk_id, model->scenario.units.count);
    out->requests = CSK_NEW(arena, double, algorithm->requests.count);
    CSK_NEED(counts && out->requests);
    int64_t scale = 1;
    if (!choose_scale(model, most_steps_of_a_unit(algorithm, counts), &scale))
        return CSK_FAIL(model->context, CSK_LIMIT, algorithm->position,
                        "the step sizes exceed the precision limit for exact times; write them "
                        "with fewer digits, or as fractions such as \"1/3\"");
    out->max_step = in_ticks(model->scenario.max_step, scale);
    for (size_t i = 0; i < algorithm->requests.count; i++)
        out->requests[i] = in_ticks(algorithm->requests.items[i].by, scale);
    return CSK_OK;
}
