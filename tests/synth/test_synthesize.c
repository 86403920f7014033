/* The form of synthesized algorithms, and the reasons given where there is none. */
#include "support/support.h"

#include "model/model.h"

#include <cosimkit/synth.h>

#define REACTIVE(port) "inputs." port ".reactivity = reactive"
#define THROUGH(output, input) "outputs." output ".dependencies = [" input "]"
#define REJECTS "can-reject-step = true"
#define NO_SAVE "can-save-state = false"
#define CROSSED "}, connections = [A.y -> B.u, B.y -> A.u]"

static const char *outline(const csk_model *model, csk_span actions) {
    const csk_algorithm *algorithm = &model->algorithm;
    const char *text = "";
    for (csk_id i = actions.first; i < actions.end; i = csk_next_action(algorithm, i)) {
        const csk_action *action = &algorithm->actions.items[i];
        const char *one = test_format("%s %s%s", csk_action_key(action->kind),
                                      csk_action_target(&model->scenario, action, test_arena()),
                                      action->request == CSK_NONE ? "" : " following");
        if (action->kind == CSK_LOOP) {
            const csk_loop *loop = &algorithm->loops.items[action->target];
            one = test_format("%s/%zu {%s | %s}",
                              loop->kind == CSK_NEGOTIATION ? "accept" : "converge",
                              csk_span_size(loop->until), outline(model, loop->body),
                              outline(model, loop->retry));
        }
        text = test_format("%s%s%s", text, *text ? ", " : "", one);
    }
    return text;
}

typedef struct request {
    const char *scenario; /* from inside `fmus {` on */
    csk_reduction reduction;
    const char *guess;
    csk_status status;
    const char *expected; /* the last step procedure, or part of the diagnostics */
} request;

static const request requests[] = {
    {.scenario = "A {}, B {}" CROSSED,
     .expected = "step A, step B, get B.y, get A.y, set A.u, set B.u"},
    {.scenario = "A {" REACTIVE("u") "}, B {}" CROSSED,
     .expected = "step B, get B.y, set A.u, step A, get A.y, set B.u"},
    /* An output without feed-through is read before the set that another output waits for. */
    {.scenario = "A {" THROUGH("y", "u") ", outputs.z {}}, B {" REACTIVE(
         "u") "}, C {}}, connections = [A.y -> B.u, C.y -> A.u, A.z -> C.u]",
     .expected = "step A, step C, get C.y, get A.z, set A.u, get A.y, set B.u, step B, set C.u"},
    {.scenario = "A {" THROUGH("y", "u") "}, B {" THROUGH("y", "u") "}" CROSSED,
     .guess = "B.u",
     .expected = "step A, step B, converge/2 {set B.u, get B.y, set A.u, get A.y | }"},
    {.scenario = "A {" THROUGH("y", "u") "}, B {" THROUGH("y", "u") "}" CROSSED,
     .reduction = CSK_REDUCTION_MAXIMAL,
     .expected = "step A, step B, converge/2 {set A.u, set B.u, get A.y, get B.y | }"},
    {.scenario = "A {" REACTIVE("u") "}, B {" REACTIVE("u") "}" CROSSED,
     .guess = "A.u",
     .expected =
         "save-state A, save-state B, converge/2 {set A.u, step A, get-tentative A.y, "
         "set-tentative B.u, step B, get-tentative B.y | restore-state A, restore-state B}"},
    {.scenario = "A {" REACTIVE("u") "}, B {" REACTIVE("u") "}" CROSSED,
     .reduction = CSK_REDUCTION_MAXIMAL,
     .expected = "save-state A, save-state B, converge/2 {set A.u, set B.u, step A, step B, "
                 "get-tentative A.y, get-tentative B.y | restore-state A, restore-state B}"},
    /* Negotiation covers the rejecting unit and its ancestors, and nothing else. */
    {.scenario = "C {}, A {" REJECTS ", " REACTIVE("u") "}, B {}}, connections = [B.y -> A.u]",
     .expected = "save-state B, save-state A, accept/2 {step B, get B.y, set A.u, step A | "
                 "restore-state B, restore-state A}, step C"},
    {.scenario = "B {}, A {" REJECTS ", " NO_SAVE "}}", .expected = "step A, step B following"},
    /* The inner retry would wipe A.v, so its set moves into the inner loop. */
    {.scenario = "A {" REJECTS ", " REACTIVE("u") ", " REACTIVE(
         "v") "}, B {}}, connections = [A.y -> A.u, B.y -> A.v]",
     .expected =
         "save-state B, save-state A, accept/2 {step B, get B.y, converge/1 {set A.v, set A.u, "
         "step A, get-tentative A.y | restore-state A} | restore-state B, restore-state A}"},
    {.scenario = "A {inputs.u {}}, B {}" CROSSED
                 ", configuration.configurations {one {}, two.inputs.A.u.reactivity = reactive}",
     .expected = "step B, get B.y, set A.u, step A, get A.y, set B.u"},
    {.scenario = "A {" NO_SAVE ", " REACTIVE("u") "}, B {" REACTIVE("u") "}" CROSSED,
     .status = CSK_FAILED,
     .expected = "A cannot save its state, but its step lies on a cycle"},
    {.scenario = "A {" NO_SAVE ", " REACTIVE("u") "}, B {" REACTIVE("u") "}" CROSSED,
     .status = CSK_FAILED,
     .expected = "the cycle runs through B.y -> A.u, a reactive input"},
    {.scenario = "C {" REJECTS "}, A {" NO_SAVE "}, B {" REJECTS ", " REACTIVE("u") "}" CROSSED,
     .status = CSK_FAILED,
     .expected = "A cannot save its state, but it must repeat its step when B rejects"},
    {.scenario = "A {" NO_SAVE ", " REJECTS ", " REACTIVE("u") "}, B {}" CROSSED,
     .status = CSK_FAILED,
     .expected = "must repeat a step that it rejects"},
    {.scenario = "A {}, B {}" CROSSED,
     .guess = "A.u",
     .status = CSK_BAD_INPUT,
     .expected = "A.u cannot be guessed"},
    {.scenario = "A {}, B {}" CROSSED,
     .guess = "A.y",
     .status = CSK_BAD_INPUT,
     .expected = "A.y is an output"},
    {.scenario = "A {inputs.u {}}, B {}" CROSSED
                 ", configuration.configurations {one.cosim-step = both, two {cosim-step = both, "
                 "inputs.A.u.reactivity = reactive}}",
     .status = CSK_BAD_INPUT,
     .expected = "configuration two needs a step procedure of its own"},
};

