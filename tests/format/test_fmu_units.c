/* Units of a scenario file that have a path. */
#include "support/descriptions.h"

#include "fmi/fmu.h"
#include "model/model.h"

static void write_fmus(void) {
    test_write_fmu("plain.fmu", test_plain_description());
    test_write_zip("zipped.fmu", "modelDescription.xml", test_plain_description(), NULL);
    test_write_fmu("my fmus/a.fmu", test_plain_description());
    test_write_fmu(
        "third.fmu",
        test_description(
            3,
            "<UnitDefinitions><Unit name='Nm'><BaseUnit kg='1' m='2' s='-2'/></Unit>"
            "<Unit name='N.m'><BaseUnit kg='1' m='2' s='-2'/></Unit>"
            "<Unit name='kN.m'><BaseUnit kg='1' m='2' s='-2' "
            "factor='1000'/></Unit></UnitDefinitions>"
            "<TypeDefinitions><EnumerationType name='Mode'><Item name='fast' value='4'/>"
            "</EnumerationType></TypeDefinitions>",
            "<Float64 name='torque' valueReference='1' " OUTPUT " initial='exact' unit='Nm'/>"
            "<Float32 name='same' valueReference='2' " INPUT
            " unit='N.m'><Alias name='too'/></Float32>"
            "<Float64 name='kilo' valueReference='3' " INPUT " unit='kN.m'/>"
            "<Boolean name='flag' valueReference='4' " OUTPUT " initial='exact'/>"
            "<Int8 name='count' valueReference='5' " INPUT "/>"
            "<String name='text' valueReference='6' " INPUT "/>"
            "<UInt64 name='n' valueReference='7' causality='structuralParameter' start='3'/>"
            "<Float64 name='row' valueReference='8' " INPUT
            "><Dimension valueReference='7'/></Float64>"
            "<Float64 name='pair' valueReference='9' " OUTPUT " initial='exact'>"
            "<Dimension start='2'/></Float64>"
            "<Clock name='tick' valueReference='10' " OUTPUT "/>"
            "<Clock name='tock' valueReference='11' " INPUT "/>"
            "<Float64 name='timed' valueReference='12' clocks='11' " INPUT "/>"
            "<Enumeration name='mode' valueReference='13' declaredType='Mode' " PARAMETER "/>",
            "<Output valueReference='1'/><Output valueReference='4' dependencies=''/>"
            "<Output valueReference='9' dependencies=''/>"));
    test_write_fmu("strict.fmu",
                   "<fmiModelDescription fmiVersion='2.0'><CoSimulation/><VendorAnnotations>"
                   "<Tool name='cosimkit'><Contract canRejectStep='true'><ReactiveInput name='u'/>"
                   "</Contract></Tool></VendorAnnotations><ModelVariables>" SCALAR(
                       "u", 1, INPUT, "Real") "</ModelVariables></fmiModelDescription>");
}

static test_import import(const char *unit, const char *connections) {
    write_fmus();
    return test_import_text(
        "model.conf",
        test_format("scenario {\nfmus.a {%s}\nconnections = [%s]\n}", unit, connections));
}

#define PLAIN "path = plain.fmu, "
#define THIRD "path = third.fmu, "

static const char *const paths[] = {"plain.fmu",        "plain.fmu/",
                                    "zipped.fmu",       "plain.fmu/modelDescription.xml",
                                    "my fmus\\\\a.fmu", "file:my%20fmus/a.fmu",
                                    "file://plain.fmu", "my fmus/../zipped.fmu"};

static void check_path(size_t row) {
    const test_import result = import(test_format("path = \"%s\"", paths[row]), "a.z -> a.u");
    ck_assert_str_eq(result.messages, "");
    ASSERT_CONTAINS(result.conf, "v = {reactivity = delayed}");
    ASSERT_CONTAINS(result.conf, "y = {dependencies-init = [], dependencies = [u]}");
}

