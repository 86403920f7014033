/* What a run does, in the monitor's line protocol. A failure to write stays in the stream. */
#ifndef CSK_RUN_TRACE_H
#define CSK_RUN_TRACE_H

#include "base/writer.h"
#include "model/model.h"

typedef struct csk_tracer {
    csk_writer writer;
    const char **actions;        /* by action: its line, without the closing brace */
    const char **configurations; /* the same */
} csk_tracer;

csk_status csk_tracer_new(const csk_model *model, FILE *stream, csk_arena *arena, csk_tracer **out);

/* Each of these does nothing for a NULL tracer. The line of a loop is an attempt at it. */
void csk_trace_action(csk_tracer *tracer, csk_id action);
void csk_trace_step(csk_tracer *tracer, csk_id action, double asked, double accepted);
void csk_trace_configuration(csk_tracer *tracer, csk_id configuration);

static inline void csk_trace_event(csk_tracer *tracer, const char *event) {
    if (!tracer)
        return;
    csk_write_string(&tracer->writer, "{\"event\":\"");
    csk_write_string(&tracer->writer, event);
    csk_write_string(&tracer->writer, "\"}\n");
}

#endif
