/* Slips that HOCON would let pass, and that would leave a contract or an action unchecked. */
#include "support/support.h"

#include "format/edits.h"

#define FLAG "can-reject-step = false"
#define TOP "initialization ="
#define LIST "connections = ["

static const test_edit refused[] = {
    /* Near a known key. */
    {FLAG, "can-reject-stp = true",
     "4:7: error: unknown key \"can-reject-stp\" in a unit; did you mean \"can-reject-step\"?"},
    {FLAG, "Can_Reject_Step = true", "did you mean \"can-reject-step\"?"},
    {FLAG, "can\u2013reject\u2013step = true", "did you mean \"can-reject-step\"?"},
    {FLAG, "'can-reject-step' = true", "did you mean \"can-reject-step\"?"},
    {FLAG, "‘can-reject-step’ = true", "did you mean \"can-reject-step\"?"},
    {FLAG, "“can-reject-step” = true",
     "4:7: error: expected a key, but found '“'; use straight quotes"},
    {FLAG, "rejects = true", "did you mean \"can-reject-step\"?"},
    {FLAG, "canGetAndSetFMUstate = false", "did you mean \"can-save-state\"?"},
    {"reactivity = reactive", "reactive = true", "did you mean \"reactivity\"?"},
    {"dependencies = [sensed]", "feed-through = [sensed]", "did you mean \"dependencies\"?"},
    {"dependencies-init = [sensed]", "dependencies init = [sensed]",
     "did you mean \"dependencies-init\"?"},
    {LIST, "couplings = [", "did you mean \"connections\"?"},
    {"{step: tank}", "{step: tank, size: 0.5}", "did you mean \"by\"?"},
    /* A substitution does not excuse it. */
    {FLAG, "can-reject-stp = true, x = ${scenario.fmus.tank.can-reject-stp}",
     "did you mean \"can-reject-step\"?"},
    {"dependencies = [sensed]", "dependences += sensed", "did you mean \"dependencies\"?"},
    {TOP, "connections += a.b -> c.d\n" TOP,
     "\"connections\" means nothing in a model file; it belongs in scenario"},
    {TOP, "scenaro.max = 1, scenaro.max = ${scenaro.max}\n" TOP, "did you mean \"scenario\"?"},
    /* At the wrong level. */
    {LIST, "can-reject-step = true\n" LIST, "it belongs in a unit"},
    {"reactivity = reactive", "can_reject_step = true", "it belongs in a unit"},
    {"reactivity = reactive", "dependencies = []", "it belongs in an output"},
    {"dependencies = [sensed]", "dependencies.init = [sensed]", "dependencies must be a list"},
    {FLAG, "clocks = [tick]", "it belongs in a port"},
    {FLAG, "options { can-reject-step = true }",
     "4:17: error: \"can-reject-step\" means nothing inside \"options\"; it belongs in a "
     "unit\n4:7: note:"},
    {TOP, "tank.can-reject-step = true\n" TOP, "means nothing inside \"tank\""},
    {TOP, "\"scenario.fmus.tank.can-reject-step\" = true\n" TOP,
     "a key in quotes is not split at its dots"},
    {"reactivity = delayed", "other { reactivity = reactive }", "means nothing inside \"other\""},
    {"    control {", "    plant.control {", "is it part of a name with a dot?"},
    {"sensed { reactivity", "bus.sensed { reactivity", "needs quotes"},
    {LIST, "configuration.fast { cosim-step = quick }\n" LIST, "means nothing inside \"fast\""},
    {TOP, "include = \"more.conf\"\n" TOP, "with no = or : between"},
    {"{step: tank}", "{step: tank, then: {step: tank}}", "it belongs in an action of its own"},
    {"{step: tank}", "{loop {until-step-accept = [tank], iterate = [{step: tank}], step: control}}",
     "\"step\" means nothing in a loop"},
    {"{step: tank}", "{Step {fmu: tank, by.DefaultStepSize.H: 0.5}}",
     "expected {} after DefaultStepSize"},
    {FLAG, "parameters { k = 1, can-reject-step = true }", "means nothing inside \"parameters\""},
    /* A coupling to a twin of a declared port. */
    {"-> control.sensed", "-> control.Sensed", "did you mean \"sensed\"?"},
    {"-> control.sensed", "-> control.sensed\u200b", "did you mean \"sensed\"?"},
    {"level -> control", "level --> control", "did you mean \"level\"?"},
    /* Null in place of a contract. */
    {"dependencies = [sensed]", "dependencies = null", "10:72: error: dependencies cannot be null"},
    {"dependencies-init = [sensed]", "dependenciesInit = null", "dependenciesInit cannot be null"},
    {"= reactive", "= null", "reactivity cannot be null"},
    {"= false", "= null", "can-reject-step cannot be null"},
    {"tank.valve]", "tank.valve], connections = null", "connections cannot be null"},
    {"dependencies = [sensed]", "dependencies = \"\"", "dependencies must be a list"},
    /* A missing comma. */
    {"{step: tank},", "{step: tank}", "an action does one thing"},
    {"{step: tank},", "{step: tank} {step: control},", "\"step\" is given twice in an action"},
    {"control.sensed, control", "control.sensed control", "a connection has one arrow"},
    {"{step: tank}", "{step: tank, by: 0,5}", "expected '=', ':' or '{' after the key"},
    {FLAG, FLAG ", canRejectStep = true", "is given twice in a unit"},
};

