#include "verify/wording.h"

#include "base/source.h"
#include "format/hocon/print.h"

#include <cJSON.h>
#include <inttypes.h>

const char *csk_say(csk_wording *words, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = csk_arena_vformat(words->arena, format, arguments);
    va_end(arguments);
    words->short_of_memory |= !text;
    return text ? text : "";
}

const char *csk_say_count(csk_wording *words, size_t count, const char *one, const char *many) {
    return csk_say(words, "%zu %s", count, count == 1 ? one : many);
}

const char *csk_say_next(csk_wording *words, const char *list, const char *item, size_t index,
                         size_t count) {
    return index ? csk_say(words, "%s%s%s", list, index + 1 == count ? " and " : ", ", item) : item;
}

const char *csk_say_duration(csk_wording *words, double ticks) {
    csk_rational share = {0, 1};
    (void)csk_rational_make((int64_t)ticks, (int64_t)words->max_step, &share);
    if (share.numerator == 0)
        return "0";
    const char *whole =
        share.numerator == 1 ? "h" : csk_say(words, "%" PRId64 "h", share.numerator);
    return share.denominator == 1 ? whole : csk_say(words, "%s/%" PRId64, whole, share.denominator);
}

const char *csk_say_time(csk_wording *words, double ticks) {
    if (ticks == 0 || ticks == words->max_step)
        return ticks == 0 ? "t" : "t+h";
    return csk_say(words, "t%c%s", ticks < 0 ? '-' : '+',
                   csk_say_duration(words, ticks < 0 ? -ticks : ticks));
}

const char *csk_say_unit(const csk_wording *words, csk_id unit) {
    return csk_unit_name(&words->model->scenario, unit);
}

const char *csk_say_port(csk_wording *words, csk_direction direction, csk_id port) {
    return csk_say(words, "%s.%s", CSK_PORT_NAME(&words->model->scenario, direction, port));
}

const char *csk_say_target(csk_wording *words, const csk_action *action) {
    const char *target = csk_action_target(&words->model->scenario, action, words->arena);
    words->short_of_memory |= !target;
    return target ? target : "";
}

const char *csk_say_action(csk_wording *words, const csk_action *action) {
    return csk_say(words, "%s %s", csk_action_key(action->kind), csk_say_target(words, action));
}

/* A file of any name may be JSON, which shows in the quotes around its first action's key. */
static bool is_json(const csk_model *model) {
    const csk_algorithm *algorithm = &model->algorithm;
    if (csk_text_ends_with(csk_text_of(csk_source_name(model->context, algorithm->position)),
                           ".json"))
        return true;
    size_t offset = 0;
    const csk_text line = csk_source_line(
        model->context, algorithm->actions.count ? algorithm->actions.items->position : CSK_NOWHERE,
        &offset);
    return line.bytes && line.bytes[offset + strspn(line.bytes + offset, "{ \t\n")] == '"';
}

static bool needs_no_quotes(const char *name) {
    for (;;) {
        const size_t length = strcspn(name, ".");
        if (!csk_is_plain((csk_text){name, length}))
            return false;
        if (!name[length])
            return true;
        name += length + 1;
    }
}

const char *csk_say_typed_name(csk_wording *words, const char *name) {
    if (!is_json(words->model) && needs_no_quotes(name))
        return name;
    cJSON *string = cJSON_CreateStringReference(name);
    char *quoted = string ? cJSON_PrintUnformatted(string) : NULL;
    words->short_of_memory |= !quoted;
    const char *text = quoted ? csk_say(words, "%s", quoted) : "";
    cJSON_free(quoted);
    cJSON_Delete(string);
    return text;
}

const char *csk_say_typed_pair(csk_wording *words, const char *key, const char *value) {
    return csk_say(words, "%s: %s", csk_say_typed_name(words, key),
                   csk_say_typed_name(words, value));
}

static const char *typed_request(csk_wording *words, const csk_request *request) {
    if (request->same_as != CSK_NONE)
        return csk_say_typed_pair(words, "by-same-as", csk_say_unit(words, request->same_as));
    char size[CSK_RATIONAL_TEXT_SIZE];
    const char *quote = strchr(csk_rational_format(request->by, size), '/') ? "\"" : "";
    return csk_say(words, "%s: %s%s%s", csk_say_typed_name(words, "by"), quote, size, quote);
}

const char *csk_say_typed_action(csk_wording *words, const csk_action *action) {
    const char *pair =
        csk_say_typed_pair(words, csk_action_key(action->kind), csk_say_target(words, action));
    if (action->request == CSK_NONE)
        return csk_say(words, "{%s}", pair);
    return csk_say(words, "{%s, %s}", pair,
                   typed_request(words, &words->model->algorithm.requests.items[action->request]));
}
