/* How a model is written down changes nothing. */
#include "model/model.h"
#include "property/agreement.h"
#include "property/disguise.h"
#include "support/mutate.h"
#include "support/scenarios.h"
#include "support/support.h"
#include "support/tree.h"

#include <stdlib.h>

/* Comparing two written texts would miss whatever the writer leaves out. */
#define SAME(field) (a->field == b->field)
#define SAME_SPAN(field) (memcmp(&a->field, &b->field, sizeof(csk_span)) == 0)
#define SAME_TEXT(field) csk_text_equal(a->field, b->field)
#define SAME_SIZE(field) (csk_rational_compare(a->field, b->field) == 0)

static bool same_units(const csk_scenario *a, const csk_scenario *b) {
    bool same =
        SAME(units.count) && SAME(inputs.count) && SAME(outputs.count) && SAME_SIZE(max_step);
    for (size_t i = 0; same && i < a->units.count; i++)
        same = SAME_TEXT(units.items[i].name) && SAME(units.items[i].can_reject) &&
               SAME(units.items[i].can_save) && SAME_SPAN(units.items[i].ports[CSK_INPUT]) &&
               SAME_SPAN(units.items[i].ports[CSK_OUTPUT]);
    for (size_t i = 0; same && i < a->inputs.count; i++)
        same = SAME_TEXT(ports[CSK_INPUT].items[i].name) && SAME(inputs.items[i].reactive);
    for (size_t i = 0; same && i < a->outputs.count; i++)
        same = SAME_TEXT(ports[CSK_OUTPUT].items[i].name);
    return same;
}

static bool same_feedthrough(const csk_scenario *a, const csk_scenario *b, csk_phase phase) {
    bool same = true;
    for (csk_id output = 0; same && output < a->outputs.count; output++) {
        const size_t count = csk_feedthrough_count(a, output, phase);
        same = SAME(outputs.items[output].feedthrough[phase].all) &&
               count == csk_feedthrough_count(b, output, phase);
        for (size_t i = 0; same && i < count; i++)
            same = csk_feedthrough_input(a, output, phase, i) ==
                   csk_feedthrough_input(b, output, phase, i);
    }
    return same;
}

static bool same_wiring(const csk_scenario *a, const csk_scenario *b) {
    bool same = SAME(couplings.count) && SAME_SPAN(own_couplings) && SAME(overrides.count) &&
                SAME(configurations.count) && SAME(configurable_inputs.count);
    for (size_t i = 0; same && i < a->couplings.count; i++)
        same = SAME(couplings.items[i].output) && SAME(couplings.items[i].input);
    for (size_t i = 0; same && i < a->overrides.count; i++)
        same = SAME(overrides.items[i].input) && SAME(overrides.items[i].reactive);
    for (size_t i = 0; same && i < a->configurable_inputs.count; i++)
        same = SAME(configurable_inputs.items[i]);
    for (size_t i = 0; same && i < a->configurations.count; i++)
        same = SAME_TEXT(configurations.items[i].name) &&
               SAME_TEXT(configurations.items[i].procedure) &&
               SAME_SPAN(configurations.items[i].overrides) &&
               SAME_SPAN(configurations.items[i].couplings);
    return same;
}

static bool same_algorithm(const csk_algorithm *a, const csk_algorithm *b) {
    bool same = SAME(actions.count) && SAME(requests.count) && SAME(loops.count) &&
                SAME(listed.count) && SAME(procedures.count) && SAME_SPAN(initialization.actions);
    for (size_t i = 0; same && i < a->actions.count; i++)
        same = SAME(actions.items[i].kind) && SAME(actions.items[i].target) &&
               SAME(actions.items[i].request);
    for (size_t i = 0; same && i < a->requests.count; i++)
        same = SAME(requests.items[i].same_as) && SAME_SIZE(requests.items[i].by);
    for (size_t i = 0; same && i < a->loops.count; i++)
        same = SAME(loops.items[i].kind) && SAME_SPAN(loops.items[i].until) &&
               SAME_SPAN(loops.items[i].body) && SAME_SPAN(loops.items[i].retry);
    for (size_t i = 0; same && i < a->listed.count; i++)
        same = SAME(listed.items[i]);
    for (size_t i = 0; same && i < a->procedures.count; i++)
        same = SAME_TEXT(procedures.items[i].name) && SAME_SPAN(procedures.items[i].actions);
    return same;
}

static void expect_same(const csk_model *a, const csk_model *b) {
    if (!same_units(&a->scenario, &b->scenario) || !same_wiring(&a->scenario, &b->scenario) ||
        !same_feedthrough(&a->scenario, &b->scenario, CSK_INITIALIZING) ||
        !same_feedthrough(&a->scenario, &b->scenario, CSK_STEPPING) ||
        !same_algorithm(&a->algorithm, &b->algorithm))
        ck_abort_msg("this:\n%swas read back as:\n%s", test_text_of(a), test_text_of(b));
}

static csk_model *random_mutant(csk_context *context, csk_random *random) {
    csk_model *model = test_random_model(context, random, 5);
    model->scenario.max_step = (csk_rational){1, (int64_t)csk_random_between(random, 1, 10)};
    for (size_t left = csk_random_below(random, 3); left; left--)
        (void)test_mutate(model, random);
    return model;
}

START_TEST(writing_then_reading_is_the_identity) {
    for (size_t round = 0; round < test_rounds(500); round++) {
        csk_random random = test_random_for(round);
        csk_context *context = csk_context_new();
        csk_model *plain = random_mutant(context, &random);
        csk_model *model = test_disguise(context, plain, &random);
        csk_model *copy = test_copy_model(context, model);
        expect_same(model, copy);
        char *json = NULL;
        test_must(csk_model_to_text(model, CSK_FORMAT_JSON, &json));
        test_must(csk_model_parse_algorithm(copy, "algo.json", json, strlen(json)));
        expect_same(model, copy);
        free(json);
        csk_model_free(copy);
        csk_model_free(model);
        csk_model_free(plain);
        csk_context_free(context);
    }
}
END_TEST

START_TEST(renaming_and_reordering_keep_the_verdict) {
    size_t verified = 0;
    const size_t rounds = test_rounds(1000);
    for (size_t round = 0; round < rounds; round++) {
        csk_random random = test_random_for(round);
        csk_context *context = csk_context_new();
        csk_model *model = random_mutant(context, &random);
        csk_model *disguised = test_disguise(context, model, &random);
        csk_model *reread = test_copy_model(context, disguised);
        const bool verdict = test_is_verified(model);
        if (test_is_verified(reread) != verdict)
            ck_abort_msg("these differ:\n%s%s", test_text_of(model), test_text_of(reread));
        verified += verdict;
        csk_model_free(reread);
        csk_model_free(disguised);
        csk_model_free(model);
        csk_context_free(context);
    }
    ck_assert(verified > rounds / 10 && rounds - verified > rounds / 10);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("notation");
    tcase_add_test(tests, writing_then_reading_is_the_identity);
    tcase_add_test(tests, renaming_and_reordering_keep_the_verdict);
    return test_run_properties(tests);
}
