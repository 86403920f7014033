/* The default search, the exhaustive search and the interpreter give one verdict. */
#include "property/interpreter.h"
#include "property/invent.h"
#include "property/walk.h"
#include "support/mutate.h"
#include "support/scenarios.h"
#include "support/support.h"

static csk_model *try_single_edits(csk_context *context, csk_random *random, test_tally *tally) {
    csk_model *model = test_random_model(context, random, 5);
    for (size_t i = 0; i < 10; i++) {
        csk_model *mutant = test_copy_model(context, model);
        (void)test_mutate(mutant, random);
        (void)test_agreed_verdict(mutant, tally);
        csk_model_free(mutant);
    }
    return model;
}

static csk_model *try_a_walk(csk_context *context, csk_random *random, test_tally *tally) {
    csk_model *model = test_random_model(context, random, 3);
    (void)test_walk(model, random, 150, tally);
    return model;
}

/* Most inventions are plainly wrong, so only a few of the violated ones go before every checker.
 * A short walk then looks around some of the others. */
static csk_model *try_inventions(csk_context *context, csk_random *random, test_tally *tally) {
    csk_model *model = test_sparse_model(context, random);
    for (size_t i = 0, found = 0; i < 400 && found < 20; i++) {
        test_invent(model, random);
        if ((i % 100 == 0 || test_is_verified(model)) && test_agreed_verdict(model, tally) &&
            found++ % 4 == 0)
            (void)test_walk(model, random, 10, tally);
    }
    return model;
}

/* A round makes a model, checks algorithms for it, and hands it back to be freed. */
static const struct {
    const char *name;
    size_t rounds;
    csk_model *(*round)(csk_context *context, csk_random *random, test_tally *tally);
} sources[] = {
    {"single edits", 200, try_single_edits},
    {"walks", 8, try_a_walk},
    {"inventions", 60, try_inventions},
};

START_TEST(on_random_algorithms) {
    test_tally tally = {0};
    for (size_t round = 0; round < test_rounds(sources[_i].rounds); round++) {
        csk_random random = test_random_for(round);
        csk_context *context = csk_context_new();
        csk_model_free(sources[_i].round(context, &random, &tally));
        csk_context_free(context);
    }
    test_check_tally(sources[_i].name, &tally);
}
END_TEST

/* Too rare for a quick run to come upon: only an inner loop ever commits A.z, and it does so before
 * the pass has read it. */
START_TEST(on_a_left_over_that_outlives_its_loop) {
    csk_context *context = csk_context_new();
    csk_model *model = test_model(
        context, "scenario {fmus {A.outputs.y.dependencies = [u], C {}}\n"
                 "  connections = [A.y -> A.u, A.z -> C.u]}\n"
                 "initialization = [{get: A.y}, {set: A.u}, {get: A.z}, {set: C.u}]\n"
                 "cosim-step = [{step: A}, {step: C}, {loop {until-converged = [A.y], iterate = [\n"
                 "  {loop {until-converged = [A.z], iterate = [{set: A.u}]}}\n"
                 "  {get: A.y}, {get-tentative: A.z}]}}, {set: C.u}]");
    test_tally tally = {0};
    ck_assert(!test_agreed_verdict(model, &tally));
    ck_assert_uint_eq(test_interpret(model, 1), 1U << TEST_SET_VALUE);
    csk_model_free(model);
    csk_context_free(context);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("verdicts");
    TEST_EACH(tests, on_random_algorithms, sources);
    tcase_add_test(tests, on_a_left_over_that_outlives_its_loop);
    return test_run_properties(tests);
}
