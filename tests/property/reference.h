/* What the two reference checkers, the Promela translation and the brute-force interpreter, need
 * to know of a model. They take the loaded model from the library and nothing else: no rule, no
 * wiring and no search. */
#ifndef TEST_PROPERTY_REFERENCE_H
#define TEST_PROPERTY_REFERENCE_H

#include "model/model.h"

/* One way to run a procedure: the initialization, or one step in one configuration. */
typedef struct test_mode {
    csk_phase phase;
    csk_span actions;
    csk_id *source; /* by input, or CSK_NONE */
    bool *reactive; /* by input */
} test_mode;

/* Time is counted in whole ticks, and a limit is any number of them up to a full step. */
typedef struct test_reference {
    csk_arena arena;
    const csk_scenario *scenario;
    const csk_algorithm *algorithm;
    int full_step;
    unsigned depth; /* of the deepest loop */
    bool switches;  /* any step mode may follow any other */
    size_t mode_count;
    test_mode *modes; /* the initialization comes first */
} test_reference;

/* Enough for every order of the limits among themselves and against each size that is asked. */
int test_usual_fineness(const csk_model *model);

/* `fineness` is the number of ticks in the greatest common divisor of the sizes in the model.
 * Release the result's arena. */
test_reference test_reference_of(const csk_model *model, int fineness);

int test_ticks(const test_reference *reference, csk_rational size);
bool test_is_listed(const test_reference *reference, const csk_loop *loop, csk_id target);

/* In the order of their numbers in rules.pml. */
typedef enum test_rule {
    TEST_NO_RULE,
    TEST_GET_FEEDTHROUGH,
    TEST_SET_VALUE,
    TEST_STEP_SIZE,
    TEST_STEP_INPUT,
    TEST_SAVE_UNSUPPORTED,
    TEST_RESTORE_UNSAVED,
    TEST_LOOP_RETRY,
    TEST_LOOP_GUESS,
    TEST_INIT_INCOMPLETE,
    TEST_LOCKSTEP,
    TEST_RULES
} test_rule;

/* The public name, or "verified" for TEST_NO_RULE. */
const char *test_rule_name(test_rule rule);

#endif
