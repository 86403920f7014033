/* The file of cosim-synth --graph: DOT, or SVG drawn by Graphviz if its name ends in .svg. */
#ifndef CSK_CLI_GRAPH_FILE_H
#define CSK_CLI_GRAPH_FILE_H

#include <cosimkit/synth.h>

/* Writes the whole file or leaves the old one. */
csk_status csk_save_graph(csk_context *context, const csk_model *model,
                          const csk_synth_options *options, const char *path);

#endif
