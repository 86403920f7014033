#include "report/json.h"

#include "base/number.h"
#include "report/terminal.h"

#include <math.h>

enum {
    REPLACEMENT_CHARACTER = 0xfffd
};

csk_json csk_json_new(void) {
    cJSON *root = cJSON_CreateObject();
    return (csk_json){root, !root};
}

void csk_json_release(csk_json *json) {
    cJSON_Delete(json->root);
    json->root = NULL;
}

static cJSON *add(csk_json *json, cJSON *parent, const char *key, cJSON *item) {
    if (parent && item &&
        (key ? cJSON_AddItemToObjectCS(parent, key, item) : cJSON_AddItemToArray(parent, item)))
        return item;
    cJSON_Delete(item);
    json->short_of_memory = true;
    return NULL;
}

cJSON *csk_json_object(csk_json *json, cJSON *parent, const char *key) {
    return add(json, parent, key, cJSON_CreateObject());
}

cJSON *csk_json_array(csk_json *json, cJSON *parent, const char *key) {
    return add(json, parent, key, cJSON_CreateArray());
}

void csk_json_bool(csk_json *json, cJSON *parent, const char *key, bool value) {
    (void)add(json, parent, key, cJSON_CreateBool(value));
}

void csk_json_count(csk_json *json, cJSON *parent, const char *key, size_t value) {
    char digits[sizeof "18446744073709551615"];
    (void)snprintf(digits, sizeof digits, "%zu", value);
    (void)add(json, parent, key, cJSON_CreateRaw(digits));
}

void csk_json_string(csk_json *json, cJSON *parent, const char *key, const char *value) {
    if (value)
        (void)add(json, parent, key, cJSON_CreateString(value));
}

void csk_json_number(csk_json *json, cJSON *parent, const char *key, double value) {
    (void)add(json, parent, key,
              isfinite(value) ? cJSON_CreateRaw(CSK_NUMBER(value)) : cJSON_CreateNull());
}

void csk_json_freeze(csk_json *json, cJSON *array, cJSON *member) {
    char *text = member ? cJSON_PrintUnformatted(member) : NULL;
    cJSON_Delete(cJSON_DetachItemViaPointer(array, member));
    (void)add(json, array, NULL, text ? cJSON_CreateRaw(text) : NULL);
    cJSON_free(text);
}

/* Outside its strings JSON has none of these characters, so each may become an escape. */
static void write_safely(csk_text text, FILE *stream, bool in_html) {
    size_t written = 0;
    for (size_t i = 0; i < text.length;) {
        uint32_t code_point = 0;
        const size_t length =
            csk_utf8_read((csk_text){text.bytes + i, text.length - i}, &code_point);
        const size_t next = i + (length ? length : 1);
        if (!length || csk_is_unsafe(code_point) || (in_html && code_point == '<')) {
            (void)fwrite(text.bytes + written, 1, i - written, stream);
            (void)fprintf(stream, "\\u%04x", length ? (unsigned)code_point : REPLACEMENT_CHARACTER);
            written = next;
        }
        i = next;
    }
    (void)fwrite(text.bytes + written, 1, text.length - written, stream);
}

csk_status csk_json_write(const csk_json *json, FILE *stream, bool in_html) {
    char *text = json->short_of_memory ? NULL : cJSON_PrintUnformatted(json->root);
    CSK_NEED(text);
    write_safely(csk_text_of(text), stream, in_html);
    (void)fputc('\n', stream);
    cJSON_free(text);
    return CSK_OK;
}
