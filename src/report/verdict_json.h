/* Verdicts as the JSON that docs/ci.md describes. Fields may be added, and never removed. */
#ifndef CSK_REPORT_VERDICT_JSON_H
#define CSK_REPORT_VERDICT_JSON_H

#include "report/entry.h"
#include "report/json.h"

csk_status csk_json_entry(csk_json *json, cJSON *object, csk_entry *entry);
void csk_json_tally(csk_json *json, cJSON *object, const csk_tally *tally);

/* Adds `file`, `line` and `column`, as far as they apply. */
void csk_json_place(csk_json *json, cJSON *object, csk_context *context, csk_position position);

/* The violation without its trace: the rule, its cause and the help. */
void csk_json_diagnosis(csk_json *json, cJSON *object, const csk_entry *entry);

#endif
