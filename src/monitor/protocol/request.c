#include "monitor/protocol/request.h"

#include "monitor/refusal.h"

#include <errno.h>

#define BIT(key) (1U << (unsigned)(key))

typedef enum value_type {
    NAME,
    SIZE,
    NAMES,
    OBJECT,
    ANYTHING
} value_type;

static const struct {
    const char *name;
    value_type type;
} keys[CSK_REQUEST_KEYS] = {
    [CSK_KEY_EVENT] = {"event", NAME},
    [CSK_KEY_QUERY] = {"query", NAME},
    [CSK_KEY_BY] = {"by", SIZE},
    [CSK_KEY_BY_SAME_AS] = {"by-same-as", NAME},
    [CSK_KEY_ACCEPTED] = {"accepted", SIZE},
    [CSK_KEY_UNTIL_CONVERGED] = {"until-converged", NAMES},
    [CSK_KEY_UNTIL_STEP_ACCEPT] = {"until-step-accept", NAMES},
    [CSK_KEY_CONFIGURATION] = {"configuration", NAME},
    [CSK_KEY_SCENARIO] = {"scenario", NAME},
    [CSK_KEY_PATH] = {"path", NAME},
    [CSK_KEY_UNIT] = {"unit", NAME},
    [CSK_KEY_ROLE] = {"role", NAME},
    [CSK_KEY_ACTION] = {"action", OBJECT},
    [CSK_KEY_NOTE] = {"note", ANYTHING},
};

typedef struct request_form {
    const char *name;
    unsigned head; /* the key that says what the line is */
    unsigned required;
    unsigned optional;
} request_form;

static const request_form forms[CSK_REQUEST_KINDS] = {
    [CSK_ASK_INITIALIZED] = {"initialized", CSK_KEY_EVENT, 0, BIT(CSK_KEY_SCENARIO)},
    [CSK_ASK_BEGIN_STEP] = {"begin-step", CSK_KEY_EVENT, 0, BIT(CSK_KEY_SCENARIO)},
    [CSK_ASK_END_STEP] = {"end-step", CSK_KEY_EVENT, 0, BIT(CSK_KEY_SCENARIO)},
    [CSK_ASK_CONFIGURE] = {"configure", CSK_KEY_EVENT, BIT(CSK_KEY_CONFIGURATION),
                           BIT(CSK_KEY_SCENARIO)},
    [CSK_ASK_ATTEMPT] = {"attempt", CSK_KEY_EVENT, 0,
                         BIT(CSK_KEY_UNTIL_CONVERGED) | BIT(CSK_KEY_UNTIL_STEP_ACCEPT)},
    [CSK_ASK_RETRY] = {"retry", CSK_KEY_EVENT, 0, 0},
    [CSK_ASK_ACCEPT] = {"accept", CSK_KEY_EVENT, 0, 0},
    [CSK_ASK_LOAD] = {"load", CSK_KEY_EVENT, BIT(CSK_KEY_SCENARIO) | BIT(CSK_KEY_PATH), 0},
    [CSK_ASK_UNLOAD] = {"unload", CSK_KEY_EVENT, 0, BIT(CSK_KEY_SCENARIO)},
    [CSK_ASK_ASSIGN] = {"assign", CSK_KEY_EVENT, BIT(CSK_KEY_UNIT),
                        BIT(CSK_KEY_SCENARIO) | BIT(CSK_KEY_ROLE)},
    [CSK_ASK_MOVE] = {"move", CSK_KEY_EVENT, BIT(CSK_KEY_UNIT),
                      BIT(CSK_KEY_SCENARIO) | BIT(CSK_KEY_ROLE)},
    [CSK_ASK_CAST] = {"cast", CSK_KEY_EVENT, 0, BIT(CSK_KEY_SCENARIO)},
    [CSK_ASK_RELEASE] = {"release", CSK_KEY_EVENT, BIT(CSK_KEY_UNIT), BIT(CSK_KEY_SCENARIO)},
    [CSK_ASK_MAY] = {"may", CSK_KEY_QUERY, BIT(CSK_KEY_ACTION), 0},
    [CSK_ASK_ENABLED] = {"enabled", CSK_KEY_QUERY, 0, 0},
    [CSK_ASK_TIME] = {"time", CSK_KEY_QUERY, BIT(CSK_KEY_UNIT), 0},
};

