/* Verdicts for a terminal or a log. */
#ifndef CSK_REPORT_VERDICT_TEXT_H
#define CSK_REPORT_VERDICT_TEXT_H

#include "report/entry.h"
#include "report/terminal.h"

csk_status csk_print_entry(const csk_terminal *terminal, csk_entry *entry);

/* The deadlock, with its cause, its trace and what to do about it. */
csk_status csk_print_violation(const csk_terminal *terminal, csk_entry *entry);

void csk_print_tally(const csk_terminal *terminal, const csk_tally *tally);

/* What follows from the suggested edit, or NULL. */
const char *csk_say_effect(csk_effect effect);

#endif
