/* Which behaviours the checker explores: few where that is sound, and all of them elsewhere. */
#include "support/support.h"

#include <cosimkit/synth.h>
#include <cosimkit/verify.h>

#include <string.h>

#define REJECTS "{can-reject-step = true}"
#define RESTORE_BOTH "if-retry-needed = [{restore-state: A}, {restore-state: B}]"

static const struct {
    const char *verdict;
    const char *model;
} cases[] = {
    /* The second loop retries only if B's limit is below A's and both are below h, so no unit that
     * rejects alone shows that it restores nothing. */
    {"loop-retry",
     "scenario.fmus {A " REJECTS ", B " REJECTS "}\n"
     "cosim-step = [{save-state: A}, {save-state: B}\n"
     "  {loop {until-step-accept = [A], iterate = [{step: B}, {step: A, by-same-as: "
     "B}], " RESTORE_BOTH "}}\n"
     "  {restore-state: A}, {restore-state: B}\n"
     "  {loop {until-step-accept = [A], iterate = [{step: A}]}}\n"
     "  {restore-state: A}\n"
     "  {loop {until-step-accept = [A, B], iterate = [{step: A}, {step: B}], " RESTORE_BOTH "}}]"},
    /* Three of C's steps end after B's one unless C's limit is at most h/3, which no order of
     * the limits tells apart from h/2. */
    {"set-value", "scenario {fmus {A {}, B.inputs.u.reactivity = reactive, C " REJECTS "}\n"
                  "  connections = [A.y -> B.u]}\n"
                  "initialization = [{get: A.y}, {set: B.u}]\n"
                  "cosim-step = [{save-state: A}, {save-state: B}, {step: C}\n"
                  "  {step: A}, {get: A.y}, {set: B.u}, {step: B}, {restore-state: A}\n"
                  "  {step: A, by-same-as: C}, {step: A, by-same-as: C}, {step: A, by-same-as: C}\n"
                  "  {get: A.y}, {set: B.u}, {restore-state: A}, {restore-state: B}\n"
                  "  {step: A, by-same-as: C}, {get: A.y}, {set: B.u}, {step: B, by-same-as: C}]"},
    /* B follows A whether A's limit lies above or below the stated size. */
    {"verified", "scenario {fmus {A " REJECTS ", B {}}, max-possible-step-size = 4}\n"
                 "cosim-step = [{step: A, by: 1}, {step: B, by-same-as: A}]"},
    /* Only a limit below the stated size shows that B does not follow. */
    {"lockstep", "scenario {fmus {A " REJECTS ", B {}}, max-possible-step-size = 4}\n"
                 "cosim-step = [{step: A, by: 1}, {step: B, by: 1}]"},
    {"loop-retry", "scenario {fmus.A " REJECTS ", max-possible-step-size = 2}\n"
                   "cosim-step = [{save-state: A}, {loop {until-step-accept = [A], iterate = "
                   "[{step: A, by: 2}], if-retry-needed = [{restore-state: A}]}}]"},
    /* Decimal sizes add up exactly. */
    {"verified", "scenario {fmus {A {}, B {}}, max-possible-step-size = 0.3}\n"
                 "cosim-step = [{step: A, by: 0.1}, {step: A, by: 0.2}, {step: B}]"},
    {"lockstep", "scenario {fmus {A {}, B {}}}\n"
                 "cosim-step = [{step: A, by: 0.333}, {step: A, by: \"2/3\"}, {step: B}]"},
    /* Without configurations, one procedure never follows another. */
    {"verified", "scenario {fmus {A {}, B {}}, connections = [A.y -> B.u]}\n"
                 "initialization = [{get: A.y}, {set: B.u}]\n"
                 "cosim-step.early = [{get: A.y}, {set: B.u}, {step: A}, {step: B}]\n"
                 "cosim-step.late = [{step: A}, {step: B}, {get: A.y}, {set: B.u}]"},
    {"step-input", "scenario {fmus {A {}, B {}}, connections = [A.y -> B.u]\n"
                   "  configuration.configurations {early {}, late {}}}\n"
                   "initialization = [{get: A.y}, {set: B.u}]\n"
                   "cosim-step.early = [{get: A.y}, {set: B.u}, {step: A}, {step: B}]\n"
                   "cosim-step.late = [{step: A}, {step: B}, {get: A.y}, {set: B.u}]"},
    /* A slot that is never read again is stale in the second step. */
    {"set-value", "scenario {fmus {A {}, B {}}, connections = [A.y -> B.u]}\n"
                  "initialization = [{get: A.y}, {set: B.u}]\n"
                  "cosim-step = [{set: B.u}, {step: A}, {step: B}]"},
    /* An output that depends on all inputs is checked again after one of them changes. */
    {"get-feedthrough",
     "scenario {fmus {A {}, B {inputs.u.reactivity = reactive, outputs.y.dependencies = all}}, "
     "connections = [A.y -> B.u]}\n"
     "initialization = [{get: A.y}, {set: B.u}]\n"
     "cosim-step = [{get: B.y}, {step: A}, {get: A.y}, {set: B.u}, {get: B.y}, {step: B}]"},
    /* A saved state carries the unlisted A.z of the last pass but one out of the loop. */
    {"step-input",
     "scenario {fmus {A.outputs.y.dependencies = [u], C {}}\n"
     "  connections = [A.y -> A.u, A.z -> C.u]}\n"
     "initialization = [{get: A.y}, {set: A.u}, {get: A.z}, {set: C.u}]\n"
     "cosim-step = [{step: A}, {step: C}, {loop {until-converged = [A.y]\n"
     "  iterate = [{set: A.u}, {get: A.y}, {get: A.z}, {save-state: C}, {set: C.u}]}}\n"
     "  {restore-state: C}]"},
    {"bad-input", "scenario.fmus.A {}\ncosim-step {}"},
};

