/* A second reference checker: it runs the algorithm from every boundary with every combination of
 * limits. Spin needs a compiler run for each model; this does thousands of small ones a second. */
#ifndef TEST_PROPERTY_INTERPRETER_H
#define TEST_PROPERTY_INTERPRETER_H

#include "property/reference.h"

enum {
    TEST_MOST_UNITS = 8
};

/* Whether the model is small enough, and has no more than `most_behaviours` at that fineness. */
bool test_can_interpret(const csk_model *model, int fineness, double most_behaviours);

/* The rules that some behaviour breaks first, as a set of bits. 0 means verified. */
unsigned test_interpret(const csk_model *model, int fineness);

typedef struct test_step {
    size_t mode;                 /* in the reference */
    int limits[TEST_MOST_UNITS]; /* in ticks; a full step for a unit that does not reject */
} test_step;

/* The first rule broken in one run, whose first step is the initialization. */
test_rule test_interpret_run(const test_reference *reference, const test_step *steps, size_t count);

#endif
