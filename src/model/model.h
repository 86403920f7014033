/* The inside of the public model handle. */
#ifndef CSK_MODEL_MODEL_H
#define CSK_MODEL_MODEL_H

#include "model/algorithm.h"

#include <cosimkit/model.h>

struct csk_model {
    csk_context *context;
    csk_scenario scenario;
    csk_algorithm algorithm; /* has no procedures where the model has no algorithm */
};

/* An empty model. NULL if memory is short. */
csk_model *csk_model_new(csk_context *context);

#endif
