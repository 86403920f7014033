/* Files that describe no scenario or no algorithm. */
#include "support/support.h"

#include "base/limits.h"
#include "format/edits.h"

#define STEP "{step: tank}"
#define LIST "connections = ["
#define FLAG "can-reject-step = false"

static const test_edit wrong[] = {
    /* Names that do not resolve. */
    {STEP, "{step: tnak}", "17:10: error: there is no unit \"tnak\"; did you mean \"tank\"?"},
    {STEP, "{step: tank, by-same-as: Control}", "did you mean \"control\"?"},
    {STEP, "{get: tank.levl}", "tank has no output \"levl\"; did you mean \"level\"?"},
    {STEP, "{get: tank.valve}", "tank.valve is an input, and an output is needed here"},
    {STEP, "{set: tank}", "expected a port, written unit.port"},
    {STEP, "{loop {until-converged = [tank.x], iterate = [" STEP "]}}", "tank has no output \"x\""},
    {"dependencies = [sensed]", "dependencies = [sensd]", "did you mean \"sensed\"?"},
    {"-> tank.valve", "-> tan.valve", "did you mean \"tank\"?"},
    {LIST, "configuration.configurations.a.inputs.valve.reactivity = reactive\n" LIST,
     "no input in configurable-inputs is named \"valve\""},
    {"cosim-step = [",
     "scenario.configuration.configurations.a.cosim-step = fats\ncosim-step.fast = [",
     "which the algorithm lacks; did you mean \"fast\"?"},
    /* Values. */
    {"= reactive", "= reactiv",
     "expected reactive or delayed, but found \"reactiv\"; did you mean \"reactive\"?"},
    {"= false", "= flase", "did you mean \"false\"?"},
    {"= false", "= 1", "expected true or false"},
    {LIST, "max-possible-step-size = 0\n" LIST, "must be positive"},
    {STEP, "{step: tank, by: -1}", "must not be negative"},
    {STEP, "{step: tank, by: 1ms}", "expected a number"},
    /* Actions. */
    {STEP, "{step: tank, by: 2}",
     "a step by 2 exceeds the scenario's max-possible-step-size, which is 1"},
    {STEP, "{step: tank, by: 1, by-same-as: control}", "but not both"},
    {STEP, "{get: tank.level, by: 1}", "only a step takes by"},
    {STEP, "{}", "an action needs one of"},
    {STEP, "step tank", "expected an action"},
    {STEP, "{get-tentative: tank.level}", "get-tentative is allowed only inside a loop"},
    {STEP, "{set-tentative: tank.valve}", "set-tentative is allowed only inside a loop"},
    {"= [{get", "= [{step: tank}, {get", "15:19: error: step is not allowed in initialization"},
    {"= [{get", "= [{save-state: tank}, {get", "save-state is not allowed in initialization"},
    {"= [{get", "= [{loop {until-converged = [tank.level], iterate = [" STEP "]}}, {get",
     "step is not allowed in initialization"},
    {STEP,
     "{loop {until-step-accept = [tank], iterate = [" STEP "], if-retry-needed = [" STEP "]}}",
     "may hold only restore-state, not step"},
    {STEP, "{loop {until-step-accept = [tank], iterate = []}}", "at least one action in iterate"},
    {STEP, "{loop {iterate = [" STEP "]}}", "a loop needs outputs in until-converged, or units"},
    {STEP,
     "{loop {until-step-accept = [tank], until-converged = [tank.level], iterate = [" STEP "]}}",
     "but not both"},
    /* Connections, with both places. */
    {"tank.valve]", "tank.valve\ntank.level -> tank.valve]",
     "14:1: error: tank.valve has two sources, and an input may have only one\n13:48: note: "
     "control.command already feeds it here"},
    {"control.command -> tank.valve", "tank.valve -> control.command",
     "13:48: error: this connection is reversed; write control.command -> tank.valve\n5:16: note:"},
    {"control.command -> tank.valve", "control.command - tank.valve", "expected a connection"},
    /* Clocks. */
    {FLAG, "input-clocks { tick {} }",
     "FMI 3 clocks are not supported, and input-clocks has \"tick\""},
    {FLAG, "output-clocks { tock {} }", "output-clocks has \"tock\""},
    {"= delayed", "= delayed, clocks = [tick]", "clocks has \"tick\""},
    {"dependencies = []", "dependencies = [], clocks = [tick]", "clocks has \"tick\""},
    {LIST, "clock-connections = [a.x -> b.y]\n" LIST, "clock-connections has \"a.x -> b.y\""},
    {"initialization", "event-strategies { one {} }\ninitialization",
     "event-strategies has \"one\""},
};

START_TEST(bad_input_has_its_cause_and_place) {
    for (size_t row = 0; row < CSK_COUNT(wrong); row++)
        test_assert_edit(wrong[row], CSK_BAD_INPUT);
}
END_TEST

START_TEST(one_run_reports_faults_in_every_part) {
    const char *text = test_replace(test_plant, "= false", "= flase");
    text = test_replace(text, "reactivity = reactive", "reactivty = reactive");
    text = test_replace(text, "-> tank.valve", "-> tan.valve");
    const char *found = test_read_model(test_replace(text, STEP, "{step: tnak}")).diagnostics;
    ASSERT_CONTAINS(found, "4:25: error:");
    ASSERT_CONTAINS(found, "9:25: error:");
    ASSERT_CONTAINS(found, "13:48: error:");
    ASSERT_CONTAINS(found, "17:10: error:");
}
END_TEST

START_TEST(endless_errors_are_cut_short) {
    const char *steps = STEP;
    for (int i = 0; i < 2 * CSK_MAX_ERRORS; i++)
        steps = test_format("%s, {step: none%d}", steps, i);
    const char *found = test_read_model(test_replace(test_plant, STEP, steps)).diagnostics;
    ASSERT_CONTAINS(found, test_format("\"none%d\"\n0:0: remark: further errors are not shown",
                                       CSK_MAX_ERRORS - 1));
}
END_TEST

static const char *const incomplete[][2] = {
    {"", "has no scenario"},
    {"[]", "expected a model file"},
    {"scenario {}", "the scenario has no units"},
    {"cosim-step = []", "it is an algorithm"},
    {"scenario.fmus.a {}", "cosim-synth"},
    {"scenario.fmus.a {}, initialization = [], cosim-step {}", "cosim-synth"},
};

START_TEST(an_incomplete_file_is_never_verified) {
    for (size_t row = 0; row < CSK_COUNT(incomplete); row++) {
        test_write("model.conf", incomplete[row][0]);
        const test_outcome outcome = test_shell("cosim-verify model.conf");
        ASSERT_EXITS(outcome, 2);
        ASSERT_CONTAINS(outcome.err, "model.conf:1:");
        ASSERT_CONTAINS(outcome.err, incomplete[row][1]);
    }
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("bad_input");
    tcase_add_test(tests, bad_input_has_its_cause_and_place);
    tcase_add_test(tests, one_run_reports_faults_in_every_part);
    tcase_add_test(tests, endless_errors_are_cut_short);
    tcase_add_test(tests, an_incomplete_file_is_never_verified);
    return test_run(tests);
}
