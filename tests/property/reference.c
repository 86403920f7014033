#include "property/reference.h"

#include "base/limits.h"
#include "support/tree.h"

#include <stdlib.h>

enum {
    MOST_TICKS = 1000
};

const char *test_rule_name(test_rule rule) {
    static const char *const names[TEST_RULES] = {
        "verified",   "get-feedthrough",  "set-value",       "step-size",
        "step-input", "save-unsupported", "restore-unsaved", "loop-retry",
        "loop-guess", "init-incomplete",  "lockstep"};
    return names[rule];
}

static csk_rational share_of_step(const csk_scenario *scenario, csk_rational size) {
    csk_rational share = {0, 1};
    test_must(csk_rational_divide(size, scenario->max_step, &share) ? CSK_OK : CSK_LIMIT);
    return share;
}

int test_ticks(const test_reference *reference, csk_rational size) {
    const csk_rational share = share_of_step(reference->scenario, size);
    return (int)(reference->full_step / share.denominator * share.numerator);
}

bool test_is_listed(const test_reference *reference, const csk_loop *loop, csk_id target) {
    for (csk_id i = loop->until.first; i < loop->until.end; i++)
        if (reference->algorithm->listed.items[i] == target)
            return true;
    return false;
}

int test_usual_fineness(const csk_model *model) {
    int fineness = 1;
    for (size_t unit = 0; unit < model->scenario.units.count; unit++)
        fineness += model->scenario.units.items[unit].can_reject;
    return fineness;
}

static int ticks_in_full_step(const csk_model *model, int fineness) {
    int64_t parts = 1;
    for (size_t i = 0; i < model->algorithm.requests.count; i++) {
        const csk_request *request = &model->algorithm.requests.items[i];
        if (request->same_as == CSK_NONE &&
            !csk_lcm(parts, share_of_step(&model->scenario, request->by).denominator, &parts))
            test_must(CSK_LIMIT);
    }
    test_must(parts <= MOST_TICKS / fineness ? CSK_OK : CSK_LIMIT);
    return (int)parts * fineness;
}

static unsigned depth_of(const csk_algorithm *algorithm) {
    csk_id ends[CSK_MAX_LOOP_DEPTH + 1];
    unsigned depth = 0;
    unsigned deepest = 0;
    for (csk_id i = 0; i < algorithm->actions.count; i++) {
        while (depth && ends[depth - 1] <= i)
            depth--;
        if (algorithm->actions.items[i].kind == CSK_LOOP)
            ends[depth++] = csk_next_action(algorithm, i);
        deepest = depth > deepest ? depth : deepest;
    }
    return deepest;
}

static void add_mode(test_reference *reference, csk_phase phase, const csk_procedure *procedure,
                     csk_configuration configuration) {
    const csk_scenario *scenario = reference->scenario;
    const test_mode mode = {phase, procedure->actions,
                            csk_new_ids(&reference->arena, scenario->inputs.count),
                            CSK_NEW(&reference->arena, bool, scenario->inputs.count)};
    if (!mode.source || !mode.reactive)
        abort();
    const csk_span couplings =
        csk_span_size(configuration.couplings) ? configuration.couplings : scenario->own_couplings;
    for (csk_id i = couplings.first; i < couplings.end; i++)
        mode.source[scenario->couplings.items[i].input] = scenario->couplings.items[i].output;
    for (size_t input = 0; phase == CSK_STEPPING && input < scenario->inputs.count; input++)
        mode.reactive[input] = scenario->inputs.items[input].reactive;
    for (csk_id i = configuration.overrides.first; i < configuration.overrides.end; i++)
        mode.reactive[scenario->overrides.items[i].input] = scenario->overrides.items[i].reactive;
    reference->modes[reference->mode_count++] = mode;
}

test_reference test_reference_of(const csk_model *model, int fineness) {
    const csk_algorithm *algorithm = &model->algorithm;
    const size_t configurations = model->scenario.configurations.count;
    const size_t steps = configurations ? configurations : algorithm->procedures.count;
    test_reference reference = {.scenario = &model->scenario,
                                .algorithm = algorithm,
                                .full_step = ticks_in_full_step(model, fineness),
                                .depth = depth_of(algorithm),
                                .switches = configurations > 0};
    reference.modes = CSK_NEW(&reference.arena, test_mode, steps + 1);
    if (!reference.modes)
        abort();
    const csk_configuration own = {0};
    add_mode(&reference, CSK_INITIALIZING, &algorithm->initialization, own);
    for (size_t i = 0; i < steps; i++) {
        const csk_configuration chosen =
            configurations ? model->scenario.configurations.items[i] : own;
        const size_t procedure =
            configurations ? csk_find_procedure(algorithm, chosen.procedure) : i;
        add_mode(&reference, CSK_STEPPING, &algorithm->procedures.items[procedure], chosen);
    }
    return reference;
}
