/* The same model in other words. */
#ifndef TEST_PROPERTY_DISGUISE_H
#define TEST_PROPERTY_DISGUISE_H

#include "base/random.h"

#include <cosimkit/model.h>

/* A copy in which every unit and port has a new and often awkward name, and in which units, ports,
 * connections, configurations and the lists of loops come in a new order. */
csk_model *test_disguise(csk_context *context, const csk_model *model, csk_random *random);

#endif
