/* A model as a Promela program, in which an assertion can fail exactly if a rule can break. Each
 * limit and each configuration is chosen nondeterministically in every step, with no reduction. */
#ifndef TEST_PROPERTY_PROMELA_H
#define TEST_PROPERTY_PROMELA_H

#include "property/reference.h"

#include <stdio.h>

/* The text includes rules.pml from the source tree. */
void test_write_promela(const csk_model *model, int fineness, FILE *stream);

bool test_has_spin(void);

/* Generates, compiles and runs spin's search in the working folder. */
test_rule test_spin_verdict(const csk_model *model, int fineness);

#endif