START_TEST(ports_come_from_the_description) {
    for (size_t row = 0; row < CSK_COUNT(paths); row++)
        check_path(row);
}
END_TEST

static const struct {
    const char *unit;
    const char *connections;
    const char *message; /* "" for none */
    const char *written; /* NULL if it is refused */
} cases[] = {
    {PLAIN "inputs.v.reactivity = reactive, can-reject-step = true", "", "",
     "v = {reactivity = reactive}"},
    {PLAIN "outputs.y {}", "", "", "dependencies = [u]"},
    {PLAIN "outputs.y.dependencies-init = [v]", "", "",
     "{dependencies-init = [v], dependencies = [u]}"},
    {PLAIN "outputs.y.dependencies = [v, u]", "", "", "dependencies = [v, u]"},
    {PLAIN "outputs.y.dependencies = all", "", "", "dependencies = all"},
    {PLAIN "outputs.y.dependencies = [v]", "",
     "2:27: warning: a.y is declared with less feed-through than its FMU has: it leaves out u "
     "[less-feedthrough]",
     "dependencies = [v]"},
    {THIRD "outputs.torque.dependencies = [too, same, kilo]", "",
     "leaves out count, text, row, timed [", "dependencies = [same, same, kilo]"},
    {THIRD "outputs.torque.dependencies = []", "", "same, kilo, count, text, row and 1 more [",
     "torque = {dependencies-init = [], dependencies = []}"},
    {PLAIN "outputs.y.dependencies = [k]", "", "a has no input \"k\"", NULL},
    {PLAIN "inputs.U {}", "", "a has no input \"U\" in its FMU; did you mean \"u\"?", NULL},
    {PLAIN "inputs.y {}", "", "a.y is not an input: its causality is output", NULL},
    {PLAIN, "a.y -> a.w", "3:16: error: a has no input \"w\" in its FMU", NULL},
    {PLAIN, "a.y -> a.k", "a.k is not an input: its causality is parameter", NULL},
    {PLAIN, "a.u -> a.y", "this connection is reversed", NULL},
    {PLAIN "can-save-state = false", "", "", "can-save-state = false"},
    {"path = strict.fmu", "", "", "can-reject-step = true\n      can-save-state = false"},
    {"path = strict.fmu, inputs.u {}", "", "", "u = {reactivity = reactive}"},
    {"path = strict.fmu, can-save-state = true", "", "[overruled-fmu]", "can-save-state = true"},
    {"path = strict.fmu, can-reject-step = false", "", "[overruled-fmu]",
     "can-reject-step = false"},
    {"path = strict.fmu, inputs.u.reactivity = delayed", "", "[overruled-fmu]", "= delayed"},
    {"inputs.u.reactivity = reactive", "a.y -> a.U",
     "error: a has no input \"U\"; did you mean \"u\"?", NULL},
    {"outputs.y {}", "a.y --> a.u", "error: a has no output \"y -\"; did you mean \"y\"?", NULL},
    {"inputs.u {}, outputs.y {}", "a.y -> a.u2", "[undeclared-port]", "a.y -> a.u2"},
    {"parameters {k = 1, can-reject-step = true}", "", "it belongs in a unit", NULL},
    {"path = gone.fmu", "a.y -> a.u", "2:16: error: the FMU of a is missing", NULL},
    {"path = \"C:\\\\gone.fmu\", inputs.u {}, outputs.y {}", "a.y -> a.u", "[missing-fmu]",
     "path = \"C:\\\\gone.fmu\""},
    {"path = gone.fmu, outputs.y {}", "a.y -> a.u",
     "a.y has no dependencies and its FMU is missing",
     "y = {dependencies-init = all, dependencies = all}"},
    {"path = gone.fmu, outputs.y.dependencies = []", "a.y -> a.u", "has no dependencies-init",
     "y = {dependencies-init = all, dependencies = []}"},
    {"path = gone.fmu, inputs.u {}", "a.y -> a.u", "the feed-through of a.y is unknown", NULL},
    {"path = \"my fmus\", inputs.u {}", "", "has no modelDescription.xml", NULL},
    {PLAIN "parameters {k = 2, p.q = 3, u = 1}", "", "", "\"p.q\" = 3"},
    {PLAIN "parameters.K = 2", "", "a has no variable \"K\"; did you mean \"k\"?", NULL},
    {PLAIN "parameters.y = 2", "", "a takes no value for its variable \"y\"", NULL},
    {THIRD "parameters.mode = fast", "", "", "mode = 4"},
    {THIRD, "a.torque -> a.too", "", "a.torque -> a.same"},
    {THIRD, "a.torque -> a.too, a.flag -> a.same", "a.same has two sources", NULL},
    {THIRD "inputs {same {}, too {}}", "", "a.same is declared twice", NULL},
    {THIRD, "a.torque -> a.kilo",
     "a.torque is in Nm, and a.kilo is in kN.m [unit-mismatch]\n0:0: note: to convert them, write "
     "the connection in a scenario file as {srcPort = \"a.torque\", trgPort = \"a.kilo\", "
     "factor = 0.001, offset = 0}",
     "a.torque -> a.kilo"},
    {THIRD, "{srcPort = a.torque, trgPort = a.kilo, factor = 1e-3}", "",
     "{srcPort = a.torque, trgPort = a.kilo, factor = 0.001, offset = 0}"},
    {THIRD, "{srcPort = a.torque, trgPort = a.kilo, factor = 1}", "",
     "{srcPort = a.torque, trgPort = a.kilo, factor = 1, offset = 0}"},
    {THIRD, "{srcPort = a.flag, trgPort = a.count, factor = 1}", "[converted-type]",
     "a.flag -> a.count"},
    {THIRD, "{srcPort = a.torque, trgPort = a.kilo, offset = much}", "expected a number", NULL},
    {THIRD, "{srcPort = a.flag, trgPort = a.kilo, factor = 2}", "needs floating-point ports", NULL},
    {THIRD, "a.torque -> a.same, {srcPort = a.torque, trgPort = a.same, factor = 2}",
     "with different transformations", NULL},
    {THIRD, "a.flag -> a.count", "[converted-type]", "a.flag -> a.count"},
    {THIRD, "a.torque -> a.count", "a.torque is Float64, and a.count is Int8", NULL},
    {THIRD, "a.flag -> a.text", "the types do not match", NULL},
    {THIRD, "a.pair -> a.row", "a.pair has 2 elements, and a.row has 3", NULL},
    {THIRD, "a.pair -> a.same", "the array sizes do not match", NULL},
    {THIRD "parameters.n = 2", "a.pair -> a.row", "", "a.pair -> a.row"},
    {THIRD, "a.tick -> a.tock", "a.tick is a clock, and FMI 3 clocks cannot be connected", NULL},
    {THIRD, "a.torque -> a.timed", "[clocked-port]", "a.torque -> a.timed"},
};

