/* What is read from modelDescription.xml. */
#include "support/descriptions.h"

#include "base/memory_stream.h"
#include "support/fmu.h"

#include <stdlib.h>

typedef struct loaded {
    csk_status status;
    const csk_description *description;
    const char *messages;
} loaded;

static loaded load(const char *text) {
    static const csk_description nothing;
    csk_context *context = csk_context_new();
    const csk_fmu *fmu = NULL;
    test_write_fmu("a.fmu", text);
    const csk_status status = test_read_fmu(context, "a.fmu", &fmu);
    const loaded result = {status, fmu ? &fmu->description : &nothing, test_diagnostics(context)};
    csk_context_free(context);
    return result;
}

static const csk_variable *variable(const csk_description *description, const char *name) {
    const csk_id id = csk_find_variable(description, csk_text_of(name));
    ck_assert_msg(id != CSK_NONE, "there is no variable %s", name);
    return &description->variables.items[id];
}

static const char *needs(const csk_description *description, csk_phase phase) {
    const csk_dependencies *found = &description->feedthrough[0].in[phase];
    const char *names = found->all ? "all" : "";
    for (csk_id i = found->listed.first; i < found->listed.end; i++)
        names = test_format(
            "%s%s", names,
            description->variables.items[description->dependencies.items[i]].name.bytes);
    return names;
}

#define U SCALAR("u", 7, INPUT, "Real")
#define V SCALAR("v", 8, INPUT, "Real")
#define Y SCALAR("y", 9, OUTPUT, "Real")
#define LISTS(step, initial)                                                                       \
    "<Outputs>" step "</Outputs><InitialUnknowns>" initial "</InitialUnknowns>"
#define NONE "<Unknown index='3' dependencies=''/>"
#define THIRD                                                                                      \
    "<Float64 name='u' valueReference='3' " INPUT "/>"                                             \
    "<Int8 name='v' valueReference='4294967295' " INPUT "/>"

static const struct {
    int version;
    const char *variables;
    const char *structure;
    const char *stepping;
    const char *initializing;
    const char *warning;
} feedthroughs[] = {
    {2, U V Y, LISTS("<Unknown index='3'/>", NONE), "all", "", NULL},
    {2, U V Y, LISTS(NONE, "<Unknown index='3'/>"), "", "all", NULL},
    {2, U V Y, LISTS("<Unknown index='3' dependencies=' '/>", NONE), "", "", NULL},
    {2, U V Y SCALAR("k", 1, PARAMETER, "Real"),
     LISTS("<Unknown index='3' dependencies='4\n2 2'/>", "<Unknown index='3' dependencies='1 4'/>"),
     "v", "u", NULL},
    {2, U V Y, LISTS("", NONE), "all", "", "missing from the outputs"},
    {2, U V Y, LISTS(NONE, ""), "", "all", "missing from the initial unknowns"},
    {2, U V Y, "<Derivatives>" NONE "</Derivatives>", "all", "all", "[unlisted-output]"},
    {2, U V SCALAR("y", 9, OUTPUT " initial='exact'", "Real"), LISTS(NONE, ""), "", "", NULL},
    {2, U V SCALAR("y", 9, OUTPUT " initial='exact'", "Real"), "", "all", "", "[unlisted-output]"},
    {2, U V SCALAR("y", 9, OUTPUT " initial='approx'", "Real"), LISTS(NONE, ""), "", "all",
     "[unlisted-output]"},
    {2, U V SCALAR("y", 9, OUTPUT " variability='constant'", "Real"), LISTS(NONE, ""), "", "",
     NULL},
    {2, U V Y,
     LISTS("<Unknown index='3' dependencies='2'/><Unknown index='3' dependencies='1'/>",
           "<Unknown index='3'/>" NONE),
     "uv", "all", NULL},
    {2, U V Y SCALAR("alias", 8, "", "Real") SCALAR("other", 7, "", "Integer"),
     LISTS("<Unknown index='3' dependencies='4 5'/>", NONE), "v", "", NULL},
    {2, U SCALAR("u", 8, INPUT, "Real") Y, LISTS("<Unknown index='3' dependencies='2'/>", NONE),
     "u", "", "[repeated-variable]"},
    {2, U V SCALAR("y", 7, OUTPUT, "Integer"), LISTS(NONE, NONE), "", "", NULL},
    {2, U V SCALAR("y", 7, OUTPUT, "Real"), LISTS(NONE, NONE), "", "", "[aliased-output]"},
    {2, U SCALAR("v", 7, INPUT, "Real") Y, LISTS("<Unknown index='3' dependencies='1'/>", NONE),
     "u", "", "[aliased-input]"},
    {2, U V Y SCALAR("z", 8, OUTPUT " initial='exact'", "Real"),
     LISTS("<Unknown index='3' dependencies='4'/><Unknown index='4'/>", NONE), "v", "", NULL},
    {2, U V Y SCALAR("x", 1, "", "Real"),
     LISTS(NONE, "<Unknown index='3' dependencies='4'/><Unknown index='4' dependencies='1'/>"), "",
     "", "y depends on x, which depends on an input"},
    {2, U V Y SCALAR("x", 1, OUTPUT " initial='exact'", "Real"),
     LISTS("<Unknown index='3' dependencies='1 3 4'/><Unknown index='4' dependencies='4'/>", NONE),
     "u", "", NULL},
    {3, THIRD "<Float64 name='y' valueReference='1' " OUTPUT "/>",
     "<Output valueReference='1' dependencies='4294967295'/>"
     "<InitialUnknown valueReference='1' dependencies=''/>",
     "v", "", NULL},
    {3, THIRD "<Float64 name='y' valueReference='3' " OUTPUT "/>",
     "<Output valueReference='3' dependencies='3'/><InitialUnknown valueReference='3'/>", "u",
     "all", NULL},
    {3,
     THIRD "<Float64 name='y' valueReference='1' " OUTPUT "/>"
           "<Clock name='c' valueReference='2' " INPUT "/>",
     "<Output valueReference='1' dependencies='2 3'/>", "u", "all", "[unlisted-output]"},
};

