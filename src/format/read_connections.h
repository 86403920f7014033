/* Reading lists of connections. A port that only a connection names comes to exist, unless its
 * unit has a path. */
#ifndef CSK_FORMAT_READ_CONNECTIONS_H
#define CSK_FORMAT_READ_CONNECTIONS_H

#include "format/couple.h"

/* Appends an optional list to the scenario's couplings. */
csk_status csk_read_connections(csk_reader *reader, const csk_field *field,
                                csk_latest_couplings *latest, csk_span *out);

#endif
