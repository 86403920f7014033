/* Curves as an SVG picture that stands alone: no script, no link and no font of its own. */
#ifndef CSK_RUN_PLOT_H
#define CSK_RUN_PLOT_H

#include "run/curves.h"

/* Curves with the same physical unit share a panel, and so do those with none and the same port
 * name. `title` may be NULL. A failure stays in the stream's error flag. */
void csk_write_plot(FILE *stream, const char *title, const csk_curves *curves);

#endif
