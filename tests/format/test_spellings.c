/* The many ways to save, type and spell one model. */
#include "support/support.h"

#include "format/edits.h"

#include <string.h>

static void assert_same_model(const char *text, const char *reference) {
    const test_reading reading = test_read_model(text);
    const char *expected = test_read_model(reference).written;
    ck_assert_str_eq(reading.diagnostics, "");
    ck_assert_str_eq(reading.written, expected);
}

static const char *const spellings[][2] = {
    {"\n", "\r\n"},
    {"\n", "\r"},
    {" ", "\u00a0"},
    {" ", "\t"},
    {"= reactive", "= Reactive"},
    {"= reactive", "= \" REACTIVE \""},
    {"= false", "= FALSE"},
    {"= false", "= \"false\""},
    {"= false", "= off"},
    {" -> ", "->"},
    {"tank.level -> control.sensed", "\"tank.level -> control.sensed\""},
    {"{get: tank.level}", "{get {fmu = tank, port = level}}"},
    {"cosim-step = [", "cosim-step.cosim-step1 = ["},
    {"can-reject-step", "input-clocks {}, output-clocks = [], can-reject-step"},
    {"reactivity =", "clocks = [], reactivity ="},
    {"connections", "clock-connections = [], connections"},
};

START_TEST(a_spelling_changes_nothing) {
    for (size_t row = 0; row < CSK_COUNT(spellings); row++)
        assert_same_model(test_replace(test_plant, spellings[row][0], spellings[row][1]),
                          test_plant);
}
END_TEST

static const char *const encoders[] = {
    "printf '\\357\\273\\277' | cat - clean.conf", "iconv -f UTF-8 -t UTF-16 clean.conf",
    "iconv -f UTF-8 -t UTF-16BE clean.conf", "iconv -f UTF-8 -t UTF-32 clean.conf",
    "iconv -f UTF-8 -t WINDOWS-1252 clean.conf"};

START_TEST(an_encoding_changes_nothing) {
    for (size_t row = 0; row < CSK_COUNT(encoders); row++) {
        test_write("clean.conf", test_replace(test_plant, "tank", "Behälter€"));
        ASSERT_EXITS(
            test_shell(
                "%s >saved.conf && cosim-synth clean.conf -o clean.json && "
                "cosim-synth saved.conf | cmp - clean.json && cosim-verify saved.conf clean.json",
                encoders[row]),
            0);
    }
}
END_TEST

static const char *const names[] = {"水槽",    "бак", "خزان", "δεξαμενή", "🌊",
                                    "my tank", "1",   "a/b",  "true"};

START_TEST(a_name_may_be_in_any_script) {
    for (size_t row = 0; row < CSK_COUNT(names); row++) {
        const char *text =
            test_replace(test_replace(test_plant, "tank", names[row]), "sensed", names[row]);
        const char *written = test_read_model(text).written;
        ck_assert_str_eq(test_verdict_of_text(text, 0), "verified");
        ASSERT_CONTAINS(written, names[row]);
        assert_same_model(written, text);
    }
}
END_TEST

#define PORT(unit, port) "{\"fmu\": \"" unit "\", \"port\": \"" port "\"}"
#define ON_PORT(tag, unit, port) "{\"" tag "\": {\"port\": " PORT(unit, port) "}}"

static const char ours[] =
    "scenario { fmus {a {can-reject-step = true, inputs.u.reactivity = reactive, outputs.y "
    "{dependencies-init = [u], dependencies = []}}}\n"
    "  connections = [a.y -> a.u], max-possible-step-size = 2\n"
    "  configuration {configurable-inputs = [a.u], configurations.c {inputs.u.reactivity = "
    "delayed, cosim-step = s}} }\n"
    "initialization = [{loop {until-converged = [a.y], iterate = [{get: a.y}, {set: a.u}]}}]\n"
    "cosim-step.s = [{save-state: a}, {get: a.y}, {set: a.u}\n"
    "  {loop {until-step-accept = [a], if-retry-needed = [{restore-state: a}], iterate = [\n"
    "    {step: a}, {step: a, by: 2}, {step: a, by-same-as: a}\n"
    "    {loop {until-converged = [a.y], iterate = [{get-tentative: a.y}, {set-tentative: "
    "a.u}]}}]}}]";

