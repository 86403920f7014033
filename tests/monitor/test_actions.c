/* Actions outside loops, and the bounds of a step. */
#include "monitor/conversation.h"

#define JACOBI TEST_PAIR("delayed", TEST_PLAIN, "delayed", TEST_PLAIN, "")
#define SEIDEL TEST_PAIR("delayed", TEST_PLAIN, "reactive", TEST_THROUGH, "")
#define REJECTING                                                                                  \
    TEST_PAIR("delayed", TEST_PLAIN TEST_REJECTS, "delayed", TEST_PLAIN "can-save-state = false",  \
              "")
#define HANDOVER "get A.y; set B.u; "

static const test_conversation conversations[] = {
    {SEIDEL, "get B.y !get-feedthrough",
     "B.y is read before its feed-through input B.u is set for time "
     "0\",\"enabled\":[{\"get\":\"A.y\"}],\"line\":1}"},
    {SEIDEL, "set B.u !set-value", "B.u needs the value for time 0, but A.y has not been read"},
    {SEIDEL,
     HANDOVER
     "initialized !init-incomplete; get B.y; set A.u; initialized; initialized !event-order",
     "initialization ends before A.u is set"},
    {SEIDEL,
     TEST_EXCHANGE
     "step A 1 !init-incomplete; save-state A !init-incomplete; begin-step !event-order",
     NULL},
    {SEIDEL, TEST_START "set B.u !set-value",
     "B.u is reactive and needs a value later than time 0, but A.y was read at time 0"},
    /* A refused step leaves the unit where it was. */
    {SEIDEL,
     TEST_START "step A 0.1; step B 0.1 !step-input;" HANDOVER
                "step B 0.2 !step-input; step B 0.1; {'query':'time','unit':'B'}",
     "\"enabled\":[{\"step\":\"B\",\"by\":0.1}],\"line\":10}\n{\"ok\":true}\n{\"ok\":true,\"time\":"
     "0.1}"},
    {JACOBI, TEST_START "step A 0 !step-size; step A -1 !step-size; step A 5; step B 5", NULL},
    {JACOBI,
     TEST_START "step A 1e308; step B 1e308;" TEST_EXCHANGE
                "step A 1e308 !step-size; step A 1 !step-size; step A 1e999 !error",
     NULL},
    {JACOBI, TEST_START "step A; step B; step A !step-input; {'query':'time','unit':'A'}",
     "\"time\":1}"},
    {JACOBI, TEST_START "get-tentative A.y !event-order; set-tentative A.u !event-order", NULL},
    /* Times that differ only by rounding are equal, and others are not. */
    {SEIDEL, TEST_START "step A 0.3;" HANDOVER "step B 0.30000000000000004; end-step", NULL},
    {SEIDEL, TEST_START "step A 0.3;" HANDOVER "step B 0.300001 !step-input", NULL},
    {JACOBI,
     TEST_START "step A '1/3'; step B 0.333333333333; end-step;" TEST_EXCHANGE
                "step A 1e-9; step B 2e-9; end-step !lockstep",
     NULL},
    {JACOBI, TEST_START "step A 1e-7; step B 1000; get A.y; end-step !lockstep",
     "the step ends with A at time 1e-7, and another unit at time 1000"},
    /* Rejections. */
    {REJECTING,
     TEST_START
     "step A 0.1 0.05; {'step':'B','by-same-as':'A'}; end-step; {'query':'time','unit':'B'}",
     "\"time\":0.05}"},
    {REJECTING,
     TEST_START "step A 1 0.5; step B 0.5;" TEST_EXCHANGE
                "{'step':'B','by-same-as':'A'}; {'query':'time','unit':'B'}",
     "\"time\":1.5}"},
    {REJECTING, TEST_START "step B 0.1 0.05 !step-rejected; step B 0.1 0.09999999999999998",
     "B takes 0.05 of a step of 0.1, but it is not declared can-reject-step"},
    {REJECTING, TEST_START "step A 0.1 0.2 !error; step A 0.1 -1 !error; step A 0.1 0 !step-size",
     NULL},
    {REJECTING, TEST_START "save-state B !save-unsupported; restore-state A !restore-unsaved",
     NULL},
    /* A saved state lasts until the next step has clearly begun. */
    {JACOBI, TEST_START "save-state A; step A 1; step B 1; restore-state A; step A 1", NULL},
    {JACOBI,
     TEST_START "save-state A; step A 1; step B 1; end-step; restore-state A !restore-unsaved",
     NULL},
    {JACOBI, TEST_START "save-state A; begin-step; restore-state A !restore-unsaved", NULL},
    {JACOBI,
     TEST_START
     "save-state A; step A 1; step B 1;" TEST_EXCHANGE
     "save-state B; step B 1; restore-state A !restore-unsaved; restore-state B; step B 1",
     NULL},
    {JACOBI,
     TEST_START "begin-step; save-state A; step A 0.5; step B 0.5;" TEST_EXCHANGE
                "step B 0.5; restore-state A; step A 1; end-step",
     NULL},
    {JACOBI,
     TEST_START
     "end-step !lockstep; step A 1; begin-step !lockstep; step B 1; end-step; end-step !lockstep",
     "no unit has moved on from time 1"},
    /* A value from a step that was undone does not outlive the boundary. */
    {SEIDEL,
     TEST_START "save-state A; step A 0.5;" HANDOVER
                "step B 0.5; restore-state A; step A 1; get A.y; restore-state A; step A 0.5; set "
                "B.u; step B 0.5 !step-input",
     NULL},
    /* A unit that is behind is offered the step that catches up, in round figures. */
    {JACOBI, TEST_START "step A 0.1; {'query':'enabled'}", "{\"step\":\"B\",\"by\":0.1}"},
    {"scenario { fmus { A {}, B {} }, connections = [] }",
     "initialized; step A 0.3; step B 0.1; {'query':'enabled'}", "[{\"step\":\"B\",\"by\":0.2}]"},
    /* A question changes nothing. */
    {JACOBI,
     TEST_START "{'query':'may','action':{'step':'A','by':0.5}}; step A 1; "
                "{'query':'may','action':{'step':'A'}} !step-input; {'query':'enabled'}",
     "{\"ok\":true,\"enabled\":[{\"get\":\"A.y\"},{\"step\":\"B\"}]}"},
};

START_TEST(actions_are_answered_by_the_rules) {
    test_expect_conversation(&conversations[_i]);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("actions");
    TEST_EACH(tests, actions_are_answered_by_the_rules, conversations);
    return test_run(tests);
}