START_TEST(both_modes_give_the_verdict) {
    ck_assert_str_eq(test_verdict_of_text(cases[_i].model, 0), cases[_i].verdict);
    ck_assert_str_eq(test_verdict_of_text(cases[_i].model, CSK_VERIFY_EXHAUSTIVE),
                     cases[_i].verdict);
}
END_TEST

static csk_model *rejecting_units(csk_context *context, size_t count) {
    const char *units = "";
    for (size_t i = 0; i < count; i++)
        units = test_format("%su%zu " REJECTS "\n", units, i);
    csk_model *model = test_model(context, test_format("scenario.fmus {%s}", units));
    ck_assert_int_eq(csk_synthesize(model, NULL), CSK_OK);
    return model;
}

static size_t behaviours(const csk_model *model, unsigned flags) {
    csk_result *result = NULL;
    ck_assert_int_eq(csk_verify(model, flags, &result), CSK_OK);
    ck_assert_int_eq(csk_result_verdict(result), CSK_VERIFIED);
    const size_t count = csk_result_behaviours(result);
    csk_result_free(result);
    return count;
}

/* Twice the ordered Bell numbers: the orders of the limits, where any number are not below h. */
static const size_t orders[] = {2, 6, 26, 150, 1082};

START_TEST(exhaustive_tries_every_order_and_the_default_two) {
    csk_context *context = csk_context_new();
    csk_model *model = rejecting_units(context, (size_t)_i + 1);
    ck_assert_uint_eq(behaviours(model, CSK_VERIFY_EXHAUSTIVE), orders[_i]);
    ck_assert_uint_eq(behaviours(model, 0), 2);
    csk_model_free(model);
    csk_context_free(context);
}
END_TEST

START_TEST(too_many_orders_give_no_verdict) {
    csk_context *context = csk_context_new();
    csk_model *model = rejecting_units(context, 40);
    ck_assert_str_eq(test_verdict(model, CSK_VERIFY_EXHAUSTIVE), "limit");
    ASSERT_CONTAINS(test_diagnostics(context), "limit of 2000000 explored behaviours");
    csk_model_free(model);
    csk_context_free(context);
}
END_TEST

START_TEST(a_result_tells_the_rule_and_the_place) {
    csk_context *context = csk_context_new();
    csk_model *model = NULL;
    csk_result *result = NULL;
    ck_assert_int_eq(csk_model_load(context, test_source_path("examples/tank/scenario.conf"),
                                    test_source_path("examples/tank/broken.json"), &model),
                     CSK_OK);
    ck_assert_int_eq(csk_verify(model, 0, &result), CSK_OK);
    ck_assert_int_eq(csk_result_verdict(result), CSK_VIOLATED);
    ck_assert_str_eq(csk_result_rule(result), "step-input");
    const csk_location location = csk_result_location(result);
    ck_assert_str_eq(
        test_format("%s:%zu:%zu", strrchr(location.file, '/'), location.line, location.column),
        "/broken.json:9:5");
    csk_result_free(result);
    csk_model_free(model);
    csk_context_free(context);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("explore");
    TEST_EACH(tests, both_modes_give_the_verdict, cases);
    TEST_EACH(tests, exhaustive_tries_every_order_and_the_default_two, orders);
    tcase_add_test(tests, too_many_orders_give_no_verdict);
    tcase_add_test(tests, a_result_tells_the_rule_and_the_place);
    return test_run(tests);
}
