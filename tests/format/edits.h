/* A small correct model, and copies of it with one edit. */
#ifndef TEST_FORMAT_EDITS_H
#define TEST_FORMAT_EDITS_H

#include <cosimkit/core.h>

typedef struct test_edit {
    const char *old;
    const char *replacement;
    const char *expected; /* part of the diagnostics */
} test_edit;

extern const char test_plant[];

/* Replaces every occurrence. There must be one. */
const char *test_replace(const char *text, const char *old, const char *replacement);

typedef struct test_reading {
    csk_status status;
    const char *diagnostics;
    const char *written; /* the model as .conf, or empty */
} test_reading;

test_reading test_read_model(const char *text);

/* Asserts the status and the diagnostics of `test_plant` with the edit. */
void test_assert_edit(test_edit edit, csk_status status);

#endif
