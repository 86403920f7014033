/* Maestro multi-models. Their JSON is written here with single quotes. */
#include "support/descriptions.h"

#include <string.h>

static test_import import_at(const char *path, const char *fmus, const char *rest) {
    char *text = csk_arena_format(test_arena(), "{'fmus': {%s},\n%s}", fmus, rest);
    for (char *at = text; (at = strchr(at, '\'')) != NULL;)
        *at = '"';
    return test_import_text(path, text);
}

#define LINK "'connections': {'{A}.a.y': ['{A}.b.u']}"

static const struct {
    const char *rest;
    const char *message; /* "" for none */
    const char *written; /* NULL if it is refused */
} cases[] = {
    {"'connections': {'{A}.a.y': ['{A}.b.u', '{A}.c.v'], '{A}.a.z': '{A}.a.u'}", "",
     "A_a.y -> A_b.u\n    A_a.y -> A_c.v\n    A_a.z -> A_a.u\n"},
    {LINK ", 'parameters': {'{A}.b.p.q': 2, '{A}.a.k': 1, '{A}.b.k': 3}", "",
     "\"p.q\" = 2\n        k = 3\n"},
    {"'parameters': {'{A}.alone.k': 1}, 'connections': {}", "", "A_alone = {"},
    {"'logVariables': {'{A}.logged': ['y']}, 'visible': false", "", "A_logged = {"},
    {LINK ", 'parameters': {'{A}.b.K': 2}", "did you mean \"k\"? [unknown-parameter]", "A_b = {"},
    {LINK ", 'sigver': {'reactivity': {'{A}.b.u': 'Reactive', '{A}.b.v': 'Delayed'}}", "",
     "u = {reactivity = reactive}\n        v = {reactivity = delayed}"},
    {LINK ", 'scenarioVerifier': {'reactivity': {'{A}.b.v': 'Reactive'}}", "",
     "v = {reactivity = reactive}"},
    {LINK ", 'algorithm': {'type': 'fixed-step', 'size': 0.001}, 'endTime': 5", "",
     "stop-time = 5\n  step-size = 0.001"},
    {LINK ", 'algorithm': {'type': 'var-step', 'size': [1e-16, 1]}", "", "A_b.u\n  ]\n}"},
    {"'connections': {'{A}.a b.y': ['{A}.a_b.u']}", "[renamed-unit]", "A_a_b_2.y -> A_a_b.u"},
    {"'connections': {}", "this multi-model has no instances", NULL},
    {"'connections': {'{a}.a.y': ['{A}.b.u']}",
     "2:17: error: fmus has no key \"{a}\"; did you mean \"{A}\"?", NULL},
    {"'connections': {'{A}.y': ['{A}.b.u']}", "expected {key}.instance.variable", NULL},
    {"'connections': {'{A}.a.y': [null]}", "expected {key}.instance.variable", NULL},
    {"'connections': ['{A}.a.y']", "connections must be an object", NULL},
    {"'connections': {'{A}.a.u': ['{A}.b.y']}", "A_a.u is not an output", NULL},
    {"'connections': {'{A}.a.y': ['{A}.b.w']}", "A_b has no input \"w\" in its FMU", NULL},
    {"'connections': {'{A}.a.y': ['{A}.b.u'], '{A}.a.z': ['{A}.b.u']}", "two sources", NULL},
    {"'connections': {'{A}.a.y': ['{A}.b.u'], '{A}.a.y': ['{A}.b.v']}", "is given twice", NULL},
    {LINK ", 'connections': null", "connections cannot be null", NULL},
    {"'conections': {'{A}.a.y': ['{A}.b.u']}", "did you mean \"connections\"?", NULL},
    {LINK ", 'sigver': {'reactivty': {'{A}.b.u': 'Reactive'}}", "did you mean \"reactivity\"?",
     NULL},
    {LINK ", 'reactivity': {'{A}.b.u': 'Reactive'}", "reactivity belongs in \"sigver\"", NULL},
    {LINK ", 'sigver': {'reactivity': {'{A}.b.u': 'Yes'}}", "expected reactive or delayed", NULL},
    {LINK ", 'sigver': {'reactivity': {'{A}.b.w': 'Reactive'}}", "has no input \"w\"", NULL},
    {LINK ", 'sigver': {'reactivity': {'{A}.B.u': 'Reactive'}}", "no connection names the instance",
     NULL},
    {LINK ", 'sigver': {'reactivity': {'{A}.b.u': 'Reactive'}}, "
          "'scenarioVerifier': {'reactivity': {'{A}.b.u': 'Delayed'}}",
     "under both sigver and scenarioVerifier", NULL},
    {LINK ", '{A}.a.z': ['{A}.b.v']", "ignored here; it belongs in \"connections\"", NULL},
    {LINK ", 'sigver': {'{A}.b.u': 'Reactive'}", "ignored here; it belongs in \"reactivity\"",
     NULL},
    {LINK ", 'modelSwaps': {'b': {}}", "swapping models", NULL},
};