static void check_feedthrough(size_t row) {
    const loaded result = load(test_description(
        feedthroughs[row].version, "", feedthroughs[row].variables, feedthroughs[row].structure));
    ASSERT_LOADS(result);
    ck_assert_str_eq(needs(result.description, CSK_STEPPING), feedthroughs[row].stepping);
    ck_assert_str_eq(needs(result.description, CSK_INITIALIZING), feedthroughs[row].initializing);
    test_expect_message(result.messages, feedthroughs[row].warning);
}

START_TEST(feedthrough_comes_from_the_model_structure) {
    for (size_t row = 0; row < CSK_COUNT(feedthroughs); row++)
        check_feedthrough(row);
}
END_TEST

START_TEST(the_largest_value_reference_is_kept) {
    const loaded result = load(test_description(2, "", SCALAR("u", 4294967295, INPUT, "Real"), ""));
    ck_assert_uint_eq(variable(result.description, "u")->reference, UINT32_MAX);
}
END_TEST

START_TEST(a_second_version_description_is_read) {
    const csk_description *description =
        load(test_description(
                 2,
                 "<TypeDefinitions><SimpleType name='Speed'><Real unit='m/s'/></SimpleType>"
                 "</TypeDefinitions><DefaultExperiment stopTime='3' "
                 "stepSize='1.00000000000000006e-01'/>",
                 SCALAR("a", 1, INPUT, "Real declaredType='Speed' start=' 2.5 '")
                     SCALAR("s", 1, PARAMETER, "String start='two words'"),
                 ""))
            .description;
    ck_assert_str_eq(description->token, "{1}");
    ck_assert_str_eq(description->identifier, "model");
    ck_assert(description->capabilities.can_save && !description->capabilities.variable_step);
    ck_assert_int_eq(description->experiment.start.denominator, 0);
    ck_assert_int_eq(description->experiment.stop.numerator, 3);
    ck_assert_int_eq(description->experiment.step.denominator, 10);
    ck_assert_str_eq(variable(description, "a")->unit, "m/s");
    ck_assert_str_eq(csk_variable_start(description, variable(description, "a")), "2.5");
    ck_assert_str_eq(csk_variable_start(description, variable(description, "s")), "two words");
    ck_assert_int_eq(variable(description, "s")->variability, CSK_VARIABILITY_FIXED);
}
END_TEST

START_TEST(a_third_version_description_is_read) {
    const csk_description *description =
        load(test_description(
                 3, "",
                 "<Float32 name='m' valueReference='1' " INPUT " start='1 2 3 4 5 6'>"
                 "<Dimension start='2'/><Dimension valueReference='2'/><Alias "
                 "name='other'/></Float32>"
                 "<UInt64 name='n' valueReference='2' causality='structuralParameter' start='3'/>"
                 "<String name='s' valueReference='3'><Start value='a b'/></String>"
                 "<Clock name='c' valueReference='4' " INPUT "/>",
                 ""))
            .description;
    ck_assert_int_eq(description->version, CSK_FMI_3);
    ck_assert(description->capabilities.can_save);
    ck_assert_ptr_eq(variable(description, "other"), variable(description, "m"));
    ck_assert_int_eq(variable(description, "m")->type, CSK_TYPE_FLOAT32);
    ck_assert_uint_eq(csk_variable_size(description, variable(description, "m")), 6);
    ck_assert_uint_eq(csk_span_size(variable(description, "m")->start), 6);
    ck_assert_str_eq(csk_variable_start(description, variable(description, "s")), "a b");
    ck_assert_uint_eq(description->ports[CSK_INPUT].count, 1);
}
END_TEST

START_TEST(rollback_is_off_unless_it_is_declared) {
    const loaded result = load("<fmiModelDescription fmiVersion='3.0-beta.4'>"
                               "<ModelExchange canGetAndSetFMUState='true'/>"
                               "<CoSimulation needsExecutionTool='' "
                               "maxOutputDerivativeOrder='false'/></fmiModelDescription>");
    ASSERT_LOADS(result);
    ck_assert(!result.description->capabilities.can_save);
}
END_TEST

