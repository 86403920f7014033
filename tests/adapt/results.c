/* Reading the CSV of a run whose columns are all numbers. */
#include "adapt/host.h"

#include <stdlib.h>

test_results test_simulate(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *line = csk_arena_vformat(test_arena(), format, arguments);
    va_end(arguments);
    test_link_fmus();
    const test_outcome outcome = test_shell("cosim-run %s", line);
    ASSERT_EXITS(outcome, 0);
    const char *at = strchr(outcome.out, '\n');
    test_results results = {test_format(",%.*s,", (int)(at - outcome.out), outcome.out),
                            CSK_NEW(test_arena(), double, strlen(at) / 2), 0, 0};
    size_t count = 0;
    for (char *end = NULL; at[1]; at = end) {
        results.cells[count++] = strtod(at + 1, &end);
        results.rows += *end == '\n';
    }
    ck_assert_uint_gt(results.rows, 0);
    results.columns = count / results.rows;
    return results;
}

double test_cell(const test_results *results, size_t row, const char *column) {
    const size_t length = strlen(column);
    size_t index = 0;
    for (const char *at = results->header; at[1]; at = strchr(at + 1, ','), index++)
        if (row < results->rows && strncmp(at + 1, column, length) == 0 && at[length + 1] == ',')
            return results->cells[row * results->columns + index];
    ck_abort_msg("no row %zu of %s in %s", row, column, results->header);
}