static void check_case(size_t row) {
    test_write_fmu("a.fmu", test_plain_description());
    const test_import result = import_at("mm.json", "'{A}': 'a.fmu'", cases[row].rest);
    test_expect_import(result, cases[row].message, cases[row].written);
}

START_TEST(a_multimodel_is_read_or_refused) {
    for (size_t row = 0; row < CSK_COUNT(cases); row++)
        check_case(row);
}
END_TEST

START_TEST(an_instance_may_begin_with_a_digit) {
    test_write_fmu("a.fmu", test_plain_description());
    test_write_fmu("visual.fmu",
                   test_description(
                       2, "", SCALAR("x", 1, INPUT, "Real") SCALAR("at.x", 2, INPUT, "Real"), ""));
    const test_import result =
        import_at("mm.json", "'{a.1}': 'a.fmu', '{visual}': 'visual.fmu', '{spare}': 'gone.fmu'",
                  "'connections': {'{a.1}.a.y': ['{visual}.3d.x', '{visual}.3d.at.x']}");
    ASSERT_CONTAINS(result.conf, "a_1_a.y -> visual_3d.x\n");
    ASSERT_CONTAINS(result.conf, "visual_3d.at.x");
    ASSERT_CONTAINS(result.messages, "an instance of {spare}, so it is left out [unused-fmu]");
}
END_TEST

static const struct {
    const char *written;
    const char *actual;
    bool moved;
} places[] = {
    {"sub\\\\a.fmu", "project/Multi-models/mm/sub/a.fmu", false},
    {"C:\\\\Users\\\\me\\\\a.fmu", "project/Multi-models/mm/a.fmu", true},
    {"file:///home/absent/my%20a.fmu", "project/Multi-models/mm/my a.fmu", true},
    {"a.fmu", "project/FMUs/a.fmu", true},
    {"sub/a.fmu", "project/FMUs/sub/a.fmu", true},
    {"file://C:/elsewhere/a.fmu/", "project/FMUs/a.fmu", true},
};

START_TEST(an_fmu_is_looked_for_in_the_project) {
    test_write_fmu(places[_i].actual, test_plain_description());
    const test_import result = import_at("project/Multi-models/mm/mm.json",
                                         test_format("'{A}': '%s'", places[_i].written), LINK);
    ASSERT_CONTAINS(result.conf, test_format("path = \"%s\"", places[_i].actual));
    ck_assert_int_eq(strstr(result.messages, "[moved-fmu]") != NULL, places[_i].moved);
}
END_TEST

START_TEST(a_missing_fmu_is_an_error) {
    const test_import result = import_at("mm.json", "'{A}': 'absent-everywhere.fmu'", LINK);
    ck_assert_int_eq(result.status, CSK_BAD_INPUT);
    ASSERT_CONTAINS(result.messages, "1:18: error: the FMU of A_a is missing");
}
END_TEST

START_TEST(an_executable_model_is_refused_by_name) {
    test_expect_import(
        test_import_text("mm.json", "{\"masterModel\": \"\", \"multiModel\": {\"fmus\": {}}}"),
        "1:21: error: this is a Maestro executable model", NULL);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("multimodel");
    tcase_add_test(tests, a_multimodel_is_read_or_refused);
    tcase_add_test(tests, an_instance_may_begin_with_a_digit);
    TEST_EACH(tests, an_fmu_is_looked_for_in_the_project, places);
    tcase_add_test(tests, a_missing_fmu_is_an_error);
    tcase_add_test(tests, an_executable_model_is_refused_by_name);
    return test_run(tests);
}
