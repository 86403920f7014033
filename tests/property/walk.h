/* A random walk among the verified algorithms. It soon leaves the shapes that synthesis makes. */
#ifndef TEST_PROPERTY_WALK_H
#define TEST_PROPERTY_WALK_H

#include "property/agreement.h"

/* Tries `length` strays, checks each, and moves on to those that are verified. Gives the text of
 * the last model that it moved to. */
const char *test_walk(const csk_model *start, csk_random *random, size_t length, test_tally *tally);

#endif
