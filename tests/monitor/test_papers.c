/* Runs of the scenarios in examples/papers, by a program that marks no steps and does not say what
 * its loops wait for. Each row's scenario is the name of a file there. */
#include "monitor/conversation.h"

#define PAIR "get B.g; set A.g; get A.f; set B.f; initialized;"
#define IN_ORDER "step B 0.1; get B.g; set A.g; step A 0.1; get A.f; set B.f;"
#define TOO_EARLY "step B 0.1; step A 0.1 !step-input; get B.g;"

#define TRADERS "get D.g; set C.g; get C.z; set D.z; initialized;"
#define SAVE_BOTH "save-state C; save-state D;"
#define UNDO_BOTH "retry; restore-state C; restore-state D;"
#define OFFER(d, c) "attempt; step D " d "; get D.g; set C.g; step C " c ";"
#define DEAL "accept; get C.z; set D.z;"

#define SWAP "set spring.force; get spring.position; set body.position; get body.force;"
#define BROKEN_SWAP "get spring.position; set body.position; get body.force;"
#define MOVE "step spring 0.1; step body 0.1;"

#define CYCLE "get A.x; set B.x; get B.f; set A.f; get C.j; set B.j; initialized;"
#define GUESS                                                                                      \
    "save-state A; save-state B; attempt; set A.f; set B.x; step A 0.1; step B 0.1; "              \
    "get-tentative A.x; get-tentative B.f;"

#define NEST                                                                                       \
    "get A.x; set B.x; get A.v; set B.v; get B.f; set A.f; get B.z; set C.z; get C.g; set B.g; "   \
    "initialized;"
#define OPEN "save-state A; save-state B; save-state C; attempt; attempt;"
#define UNDO "retry; restore-state A; restore-state B; restore-state C;"
#define PASS(by, a_takes)                                                                          \
    "set A.f; set B.v; set B.g; step C " by "; step B " by "; step A " by " " a_takes              \
    "; get-tentative A.v; get-tentative A.x; get-tentative B.z; set-tentative C.z; "               \
    "get-tentative C.g; set-tentative B.x; get-tentative B.f;"
#define WHOLE PASS("0.1", "0.1")
#define REJECTED PASS("0.1", "0.05")
#define HALF PASS("0.05", "0.05")
#define REJECTED_AGAIN PASS("0.05", "0.02")
#define FIFTH PASS("0.02", "0.02")
/* It is refused only if no loop is open. */
#define CLOSED "set A.f !set-value"

static const test_conversation runs[] = {
    {"algorithm-1", PAIR IN_ORDER "{'step':'B','by':0.1 !error;" IN_ORDER, "\"line\":12}"},
    {"algorithm-1", PAIR TOO_EARLY "set A.g; step A 0.1; get A.f; set B.f;" IN_ORDER, NULL},
    {"negotiation",
     TRADERS SAVE_BOTH OFFER("0.1", "0.1") DEAL SAVE_BOTH OFFER("0.1", "0.1 0.03")
         UNDO_BOTH OFFER("0.03", "0.03") DEAL "{'query':'time','unit':'C'}",
     "\"time\":0.13}"},
    {"negotiation",
     TRADERS SAVE_BOTH OFFER("0.1", "0.1 0.05") "accept; get C.z; set D.z !set-value", NULL},
    {"negotiation",
     TRADERS SAVE_BOTH OFFER("0.1", "0.1")
         DEAL OFFER("0.1", "0.1 0.05") "retry; restore-state C !restore-unsaved",
     NULL},
    {"feedthrough-loop",
     "attempt;" SWAP "accept; initialized;" MOVE "attempt;" SWAP "accept;" MOVE "attempt;" SWAP
     "retry; attempt;" SWAP "accept;" MOVE "set spring.force !set-value",
     NULL},
    {"reactivity-loop", CYCLE GUESS "accept; step C 0.1; get C.j; set B.j;" GUESS "accept", NULL},
    {"reactivity-loop", CYCLE GUESS "accept;" GUESS "accept !step-input", "delayed input B.j"},
    /* An attempt for each pass. */
    {"nested",
     NEST OPEN REJECTED UNDO "attempt;" REJECTED "accept;" UNDO "attempt; attempt;" HALF
                             "accept; accept; accept !event-order;" OPEN WHOLE
                             "accept; accept;" CLOSED,
     NULL},
    {"nested", NEST OPEN REJECTED UNDO "attempt;" REJECTED "accept; accept !step-input", NULL},
    {"nested", NEST OPEN REJECTED "accept;" UNDO "attempt;" HALF "accept;" CLOSED, NULL},
    /* An attempt for each loop, which shows before the negotiation retries, after it, or never. */
    {"nested",
     NEST OPEN REJECTED UNDO REJECTED "accept;" UNDO "attempt;" REJECTED_AGAIN "accept;" UNDO
                                      "attempt;" FIFTH
                                      "accept; accept; accept !event-order;" CLOSED,
     NULL},
    {"nested",
     NEST OPEN REJECTED "accept;" UNDO "attempt;" REJECTED_AGAIN UNDO REJECTED_AGAIN "accept;" UNDO
                        "attempt;" FIFTH "accept; accept; accept !event-order;" CLOSED,
     NULL},
    {"nested",
     NEST OPEN REJECTED "accept;" UNDO "attempt;" HALF
                        "accept; accept; accept !event-order;" CLOSED,
     NULL},
    {"nested",
     NEST OPEN REJECTED UNDO REJECTED "accept;" UNDO "attempt;" REJECTED_AGAIN
                                      "accept; accept !set-value",
     NULL},
};

/* The lines that are right are accepted, whatever was refused before them. */
static const test_conversation logs[] = {
    {"algorithm-1", PAIR TOO_EARLY "set A.g !set-value; get A.f; set B.f;" IN_ORDER IN_ORDER, NULL},
    {"algorithm-1", PAIR "step B 0.1 0.05 !step-rejected; get B.g; set A.g; step A 0.05", NULL},
    {"algorithm-1",
     PAIR "step B 0 !step-size; restore-state B !restore-unsaved;" IN_ORDER
          "step B 0.1; end-step !lockstep; {'query':'time','unit':'B'}",
     "\"time\":0.2}"},
    {"algorithm-1",
     "get B.g; set A.g; initialized !init-incomplete; get A.f; set B.f;" IN_ORDER "get B.g", NULL},
    {"feedthrough-loop",
     "attempt;" BROKEN_SWAP "accept !get-feedthrough; set spring.force; initialized;" MOVE
     "attempt;" SWAP "accept;" MOVE "attempt;" BROKEN_SWAP "accept !get-feedthrough",
     NULL},
    {"negotiation",
     TRADERS SAVE_BOTH OFFER("0.1", "0.1 0.05") "retry; restore-state C; attempt !loop-retry; get "
                                                "D.g; set C.g; step C 0.1;" DEAL
                                                "set C.g !set-value",
     NULL},
};

static test_conversation with_file(test_conversation row) {
    row.scenario =
        test_read(test_source_path(test_format("examples/papers/%s.conf", row.scenario)));
    return row;
}

START_TEST(each_line_of_a_run_gets_its_answer) {
    const test_conversation run = with_file(runs[_i]);
    test_expect_conversation(&run);
}
END_TEST

START_TEST(a_log_goes_on_from_what_was_refused) {
    const test_conversation log = with_file(logs[_i]);
    test_expect_log(&log);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("papers");
    TEST_EACH(tests, each_line_of_a_run_gets_its_answer, runs);
    TEST_EACH(tests, a_log_goes_on_from_what_was_refused, logs);
    return test_run(tests);
}
