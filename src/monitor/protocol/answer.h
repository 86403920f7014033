/* The protocol's answers, a line each. A failure to write stays in the stream's error flag. */
#ifndef CSK_MONITOR_PROTOCOL_ANSWER_H
#define CSK_MONITOR_PROTOCOL_ANSWER_H

#include "monitor/monitor.h"

#include <stdio.h>

void csk_answer_yes(FILE *stream);
void csk_answer_time(FILE *stream, double time);
csk_status csk_answer_enabled(FILE *stream, csk_monitor *monitor);

/* The monitor's latest refusal or error. */
csk_status csk_answer_no(FILE *stream, csk_monitor *monitor, uint64_t line);

#endif
