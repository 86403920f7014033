/* From a line of the protocol to the monitor's calls. */
#include "monitor/protocol/answer.h"
#include "monitor/protocol/request.h"
#include "monitor/protocol/session.h"
#include "monitor/refusal.h"

static csk_status step(csk_monitor *monitor, const csk_line_request *request, csk_id unit,
                       bool records) {
    const char *same_as = csk_request_text(request, CSK_KEY_BY_SAME_AS);
    csk_id leader = CSK_NONE;
    if (same_as)
        CSK_TRY(csk_monitor_unit(monitor, same_as, &leader));
    double by = csk_monitor_asked(monitor, unit, leader);
    CSK_TRY(csk_request_size(monitor, request, CSK_KEY_BY, &by));
    double accepted = by;
    CSK_TRY(csk_request_size(monitor, request, CSK_KEY_ACCEPTED, &accepted));
    return records ? csk_monitor_record_step(monitor, unit, by, accepted)
                   : csk_monitor_may_take(monitor, unit, by, accepted);
}

static csk_status act(csk_monitor *monitor, const csk_line_request *request, bool records) {
    const csk_verb verb = request->verb;
    csk_id target = CSK_NONE;
    CSK_TRY(csk_monitor_find(monitor, csk_sort_of((csk_action_kind)verb),
                             request->fields[verb]->valuestring, &target));
    if (verb == CSK_VERB_STEP)
        return step(monitor, request, target, records);
    return records ? csk_monitor_record(monitor, verb, target)
                   : csk_monitor_may(monitor, verb, target);
}

static csk_status attempt(csk_session *session, const csk_line_request *request) {
    const cJSON *units = request->fields[CSK_KEY_UNTIL_STEP_ACCEPT];
    const cJSON *list = units ? units : request->fields[CSK_KEY_UNTIL_CONVERGED];
    const cJSON *name = NULL;
    session->until.count = 0;
    cJSON_ArrayForEach(name, list) {
        csk_id handle = CSK_NONE;
        CSK_TRY(csk_monitor_find(session->monitor, units ? CSK_SORT_UNIT : CSK_SORT_OUTPUT,
                                 name->valuestring, &handle));
        CSK_TRY(CSK_PUSH(&session->arena, &session->until, handle));
    }
    return csk_monitor_attempt_until(session->monitor, session->until.items, session->until.count);
}

static csk_status reconfigure(csk_session *session, const csk_line_request *request) {
    const char *scenario = csk_request_text(request, CSK_KEY_SCENARIO);
    const char *unit = csk_request_text(request, CSK_KEY_UNIT);
    const char *role = csk_request_text(request, CSK_KEY_ROLE);
    switch (request->kind) {
    case CSK_ASK_LOAD:
        return csk_shelf_load(&session->shelf, session->monitor, scenario, session->trace,
                              csk_request_text(request, CSK_KEY_PATH));
    case CSK_ASK_UNLOAD:
        return csk_shelf_unload(&session->shelf, session->monitor, scenario);
    case CSK_ASK_ASSIGN:
        return csk_monitor_assign(session->monitor, unit, scenario, role);
    case CSK_ASK_MOVE:
        return csk_monitor_move(session->monitor, unit, scenario, role);
    case CSK_ASK_CAST:
        return csk_monitor_cast(session->monitor, scenario);
    default:
        return csk_monitor_release(session->monitor, unit, scenario);
    }
}

static csk_status record(csk_session *session, const csk_line_request *request) {
    const char *scenario = csk_request_text(request, CSK_KEY_SCENARIO);
    switch (request->kind) {
    case CSK_ASK_ACTION:
        return act(session->monitor, request, true);
    case CSK_ASK_INITIALIZED:
        return csk_monitor_initialized(session->monitor, scenario);
    case CSK_ASK_BEGIN_STEP:
        return csk_monitor_begin_step(session->monitor, scenario);
    case CSK_ASK_END_STEP:
        return csk_monitor_end_step(session->monitor, scenario);
    case CSK_ASK_CONFIGURE:
        return csk_monitor_configure(session->monitor, scenario,
                                     csk_request_text(request, CSK_KEY_CONFIGURATION));
    case CSK_ASK_ATTEMPT:
        return attempt(session, request);
    case CSK_ASK_RETRY:
        return csk_monitor_retry(session->monitor);
    case CSK_ASK_ACCEPT:
        return csk_monitor_accept(session->monitor);
    default:
        return reconfigure(session, request);
    }
}

static csk_status answer_may(const csk_session *session, const cJSON *action) {
    csk_line_request request;
    CSK_TRY(csk_read_request(session->monitor, action, &request));
    if (request.kind != CSK_ASK_ACTION)
        return CSK_MISUSE(session->monitor,
                          "\"action\" must be an action, such as {\"step\":\"A\"}");
    const csk_status status = act(session->monitor, &request, false);
    if (status == CSK_OK)
        csk_answer_yes(session->answers);
    return status == CSK_FAILED ? csk_answer_no(session->answers, session->monitor, session->line)
                                : status;
}

static csk_status answer_time(const csk_session *session, const char *name) {
    csk_id unit = CSK_NONE;
    CSK_TRY(csk_monitor_unit(session->monitor, name, &unit));
    csk_answer_time(session->answers, csk_monitor_time(session->monitor, unit));
    return CSK_OK;
}

static csk_status obey_object(csk_session *session, const cJSON *object) {
    csk_line_request request;
    if (object) {
        CSK_TRY(csk_read_request(session->monitor, object, &request));
        if (request.kind == CSK_ASK_MAY)
            return answer_may(session, request.fields[CSK_KEY_ACTION]);
        if (request.kind == CSK_ASK_ENABLED)
            return csk_answer_enabled(session->answers, session->monitor);
        if (request.kind == CSK_ASK_TIME)
            return answer_time(session, csk_request_text(&request, CSK_KEY_UNIT));
        CSK_TRY(record(session, &request));
    }
    if (!session->options.quiet && !session->monitor->lenient)
        csk_answer_yes(session->answers);
    return CSK_OK;
}

csk_status csk_session_obey(csk_session *session, csk_text line) {
    cJSON *object = NULL;
    CSK_TRY(csk_parse_line(session->monitor, line, &object));
    session->monitor->moment = session->line - 1;
    const csk_status status = obey_object(session, object);
    cJSON_Delete(object);
    return status;
}
