#include "report/columns.h"

/* One very long name should not push every other row across the screen. */
enum {
    WIDEST_PADDED_CELL = 72
};

void csk_columns_add(csk_columns *table, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *cell = csk_arena_vformat(table->arena, format, arguments);
    va_end(arguments);
    if (!cell || CSK_PUSH(table->arena, &table->cells, cell) != CSK_OK)
        table->incomplete = true;
}

void csk_columns_head(csk_columns *table, const char *headings) {
    for (table->width = 0; *headings; table->width++) {
        const size_t length = strcspn(headings, "\t");
        csk_columns_add(table, "%.*s", (int)length, headings);
        headings += length + (headings[length] != '\0');
    }
}

static void print_row(const csk_terminal *terminal, const char *const *cells, const size_t *widths,
                      size_t count) {
    while (count > 1 && !*cells[count - 1])
        count--;
    for (size_t i = 0; i < count; i++) {
        const size_t used = csk_print_text(terminal, csk_text_of(cells[i]));
        if (i + 1 < count)
            (void)fprintf(terminal->stream, "%*s",
                          (int)(used < widths[i] ? widths[i] - used : 0) + 2, "");
    }
}

csk_status csk_columns_print(const csk_columns *table, const csk_terminal *terminal) {
    size_t widths[CSK_MAX_COLUMNS] = {0};
    CSK_NEED(!table->incomplete);
    if (table->cells.count <= table->width)
        return CSK_OK;
    for (size_t i = 0; i < table->cells.count; i++) {
        const size_t width = csk_print_text(NULL, csk_text_of(table->cells.items[i]));
        if (width > widths[i % table->width] && width <= WIDEST_PADDED_CELL)
            widths[i % table->width] = width;
    }
    csk_print_style(terminal, CSK_STYLE_BOLD);
    for (size_t first = 0; first < table->cells.count; first += table->width) {
        print_row(terminal, table->cells.items + first, widths, table->width);
        if (first == 0)
            csk_print_style(terminal, CSK_STYLE_PLAIN);
        (void)fputc('\n', terminal->stream);
    }
    (void)fputc('\n', terminal->stream);
    return CSK_OK;
}
