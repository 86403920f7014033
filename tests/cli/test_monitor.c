/* cosim-monitor as a command, and the examples that use the monitor. */
#include "support/support.h"

#include <string.h>

#define TANK "cosim-monitor $SOURCE/examples/tank/scenario.conf"
#define TRACE "$SOURCE/examples/tank/trace.jsonl"
#define EARLY "{\"set\":\"tank.valve\"}"
#define STUCK                                                                                      \
    "printf '%s\\n' '{\"event\":\"attempt\"}' '" EARLY "' '{\"event\":\"accept\"}' '" EARLY "' | "
#define YES "{\"ok\":true}\n"

static const char refusal[] =
    "{\"ok\":false,\"rule\":\"step-input\",\"message\":\"controller steps before its reactive "
    "input "
    "controller.level is set for time 0.1; it holds the value for time 0\","
    "\"enabled\":[{\"set\":\"controller.level\"}],\"line\":8}\n";

START_TEST(it_goes_on_after_a_refusal) {
    const test_outcome outcome = test_shell(TANK " " TRACE);
    ASSERT_EXITS(outcome, 1);
    ck_assert_str_eq(outcome.out, test_format(YES YES YES YES YES YES YES "%s" YES YES, refusal));
    ASSERT_CONTAINS(outcome.err, "line 8 of ");
}
END_TEST

static const char *const savings[] = {
    "cat",
    "sed 's/$/\\r/'",
    "tr '\\n' '\\r'",
    "head -c -1",
    "{ printf '\\357\\273\\277'; cat; }",
    "{ printf '\\377\\376'; sed 's/$/\\r/' | iconv -t UTF-16LE; }",
    "{ printf '\\376\\377'; iconv -t UTF-16BE; }"};

START_TEST(a_trace_reads_alike_however_it_was_saved) {
    const test_outcome outcome = test_shell("cat " TRACE " | %s | " TANK " --quiet", savings[_i]);
    ASSERT_EXITS(outcome, 1);
    ck_assert_str_eq(outcome.out, refusal);
}
END_TEST

static const struct {
    const char *line;
    int status;
    const char *out;
    const char *err;
} runs[] = {
    {"sed 8d " TRACE " | " TANK " -", 0, YES, ""},
    {TANK " </dev/null", 0, "", "the trace ends before the scenario main is initialized"},
    {"{ cat " TRACE "; echo oops; } | " TANK, 2, "\"line\":11}",
     "line 11 of <stdin> was malformed"},
    {"{ head -7 " TRACE "; echo '{\"query\":\"may\",\"action\":{\"step\":\"tank\"}}'; } | " TANK, 0,
     "step-input", "the trace ends in the middle of a step, with controller at time 0"},
    {"head -7 " TRACE " | " TANK " --strict", 1, YES, "--strict fails the trace"},
    {"head -5 " TRACE " | " TANK " --strict", 0, YES, ""},
    {STUCK TANK, 1, "\"cause\":2,\"line\":3}\n" YES, "the loop stayed open after line 3"},
    {STUCK TANK " --apply-refused", 1, "\"line\":4}", "2 lines of <stdin> were refused"},
    {"echo '{\"event\":\"attempt\"}' | " TANK, 0, YES, "the trace ends inside a loop"},
    {"{ head -5 " TRACE "; echo '{\"step\":\"tank\",\"accepted\":0.5}'; } | " TANK
     " --can-reject tank",
     0, YES, "another unit at time 0.5"},
    {"printf '\\377\\376{\\0\"\\0\\075\\330\\0\\336\"\\0:\\0001\\0}\\0' | " TANK, 2,
     "\xf0\x9f\x98\x80", "malformed"},
    {"{ head -c 17000000 /dev/zero | tr '\\0' ' '; echo; head -1 " TRACE "; } | " TANK, 3,
     "16 MiB\",\"line\":1}\n" YES, "beyond a limit"},
    {TANK " absent.jsonl", 2, "", "cannot read absent.jsonl"},
    {TANK " .", 2, "", "cannot read ."},
    {TANK " " TRACE " >/dev/full", 2, "", "cannot write standard output"},
    {"cosim-monitor -", 2, "", "the scenario or the trace, but not both"},
    {"cosim-monitor", 2, "", "a scenario is needed"},
    {"cosim-monitor --help", 0, "Example:", ""},
    {"mkdir logs; cp $SOURCE/examples/tank/scenario.conf logs/next.conf; "
     "echo '{\"event\":\"load\",\"scenario\":\"next\",\"path\":\"next.conf\"}' >logs/trace; " TANK
     " logs/trace",
     0, YES, "before the scenario next is initialized"},
    /* The client waits for each answer, so it would hang if one were held back. */
    {"python3 $SOURCE/examples/monitor-client/client.py $SOURCE/examples/tank/scenario.conf", 0,
     "enabled: [{\"get\": \"tank.level\"}]\nthe controller is at time 0.1\n", ""},
    {"cd $SOURCE/examples/power-system; python3 trace.py 3 | cosim-monitor five-generators.conf -q",
     0,
     "{\"ok\":true,\"time\":0.006}\n{\"ok\":true,\"time\":0.003}\n{\"ok\":true,\"time\":0.006}\n",
     ""},
};

START_TEST(a_run_ends_as_expected) {
    const test_outcome outcome = test_shell("%s", runs[_i].line);
    ASSERT_EXITS(outcome, runs[_i].status);
    ASSERT_CONTAINS(outcome.out, runs[_i].out);
    ASSERT_CONTAINS(outcome.err, runs[_i].err);
    if (!*runs[_i].err)
        ck_assert_str_eq(outcome.err, "");
}
END_TEST

START_TEST(the_habitats_are_joined_in_mid_run) {
    const test_outcome outcome = test_shell(
        "cd $SOURCE/examples/habitats; $BUILD/examples/habitats/habitats habitat.conf joined.conf");
    ASSERT_EXITS(outcome, 0);
    ck_assert_str_eq(outcome.err, "");
    test_golden("examples/habitats/expected.txt", outcome.out);
}
END_TEST

/* A stored trace, with every kind of line, that each later release must go on accepting. */
START_TEST(a_trace_of_the_first_release_is_accepted) {
    const test_outcome outcome =
        test_shell("cosim-monitor $SOURCE/tests/monitor/stored/scenario.conf "
                   "$SOURCE/tests/monitor/stored/0.1.jsonl");
    ASSERT_EXITS(outcome, 0);
    ASSERT_LACKS(outcome.out, "false");
    ASSERT_CONTAINS(outcome.out, "\"time\":1.25}");
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("monitor");
    tcase_add_test(tests, it_goes_on_after_a_refusal);
    TEST_EACH(tests, a_trace_reads_alike_however_it_was_saved, savings);
    TEST_EACH(tests, a_run_ends_as_expected, runs);
    tcase_add_test(tests, the_habitats_are_joined_in_mid_run);
    tcase_add_test(tests, a_trace_of_the_first_release_is_accepted);
    return test_run(tests);
}
