/* SSP systems: flattening, parameters, names and refusals. */
#include "support/descriptions.h"

#define FMU(name, body) "<Component name='" name "' source='plain.fmu'>" body "</Component>"
#define AB FMU("a", "") FMU("b", "")
#define ELEMENTS(body) "<Elements>" body "</Elements>"
#define SYSTEM(name, body) "<System name='" name "'>" body "</System>"
#define CONNECTOR(name, kind)                                                                      \
    "<Connectors><Connector name='" name "' kind='" kind "'/></Connectors>"
#define LINK_WITH(from, output, to, input, body)                                                   \
    "<Connections><Connection startElement='" from "' startConnector='" output "' endElement='" to \
    "' endConnector='" input "'>" body "</Connection></Connections>"
#define LINK(from, output, to, input) LINK_WITH(from, output, to, input, "")
#define LINEAR(factor, offset) "<LinearTransformation factor='" #factor "' offset='" #offset "'/>"
#define VALUE(name, value) "<Parameter name='" name "'><" value "/></Parameter>"
#define REAL(name, value) VALUE(name, "Real value='" value "'")
#define SET(body) "<ParameterSet><Parameters>" body "</Parameters></ParameterSet>"
#define BINDING(attributes, body)                                                                  \
    "<ParameterBindings><ParameterBinding " attributes ">" body                                    \
    "</ParameterBinding></ParameterBindings>"
#define VALUES(body) "<ParameterValues>" SET(body) "</ParameterValues>"
#define BIND(body) BINDING("", VALUES(body))
#define MAP(source, target, body)                                                                  \
    "<ParameterMapping><MappingEntry source='" source "' target='" target "'>" body                \
    "</MappingEntry></ParameterMapping>"
#define MAPPED(values, map)                                                                        \
    BINDING("", VALUES(values) "<ParameterMapping>" map "</ParameterMapping>")
#define TYPED(body) "<Component name='t' source='typed%20one.fmu'>" body "</Component>"

static void write_resources(void) {
    test_write_fmu("plain.fmu", test_plain_description());
    test_write("plain.fmu/extra/own.ssv", SET(REAL("k", "11")));
    test_write("values.ssv", SET(REAL("gain", "2") REAL("k", "9")));
    test_write("map.ssm", MAP("gain", "a.p.q", LINEAR(4, 5)));
    test_write_fmu(
        "typed one.fmu",
        test_description(
            3,
            "<TypeDefinitions><EnumerationType name='Mode'><Item name='fast' value='4'/>"
            "</EnumerationType></TypeDefinitions>",
            "<Boolean name='on' valueReference='1' " PARAMETER "/>"
            "<String name='label' valueReference='2' " PARAMETER "/>"
            "<Int64 name='big' valueReference='3' " PARAMETER "/>"
            "<Float64 name='row' valueReference='4' " PARAMETER "><Dimension start='2'/></Float64>"
            "<Enumeration name='mode' valueReference='5' declaredType='Mode' " PARAMETER "/>"
            "<Float64 name='derived' valueReference='6' causality='calculatedParameter'/>"
            "<Float64 name='guessed' valueReference='10' causality='calculatedParameter' "
            "initial='approx' start='1'/>"
            "<Float64 name='inner' valueReference='7'/>"
            "<Clock name='tick' valueReference='8' " OUTPUT "/>"
            "<Float64 name='length' valueReference='9' unit='m' " INPUT "/>",
            ""));
}

static const char *ssd(const char *body, const char *after) {
    return test_format("<SystemStructureDescription version='1.0' name='Test'>\n"
                       "<System name='root'>%s</System>%s</SystemStructureDescription>",
                       body, after);
}

static test_import import(const char *body) {
    write_resources();
    return test_import_text("system.ssd", ssd(body, ""));
}

/* The connections, or each unit with its parameters, on one line. */
static const char *summary(const char *conf) {
    const char *all = "";
    bool inside = false;
    for (const char *line = conf; *line; line += strcspn(line, "\n") + 1) {
        const size_t indent = strspn(line, " ");
        const int length = (int)strcspn(line + indent, "\n");
        const bool opens = strncmp(line + indent, "parameters = {\n", 15) == 0 ||
                           strncmp(line + indent, "connections = [\n", 16) == 0;
        inside = inside && !(length == 1 && strchr("}]", line[indent]));
        if (inside)
            all = test_format("%s%.*s; ", all, length, line + indent);
        else if (indent == 4 && length > 4 && line[indent + (size_t)length - 1] == '{')
            all = test_format("%s%.*s: ", all, length - 4, line + indent);
        inside = inside || opens;
    }
    return all;
}

