/* One conversation in the line protocol of docs/monitoring.md. */
#ifndef CSK_MONITOR_PROTOCOL_SESSION_H
#define CSK_MONITOR_PROTOCOL_SESSION_H

#include "monitor/protocol/shelf.h"

#include <stdio.h>

typedef struct csk_line_tally {
    uint64_t count;
    uint64_t first; /* the number of the first such line */
} csk_line_tally;

typedef struct csk_session {
    csk_monitor *monitor;
    csk_shelf shelf;
    const char *trace; /* the path that loaded scenarios are relative to */
    FILE *answers;
    bool quiet; /* a plain yes is not written */
    uint64_t line;
    csk_line_tally refused;
    csk_line_tally malformed;
    csk_line_tally limited;
    csk_ids until;
    csk_arena arena;
} csk_session;

/* Answers each line of the file `trace`, or of standard input for `-`. Gives CSK_FAILED if a line
 * was refused, unless another was malformed or passed a limit. The model's context gets a summary,
 * and a warning if the trace stops in the middle of something. */
csk_status csk_monitor_trace(const csk_model *model, const char *trace, FILE *answers, bool quiet);

/* Does what one line says, and answers it if it is a query. A query that is answered no gives
 * CSK_OK. Otherwise the status is the monitor's. */
csk_status csk_session_obey(csk_session *session, csk_text line);

#endif
