/* The marks of loops, and which of a pass's faults count. */
#include "monitor/conversation.h"

#define COUPLED TEST_PAIR("reactive", TEST_PLAIN TEST_REJECTS, "reactive", TEST_PLAIN, "")
#define ALGEBRAIC TEST_PAIR("delayed", TEST_THROUGH, "delayed", TEST_THROUGH, "")
#define SEIDEL TEST_PAIR("delayed", TEST_PLAIN TEST_REJECTS, "reactive", TEST_PLAIN, "")
#define SAVED TEST_START "save-state A; save-state B; "
#define AGAIN "retry; restore-state A; restore-state B; attempt; "
#define GUESSING(by)                                                                               \
    "set A.u; step A " by "; get-tentative A.y; set-tentative B.u; step B " by                     \
    "; get-tentative B.y; "
#define ORDERED(by) "step A " by "; get A.y; set B.u; step B " by "; "
#define CONVERGED(outputs) "{'event':'attempt','until-converged':[" outputs "]}; "
#define NEGOTIATE "{'event':'attempt','until-step-accept':['A']}; "
#define FOUR "attempt; attempt; attempt; attempt; "

static const test_conversation conversations[] = {
    {COUPLED, SAVED "attempt;" GUESSING("0.1") AGAIN GUESSING("0.1") "accept; end-step", NULL},
    /* A loop may converge at once, and what follows it sees the confirmed values. */
    {COUPLED, SAVED "attempt;" GUESSING("0.1") "accept; end-step", NULL},
    {COUPLED, SAVED CONVERGED("'B.y'") GUESSING("0.1") "accept", NULL},
    {ALGEBRAIC,
     "attempt; set A.u; get A.y; set B.u; get B.y; accept; initialized; step A 1; step B 1", NULL},
    {ALGEBRAIC,
     "attempt;" TEST_EXCHANGE "accept; initialized; step A 1; step B 1; attempt;" TEST_EXCHANGE
     "accept; step A 1",
     NULL},
    {COUPLED, SAVED CONVERGED("'B.y'") GUESSING("1") AGAIN GUESSING("0.5") "accept", NULL},
    /* That excuses only a guess which the pass goes on to confirm. */
    {COUPLED, SAVED CONVERGED("'A.y'") GUESSING("0.1") "accept !set-value",
     "\"cause\":9,\"line\":15}"},
    {COUPLED, SAVED "attempt; set A.u; step A 1; get A.y; set B.u; step B 1; accept !set-value",
     NULL},
    {COUPLED,
     SAVED "attempt; set A.u; step A 1; set B.u; step B 2; get A.y; get B.y; accept !step-input",
     NULL},
    {SEIDEL, SAVED "attempt; step B 1; step A 1; get A.y; set B.u; accept !step-input",
     "the pass cannot be accepted: B steps before its reactive input B.u is set for time 1"},
    {ALGEBRAIC, "attempt; get A.y; set B.u; get B.y; accept !get-feedthrough", NULL},
    {SEIDEL, SAVED NEGOTIATE "set B.u; step B 1; step A 1; get A.y; accept !set-value", NULL},
    {COUPLED, SAVED "attempt;" GUESSING("1") AGAIN GUESSING("0.5") "accept !step-input", NULL},
    {COUPLED,
     SAVED CONVERGED("'B.y'") GUESSING("1") AGAIN AGAIN GUESSING("0.5") "accept !loop-guess", NULL},
    {ALGEBRAIC, CONVERGED("'A.y'") TEST_EXCHANGE "accept !get-feedthrough", NULL},
    /* A wrong pass may be discarded, even after its accept was refused. */
    {SEIDEL, SAVED "attempt; step B 1; accept !step-input;" AGAIN ORDERED("1") "accept; end-step",
     NULL},
    {SEIDEL, SAVED "attempt;" ORDERED("1") AGAIN "step B 1; step A 1; accept !step-input", NULL},
    {SEIDEL, SAVED "attempt; attempt; step B 1; accept; accept !step-input", "\"cause\":10,"},
    {SEIDEL, SAVED "attempt; attempt; step B 1; accept;" AGAIN ORDERED("1") "accept", NULL},
    /* A rejection cuts the inner loop short. */
    {COUPLED,
     SAVED "attempt; attempt; set A.u; step A 1 0.25; accept;" AGAIN
           "attempt;" GUESSING("0.25") "accept; accept; end-step",
     NULL},
    {SEIDEL, SAVED NEGOTIATE "step A 1 0;" AGAIN ORDERED("0.5") "accept; end-step", NULL},
    {SEIDEL, SAVED NEGOTIATE "step A 1 0.5; accept !loop-retry",
     "A rejected its step and took 0.5"},
    /* A step without a size follows the negotiation, until the step ends. */
    {SEIDEL,
     SAVED "attempt; {'step':'A','accepted':0.25};" AGAIN
           "step A; accept; get A.y; set B.u; step B; get B.y; set A.u; step A; "
           "{'query':'time','unit':'A'}",
     "\"time\":1.25}"},
    /* The other rules hold in every pass. */
    {SEIDEL,
     TEST_START
     "attempt; restore-state A !restore-unsaved; step A 0 !step-size; step B 1 0.5 !step-rejected",
     NULL},
    {SEIDEL,
     SAVED "attempt;" ORDERED("1") "retry; restore-state A; attempt !loop-retry; step A 1 "
                                   "!loop-retry; restore-state B; attempt",
     "B is at time 1 after a retry; restore it to time 0, where the loop "
     "began\",\"enabled\":[{\"restore-state\":\"B\"}]"},
    {COUPLED,
     SAVED CONVERGED("'A.y'") "set A.u; step A 1; get A.y; set B.u; step B 1; get B.y;" AGAIN
                              "set A.u; accept !loop-guess",
     "until-converged does not list that output"},
    /* The attempt after a retry may be left out, and the restores may come before it. */
    {COUPLED,
     SAVED
     "attempt;" GUESSING("1") "restore-state A; restore-state B; retry;" GUESSING("1") "accept",
     NULL},
    {SEIDEL,
     "retry !event-order; accept !event-order; attempt; initialized !event-order; retry; retry "
     "!event-order; accept !event-order",
     NULL},
    {SEIDEL, FOUR FOUR FOUR FOUR "attempt !error; accept", "the loop depth limit of 16"},
};

START_TEST(only_an_accepted_pass_counts) {
    test_expect_conversation(&conversations[_i]);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("loops");
    TEST_EACH(tests, only_an_accepted_pass_counts, conversations);
    return test_run(tests);
}
