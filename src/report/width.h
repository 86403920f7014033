/* How many columns of a terminal a character takes. */
#ifndef CSK_REPORT_WIDTH_H
#define CSK_REPORT_WIDTH_H

#include <stddef.h>
#include <stdint.h>

/* 0 for the common combining marks, 2 for East Asian characters and emoji, and otherwise 1. Unlike
 * wcwidth, it does not depend on the locale. */
size_t csk_width_of(uint32_t code_point);

#endif
