/* Reading a whole model file or algorithm file, in HOCON or JSON. */
#ifndef CSK_FORMAT_READ_MODEL_H
#define CSK_FORMAT_READ_MODEL_H

#include "format/hocon/document.h"
#include "model/model.h"

typedef enum csk_parts {
    CSK_READ_SCENARIO = 1,
    CSK_READ_ALGORITHM = 2,
    CSK_READ_BOTH = CSK_READ_SCENARIO | CSK_READ_ALGORITHM
} csk_parts;

/* Reads those parts into the model, and ignores the others. */
csk_status csk_read_model(csk_model *model, const csk_document *document, csk_parts parts);

#endif