static const struct {
    const char *body;
    const char *summary;
    const char *warning;
} systems[] = {
    {ELEMENTS(AB) LINK("a", "y", "b", "u"), "a: b: a.y -> b.u; ", NULL},
    {ELEMENTS(AB) LINK("b", "u", "a", "y"), "a: b: a.y -> b.u; ", NULL},
    {ELEMENTS(AB) LINK("a", "y", "b", "u") LINK("b", "u", "a", "y") LINK("a", "y", "b", "u"),
     "a: b: a.y -> b.u; ", "[repeated-connection]"},
    /* A subsystem's input that feeds two inputs, with one of them written backwards. */
    {ELEMENTS(FMU("a", "") SYSTEM("s", CONNECTOR("in", "input") ELEMENTS(AB)
                                           LINK("", "in", "a", "u") LINK("b", "v", "", "in")))
         LINK("a", "y", "s", "in"),
     "a: s_a: s_b: a.y -> s_a.u; a.y -> s_b.v; ", NULL},
    {ELEMENTS(AB SYSTEM("s", CONNECTOR("in", "input") CONNECTOR("out", "output")
                                 LINK_WITH("", "in", "", "out", LINEAR(3, 1))))
         LINK_WITH("a", "y", "s", "in", LINEAR(2, 10)) LINK("b", "u", "s", "out"),
     "a: b: {srcPort = a.y, trgPort = b.u, factor = 6, offset = 31}; ", NULL},
    {ELEMENTS(FMU("a", "") SYSTEM(
         "s", CONNECTOR("o", "inout") ELEMENTS(SYSTEM(
                  "t", CONNECTOR("o", "output") ELEMENTS(FMU("b", "")) LINK("b", "z", "", "o")))
                  LINK("t", "o", "", "o") LINK("t", "o", "", "o"))) LINK("s", "o", "a", "v"),
     "a: s_t_b: s_t_b.z -> a.v; ", "[repeated-connection]"},
    {CONNECTOR("out", "output") ELEMENTS(AB) LINK("a", "y", "", "out"), "a: b: ", NULL},
    {CONNECTOR("in", "input") ELEMENTS(AB) LINK("", "in", "a", "u"), "a: b: ",
     "no output feeds a.u through in, so it counts as unconnected and keeps its start value "
     "[unfed-input]"},
    {CONNECTOR("in", "input") BIND(REAL("in", "-20")) ELEMENTS(AB) LINK("", "in", "a", "u"),
     "a: u = -20; b: ", "[unfed-input]"},
    {ELEMENTS(FMU("my unit-1", "") FMU("a.b", "") FMU("a_b", "") FMU("a_b_2", "") FMU("größe", ""))
         LINK("a.b", "y", "my unit-1", "u"),
     "my_unit_1: a_b_3: a_b: a_b_2: \"größe\": a_b_3.y -> my_unit_1.u; ", "[renamed-unit]"},
    {ELEMENTS("<Component name='a' source='plain.fmu' implementation='ModelExchange'/>"),
     "a: ", "[other-implementation]"},
    {ELEMENTS(FMU("a", "<Connectors><Connector name='y' kind='output'><Real unit='mm'/></Connector>"
                       "</Connectors>") TYPED("")) LINK("a", "y", "t", "length"),
     "a: t: a.y -> t.length; ",
     "cosim-run will not convert them: a.y is in mm, and t.length is in m [unit-mismatch]\n"
     "0:0: note: to convert them, give the connection a <LinearTransformation factor=\"FACTOR\""},
    {ELEMENTS(FMU("a", "<Connectors><Connector name='y' kind='output'><Real unit='mm'/></Connector>"
                       "</Connectors>") TYPED(""))
         LINK("a", "y", "t", "length' suppressUnitConversion='true"),
     "a: t: {srcPort = a.y, trgPort = t.length, factor = 1, offset = 0}; ", NULL},
    {ELEMENTS(AB) "<Annotations><Annotation>" LINK("a", "y", "b",
                                                   "u") "</Annotation></Annotations>",
     "a: b: ", "[ignored-connection]"},
    {ELEMENTS(FMU("a", BIND(REAL("k", "+.50") REAL("p.q", "1")) BIND(REAL("p.q", "2")))),
     "a: k = 0.5; \"p.q\" = 2; ", NULL},
    {BIND(REAL("s.a.k", "3"))
         ELEMENTS(SYSTEM("s", BIND(REAL("a.k", "2") REAL("b.k", "2")) ELEMENTS(
                                  FMU("a", BIND(REAL("k", "1"))) FMU("b", BIND(REAL("k", "1")))))),
     "s_a: k = 3; s_b: k = 2; ", NULL},
    {BINDING("prefix='b.'", VALUES(REAL("k", "1"))) ELEMENTS(AB), "a: b: k = 1; ", NULL},
    {BINDING("source='values.ssv'", "<ParameterMapping source='map.ssm'/>") ELEMENTS(AB),
     "a: \"p.q\" = 13; b: ", NULL},
    {ELEMENTS(FMU("a", BINDING("source='values.ssv'", ""))), "a: k = 9; ",
     "a has no variable \"gain\", so the value is ignored [unknown-parameter]"},
    {ELEMENTS(FMU("a", BINDING("source='extra/own.ssv' sourceBase='component'", ""))),
     "a: k = 11; ", NULL},
    {ELEMENTS(FMU("a", MAPPED(REAL("k", "1"), MAP("gain", "k", "")))),
     "a: ", "[unknown-parameter]"},
    {ELEMENTS(FMU("a", BIND(REAL("y", "1")))), "a: ", "takes no value for its variable \"y\""},
    {CONNECTOR("p", "parameter") BIND(REAL("p", "30")) ELEMENTS(FMU("a", BIND(REAL("k", "1"))))
         LINK_WITH("a", "k", "", "p", LINEAR(2, 0)),
     "a: k = 60; ", NULL},
    {CONNECTOR("p", "parameter") ELEMENTS(FMU("a", BIND(REAL("k", "1"))) FMU("b", ""))
         LINK("", "p", "a", "k") LINK("", "p", "b", "k"),
     "a: k = 1; b: ", NULL},
    {ELEMENTS(AB) LINK("b", "k", "a", "p.q"), "a: \"p.q\" = 7; b: ", NULL},
    {CONNECTOR("p", "parameter") BIND(REAL("p", "1"))
         ELEMENTS(FMU("a", CONNECTOR("old", "parameter"))) LINK("", "p", "a", "old"),
     "a: ", "[unknown-connector]"},
    {ELEMENTS(FMU("a", "") TYPED("")) LINK("a", "k", "t", "derived"), "a: t: ", "[unknown-value]"},
    {ELEMENTS(FMU("a", "") TYPED("")) LINK("t", "guessed", "a", "k"), "a: t: ", "[unknown-value]"},
    {ELEMENTS(TYPED(BIND(VALUE("on", "Boolean value='1'") VALUE("label", "String value=' a 1'")
                             VALUE("big", "Int64 value='9007199254740993'")
                                 VALUE("row", "Float64 value='1 2e0'")
                                     VALUE("mode", "Enumeration value='fast'")))),
     "t: on = true; label = \" a 1\"; big = 9007199254740993; row = [1, 2]; mode = 4; ", NULL},
    {ELEMENTS(TYPED(MAPPED(VALUE("x", "Integer value='1'"),
                           MAP("x", "big",
                               "<IntegerMappingTransformation><MapEntry source='1' target='5'/>"
                               "</IntegerMappingTransformation>")))),
     "t: big = 5; ", NULL},
    {ELEMENTS(TYPED(BIND(VALUE("length", "Real value='5' unit='cm'")))), "t: length = 5; ",
     "this value is in cm, and t.length is in m; give the value in m [unit-mismatch]"},
};

