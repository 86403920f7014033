/* What a counterexample says where the usual words would be untrue or of no use. */
#include "support/support.h"

#include <string.h>

#define PAIR                                                                                       \
    "scenario.fmus { a.outputs.y {}, b.inputs.u.reactivity = reactive }\n"                         \
    "scenario.connections = [a.y -> b.u]\n"
#define INITIALIZED PAIR "initialization = [{get: a.y}, {set: b.u}]\n"

static const struct {
    const char *model;
    const char *said;
} cases[] = {
    /* The unit has stepped, only not as far as its input. */
    {INITIALIZED "scenario.fmus.b { can-reject-step = true, outputs.z.dependencies = [u] }\n"
                 "cosim-step = [{step: a}, {get: a.y}, {set: b.u}, {step: b}, {get: b.z}]\n",
     "error: b.z is read at t+h/2, but its input b.u is set for t+h ["},
    {PAIR "cosim-step = [{step: a}, {get: a.y}, {set: b.u}, {step: b}]\n",
     "error: there is no initialization to set b.u ["},
    /* No algorithm exists for these two, so none is promised, and no reordering is offered. */
    {"scenario.fmus.a { can-reject-step = true, can-save-state = false }\n"
     "scenario.fmus.b = ${scenario.fmus.a}\n"
     "cosim-step = [{step: a}, {step: b}]\n",
     "cosim-synth writes such an algorithm, or says why there is none\n"},
    {"scenario.fmus.a { can-save-state = false, outputs.y {}, inputs.u.reactivity = reactive }\n"
     "scenario.connections = [a.y -> a.u]\n"
     "initialization = [{get: a.y}, {set: a.u}]\n"
     "cosim-step = [{step: a}, {get: a.y}, {set: a.u}]\n",
     "help: no order of single actions solves an algebraic loop"},
    {"scenario.fmus { a {}, b {} }\ncosim-step = [{step: a}, {step: b}, {step: a}]\n",
     "help: remove {step: a} on line 2 at column 37\n"},
    {"scenario.fmus { a {}, b {} }\ncosim-step = [{step: a}, {step: b}\n{step: a}]\n",
     "help: remove {step: a} on line 3\n"},
    /* An ideograph takes two columns, and a combining accent none. */
    {"scenario.fmus { 水槽 {}, e\u0301 {} }\n"
     "cosim-step = [{step: 水槽}, {step: e\u0301}, {step: 水槽, by: 0}]\n",
     "    2 | cosim-step = [{step: 水槽}, {step: e\u0301}, {step: 水槽, by: 0}]\n"
     "      |                                        ^\n"},
    {"scenario.fmus { 水槽 {}, b {} }\ncosim-step = [{step: 水槽}]\n",
     "  first step, no unit rejects:        水槽   b\n"
     "    1  step 水槽                      t+h    t\n"},
};

START_TEST(a_counterexample_says_what_is_so) {
    test_write("model.conf", cases[_i].model);
    const test_outcome outcome = test_shell("cosim-verify model.conf");
    ASSERT_EXITS(outcome, 1);
    ASSERT_CONTAINS(outcome.out, cases[_i].said);
}
END_TEST

START_TEST(a_long_name_is_abridged_only_for_reading) {
    const char *name = "é";
    for (int i = 0; i < 14; i++)
        name = test_format("%s%s", name, name);
    test_write("model.conf", test_format("scenario.fmus { \"<%s>\" {}, b {} }\n"
                                         "cosim-step = [{step: \"<%s>\"}]\n",
                                         name, name));
    const char *text = test_shell("cosim-verify model.conf").out;
    ASSERT_CONTAINS(text, " <éééééééééééééé...éééééééééééééé>   b\n");
    ck_assert_uint_lt(strlen(text), strlen(name) / 2);
    ck_assert(strstr(test_shell("cosim-verify model.conf --format json").out, name) != NULL);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("explanations");
    TEST_EACH(tests, a_counterexample_says_what_is_so, cases);
    tcase_add_test(tests, a_long_name_is_abridged_only_for_reading);
    return test_run(tests);
}
