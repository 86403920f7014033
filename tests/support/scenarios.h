/* Small generated scenarios, for property tests. */
#ifndef TEST_SUPPORT_SCENARIOS_H
#define TEST_SUPPORT_SCENARIOS_H

#include "base/random.h"

#include <cosimkit/synth.h>

/* Up to `most_units` units and three rejecting ones, with every option of the generator in the mix.
 * A unit that cannot save may leave it without any algorithm. */
csk_model *test_random_scenario(csk_context *context, csk_random *random, size_t most_units);

csk_status test_synthesize(csk_model *model, csk_reduction reduction);

/* Such a scenario with a synthesized algorithm, from either reduction. */
csk_model *test_random_model(csk_context *context, csk_random *random, size_t most_units);

/* How many cases a property test runs: `quick`, times the value of COSIMKIT_LONG if that is set. */
size_t test_rounds(size_t quick);

/* The generator for one of those cases. COSIMKIT_SEED moves on to other cases. */
csk_random test_random_for(size_t round);

#endif
