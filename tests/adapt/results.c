/* Reading the CSV of a run whose columns are all numbers. */
#include "adapt/host.h"

test_results test_simulate(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *line = csk_arena_vformat(test_arena(), format, arguments);
    va_end(arguments);
    test_link_fmus();
    const test_outcome outcome = test_shell("cosim-run %s", line);
    ASSERT_EXITS(outcome, 0);
    return (test_results){test_format(",%.*s,", (int)strcspn(outcome.out, "\n"), outcome.out),
                          test_table_of(outcome.out)};
}

double test_result(const test_results *results, size_t row, const char *column) {
    const size_t length = strlen(column);
    size_t index = 0;
    for (const char *at = results->header; at[1]; at = strchr(at + 1, ','), index++)
        if (strncmp(at + 1, column, length) == 0 && at[length + 1] == ',')
            return test_cell(&results->table, row, index);
    ck_abort_msg("no column %s in %s", column, results->header);
}
