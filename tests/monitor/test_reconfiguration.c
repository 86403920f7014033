/* Scenarios, roles and configurations that change during a run. */
#include "monitor/conversation.h"

#define JACOBI TEST_PAIR("delayed", TEST_PLAIN, "delayed", TEST_PLAIN, "")
#define SEIDEL TEST_PAIR("delayed", TEST_PLAIN, "reactive", TEST_THROUGH, "")
#define ADAPTIVE                                                                                   \
    TEST_PAIR("delayed", TEST_PLAIN, "delayed", TEST_PLAIN,                                        \
              "configuration { configurable-inputs = [B.u]\n configurations {\n"                   \
              "slow { inputs.u.reactivity = delayed, cosim-step = one }\n"                         \
              "fast { inputs.u.reactivity = reactive, cosim-step = two }\n"                        \
              "open { inputs.u.reactivity = delayed, cosim-step = three, connections = [A.y -> "   \
              "B.u] } } }\n")
#define STEP "step A 0.5; step B 0.5; " TEST_EXCHANGE
#define LOAD(name, file) "{'event':'load','scenario':'" name "','path':'" file ".conf'}"
#define GIVE(event, unit, scenario, role)                                                          \
    "{'event':'" event "','unit':'" unit "','scenario':'" scenario "','role':'" role "'}"
#define CONFIGURE(name) "{'event':'configure','configuration':'" name "'}"
#define OBSERVE                                                                                    \
    LOAD("log", "observer")                                                                        \
    ";" GIVE("assign", "A", "log", "source") "; {'event':'cast','scenario':'log'}; "

/* Its source has an output that the other scenarios do not know. */
static const char observer[] =
    "scenario { fmus {\n source.outputs.z { dependencies-init = [], dependencies = [] }\n"
    "sink.inputs.u.reactivity = delayed }\n connections = [source.z -> sink.u] }";

