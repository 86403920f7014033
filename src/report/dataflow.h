/* Reports on a dataflow graph: its analysis, the defects of a run, and the rounds of tuning. */
#ifndef CSK_REPORT_DATAFLOW_H
#define CSK_REPORT_DATAFLOW_H

#include "dataflow/result.h"
#include "report/terminal.h"

/* The rates, the tokens, and the schedule with its makespan or the deadlock. */
csk_status csk_print_analysis(const csk_terminal *terminal, const csk_dataflow *dataflow);

/* By unit, by connection and by output, after the rounds of tuning if there were any. */
csk_status csk_print_defects(const csk_terminal *terminal, const csk_dataflow *dataflow);

/* One object with all that is known. */
csk_status csk_print_dataflow_json(FILE *stream, const csk_dataflow *dataflow);

#endif
