/* Verdicts as JUnit XML: one suite, with a test case for each model. */
#ifndef CSK_REPORT_JUNIT_H
#define CSK_REPORT_JUNIT_H

#include "report/entry.h"

/* The texts are fit for XML, and NULL where they do not apply. */
typedef struct csk_junit_case {
    const char *name;
    const char *problem; /* "failure" or "error" */
    const char *type;
    const char *message;
    const char *explanation;
    const char *output;
    const char *diagnostics;
} csk_junit_case;

/* The counts come first in the file, so the cases wait here. A zeroed one is empty. */
typedef struct csk_junit {
    csk_arena arena;
    CSK_VECTOR(csk_junit_case) cases;
} csk_junit;

csk_status csk_junit_add(csk_junit *junit, csk_entry *entry);
csk_status csk_junit_write(const csk_junit *junit, const csk_tally *tally, FILE *stream);

#endif