static void check_system(size_t row) {
    const test_import result = import(systems[row].body);
    ASSERT_LOADS(result);
    ck_assert_str_eq(summary(result.conf), systems[row].summary);
    test_expect_message(result.messages, systems[row].warning);
}

START_TEST(a_system_is_flattened) {
    for (size_t row = 0; row < CSK_COUNT(systems); row++)
        check_system(row);
}
END_TEST

START_TEST(a_package_gives_what_its_folder_gives) {
    const test_import folder =
        import(BINDING("source='values.ssv'", "<ParameterMapping source='map.ssm'/>")
                   ELEMENTS(FMU("a", BINDING("source='extra/own.ssv' sourceBase='component'", ""))
                                TYPED("")) LINK("a", "y", "t", "length"));
    ck_assert_str_eq(summary(folder.conf), "a: k = 11; \"p.q\" = 13; t: a.y -> t.length; ");
    ASSERT_EXITS(
        test_shell("mv system.ssd SystemStructure.ssd && cd plain.fmu && zip -qr ../z.zip . "
                   "&& cd .. && rm -r plain.fmu && mv z.zip plain.fmu && zip -qrm s.ssp *"),
        0);
    const test_import package = test_import_file("s.ssp");
    ck_assert_str_eq(summary(package.conf), summary(folder.conf));
    ASSERT_CONTAINS(package.conf, "path = \"s.ssp/");
}
END_TEST

