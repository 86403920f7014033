/* What tests of runs share: scenarios of the FMUs in tests/fmus, and reading their results. */
#ifndef TEST_SUPPORT_RUNS_H
#define TEST_SUPPORT_RUNS_H

#include "support/support.h"

/* Writes s.conf, and links the test FMUs beside it as lag2.fmu and so on. `units` is the inside of
 * `fmus`. `rest` is more of the file. */
void test_scenario_of_fmus(const char *units, const char *connections, const char *rest);

/* Runs cosim-run on s.conf, and demands that it leaves no temporary file. */
test_outcome test_cosim_run(const char *arguments);

/* The same with a trace in trace.jsonl. The run must succeed, and the monitor accept the trace. A
 * run with no trace takes shortcuts, and must give the same rows, also in `-o out.csv`. */
test_outcome test_monitored_run(const char *arguments);

/* A CSV text of numbers. Rows do not count the header, and column 0 is the time. */
typedef struct test_table {
    size_t rows;
    size_t columns;
    double *cells;
} test_table;

test_table test_table_of(const char *csv);
double test_cell(const test_table *table, size_t row, size_t column);

size_t test_occurrences(const char *text, const char *part);

#endif
