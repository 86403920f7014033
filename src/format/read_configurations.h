/* Reading the configurations of an adaptive scenario. */
#ifndef CSK_FORMAT_READ_CONFIGURATIONS_H
#define CSK_FORMAT_READ_CONFIGURATIONS_H

#include "format/read_connections.h"

/* `field` is the scenario's `configuration`. */
csk_status csk_read_configurations(csk_reader *reader, const csk_field *field,
                                   csk_latest_couplings *latest);

#endif
