#include "monitor/protocol/session.h"

#include "base/input.h"
#include "model/model.h"
#include "monitor/protocol/answer.h"
#include "monitor/protocol/lines.h"
#include "monitor/refusal.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <unistd.h>

static csk_status unreadable(csk_context *context, const char *trace, int error) {
    return CSK_FAIL(context, CSK_IO_ERROR, CSK_NOWHERE, "cannot read %s: %s", csk_input_name(trace),
                    strerror(error));
}

static csk_status apply_refused(csk_session *session, csk_text line) {
    session->monitor->lenient = true;
    const csk_status status = csk_session_obey(session, line);
    session->monitor->lenient = false;
    return status == CSK_NO_MEMORY ? status : CSK_OK;
}

/* Only the refusal of an accept has a cause. */
static void note_stuck_loop(csk_session *session, csk_status status) {
    const csk_monitor *monitor = session->monitor;
    if (!monitor->depth || (monitor->depth == 1 && monitor->retrying))
        session->stuck = 0;
    else if (status == CSK_FAILED && monitor->cause && !session->stuck)
        session->stuck = session->line;
}

static csk_status serve_line(csk_session *session, csk_text line, bool too_long) {
    session->line++;
    if (too_long)
        csk_monitor_say(session->monitor, NULL, NULL, "the line is longer than the limit of %d MiB",
                        CSK_MAX_LINE_MIB);
    const csk_status status = too_long ? CSK_LIMIT : csk_session_obey(session, line);
    note_stuck_loop(session, status);
    if (status == CSK_OK || status == CSK_NO_MEMORY)
        return status;
    csk_line_tally *tally = status == CSK_FAILED  ? &session->refused
                            : status == CSK_LIMIT ? &session->limited
                                                  : &session->malformed;
    if (tally->count++ == 0)
        tally->first = session->line;
    CSK_TRY(csk_answer_no(session->answers, session->monitor, session->line));
    return status == CSK_FAILED && session->options.apply_refused ? apply_refused(session, line)
                                                                  : CSK_OK;
}

/* It stops once the answers cannot be written, which whoever closes that stream reports. */
static csk_status serve(csk_session *session, csk_context *context, int descriptor) {
    csk_lines *lines = CSK_NEW(&session->arena, csk_lines, 1);
    CSK_NEED(lines);
    lines->descriptor = descriptor;
    lines->answers = session->answers;
    lines->arena = &session->arena;
    for (csk_text line = {0}; !ferror(session->answers);) {
        CSK_TRY(csk_next_line(lines, &line));
        if (!line.bytes)
            break;
        CSK_TRY(serve_line(session, line, lines->too_long));
    }
    return lines->error ? unreadable(context, session->trace, lines->error) : CSK_OK;
}

static void warn_if_unfinished(const csk_monitor *monitor, csk_context *context) {
    if (monitor->depth) {
        CSK_WARN(context, "unfinished-trace", CSK_NOWHERE,
                 "the trace ends inside a loop, so the values in its last pass were not judged");
        return;
    }
    for (size_t i = 0; i < monitor->watches.count; i++) {
        const csk_watch *watch = monitor->watches.items[i];
        csk_breach breach;
        if (watch->state.phase == CSK_INITIALIZING)
            CSK_WARN(context, "unfinished-trace", CSK_NOWHERE,
                     "the trace ends before the scenario %.*s is initialized",
                     CSK_SHOW(csk_text_of(watch->name)));
        if (watch->clock.uneven && !csk_check_lockstep(&watch->state, CSK_EMPTY, &breach))
            CSK_WARN(context, "unfinished-trace", CSK_NOWHERE,
                     "the trace ends in the middle of a step, with %.*s at time %s and another "
                     "unit at time %s",
                     CSK_SHOW(csk_player_name(monitor, watch, breach.unit)), CSK_TIME(breach.held),
                     CSK_TIME(breach.needed));
    }
}

static void warn_if_stuck(const csk_session *session, csk_context *context) {
    if (session->stuck && session->stuck < session->line && !session->options.apply_refused)
        CSK_WARN(context, "unfinished-trace", CSK_NOWHERE,
                 "the loop stayed open after line %" PRIu64 " was refused, so the values in later "
                 "lines were not judged; for a log, use --apply-refused",
                 session->stuck);
}

static void summarize(const csk_session *session, csk_context *context, csk_line_tally tally,
                      const char *what) {
    const char *trace = csk_input_name(session->trace);
    if (tally.count == 1)
        (void)CSK_ERROR(context, CSK_NOWHERE, "line %" PRIu64 " of %s was %s", tally.first, trace,
                        what);
    else if (tally.count)
        (void)CSK_ERROR(context, CSK_NOWHERE,
                        "%" PRIu64 " lines of %s were %s, beginning with line %" PRIu64,
                        tally.count, trace, what, tally.first);
}

static csk_status conclude(const csk_session *session, csk_context *context) {
    const csk_status status = session->malformed.count ? CSK_BAD_INPUT
                              : session->limited.count ? CSK_LIMIT
                              : session->refused.count ? CSK_FAILED
                                                       : CSK_OK;
    if (status == CSK_OK && session->options.strict && context->warning_count)
        return CSK_FAIL(context, CSK_FAILED, CSK_NOWHERE,
                        "no line was refused, but --strict fails the trace for a warning");
    return status;
}

static csk_status converse(csk_session *session, const csk_model *model, int descriptor) {
    csk_context *context = model->context;
    CSK_TRY(csk_monitor_new(model, &session->monitor));
    CSK_TRY(serve(session, context, descriptor));
    summarize(session, context, session->malformed, "malformed");
    summarize(session, context, session->limited, "beyond a limit");
    summarize(session, context, session->refused, "refused");
    warn_if_stuck(session, context);
    if (!session->malformed.count && !session->refused.count)
        warn_if_unfinished(session->monitor, context);
    return conclude(session, context);
}

csk_status csk_monitor_trace(const csk_model *model, const char *trace, FILE *answers,
                             csk_trace_options options) {
    const bool piped = strcmp(trace, "-") == 0;
    const int descriptor = piped ? STDIN_FILENO : open(trace, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return unreadable(model->context, trace, errno);
    csk_session session = {.trace = trace, .answers = answers, .options = options};
    const csk_status status = converse(&session, model, descriptor);
    csk_monitor_free(session.monitor);
    csk_shelf_release(&session.shelf);
    csk_arena_release(&session.arena);
    if (!piped)
        (void)close(descriptor);
    return status;
}
