/* A table for a terminal, with its columns aligned on the left. */
#ifndef CSK_REPORT_COLUMNS_H
#define CSK_REPORT_COLUMNS_H

#include "report/terminal.h"

enum {
    CSK_MAX_COLUMNS = 8
};

/* Start with only `arena` set, and add the heading first. */
typedef struct csk_columns {
    csk_arena *arena;
    size_t width; /* cells in a row, at most CSK_MAX_COLUMNS */
    CSK_VECTOR(const char *) cells;
    bool incomplete; /* memory ran out */
} csk_columns;

/* Tabs separate the `headings`, whose number is the width of the table. */
void csk_columns_head(csk_columns *table, const char *headings);

/* Adds the next cell, row by row. */
CSK_PRINTF(2) void csk_columns_add(csk_columns *table, const char *format, ...);

/* Prints the table and an empty line, or nothing if it has only a heading. */
csk_status csk_columns_print(const csk_columns *table, const csk_terminal *terminal);

#endif
