#include "monitor/protocol/answer.h"

#include "monitor/refusal.h"

#include <cJSON.h>

void csk_answer_yes(FILE *stream) {
    (void)fputs("{\"ok\":true}\n", stream);
}

void csk_answer_time(FILE *stream, double time) {
    (void)fprintf(stream, "{\"ok\":true,\"time\":%s}\n", CSK_TIME(time));
}

/* cJSON escapes only what JSON demands, which leaves other characters to act on a terminal. */
static void write_line(FILE *stream, csk_text rest) {
    while (rest.length) {
        uint32_t character = 0;
        const size_t length = csk_utf8_read(rest, &character);
        if (!length || csk_is_unsafe(character))
            (void)fprintf(stream, "\\u%04x", length ? (unsigned)character : 0xfffdU);
        else
            (void)fwrite(rest.bytes, 1, length, stream);
        rest = csk_text_between(rest.bytes + (length ? length : 1), rest.bytes + rest.length);
    }
    (void)fputc('\n', stream);
}

static csk_status send(FILE *stream, cJSON *answer, bool complete) {
    char *text = complete ? cJSON_PrintUnformatted(answer) : NULL;
    cJSON_Delete(answer);
    CSK_NEED(text);
    write_line(stream, csk_text_of(text));
    cJSON_free(text);
    return CSK_OK;
}

/* Each action is a line that the monitor would accept as it stands. */
static bool add_action(cJSON *list, const csk_monitor *monitor, const csk_monitor_action *action) {
    cJSON *object = cJSON_CreateObject();
    const bool sized = action->verb == CSK_VERB_STEP &&
                       action->by != csk_monitor_asked(monitor, action->target, CSK_NONE);
    return cJSON_AddItemToArray(list, object) &&
           cJSON_AddStringToObject(object, csk_verb_name(action->verb),
                                   csk_monitor_name(monitor, action->target)) &&
           (!sized || cJSON_AddRawToObject(object, "by", CSK_NUMBER(action->by)));
}

static bool add_enabled(cJSON *answer, csk_monitor *monitor) {
    csk_arena scratch = {0};
    const size_t most = monitor->players.count;
    csk_monitor_action *actions = csk_arena_take(&scratch, most, sizeof *actions);
    cJSON *list = cJSON_AddArrayToObject(answer, "enabled");
    bool complete = actions && list;
    const size_t count = complete ? csk_monitor_enabled(monitor, actions, most) : 0;
    for (size_t i = 0; complete && i < count; i++)
        complete = add_action(list, monitor, &actions[i]);
    csk_arena_release(&scratch);
    return complete;
}

csk_status csk_answer_enabled(FILE *stream, csk_monitor *monitor) {
    cJSON *answer = cJSON_CreateObject();
    return send(stream, answer,
                cJSON_AddTrueToObject(answer, "ok") && add_enabled(answer, monitor));
}

static bool add_line(cJSON *answer, const char *key, uint64_t line) {
    char digits[CSK_NUMBER_TEXT_SIZE];
    return cJSON_AddRawToObject(answer, key, csk_unsigned_format(line, digits).bytes) != NULL;
}

static bool add_refusal(cJSON *answer, csk_monitor *monitor) {
    return cJSON_AddStringToObject(answer, "rule", monitor->rule) &&
           cJSON_AddStringToObject(answer, "message", monitor->message) &&
           add_enabled(answer, monitor) &&
           (!monitor->cause || add_line(answer, "cause", monitor->cause));
}

csk_status csk_answer_no(FILE *stream, csk_monitor *monitor, uint64_t line) {
    cJSON *answer = cJSON_CreateObject();
    const bool complete =
        cJSON_AddFalseToObject(answer, "ok") &&
        (monitor->rule ? add_refusal(answer, monitor)
                       : cJSON_AddStringToObject(answer, "error", monitor->message) != NULL) &&
        add_line(answer, "line", line);
    return send(stream, answer, complete);
}
