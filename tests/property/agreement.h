/* Putting one model before every checker. */
#ifndef TEST_PROPERTY_AGREEMENT_H
#define TEST_PROPERTY_AGREEMENT_H

#include "base/random.h"

#include <cosimkit/model.h>

#include <check.h>

typedef struct test_tally {
    size_t verified;
    size_t violated;
    size_t interpreted; /* of those, how many were small enough for the interpreter */
    size_t undecided;   /* the checker reached a limit */
} test_tally;

/* Gives whether the model is verified. Fails the test, with a shrunken model, unless the default
 * search, the exhaustive search and the interpreter agree. */
bool test_agreed_verdict(const csk_model *model, test_tally *tally);

/* By the default search alone. */
bool test_is_verified(const csk_model *model);

/* Fails unless both verdicts were common, and prints the counts in a long run. */
void test_check_tally(const char *what, const test_tally *tally);

/* Makes one to three edits, now and then of the scenario, in a copy. */
csk_model *test_stray(csk_context *context, const csk_model *model, csk_random *random);

/* The whole model, until the test ends. */
const char *test_text_of(const csk_model *model);

/* As test_run, with more time for a long run. */
int test_run_properties(TCase *tests);

#endif
