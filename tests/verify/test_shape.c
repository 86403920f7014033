/* Each condition of a regular procedure, on its own. Random algorithms seldom depend on one. */
#include "support/support.h"

#include "verify/shape.h"

#define ACCEPT(units, body) "{loop {until-step-accept = [" units "], iterate = [" body "]}}"
#define BOTH "{step: A}, {step: B}"

static const struct {
    const char *procedure;
    csk_thoroughness sufficient;
    bool negotiated;
} procedures[] = {
    {"{step: A}, {step: B, by-same-as: A}", CSK_SINGLE_REJECTIONS, false},
    {ACCEPT("A, B", BOTH) ", {step: C}", CSK_SINGLE_REJECTIONS, true},
    {ACCEPT("A, B", "{step: A}, {step: B, by-same-as: A}"), CSK_SINGLE_REJECTIONS, true},
    {ACCEPT("A, B", "{loop {until-converged = [A.y], iterate = [" BOTH
                    "], if-retry-needed = [{restore-state: A}]}}"),
     CSK_SINGLE_REJECTIONS, true},
    {"{step: A, by: 1}, {step: B}", CSK_ALL_ORDERS, false},
    {BOTH ", {restore-state: C}", CSK_ALL_ORDERS, false},
    {ACCEPT("A", BOTH), CSK_ALL_ORDERS, false},
    {ACCEPT("A, B", "{step: A}") ", {step: B}", CSK_ALL_ORDERS, false},
    {ACCEPT("A, B", "{step: A}") ", " ACCEPT("A, B", "{step: B}"), CSK_ALL_ORDERS, false},
    {ACCEPT("A, B", "{step: A, by-same-as: B}, {step: B}"), CSK_ALL_ORDERS, false},
    {"{step: C}, " ACCEPT("A, B", "{step: A, by-same-as: C}, {step: B}"), CSK_ALL_ORDERS, false},
    {"{loop {until-converged = [A.y], iterate = [" ACCEPT("A, B", BOTH) "]}}", CSK_ALL_ORDERS,
     false},
    {BOTH ", {step: C}, {step: C}", CSK_ALL_CORNERS, false},
};

/* An earlier procedure steps and lists the same units, which must not count for this one. */
START_TEST(only_a_regular_procedure_is_reduced) {
    csk_context *context = csk_context_new();
    csk_model *model = test_model(
        context,
        test_format("scenario.fmus {A {can-reject-step = true, outputs.y {}}, B.can-reject-step = "
                    "true, C {}}\n"
                    "cosim-step {earlier = [" ACCEPT("A, B", BOTH ", {step: C}") "], this = [%s]}",
                    procedures[_i].procedure));
    csk_shape *shapes = NULL;
    ck_assert_int_eq(csk_find_shapes(model, 2, test_arena(), &shapes), CSK_OK);
    ck_assert_int_eq(shapes[1].sufficient, procedures[_i].sufficient);
    ck_assert(shapes[1].negotiated == procedures[_i].negotiated);
    csk_model_free(model);
    csk_context_free(context);
}
END_TEST

START_TEST(a_unit_left_out_of_a_large_negotiation_is_found) {
    const test_outcome outcome =
        test_shell("cosim-gen --units 30000 --ports 1 --rejecting all -o model.conf &&\n"
                   "cosim-synth model.conf | sed '/until-step-accept/s/, \"f29999\"//' | "
                   "cosim-verify model.conf -");
    ASSERT_EXITS(outcome, 1);
    ASSERT_CONTAINS(outcome.out, "f29999 takes at most");
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("shape");
    TEST_EACH(tests, only_a_regular_procedure_is_reduced, procedures);
    tcase_add_test(tests, a_unit_left_out_of_a_large_negotiation_is_found);
    return test_run(tests);
}
