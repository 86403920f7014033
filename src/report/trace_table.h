/* A counterexample's trace as a table, with a column of times for each unit that matters. */
#ifndef CSK_REPORT_TRACE_TABLE_H
#define CSK_REPORT_TRACE_TABLE_H

#include "report/entry.h"
#include "report/terminal.h"

csk_status csk_print_trace(const csk_terminal *terminal, csk_entry *entry);

#endif