#define SUBSYSTEM                                                                                  \
    SYSTEM("s", CONNECTOR("in", "input") ELEMENTS(FMU("c", "")) LINK("", "in", "c", "u"))

static const struct {
    const char *body;
    const char *message;
} refusals[] = {
    {"", "2:1: error: the system has no components"},
    {ELEMENTS("<Component name='m' source='m.mo' type='text/x-modelica'/>"),
     "the component m is not an FMU: its type is text/x-modelica"},
    {ELEMENTS("<Component name='m'/>"), "the component m is not an FMU: it has no source"},
    {ELEMENTS("<Component name='m' source='other.ssd'/>"), "its source is another system"},
    {ELEMENTS(AB "<SignalDictionaryReference name='bus'/>"),
     "\"bus\" is a <SignalDictionaryReference>, not an FMU"},
    {ELEMENTS("<Component name='m' source='gone.fmu'/>"), "the FMU of m is missing"},
    {ELEMENTS(AB FMU("a", "")), "two elements of one system are named \"a\""},
    {AB, "this <Component> belongs in the <Elements> of a system"},
    {ELEMENTS(AB) "<Conections><Connection/></Conections>", "this <Connection> belongs in"},
    {ELEMENTS(FMU("a", LINK("a", "y", "a", "u"))), "this <Connection> belongs in"},
    {ELEMENTS(AB) "<connections><connection/></connections>", "this <connection> belongs in"},
    {ELEMENTS(AB) "<Links><Link startConnector='y'/></Links>", "this <Link> belongs in"},
    {ELEMENTS(AB) "<Connectors><Connector name='c'/><Connection/></Connectors>",
     "not in <Connectors>"},
    {ELEMENTS(AB) LINK_WITH("a", "y", "b", "u", "<Connection/>"), "not in <Connection>"},
    {ELEMENTS(AB) "<Group>" ELEMENTS(FMU("c", "")) "</Group>", "this <Component> belongs in"},
    {ELEMENTS(AB) "<Connections><Conection/></Connections>", "but found <Conection>"},
    {ELEMENTS(AB) LINK("A", "y", "b", "u"), "has no element \"A\"; did you mean \"a\"?"},
    {ELEMENTS(AB) LINK("a", "Y", "b", "u"),
     "the FMU of a has no variable \"Y\"; did you mean \"y\"?"},
    {ELEMENTS(FMU("a", CONNECTOR("w", "input"))) LINK("a", "y", "a", "w"),
     "error: the FMU of a has no variable \"w\""},
    {ELEMENTS(AB) LINK("a", "y", "", "out"), "the system has no connector \"out\""},
    {ELEMENTS(AB) LINK("a", "y", "b", "y"), "joins a.y (output) and b.y (output)"},
    {ELEMENTS(AB) LINK("a", "y", "b", "u") LINK("b", "u", "b", "v"),
     "joins b.u (input) and b.v (input)"},
    {ELEMENTS(AB) LINK("a", "y", "b", "k"), "joins a.y (output) and b.k (parameter)"},
    {ELEMENTS(FMU("a", CONNECTOR("old", "parameter"))) LINK("a", "y", "a", "old"),
     "joins a.y (output) and a.old (parameter)"},
    {ELEMENTS(AB TYPED("")) LINK("t", "inner", "b", "u"),
     "t.inner (local) cannot feed the input b.u"},
    {ELEMENTS(AB TYPED("")) LINK("t", "guessed", "b", "u"), "and t.guessed is neither"},
    {ELEMENTS(AB TYPED("")) LINK("t", "derived", "b", "u"), "and t.derived is neither"},
    {ELEMENTS(AB TYPED("")) LINK("t", "tick", "b", "u"), "t.tick is a clock"},
    {ELEMENTS(AB) LINK("a", "y", "b", "u") LINK("a", "z", "b", "u"), "b.u has two sources"},
    {CONNECTOR("in", "input") ELEMENTS(AB) LINK("a", "y", "b", "u") LINK("", "in", "b", "u"),
     "b.u has two sources"},
    {ELEMENTS(AB SUBSYSTEM) LINK("a", "y", "s", "in") LINK("b", "y", "s", "in"),
     "joins a.y (output) and b.y (output)"},
    {ELEMENTS(AB SUBSYSTEM) LINK("a", "y", "s", "in") LINK_WITH("a", "y", "s", "in", LINEAR(2, 0)),
     "with different transformations"},
    {ELEMENTS(AB) LINK_WITH("a", "y", "b", "u", LINEAR(two, 0)), "factor must be a number"},
    {ELEMENTS(AB) LINK_WITH("a", "y", "b", "u", "<BooleanMappingTransformation/>"),
     "<BooleanMappingTransformation> is not supported"},
    {ELEMENTS(AB) LINK("a", "y", "b", "u' endIndices='1"), "part of an array"},
    {ELEMENTS(FMU("a", BINDING("source='gone.ssv'", ""))), "there is no file gone.ssv"},
    {ELEMENTS(FMU("a", BINDING("source='map.ssm'", ""))), "expected <ParameterSet>"},
    {ELEMENTS(FMU("a", BINDING("type='text/csv'", ""))), "the type text/csv are not supported"},
    {ELEMENTS(FMU("a", BIND(REAL("k", "1,5")))), "a.k needs a number, not \"1,5\""},
    {ELEMENTS(TYPED(BIND(REAL("on", "2")))), "t.on needs true or false"},
};