static void check_case(size_t row) {
    const test_import result = import(cases[row].unit, cases[row].connections);
    test_expect_import(result, cases[row].message, cases[row].written);
}

START_TEST(the_scenario_is_held_against_the_description) {
    for (size_t row = 0; row < CSK_COUNT(cases); row++)
        check_case(row);
}
END_TEST

START_TEST(the_fmus_feedthrough_decides_the_verdict) {
    static const char model[] =
        "scenario {fmus {a.path = plain.fmu, b.path = plain.fmu}\n"
        "connections = [a.z -> b.%s, b.y -> a.v]}\n"
        "initialization = [{get: a.z}, {get: b.y}, {set: b.%s}, {set: a.v}]\n"
        "cosim-step = [{step: a}, {step: b}, {get: a.z}, {get: b.y}, {set: b.%s}, {set: a.v}]";
    write_fmus();
    ck_assert_str_eq(test_verdict_of_text(test_format(model, "u", "u", "u"), 0), "get-feedthrough");
    ck_assert_str_eq(test_verdict_of_text(test_format(model, "v", "v", "v"), 0), "verified");
}
END_TEST

START_TEST(units_share_an_fmu_and_keep_their_variables) {
    write_fmus();
    csk_context *context = csk_context_new();
    csk_model *model = NULL;
    test_write("model.conf", "scenario {fmus {typed {}, a.path = plain.fmu, c.path = zipped.fmu\n"
                             "b.path = \"./plain.fmu/modelDescription.xml\"}\n"
                             "connections = [typed.out -> b.v, a.y -> typed.in]}");
    ck_assert_int_eq(csk_model_load_scenario(context, "model.conf", &model), CSK_OK);
    const csk_scenario *scenario = &model->scenario;
    ck_assert_ptr_eq(scenario->units.items[1].fmu, scenario->units.items[3].fmu);
    ck_assert_ptr_ne(scenario->units.items[1].fmu, scenario->units.items[2].fmu);
    const csk_coupling *coupling = &scenario->couplings.items[0];
    ck_assert_ptr_null(csk_port_variable(scenario, CSK_OUTPUT, coupling->output));
    ck_assert_str_eq(csk_port_variable(scenario, CSK_INPUT, coupling->input)->name.bytes, "v");
    csk_model_free(model);
    csk_context_free(context);
}
END_TEST