static const char *key_name(unsigned key) {
    return key < CSK_KEY_EVENT ? csk_verb_name((csk_verb)key) : keys[key].name;
}

static size_t column_of(csk_text line, const char *place) {
    return csk_utf8_count(csk_text_between(line.bytes, place)) + 1;
}

/* cJSON would take any bytes, and cut a name short at a null character. */
static csk_status check_characters(csk_monitor *monitor, csk_text line) {
    const char *end = line.bytes + line.length;
    bool escaped = false;
    for (const char *next = line.bytes; next < end;) {
        uint32_t code_point = (unsigned char)*next;
        const size_t length =
            code_point < 0x80 ? 1 : csk_utf8_read(csk_text_between(next, end), &code_point);
        if (!length)
            return CSK_MISUSE(monitor, "the text at column %zu is not UTF-8",
                              column_of(line, next));
        if (code_point == 0 || (escaped && strncmp(next, "u0000", strlen("u0000")) == 0))
            return CSK_MISUSE(monitor,
                              "there is a null character at column %zu; a trace is UTF-8 "
                              "text, or UTF-16 with a byte-order mark",
                              column_of(line, next));
        escaped = code_point == '\\' && !escaped;
        next += length;
    }
    return CSK_OK;
}

csk_status csk_parse_line(csk_monitor *monitor, csk_text line, cJSON **out) {
    *out = NULL;
    CSK_TRY(check_characters(monitor, line));
    const csk_text content = csk_text_trim(line);
    if (content.length == 0)
        return CSK_OK;
    const char *stop = content.bytes;
    errno = 0; /* cJSON fails alike for bad syntax and for lack of memory */
    *out = cJSON_ParseWithLengthOpts(content.bytes, content.length, &stop, false);
    if (!*out && errno == ENOMEM)
        return CSK_NO_MEMORY;
    if (*out && stop == content.bytes + content.length)
        return CSK_OK;
    cJSON_Delete(*out);
    *out = NULL;
    return CSK_MISUSE(monitor,
                      "this is not JSON, near column %zu; each line holds one whole "
                      "object, such as {\"get\":\"A.y\"}",
                      column_of(line, stop));
}

static bool has_type(const cJSON *value, value_type type) {
    const cJSON *item = NULL;
    if (type == NAMES) {
        cJSON_ArrayForEach(item, value) {
            if (!cJSON_IsString(item))
                return false;
        }
        return cJSON_IsArray(value);
    }
    return type == ANYTHING || (type == OBJECT ? cJSON_IsObject(value) : cJSON_IsString(value)) ||
           (type == SIZE && cJSON_IsNumber(value));
}

static csk_status unknown_key(csk_monitor *monitor, const char *name) {
    if (strcmp(name, "loop") == 0)
        return CSK_MISUSE(monitor, "a trace has no loop objects; mark each pass with the events "
                                   "attempt, retry and accept");
    csk_suggestion suggestion = csk_suggest_for(csk_text_of(name));
    for (unsigned key = 0; key < CSK_REQUEST_KEYS; key++)
        csk_suggest_offer(&suggestion, csk_text_of(key_name(key)));
    if (!suggestion.best.bytes)
        return CSK_MISUSE(monitor, "there is no key \"%.*s\"; data of your own goes under \"note\"",
                          CSK_SHOW(suggestion.written));
    return csk_monitor_unknown(monitor, "key", &suggestion);
}

static csk_status read_field(csk_monitor *monitor, const cJSON *field, csk_line_request *out) {
    static const char *const types[] = {[NAME] = "a string",
                                        [SIZE] = "a number",
                                        [NAMES] = "a list of names",
                                        [OBJECT] = "an object"};
    unsigned key = 0;
    while (key < CSK_REQUEST_KEYS && strcmp(field->string, key_name(key)) != 0)
        key++;
    if (key == CSK_REQUEST_KEYS)
        return unknown_key(monitor, field->string);
    if (out->fields[key])
        return CSK_MISUSE(monitor, "\"%s\" is given twice", key_name(key));
    if (!has_type(field, keys[key].type))
        return CSK_MISUSE(monitor, "\"%s\" must be %s", key_name(key), types[keys[key].type]);
    out->fields[key] = field;
    return CSK_OK;
}