START_TEST(synthesis_follows_the_recipe) {
    const request *asked = &requests[_i];
    csk_context *context = csk_context_new();
    csk_model *model = test_model(context, test_format("scenario {fmus {%s}", asked->scenario));
    csk_synth_options *options = csk_synth_options_new();
    csk_synth_options_set_reduction(options, asked->reduction);
    if (asked->guess)
        ck_assert_int_eq(csk_synth_options_add_guess(options, asked->guess), CSK_OK);
    ck_assert_int_eq(csk_synthesize(model, options), asked->status);
    ck_assert(csk_model_has_algorithm(model) == (asked->status == CSK_OK));
    if (asked->status == CSK_OK)
        ck_assert_str_eq(
            outline(
                model,
                model->algorithm.procedures.items[model->algorithm.procedures.count - 1].actions),
            asked->expected);
    else
        ASSERT_CONTAINS(test_diagnostics(context), asked->expected);
    csk_synth_options_free(options);
    csk_model_free(model);
    csk_context_free(context);
}
END_TEST

START_TEST(initialization_uses_its_own_dependencies) {
    csk_context *context = csk_context_new();
    csk_model *model =
        test_model(context, "scenario {fmus {A {outputs.y.dependencies-init = all}, B {" THROUGH(
                                "y", "u") "}" CROSSED "}");
    ck_assert_int_eq(csk_synthesize(model, NULL), CSK_OK);
    ck_assert_str_eq(outline(model, model->algorithm.initialization.actions),
                     "get B.y, set A.u, get A.y, set B.u");
    csk_model_free(model);
    csk_context_free(context);
}
END_TEST

START_TEST(a_failure_keeps_the_old_algorithm) {
    csk_context *context = csk_context_new();
    csk_model *model = test_model(context, "scenario.fmus {A {" NO_SAVE ", " REJECTS
                                           "}, B {" REJECTS "}}\ncosim-step = [{step: B}]");
    ck_assert_int_eq(csk_synthesize(model, NULL), CSK_FAILED);
    ck_assert_str_eq(outline(model, model->algorithm.procedures.items[0].actions), "step B");
    csk_model_free(model);
    csk_context_free(context);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("synthesize");
    TEST_EACH(tests, synthesis_follows_the_recipe, requests);
    tcase_add_test(tests, initialization_uses_its_own_dependencies);
    tcase_add_test(tests, a_failure_keeps_the_old_algorithm);
    return test_run(tests);
}