static void check_refusal(size_t row) {
    const test_import result = import(refusals[row].body);
    ck_assert_int_eq(result.status, CSK_BAD_INPUT);
    ASSERT_CONTAINS(result.messages, refusals[row].message);
}

START_TEST(nothing_is_dropped_in_silence) {
    for (size_t row = 0; row < CSK_COUNT(refusals); row++)
        check_refusal(row);
}
END_TEST

START_TEST(connections_after_the_system_are_refused) {
    write_resources();
    test_expect_import(test_import_text("s.ssd", ssd(ELEMENTS(AB), LINK("a", "y", "b", "u"))),
                       "not in <Connections> that no <System> directly holds", NULL);
}
END_TEST

START_TEST(times_come_from_the_experiment_and_its_annotation) {
    write_resources();
    const test_import result = test_import_text(
        "any name", ssd(ELEMENTS(AB), "<DefaultExperiment startTime='10.000' stopTime='1e300'>"
                                      "<Annotations><Annotation><Algorithm><FixedStepAlgorithm "
                                      "baseStepSize='1e-4'/></Algorithm></Annotation></Annotations>"
                                      "</DefaultExperiment>"));
    ASSERT_CONTAINS(result.conf, "name = \"Test\"");
    ASSERT_CONTAINS(result.conf, "start-time = 10\n  step-size = 0.0001");
    ASSERT_CONTAINS(result.messages, "[unusable-time]");
}
END_TEST

START_TEST(a_source_cannot_leave_its_package) {
    write_resources();
    test_write_zip("s.ssp", "SystemStructure.ssd",
                   ssd(ELEMENTS("<Component name='a' source='../plain.fmu'/>"), ""), NULL);
    ASSERT_CONTAINS(test_import_file("s.ssp").messages, "the FMU of a is missing");
}
END_TEST

START_TEST(another_variant_is_named_by_its_path) {
    test_write_zip("s.ssp", "Variant.ssd", ssd(ELEMENTS(AB), ""), "plain.fmu/modelDescription.xml",
                   test_plain_description(), NULL);
    ASSERT_CONTAINS(test_import_file("s.ssp").messages, "neither SystemStructure.ssd nor");
    ck_assert_str_eq(summary(test_import_file("s.ssp/Variant.ssd").conf), "a: b: ");
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("ssp");
    tcase_add_test(tests, a_system_is_flattened);
    tcase_add_test(tests, a_package_gives_what_its_folder_gives);
    tcase_add_test(tests, nothing_is_dropped_in_silence);
    tcase_add_test(tests, connections_after_the_system_are_refused);
    tcase_add_test(tests, times_come_from_the_experiment_and_its_annotation);
    tcase_add_test(tests, a_source_cannot_leave_its_package);
    tcase_add_test(tests, another_variant_is_named_by_its_path);
    return test_run(tests);
}
