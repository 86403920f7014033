/* One model's outcome, with all that the formats say about it. */
#ifndef CSK_REPORT_ENTRY_H
#define CSK_REPORT_ENTRY_H

#include "report/cut.h"
#include "verify/remedy.h"
#include "verify/result.h"

#include <cosimkit/report.h>

typedef enum csk_outcome {
    CSK_OUTCOME_VERIFIED,
    CSK_OUTCOME_VIOLATED,
    CSK_OUTCOME_NO_ALGORITHM,
    CSK_OUTCOME_BAD_INPUT,
    CSK_OUTCOME_LIMIT,
    CSK_OUTCOMES
} csk_outcome;

/* It must not move once it is opened. */
typedef struct csk_entry {
    csk_arena arena;
    const char *name;
    csk_context *context;
    csk_status status;
    const csk_result *result; /* NULL without a verdict */
    unsigned flags;
    csk_outcome outcome;
    int exit_code;
    csk_wording words;
    /* The rest is for a violation. */
    csk_scene scene;
    csk_remedy remedy;
    csk_story story;
    csk_cut cut;
} csk_entry;

/* The counts behind a summary. */
typedef struct csk_tally {
    size_t models;
    size_t outcomes[CSK_OUTCOMES];
    size_t warned; /* verified, but not passed */
    csk_outcome worst;
    int exit_code;
} csk_tally;

/* Give it the fields from `name` to `flags`. Release its arena afterwards, whatever this gives. */
csk_status csk_entry_open(csk_entry *entry);

/* The verdict's public name, such as "bad-input". */
const char *csk_outcome_name(csk_outcome outcome);

/* The first error, for an entry without a verdict. */
const char *csk_entry_error(const csk_entry *entry);

/* "1 boundary, 1 behaviour, 10 states". */
const char *csk_say_coverage(csk_entry *entry);

/* The rows for a format that programs read: NULL for all, unless the trace is very long. */
const bool *csk_entry_rows(const csk_entry *entry);

/* Such a format lists this many rows or enabled actions without being asked. */
enum {
    CSK_MOST_LISTED = 1000
};

#endif
