/* Writing an algorithm, with one action to a line so that a position names an action. */
#ifndef CSK_FORMAT_WRITE_ALGORITHM_H
#define CSK_FORMAT_WRITE_ALGORITHM_H

#include "format/layout.h"

/* Writes the members `initialization` and `cosim-step`. */
void csk_write_algorithm(csk_layout *layout);

#endif