START_TEST(the_slip_is_an_error) {
    for (size_t row = 0; row < CSK_COUNT(refused); row++)
        test_assert_edit(refused[row], CSK_BAD_INPUT);
}
END_TEST

static const test_edit warned[] = {
    {FLAG, "vendor = acme",
     "4:7: warning: unknown key \"vendor\" in a unit is ignored [unknown-key]"},
    {TOP, "experiment { step = 0.1 }\n" TOP, "[unknown-key]"},
    {"{step: tank}", "{step: tank, comment: first}", "[unknown-key]"},
    {"= false", "= ${?rejcts}", "${?rejcts} is not defined, so it is left out"},
    {FLAG, "can-reject-step = true, " FLAG, "only the last value counts [repeated-key]"},
    {"    control {", "    tank {}\n    control {",
     "8:5: warning: unit tank is defined twice, and the definitions are merged "
     "[repeated-unit]\n3:5: note:"},
    {TOP, "scenario { fmus { tank {} } }\n" TOP, "[repeated-unit]"},
    {TOP, "scenario { connections = [] }\n" TOP,
     "15:12: warning: \"connections\" is given twice in the scenario; only the last value counts "
     "[repeated-key]\n13:3: note:"},
    {TOP, "scenario.fmus.control.outputs.command.dependencies = []\n" TOP,
     "\"dependencies\" is given twice"},
    {"inputs { sensed { reactivity = reactive } }",
     "inputs.sensed.reactivity = reactive, inputs = []", "\"inputs\" is given twice"},
    {"\n]\n", "\n]\ncosim-step.other = []", "\"cosim-step\" is given twice"},
    {"cosim-step = [", "cosim-step.a = [{step: tank}]\ncosim-step.a = [",
     "the step procedure a is defined twice; only the last one counts"},
    {LIST, "configuration.configurations { a {}, a {} }\n" LIST,
     "configuration a is defined twice"},
    {LIST,
     "configuration.configurations.a.inputs { \"tank.valve\" {reactivity = reactive}, "
     "\"tank.valve\" {reactivity = delayed} }\n" LIST,
     "input tank.valve is defined twice"},
    {"cosim-step = [",
     "scenario.configuration.configurations.a {}\ncosim-step.b = []\ncosim-step.a = [",
     "[unused-procedure]"},
};

START_TEST(the_slip_is_a_warning) {
    for (size_t row = 0; row < CSK_COUNT(warned); row++)
        test_assert_edit(warned[row], CSK_OK);
}
END_TEST

/* What is done on purpose passes without a word. The last column is part of the written model. */
static const test_edit intended[] = {
    {TOP, "scenario.fmus.tank.can-reject-step = true\n" TOP, "can-reject-step = true"},
    {TOP, "scenario { connections = null, connections = [] }\n" TOP, "connections = []"},
    {TOP, "scenario.fmus { tank = null, tank.can-save-state = false }\n" TOP,
     "can-save-state = false"},
    {TOP, "kinds { a.can-reject-step = true, b.inputs {} }\nscenario.fmus.pump = ${kinds.a}\n" TOP,
     "can-reject-step = true"},
    {TOP, "can-save-state = no, scenario.fmus.tank.can-save-state = ${can-save-state}\n" TOP,
     "can-save-state = false"},
    {TOP, "name = null, \"$schema\" = \"cosimkit.schema.json\"\n" TOP, "$schema"},
    {"{step: tank}", "{step: tank, by: null, get: null}", "{step: tank}"},
};

START_TEST(what_is_intended_passes_quietly) {
    for (size_t row = 0; row < CSK_COUNT(intended); row++) {
        const test_edit edit = intended[row];
        const test_reading reading =
            test_read_model(test_replace(test_plant, edit.old, edit.replacement));
        ck_assert_str_eq(reading.diagnostics, "");
        ASSERT_CONTAINS(reading.written, edit.expected);
    }
}
END_TEST

/* Deleting any one character of a model that has a fault must never hide the fault in silence. */
static const test_edit faults[] = {
    {"= false", "= true", NULL},
    {"= delayed", "= reactive", NULL},
    {"dependencies-init = []", "dependencies-init = [valve]", NULL},
};

START_TEST(no_lost_character_hides_a_fault) {
    const char *text = test_replace(test_plant, faults[_i].old, faults[_i].replacement);
    ck_assert_str_ne(test_verdict_of_text(text, 0), "verified");
    for (int i = 0; text[i]; i++) {
        const char *damaged = test_format("%.*s%s", i, text, text + i + 1);
        if (strcmp(test_verdict_of_text(damaged, 0), "verified") == 0)
            ck_assert_msg(*test_read_model(damaged).diagnostics, "this passes:\n%s", damaged);
    }
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("slips");
    tcase_add_test(tests, the_slip_is_an_error);
    tcase_add_test(tests, the_slip_is_a_warning);
    tcase_add_test(tests, what_is_intended_passes_quietly);
    TEST_EACH(tests, no_lost_character_hides_a_fault, faults);
    return test_run(tests);
}
