/* Spin, searching the Promela translation, gives the checker's verdict. */
#include "property/promela.h"
#include "property/walk.h"
#include "support/mutate.h"
#include "support/scenarios.h"
#include "support/support.h"

#include <cosimkit/synth.h>

#include <glob.h>

static bool agreed_with_spin(const csk_model *model) {
    const char *ours = test_verdict(model, 0);
    const test_rule theirs = test_spin_verdict(model, test_usual_fineness(model));
    ck_assert_msg((strcmp(ours, "verified") == 0) == (theirs == TEST_NO_RULE),
                  "the checker gives %s, and spin %s:\n%s", ours, test_rule_name(theirs),
                  test_text_of(model));
    return theirs == TEST_NO_RULE;
}

/* A scenario with no algorithm of its own is given a synthesized one. */
static void check_file(const char *path) {
    csk_context *context = csk_context_new();
    csk_model *model = NULL;
    ck_assert_msg(csk_model_load(context, path, NULL, &model) == CSK_OK, "%s: %s", path,
                  test_diagnostics(context));
    if (!csk_model_has_algorithm(model))
        ck_assert_int_eq(csk_synthesize(model, NULL), CSK_OK);
    (void)agreed_with_spin(model);
    csk_model_free(model);
    csk_context_free(context);
}

START_TEST(on_the_examples) {
    static const char *const patterns[] = {"examples/tank/*.conf", "examples/papers/*.conf",
                                           "examples/mistakes/*.conf"};
    for (size_t i = 0; i < CSK_COUNT(patterns); i++) {
        glob_t files;
        ck_assert_int_eq(glob(test_source_path(patterns[i]), 0, NULL, &files), 0);
        for (size_t j = 0; j < files.gl_pathc; j++)
            check_file(files.gl_pathv[j]);
        globfree(&files);
    }
}
END_TEST

/* Odd rounds mutate the end of a walk, and even ones a synthesized algorithm. */
static bool check_mutant(size_t round) {
    csk_random random = test_random_for(round);
    csk_context *context = csk_context_new();
    csk_model *model = test_random_model(context, &random, 4);
    test_tally tally = {0};
    csk_model *mutant = test_model(context, test_walk(model, &random, round % 2 * 40, &tally));
    (void)test_mutate(mutant, &random);
    const bool verified = agreed_with_spin(mutant);
    csk_model_free(mutant);
    csk_model_free(model);
    csk_context_free(context);
    return verified;
}

START_TEST(on_mutants) {
    const size_t rounds = test_rounds(6);
    size_t verified = 0;
    for (size_t round = 0; round < rounds; round++)
        verified += check_mutant(round);
    if (test_rounds(1) > 1)
        (void)printf("spin: %zu mutants verified, %zu violated\n", verified, rounds - verified);
}
END_TEST

int main(void) {
    if (!test_has_spin())
        return TEST_SKIPPED;
    TCase *tests = tcase_create("spin");
    tcase_add_test(tests, on_the_examples);
    tcase_add_test(tests, on_mutants);
    return test_run_properties(tests);
}
