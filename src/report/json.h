/* Building a cJSON document without a check at every call. Once memory has run short, additions to
 * the missing parts do nothing, and writing fails. */
#ifndef CSK_REPORT_JSON_H
#define CSK_REPORT_JSON_H

#include "base/status.h"

#include <cJSON.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct csk_json {
    cJSON *root; /* an object */
    bool short_of_memory;
} csk_json;

csk_json csk_json_new(void);
void csk_json_release(csk_json *json);

/* `key` is in static storage, or NULL where `parent` is an array. Strings are copied. */
cJSON *csk_json_object(csk_json *json, cJSON *parent, const char *key);
cJSON *csk_json_array(csk_json *json, cJSON *parent, const char *key);
void csk_json_bool(csk_json *json, cJSON *parent, const char *key, bool value);
void csk_json_count(csk_json *json, cJSON *parent, const char *key, size_t value);

/* Adds nothing if `value` is NULL. */
void csk_json_string(csk_json *json, cJSON *parent, const char *key, const char *value);

/* The same in any locale; null where it is not finite. */
void csk_json_number(csk_json *json, cJSON *parent, const char *key, double value);

/* Replaces a finished member of an array by its text, which takes a fraction of the memory. */
void csk_json_freeze(csk_json *json, cJSON *array, cJSON *member);

/* Writes one line of valid UTF-8, in which nothing can disturb a terminal. With `in_html`, nothing
 * can end a script element either. */
csk_status csk_json_write(const csk_json *json, FILE *stream, bool in_html);

#endif
