/* Reading the `scenario` of a model file. */
#ifndef CSK_FORMAT_READ_SCENARIO_H
#define CSK_FORMAT_READ_SCENARIO_H

#include "format/reader.h"

/* Fills and seals the model's scenario. */
csk_status csk_read_scenario(csk_reader *reader, const csk_field *field);

#endif