static csk_status find_named_form(csk_monitor *monitor, unsigned head, csk_line_request *request) {
    const char *name = request->fields[head]->valuestring;
    for (request->kind = CSK_ASK_ACTION + 1; request->kind < CSK_REQUEST_KINDS; request->kind++)
        if (forms[request->kind].head == head && strcmp(forms[request->kind].name, name) == 0)
            return CSK_OK;
    csk_suggestion suggestion = csk_suggest_for(csk_text_of(name));
    for (size_t kind = 0; kind < CSK_REQUEST_KINDS; kind++)
        if (forms[kind].head == head)
            csk_suggest_offer(&suggestion, csk_text_of(forms[kind].name));
    return csk_monitor_unknown(monitor, key_name(head), &suggestion);
}

static csk_status find_form(csk_monitor *monitor, csk_line_request *request, request_form *out) {
    const unsigned sizes = BIT(CSK_KEY_BY) | BIT(CSK_KEY_BY_SAME_AS) | BIT(CSK_KEY_ACCEPTED);
    unsigned head = 0;
    while (head <= CSK_KEY_QUERY && !request->fields[head])
        head++;
    if (head > CSK_KEY_QUERY)
        return CSK_MISUSE(monitor, "a line needs one of get, set, step, get-tentative, "
                                   "set-tentative, save-state, restore-state, event and query");
    if (head < CSK_KEY_EVENT) {
        request->verb = (csk_verb)head;
        *out = (request_form){key_name(head), head, 0, head == CSK_VERB_STEP ? sizes : 0};
        return CSK_OK;
    }
    CSK_TRY(find_named_form(monitor, head, request));
    *out = forms[request->kind];
    return CSK_OK;
}

static csk_status exclude(csk_monitor *monitor, const csk_line_request *request, unsigned first,
                          unsigned second) {
    if (request->fields[first] && request->fields[second])
        return CSK_MISUSE(monitor, "a line takes \"%s\" or \"%s\", but not both", key_name(first),
                          key_name(second));
    return CSK_OK;
}

static csk_status check_keys(csk_monitor *monitor, const csk_line_request *request,
                             const request_form *form) {
    const unsigned allowed = BIT(form->head) | form->required | form->optional | BIT(CSK_KEY_NOTE);
    for (unsigned key = 0; key < CSK_REQUEST_KEYS; key++) {
        if (request->fields[key] && !(allowed & BIT(key)))
            return CSK_MISUSE(monitor, "\"%s\" does not go with \"%s\"", key_name(key), form->name);
        if (!request->fields[key] && (form->required & BIT(key)))
            return CSK_MISUSE(monitor, "\"%s\" needs \"%s\"", form->name, key_name(key));
    }
    CSK_TRY(exclude(monitor, request, CSK_KEY_BY, CSK_KEY_BY_SAME_AS));
    return exclude(monitor, request, CSK_KEY_UNTIL_CONVERGED, CSK_KEY_UNTIL_STEP_ACCEPT);
}

csk_status csk_read_request(csk_monitor *monitor, const cJSON *object, csk_line_request *out) {
    *out = (csk_line_request){.kind = CSK_ASK_ACTION};
    if (cJSON_IsString(object))
        return CSK_MISUSE(monitor, "a line must be an object, such as {\"event\":\"attempt\"}");
    if (!cJSON_IsObject(object))
        return CSK_MISUSE(monitor, "a line must be an object, such as {\"get\":\"A.y\"}");
    for (const cJSON *field = object->child; field; field = field->next)
        CSK_TRY(read_field(monitor, field, out));
    request_form form = {0};
    CSK_TRY(find_form(monitor, out, &form));
    return check_keys(monitor, out, &form);
}

csk_status csk_request_size(csk_monitor *monitor, const csk_line_request *request,
                            csk_request_key key, double *out) {
    const char *text = csk_request_text(request, key);
    csk_rational fraction;
    if (!text) {
        *out = request->fields[key] ? request->fields[key]->valuedouble : *out;
        return CSK_OK;
    }
    if (csk_number_parse(csk_text_of(text), out))
        return CSK_OK;
    if (!csk_rational_parse(csk_text_of(text), &fraction))
        return CSK_MISUSE(monitor,
                          "\"%s\" must be a number or a fraction such as \"1/3\", not "
                          "\"%.*s\"",
                          key_name(key), CSK_SHOW(csk_text_of(text)));
    *out = csk_rational_value(fraction);
    return CSK_OK;
}
