/* Takes rows of results, and writes them to the options' CSV and plot streams. Its memory does not
 * grow with the rows. */
#ifndef CSK_RUN_RECORDER_H
#define CSK_RUN_RECORDER_H

#include "base/writer.h"
#include "run/curves.h"

typedef struct csk_recorder {
    const csk_system *system;
    csk_columns columns;
    csk_writer *csv;   /* NULL if none is written */
    csk_curves curves; /* zeroed if there is no plot */
    bool eager;        /* each row is flushed: true for a terminal, and may be set for any stream */
    bool started;
} csk_recorder;

/* Selects the columns. Nothing is written before the first row. It lives in the system's arena. */
csk_status csk_recorder_open(csk_system *system, csk_recorder *out);

/* `outputs` is laid out as by csk_new_outputs. Only those in `columns.selected` are read. */
csk_status csk_recorder_add(csk_recorder *recorder, double time, const csk_value *outputs);

/* Writes what is left and the plot, whatever `status` is, and returns the overall status. Call it
 * before the system is closed. Takes a zeroed or a closed recorder too. */
csk_status csk_recorder_close(csk_recorder *recorder, csk_status status);

/* Raises an error for a stream that has failed. `what` is what it was to hold. */
csk_status csk_check_stream(csk_context *context, FILE *stream, const char *what);

#endif
