/* Algorithms drawn from a grammar and not from synthesis: sub-steps, steps that are taken back,
 * and loops of both kinds in any sequence and nesting. They aim at the checker's reductions. */
#ifndef TEST_PROPERTY_INVENT_H
#define TEST_PROPERTY_INVENT_H

#include "base/random.h"

#include <cosimkit/model.h>

/* Two or three units, of which most can reject, with few couplings and a right initialization. */
csk_model *test_sparse_model(csk_context *context, csk_random *random);

/* Replaces every step procedure. Each unit is stepped, and each coupling is exchanged somewhere. */
void test_invent(csk_model *model, csk_random *random);

#endif
