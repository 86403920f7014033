/* The default search, the exhaustive search and the interpreter give one verdict. */
#include "model/model.h"
#include "property/walk.h"
#include "support/mutate.h"
#include "support/scenarios.h"
#include "support/support.h"

START_TEST(on_single_edit_mutants) {
    test_tally tally = {0};
    for (size_t round = 0; round < test_rounds(200); round++) {
        csk_random random = test_random_for(round);
        csk_context *context = csk_context_new();
        csk_model *model = test_random_model(context, &random, 5);
        for (size_t i = 0; i < 10; i++) {
            csk_model *mutant = test_copy_model(context, model);
            (void)test_mutate(mutant, &random);
            (void)test_agreed_verdict(mutant, &tally);
            csk_model_free(mutant);
        }
        csk_model_free(model);
        csk_context_free(context);
    }
    test_check_tally("single edits", &tally);
}
END_TEST

static void walk_from_random_models(const char *what, size_t rounds, bool coupled) {
    test_tally tally = {0};
    for (size_t round = 0; round < test_rounds(rounds); round++) {
        csk_random random = test_random_for(round);
        csk_context *context = csk_context_new();
        csk_model *model = test_random_model(context, &random, 3);
        if (!coupled)
            model->scenario.own_couplings.end = model->scenario.own_couplings.first;
        (void)test_walk(model, &random, 150, &tally);
        csk_model_free(model);
        csk_context_free(context);
    }
    test_check_tally(what, &tally);
}

START_TEST(on_walks) {
    walk_from_random_models("walks", 12, true);
}
END_TEST

/* Without couplings, far more ways of stepping, saving and restoring are right. */
START_TEST(on_walks_without_couplings) {
    walk_from_random_models("walks without couplings", 8, false);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("verdicts");
    tcase_add_test(tests, on_single_edit_mutants);
    tcase_add_test(tests, on_walks);
    tcase_add_test(tests, on_walks_without_couplings);
    return test_run_properties(tests);
}