static const struct {
    const char *xml;
    const char *name;
} names[] = {{"der(w,1)", "der(w,1)"},
             {"power[1,1]", "power[1,1]"},
             {"q@INJ01", "q@INJ01"},
             {"a.b.c", "a.b.c"},
             {"a -> b ", "a -> b "},
             {"${x} // #", "${x} // #"},
             {"&apos;&#x4e16;&#x754c;&apos;", "'世界'"},
             {"all", "all"},
             {"null", "null"},
             {"h\xf6he", "höhe"}};

static void check_name(size_t row) {
    test_write_fmu(
        "a.fmu",
        test_format("<?xml version='1.0' encoding='ISO-8859-1'?>%s",
                    test_description(2, "",
                                     test_format(SCALAR("%s", 1, INPUT, "Real") SCALAR(
                                                     "y", 2, OUTPUT " initial='exact'", "Real"),
                                                 names[row].xml),
                                     "<Outputs><Unknown index='2' dependencies='1'/></Outputs>")));
    const test_import result =
        test_import_text("model.conf", test_format("scenario {fmus.a.path = a.fmu, connections = "
                                                   "[{srcPort = a.y, trgPort = \"a.%s\"}]}",
                                                   names[row].name));
    ck_assert_str_eq(result.messages, "");
    ASSERT_CONTAINS(result.conf, test_format("a.%s", names[row].name));
    ASSERT_LACKS(result.conf, "dependencies = []");
}

START_TEST(odd_names_survive_writing_and_reading) {
    for (size_t row = 0; row < CSK_COUNT(names); row++)
        check_name(row);
}
END_TEST

START_TEST(times_are_kept) {
    const test_import result = test_import_text(
        "model.conf",
        "scenario {fmus.a {}, start-time = -1, stop-time = 2.5, step-size = \"1/3\"}");
    ASSERT_CONTAINS(result.conf, "start-time = -1\n  stop-time = 2.5\n  step-size = \"1/3\"");
    ASSERT_CONTAINS(
        test_import_text("model.conf", "scenario {fmus.a {}, stop-time = soon}").messages,
        "expected a time");
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("fmu_units");
    tcase_add_test(tests, ports_come_from_the_description);
    tcase_add_test(tests, the_scenario_is_held_against_the_description);
    tcase_add_test(tests, the_fmus_feedthrough_decides_the_verdict);
    tcase_add_test(tests, units_share_an_fmu_and_keep_their_variables);
    tcase_add_test(tests, odd_names_survive_writing_and_reading);
    tcase_add_test(tests, times_are_kept);
    return test_run(tests);
}
