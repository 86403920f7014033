/* One conversation in the line protocol of docs/monitoring.md. */
#ifndef CSK_MONITOR_PROTOCOL_SESSION_H
#define CSK_MONITOR_PROTOCOL_SESSION_H

#include "monitor/protocol/shelf.h"

#include <stdio.h>

typedef struct csk_line_tally {
    uint64_t count;
    uint64_t first; /* the number of the first such line */
} csk_line_tally;

typedef struct csk_trace_options {
    bool quiet;         /* a plain yes is not written */
    bool apply_refused; /* a refused line takes effect, as it did in the run that a log records */
    bool strict;        /* a warning gives CSK_FAILED */
} csk_trace_options;

typedef struct csk_session {
    csk_monitor *monitor;
    csk_shelf shelf;
    const char *trace; /* the path that loaded scenarios are relative to */
    FILE *answers;
    csk_trace_options options;
    uint64_t line;
    uint64_t stuck; /* the first refused accept of the loop that is still open, or 0 */
    csk_line_tally refused;
    csk_line_tally malformed;
    csk_line_tally limited;
    csk_ids until;
    csk_arena arena;
} csk_session;

/* Answers each line of the file `trace`, or of standard input for `-`. Gives CSK_FAILED if a line
 * was refused, unless another was malformed or passed a limit. The model's context gets a summary,
 * and a warning if the trace stops in the middle of something. */
csk_status csk_monitor_trace(const csk_model *model, const char *trace, FILE *answers,
                             csk_trace_options options);

/* Does what one line says, and answers it unless it is refused or wrong. A query that is answered
 * no gives CSK_OK. Otherwise the status is the monitor's. A lenient monitor's yes is not written.
 */
csk_status csk_session_obey(csk_session *session, csk_text line);

#endif