/* clang-format off */
static const char dialect[] =
    "{\"scenario\": {\"fmus\": {\"a\": {\"canRejectStep\": true, \"path\": \"\",\n"
    "    \"inputs\": {\"u\": {\"reactivity\": \"reactive\"}},\n"
    "    \"outputs\": {\"y\": {\"dependenciesInit\": [\"u\"], \"dependencies\": []}}}},\n"
    "  \"connections\": [{\"srcPort\": " PORT("a", "y") ", \"trgPort\": " PORT("a", "u") "}],\n"
    "  \"maxPossibleStepSize\": 2,\n"
    "  \"config\": {\"configurableInputs\": [" PORT("a", "u") "], \"configurations\": {\"c\":\n"
    "    {\"inputs\": {\"u\": {\"reactivity\": \"delayed\"}}, \"cosimStep\": \"s\"}}}},\n"
    "\"initialization\": [{\"AlgebraicLoopInit\": {\"untilConverged\": [" PORT("a", "y") "],\n"
    "  \"iterate\": [" ON_PORT("InitGet", "a", "y") ", " ON_PORT("InitSet", "a", "u") "]}}],\n"
    "\"cosimStep\": {\"s\": [{\"SaveState\": {\"fmu\": \"a\"}},\n"
    "  " ON_PORT("Get", "a", "y") ", " ON_PORT("Set", "a", "u") ",\n"
    "  {\"StepLoop\": {\"untilStepAccept\": [\"a\"],\n"
    "    \"ifRetryNeeded\": [{\"RestoreState\": {\"fmu\": \"a\"}}], \"iterate\": [\n"
    "    {\"Step\": {\"fmu\": \"a\", \"by\": {\"DefaultStepSize\": {}}}},\n"
    "    {\"Step\": {\"fmu\": \"a\", \"by\": {\"AbsoluteStepSize\": {\"H\": 2}}}},\n"
    "    {\"Step\": {\"fmu\": \"a\", \"by\": {\"RelativeStepSize\": {\"fmu\": \"a\"}}}},\n"
    "    {\"AlgebraicLoop\": {\"untilConverged\": [" PORT("a", "y") "], \"ifRetryNeeded\": [],\n"
    "      \"iterate\": [" ON_PORT("GetTentative", "a", "y") ",\n"
    "        " ON_PORT("SetTentative", "a", "u") "]}}]}}]}}";
/* clang-format on */

START_TEST(the_json_dialect_means_the_same) {
    assert_same_model(dialect, ours);
}
END_TEST

START_TEST(a_list_of_steps_takes_the_name_that_a_configuration_gives) {
    assert_same_model(test_replace(ours, "cosim-step.s =", "cosim-step ="), ours);
}
END_TEST

START_TEST(a_qualified_override_wins_over_a_bare_one) {
    const char *text = test_replace(ours, "inputs.u.reactivity = delayed",
                                    "inputs {a.u.reactivity = delayed, u.reactivity = reactive}");
    assert_same_model(text, ours);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("spellings");
    tcase_add_test(tests, a_spelling_changes_nothing);
    tcase_add_test(tests, an_encoding_changes_nothing);
    tcase_add_test(tests, a_name_may_be_in_any_script);
    tcase_add_test(tests, the_json_dialect_means_the_same);
    tcase_add_test(tests, a_list_of_steps_takes_the_name_that_a_configuration_gives);
    tcase_add_test(tests, a_qualified_override_wins_over_a_bare_one);
    return test_run(tests);
}
