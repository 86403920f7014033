/* Results as CSV, by RFC 4180 but with plain newlines. */
#ifndef CSK_RUN_CSV_H
#define CSK_RUN_CSV_H

#include "base/writer.h"
#include "run/columns.h"

void csk_csv_header(csk_writer *writer, const csk_columns *columns);
void csk_csv_row(csk_writer *writer, const csk_columns *columns, double time,
                 const csk_value *outputs);

#endif
