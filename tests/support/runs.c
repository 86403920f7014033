#include "support/runs.h"

#include "base/number.h"
#include "base/path.h"

void test_scenario_of_fmus(const char *units, const char *connections, const char *rest) {
    if (!csk_path_exists("tmp"))
        ASSERT_EXITS(test_shell("mkdir tmp && ln -s \"$BUILD\"/tests/fmus/*.fmu ."), 0);
    test_write("s.conf", test_format("scenario {\nfmus {\n%s\n}\nconnections = [%s]\n}\n%s\n",
                                     units, connections, rest));
}

test_outcome test_cosim_run(const char *arguments) {
    const test_outcome outcome =
        test_shell("TMPDIR=$PWD/tmp cosim-run s.conf %s; status=$?\n"
                   "left=$(find . -name '*cosimkit-*'); [ -z \"$left\" ] || status=99\n"
                   "exit $status",
                   arguments);
    ck_assert_msg(outcome.status != 99, "temporary files were left: %s", outcome.err);
    return outcome;
}

static const char *rows_of(test_outcome outcome, const char *arguments) {
    return strstr(arguments, "-o out.csv") && outcome.status == 0 ? test_read("out.csv")
                                                                  : outcome.out;
}

test_outcome test_monitored_run(const char *arguments) {
    const char *untraced = rows_of(test_cosim_run(arguments), arguments);
    const test_outcome outcome = test_cosim_run(test_format("--trace trace.jsonl %s", arguments));
    ck_assert_msg(outcome.status == 0, "%s: %s%s", arguments, outcome.err, test_read("s.conf"));
    ck_assert_str_eq(untraced, rows_of(outcome, arguments));
    const test_outcome watched = test_shell("cosim-monitor -q s.conf trace.jsonl");
    ck_assert_msg(watched.status == 0, "%s: %.900s%s%s", arguments, watched.out, watched.err,
                  test_read("s.conf"));
    return outcome;
}

/* Under the sanitizers, each strstr would measure the whole text again. */
size_t test_occurrences(const char *text, const char *part) {
    const size_t length = strlen(part);
    size_t count = 0;
    for (; *text; text++)
        count += *text == *part && strncmp(text, part, length) == 0;
    return count;
}

test_table test_table_of(const char *csv) {
    const char *at = strchr(csv, '\n');
    ck_assert_msg(at, "there is no header");
    test_table table = {.rows = test_occurrences(at + 1, "\n"),
                        .columns =
                            test_occurrences(test_format("%.*s", (int)(at - csv), csv), ",") + 1};
    table.cells = CSK_NEW(test_arena(), double, table.rows *table.columns);
    for (size_t i = 0; i < table.rows * table.columns; i++) {
        const csk_text cell = {at + 1, strcspn(at + 1, ",\n")};
        at = cell.bytes + cell.length;
        if (!csk_number_parse(cell, &table.cells[i]) ||
            (*at == '\n') != ((i + 1) % table.columns == 0))
            ck_abort_msg("cell %zu is \"%.*s\"", i, CSK_SHOW(cell));
    }
    return table;
}

double test_cell(const test_table *table, size_t row, size_t column) {
    if (row >= table->rows || column >= table->columns)
        ck_abort_msg("there is no row %zu with a column %zu", row, column);
    return table->cells[row * table->columns + column];
}
