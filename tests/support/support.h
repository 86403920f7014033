/* What the tests share. Strings that these functions return last until the test ends. */
#ifndef TEST_SUPPORT_SUPPORT_H
#define TEST_SUPPORT_SUPPORT_H

#include "base/arena.h"

#include <cosimkit/model.h>

#include <check.h>
#include <stdbool.h>

/* The exit status that CTest reports as skipped. */
enum {
    TEST_SKIPPED = 77
};

/* Runs the tests, each in a process and an empty working folder of its own, and returns main's
 * exit status. */
int test_run(TCase *tests);

/* Adds a test that runs once for each row of a table, whose index is `_i`. */
#define TEST_EACH(tests, test, table) tcase_add_loop_test((tests), (test), 0, (int)CSK_COUNT(table))

csk_arena *test_arena(void);
CSK_PRINTF(1) const char *test_format(const char *format, ...);

/* Absolute paths below the project, the build folder and the reference material. */
const char *test_source_path(const char *relative);
const char *test_build_path(const char *relative);
const char *test_shared_path(const char *relative);
bool test_has_shared(void);

/* Writing makes any folders that are missing. */
void test_write(const char *path, const char *text);
void test_write_bytes(const char *path, const void *bytes, size_t size);
const char *test_read(const char *path);

typedef struct test_outcome {
    int status; /* the exit status, or 128 plus the signal */
    const char *out;
    const char *err;
} test_outcome;

/* Runs a shell line in the working folder, with the commands on the path, and with $SOURCE, $BUILD
 * and $SHARED naming the three folders. */
CSK_PRINTF(1) test_outcome test_shell(const char *format, ...);

/* Compares with a file below the project. With COSIMKIT_UPDATE_GOLDEN set, writes it instead. */
void test_golden(const char *relative, const char *actual);

/* Every diagnostic, a line each: `line:column: severity: message [code]`. */
const char *test_diagnostics(csk_context *context);

/* Parses a model that must load. */
csk_model *test_model(csk_context *context, const char *text);

/* "verified", the broken rule's name, "bad-input" or "limit". */
const char *test_verdict(const csk_model *model, unsigned flags);
const char *test_verdict_of_text(const char *text, unsigned flags);

void test_contains_at(const char *file, int line, const char *text, const char *part, bool wanted);
#define ASSERT_CONTAINS(text, part) test_contains_at(__FILE__, __LINE__, (text), (part), true)
#define ASSERT_LACKS(text, part) test_contains_at(__FILE__, __LINE__, (text), (part), false)

void test_exits_at(const char *file, int line, test_outcome outcome, int status);
#define ASSERT_EXITS(outcome, status) test_exits_at(__FILE__, __LINE__, (outcome), (status))

#endif
