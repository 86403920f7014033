/* Spin, searching the Promela translation, gives the checker's verdict. */
#include "property/promela.h"
#include "property/walk.h"
#include "support/mutate.h"
#include "support/scenarios.h"
#include "support/support.h"

#include <cosimkit/synth.h>

#include <glob.h>
#include <unistd.h>

static bool agreed_with_spin(const csk_model *model) {
    const char *ours = test_verdict(model, 0);
    const test_rule theirs = test_spin_verdict(model, test_usual_fineness(model));
    ck_assert_msg((strcmp(ours, "verified") == 0) == (theirs == TEST_NO_RULE),
                  "the checker gives %s, and spin %s:\n%s", ours, test_rule_name(theirs),
                  test_text_of(model));
    return theirs == TEST_NO_RULE;
}

/* A scenario with no algorithm is given a synthesized one. */
static void check_example(const char *scenario, const char *algorithm) {
    csk_context *context = csk_context_new();
    csk_model *model = NULL;
    ck_assert_msg(csk_model_load(context, scenario, algorithm, &model) == CSK_OK, "%s: %s",
                  scenario, test_diagnostics(context));
    if (!csk_model_has_algorithm(model))
        ck_assert_int_eq(csk_synthesize(model, NULL), CSK_OK);
    const bool verified = agreed_with_spin(model);
    if (test_rounds(1) > 1)
        (void)printf("spin: %s is %s\n", algorithm ? algorithm : scenario,
                     verified ? "verified" : "violated");
    csk_model_free(model);
    csk_context_free(context);
}

/* An example with FMUs is complete only in the build folder. A JSON file is an algorithm for
 * the scenario beside it. */
static void check_file(const char *path) {
    const char *built = test_build_path(path + strlen(test_source_path("")));
    path = access(built, R_OK) == 0 ? built : path;
    if (csk_text_ends_with(csk_text_of(path), ".json"))
        check_example(test_format("%.*s/scenario.conf", (int)(strrchr(path, '/') - path), path),
                      path);
    else
        check_example(path, NULL);
}

/* Each takes a compiler run, so a quick run checks a sample. */
START_TEST(on_the_examples) {
    const size_t stride = test_rounds(1) > 1 ? 1 : 8;
    glob_t files;
    ck_assert_int_eq(glob(test_source_path("examples/*/*.{conf,json}"), GLOB_BRACE, NULL, &files),
                     0);
    for (size_t i = 0; i < files.gl_pathc; i += stride)
        check_file(files.gl_pathv[i]);
    globfree(&files);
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
    const size_t rounds = test_rounds(5);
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
