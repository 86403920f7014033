/* Reading lists of connections. A port that only a connection names comes to exist. */
#ifndef CSK_FORMAT_READ_CONNECTIONS_H
#define CSK_FORMAT_READ_CONNECTIONS_H

#include "format/reader.h"

/* For each input, the latest coupling that feeds it. It is shared between lists, so that each
 * list costs only its own length. */
typedef csk_ids csk_latest_couplings;

/* Appends an optional list to the scenario's couplings. */
csk_status csk_read_connections(csk_reader *reader, const csk_field *field,
                                csk_latest_couplings *latest, csk_span *out);

#endif
