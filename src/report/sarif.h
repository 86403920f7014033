/* Verdicts as one run of a SARIF 2.1.0 log. */
#ifndef CSK_REPORT_SARIF_H
#define CSK_REPORT_SARIF_H

#include "report/entry.h"
#include "report/json.h"

typedef struct csk_sarif {
    csk_json *json;
    cJSON *run;
    cJSON *rules;
    cJSON *results;
} csk_sarif;

csk_sarif csk_sarif_start(csk_json *json);
csk_status csk_sarif_add(const csk_sarif *sarif, csk_entry *entry);
void csk_sarif_finish(const csk_sarif *sarif, const csk_tally *tally);

#endif