#define ROOT(version, body)                                                                        \
    "<fmiModelDescription fmiVersion='" version "'>\n" body "</fmiModelDescription>"
#define BODY(variables, rest) "<CoSimulation/><ModelVariables>" variables "</ModelVariables>" rest
#define CONTRACT(body)                                                                             \
    "<VendorAnnotations><Tool name='cosimkit'><Contract>" body                                     \
    "</Contract></Tool></VendorAnnotations>"

static const struct {
    const char *text;
    const char *message;
} refusals[] = {
    {ROOT("1.0", ""), "1:1: error: FMI 1.0 is not supported"},
    {ROOT("20.0", ""), "FMI 20.0 is not supported"},
    {ROOT("2.0", "<ModelExchange/>"), "does not support co-simulation, only model exchange"},
    {ROOT("3.0", "<ScheduledExecution/>"), "does not support co-simulation, only scheduled"},
    {"<html/>", "this is not an FMU's description"},
    {ROOT("2.0", "<CoSimulation modelIdentifier='../a'/>"), "2:1: error: modelIdentifier"},
    {ROOT("2.0", "<CoSimulation canGetAndSetFMUstate='yes'/>"), "must be true or false"},
    {ROOT("2.0", BODY(SCALAR("u", 4294967296, "", "Real"), "")), "from 0 to 4294967295"},
    {ROOT("2.0", BODY(SCALAR("u", -1, "", "Real"), "")), "from 0 to 4294967295"},
    {ROOT("2.0", BODY(SCALAR("u", 1, "causality='inptu'", "Real"), "")), "did you mean \"input\""},
    {ROOT("2.0", BODY(SCALAR("u", 1, "", "Float64"), "")), "needs a type"},
    {ROOT("2.0", BODY(SCALAR("", 1, "", "Real"), "")), "needs the attribute name"},
    {ROOT("3.0", BODY(U, "")), "<ScalarVariable> is not a variable of FMI 3"},
    {ROOT("2.0", BODY(U V Y, "<ModelStructure>" LISTS("<Unknown index='3' dependencies='7'/>",
                                                      "") "</ModelStructure>")),
     "5:43: error: no variable has the index \"7\""},
    {ROOT("2.0", BODY(U, "<ModelStructure>" LISTS("<Unknown index='0'/>", "") "</ModelStructure>")),
     "no variable has the index \"0\""},
    {ROOT("3.0", BODY(THIRD "<Float64 name='w' valueReference='3' " INPUT "/>", "")),
     "the inputs u and w have one value reference"},
    {ROOT("3.0",
          BODY("<Int8 name='a' valueReference='1'><Dimension valueReference='2'/></Int8>", "")),
     "a dimension of a is value reference 2"},
    {ROOT("2.0", BODY(Y, CONTRACT("<ReactiveInput name='y'/>"))), "this FMU has no input \"y\""},
    {ROOT("2.0", BODY(U, CONTRACT("<Reactive name='u'/>"))), "holds only <ReactiveInput>"},
};

static void check_refusal(size_t row) {
    const loaded result = load(refusals[row].text);
    ck_assert_int_eq(result.status, CSK_BAD_INPUT);
    ASSERT_CONTAINS(result.messages, refusals[row].message);
}

START_TEST(a_refusal_gives_its_reason) {
    for (size_t row = 0; row < CSK_COUNT(refusals); row++)
        check_refusal(row);
}
END_TEST

START_TEST(omitted_dependencies_take_no_room) {
    enum {
        PAIRS = 2000
    };
    csk_memory_stream variables;
    csk_memory_stream structure;
    ck_assert(csk_memory_open(&variables) == CSK_OK && csk_memory_open(&structure) == CSK_OK);
    for (int i = 0; i < 2 * PAIRS; i++) {
        (void)fprintf(variables.stream, "<Int8 name='x%d' valueReference='%d' %s/>", i, i,
                      i % 2 ? INPUT : OUTPUT " initial='exact'");
        (void)fprintf(structure.stream, "<Output valueReference='%d'/>", i);
    }
    ck_assert_int_eq(csk_memory_close(&variables, csk_memory_close(&structure, CSK_OK)), CSK_OK);
    const loaded result = load(test_description(3, "", variables.text, structure.text));
    free(variables.text);
    free(structure.text);
    ck_assert(result.description->feedthrough[PAIRS - 1].in[CSK_STEPPING].all);
    ck_assert_uint_eq(result.description->dependencies.count, 0);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("description");
    tcase_add_test(tests, feedthrough_comes_from_the_model_structure);
    tcase_add_test(tests, the_largest_value_reference_is_kept);
    tcase_add_test(tests, a_second_version_description_is_read);
    tcase_add_test(tests, a_third_version_description_is_read);
    tcase_add_test(tests, rollback_is_off_unless_it_is_declared);
    tcase_add_test(tests, a_refusal_gives_its_reason);
    tcase_add_test(tests, omitted_dependencies_take_no_room);
    return test_run(tests);
}
