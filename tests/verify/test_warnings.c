/* The warnings about an algorithm: when they are raised, and above all when they are not. */
#include "support/mutate.h"
#include "support/scenarios.h"
#include "support/support.h"

#include "verify/result.h"

#include <string.h>

/* The codes of the warnings that verifying raises, with a space after each. */
static const char *warnings_of(const csk_model *model) {
    csk_context *context = model->context;
    const size_t first = csk_diagnostic_count(context);
    const char *codes = strcmp(test_verdict(model, 0), "verified") == 0 ? "" : "violated";
    for (size_t i = first; i < csk_diagnostic_count(context); i++)
        if (csk_diagnostic_at(context, i).code)
            codes = test_format("%s%s ", codes, csk_diagnostic_at(context, i).code);
    return codes;
}

#define PAIR(a, b)                                                                                 \
    "scenario { fmus { a {" a "}, b {" b "} }, connections = [a.y -> b.u, b.y -> a.u] }\n"         \
    "initialization = [{get: a.y}, {get: b.y}, {set: a.u}, {set: b.u}]\n"
#define FED "inputs.u {}, outputs.y.dependencies = [u]"
#define REACTIVE "inputs.u.reactivity = reactive, outputs.y {}"
#define STEPS "{step: a}, {step: b}, "
#define EXCHANGE "{get: a.y}, {get: b.y}, {set: a.u}, {set: b.u}"
#define CYCLE                                                                                      \
    "{loop: {until-converged: [a.y, b.y], iterate: [{set: a.u}, {get: a.y}, {set: b.u}, {get: "    \
    "b.y}]}}"

static const struct {
    const char *model;
    const char *codes;
} cases[] = {
    {PAIR("", "") "cosim-step = [" STEPS EXCHANGE "]", ""},
    {PAIR("", "") "cosim-step = [{step: a}, {step: a}, {get: a.y}, {get: a.y}]", "violated"},
    /* Feed-through forces the order, and a reactive input is fresh without a later set. */
    {PAIR("", FED) "cosim-step = [" STEPS "{get: a.y}, {set: b.u}, {get: b.y}, {set: a.u}]", ""},
    {PAIR("", REACTIVE) "cosim-step = [{step: a}, {get: a.y}, {set: b.u}, {step: b}, {get: b.y}, "
                        "{set: a.u}]",
     ""},
    {PAIR("", "") "cosim-step = [{get: a.y}, " STEPS EXCHANGE "]", "read-after-set "},
    {PAIR("", "") "cosim-step = [" STEPS EXCHANGE ", {set: a.u}]", "repeated-action "},
    {PAIR("", FED) "cosim-step = [" STEPS
                   "{get: a.y}, {set: b.u}, {get: b.y}, {set: b.u}, {set: a.u}]",
     "repeated-action "},
    /* Substeps, and a rehearsal that is rolled back, repeat nothing. */
    {PAIR("", "") "cosim-step = [" STEPS EXCHANGE ", " STEPS EXCHANGE "]", ""},
    {PAIR("", "") "cosim-step = [{save-state: a}, {step: a}, {get: a.y}, {restore-state: a}, " STEPS
         EXCHANGE "]",
     ""},
    {PAIR(
         "can-reject-step = true",
         "") "cosim-step = [{save-state: a}, {loop: {until-step-accept: [a], iterate: [{step: a}], "
             "if-retry-needed: [{restore-state: a}, {restore-state: a}]}}, {step: b}, " EXCHANGE
             "]",
     "repeated-action "},
    {PAIR(FED, FED) "cosim-step = [" STEPS CYCLE "]", ""},
    /* This loop uses a guess, but only because of its order. */
    {PAIR(FED, "") "cosim-step = [" STEPS "{loop: {until-converged: [a.y, b.y], iterate: [{get: "
                   "b.y}, {set: b.u}, {set: a.u}, {get: a.y}]}}]",
     "needless-loop "},
    /* One of the two configurations that share the procedure needs its loop. */
    {PAIR(FED, FED) "scenario.configuration.configurations { open { cosim-step = main, connections "
                    "= [a.y -> b.u] }, closed.cosim-step = main }\n"
                    "cosim-step.main = [" STEPS CYCLE "]",
     ""},
    {PAIR("", "") "scenario.configuration.configurations { one.cosim-step = main, two.cosim-step = "
                  "main }\n"
                  "cosim-step.main = [" STEPS EXCHANGE ", {get: a.y}, {get: a.y}]",
     "read-after-set repeated-action "},
};

START_TEST(each_case_raises_exactly_its_warnings) {
    csk_context *context = csk_context_new();
    csk_model *model = test_model(context, cases[_i].model);
    ck_assert_str_eq(warnings_of(model), cases[_i].codes);
    csk_model_free(model);
    csk_context_free(context);
}
END_TEST

START_TEST(synthesized_algorithms_raise_none) {
    for (size_t round = 0; round < test_rounds(600); round++) {
        csk_context *context = csk_context_new();
        csk_random random = test_random_for(round);
        csk_model *model = test_random_model(context, &random, 7);
        const char *codes = warnings_of(model);
        ck_assert_msg(!*codes, "round %zu: %s", round, test_diagnostics(context));
        csk_model_free(model);
        csk_context_free(context);
    }
}
END_TEST

/* Runs initialization and one step, and looks at the inputs. */
static bool ends_stale(const csk_model *model) {
    csk_machine machine;
    csk_trace trace = {0};
    csk_behaviour steps[] = {{CSK_NONE, CSK_NONE, NULL, 0}, {CSK_NONE, 0, NULL, 0}};
    ck_assert_int_eq(csk_machine_new(model, test_arena(), &machine), CSK_OK);
    ck_assert_int_eq(csk_record_path(&machine, &(csk_path){steps, 2, 2}, UINT64_MAX, &trace),
                     CSK_OK);
    bool stale = false;
    for (size_t input = 0; input < model->scenario.inputs.count; input++)
        stale |= machine.state.wiring.source[input] != CSK_NONE &&
                 machine.state.inputs[input].time != machine.state.units[0].time;
    return stale;
}

START_TEST(stale_input_agrees_with_the_state_after_a_step) {
    size_t stale = 0;
    for (size_t round = 0; round < test_rounds(1500); round++) {
        csk_context *context = csk_context_new();
        csk_random random = test_random_for(round);
        csk_model *model = test_random_model(context, &random, 3);
        (void)test_mutate_by(model, &random, TEST_MOVE);
        (void)test_mutate(model, &random);
        const char *codes = warnings_of(model);
        if (strcmp(codes, "violated") != 0 && model->scenario.configurations.count == 0) {
            const bool warned = strstr(codes, "stale-input") != NULL;
            ck_assert_msg(warned == ends_stale(model), "round %zu: %s", round, codes);
            stale += warned;
        }
        csk_model_free(model);
        csk_context_free(context);
    }
    ck_assert_uint_gt(stale, 0);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("warnings");
    TEST_EACH(tests, each_case_raises_exactly_its_warnings, cases);
    tcase_add_test(tests, synthesized_algorithms_raise_none);
    tcase_add_test(tests, stale_input_agrees_with_the_state_after_a_step);
    return test_run(tests);
}
