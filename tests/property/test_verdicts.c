/* The default search, the exhaustive search and the interpreter give one verdict. */
#include "property/interpreter.h"
#include "property/invent.h"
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

START_TEST(on_walks) {
    test_tally tally = {0};
    for (size_t round = 0; round < test_rounds(8); round++) {
        csk_random random = test_random_for(round);
        csk_context *context = csk_context_new();
        csk_model *model = test_random_model(context, &random, 3);
        (void)test_walk(model, &random, 150, &tally);
        csk_model_free(model);
        csk_context_free(context);
    }
    test_check_tally("walks", &tally);
}
END_TEST

/* Most inventions are plainly wrong, so only a few of the violated ones go before every checker.
 * A short walk then looks around some of the others. */
START_TEST(on_invented_algorithms) {
    test_tally tally = {0};
    for (size_t round = 0; round < test_rounds(60); round++) {
        csk_random random = test_random_for(round);
        csk_context *context = csk_context_new();
        csk_model *model = test_sparse_model(context, &random);
        for (size_t i = 0, found = 0; i < 400 && found < 20; i++) {
            test_invent(model, &random);
            if ((i % 100 == 0 || test_is_verified(model)) && test_agreed_verdict(model, &tally) &&
                found++ % 4 == 0)
                (void)test_walk(model, &random, 10, &tally);
        }
        csk_model_free(model);
        csk_context_free(context);
    }
    test_check_tally("inventions", &tally);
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
    tcase_add_test(tests, on_single_edit_mutants);
    tcase_add_test(tests, on_walks);
    tcase_add_test(tests, on_invented_algorithms);
    tcase_add_test(tests, on_a_left_over_that_outlives_its_loop);
    return test_run_properties(tests);
}
