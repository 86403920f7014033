/* Reading an algorithm, against a scenario that is already sealed. */
#ifndef CSK_FORMAT_READ_ALGORITHM_H
#define CSK_FORMAT_READ_ALGORITHM_H

#include "format/reader.h"

/* Either field may be NULL. Without a step procedure the model is left with no algorithm. */
csk_status csk_read_algorithm(csk_reader *reader, const csk_field *initialization,
                              const csk_field *steps);

#endif