static const test_conversation conversations[] = {
    {ADAPTIVE,
     TEST_START CONFIGURE("slow") ";" STEP
         CONFIGURE("fast") "; step B 1 !step-input; step A 1;" CONFIGURE(
             "slow") " !lockstep; get A.y; set B.u; step B 1;" CONFIGURE("slow"),
     NULL},
    {ADAPTIVE, CONFIGURE("slow") " !event-order;" CONFIGURE("fsat") " !error",
     "did you mean \\\"fast\\\"?"},
    {ADAPTIVE,
     TEST_START "begin-step;" CONFIGURE("slow") ";" STEP CONFIGURE("fast") " !event-order", NULL},
    /* An input counts as fresh if it was unconnected in the configuration that ran, and only then.
     */
    {ADAPTIVE, TEST_START CONFIGURE("open") "; step A 1; step B 1;" CONFIGURE("slow") "; step A 1",
     NULL},
    {ADAPTIVE,
     TEST_START
     "step A 1; step B 1;" CONFIGURE("open") ";" CONFIGURE("slow") "; step A 1 !step-input",
     NULL},
    /* A swap: the new unit has no inputs and no saved state, and the old one has no part. */
    {JACOBI,
     TEST_START STEP "save-state B;" GIVE(
         "assign", "C", "main",
         "B") "; step B 1 !role; get B.y !role; restore-state C !restore-unsaved; step C 1 "
              "!step-input; set C.u; step C 1; {'query':'time','unit':'C'}",
     "\"time\":1.5}"},
    {SEIDEL,
     TEST_START GIVE("assign", "C", "main",
                     "B") "; get C.y !get-feedthrough; set C.u; get C.y; step A 1; get A.y; set "
                          "C.u; step C 1; set C.u !set-value",
     "\"enabled\":[{\"step\":\"A\"},{\"set\":\"C.u\"}]"},
    {JACOBI,
     TEST_START
     "step A 1;" GIVE("assign", "C", "main", "B") " !lockstep; step C 1 !error; step B 1",
     NULL},
    {JACOBI,
     TEST_START GIVE("assign", "C", "main", "B") "; set C.u; step A 1; step C 1;" GIVE(
         "assign", "B", "main", "B") " !lockstep",
     "B is at time 0, so it cannot join units at time 1"},
    {JACOBI,
     TEST_START GIVE("assign", "A", "main", "A") ";" STEP GIVE("assign", "A", "main",
                                                               "B") "; step A 1 !role; cast !role",
     "no unit has the role A"},
    {JACOBI,
     TEST_START "{'event':'release','unit':'B'}; {'event':'release','unit':'B'} !role; step A 1 "
                "!role; cast; set B.u; step A 1; step B 1",
     NULL},
    /* A shared unit needs the consent of both scenarios, and a refusal by one changes neither. */
    {JACOBI,
     TEST_START STEP OBSERVE "step A 1 !init-incomplete; get A.z; set sink.u; initialized; step B "
                             "1; step A 1; step sink 1; {'query':'time','unit':'sink'}",
     "\"time\":1.5}"},
    {JACOBI,
     TEST_START OBSERVE "get A.z; set sink.u; initialized; step A 1; step A 1 !step-input; get "
                        "A.z; step sink 1; set sink.u; {'query':'time','unit':'A'}",
     "in the scenario main, A steps before its delayed input A.u is set for time 1"},
    {SEIDEL,
     TEST_START LOAD(
         "twin",
         "scenario") "; {'event':'cast','scenario':'twin'}; initialized; {'query':'enabled'}",
     "\"enabled\":[{\"step\":\"A\"},{\"get\":\"A.y\"},{\"get\":\"B.y\"}]"},
    /* A move keeps the unit's time, and leaves its old role vacant. */
    {JACOBI,
     TEST_START STEP
         LOAD("log", "observer") ";" GIVE("move", "A", "log", "source") "; initialized !role;" GIVE(
             "assign", "C", "log", "sink") "; get A.y !role; get A.z; set C.u; initialized; step B "
                                           "1 !role; step A 1; {'query':'time','unit':'A'}",
     "\"time\":1.5}"},
    {JACOBI,
     TEST_START LOAD("log", "observer") "; step A 1;" GIVE("move", "A", "log",
                                                           "source") " !lockstep; step B 1",
     NULL},
    {JACOBI,
     TEST_START "step A 1; unload; initialized !error;" LOAD(
         "again", "scenario") "; cast !lockstep; get A.y !role",
     NULL},
    {JACOBI,
     TEST_START STEP
     "unload;" LOAD("again", "scenario") "; cast; initialized !init-incomplete;" TEST_START STEP
                                         "{'query':'time','unit':'B'}",
     "\"time\":1}"},
    {JACOBI,
     "attempt;" LOAD("log", "observer") " !event-order; unload !event-order; cast !event-order",
     NULL},
    {JACOBI,
     LOAD("main", "observer") " !error;" LOAD("", "observer") " !error;" LOAD(
         "x", "absent") " !error;" LOAD("x", "broken") " !error",
     "broken.conf:2:"},
    {JACOBI,
     "{'event':'load','scenario':'x','path':'-'} !error; "
     "{'event':'load','scenario':'x','path':'.'} !error",
     "it is not a regular file"},
    {JACOBI,
     OBSERVE "cast !error;" GIVE("assign", "C", "log", "snik") " !error;" GIVE(
         "assign", "C.d", "log", "sink") " !error;" GIVE("assign", "C", "lgo", "sink") " !error",
     "2 scenarios are loaded, so the scenario must be named"},
};

START_TEST(a_run_is_reconfigured_between_steps) {
    test_write("observer.conf", observer);
    test_write("broken.conf", "scenario {\n  fmus = 3\n}\n");
    test_expect_conversation(&conversations[_i]);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("reconfiguration");
    TEST_EACH(tests, a_run_is_reconfigured_between_steps, conversations);
    return test_run(tests);
}
