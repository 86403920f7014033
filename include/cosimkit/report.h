/* What cosim-verify and cosim-synth show: verdicts with their counterexamples, as text, JSON, SARIF
 * or JUnit; a page that plays a trace; and the operation graph. */
#ifndef COSIMKIT_REPORT_H
#define COSIMKIT_REPORT_H

#include <cosimkit/synth.h>
#include <cosimkit/verify.h>

#include <stdio.h>

typedef struct csk_report csk_report;

typedef enum csk_report_format {
    CSK_REPORT_TEXT = 0, /* the verdicts alone; csk_write_diagnostics gives the rest */
    CSK_REPORT_JSON = 1,
    CSK_REPORT_SARIF = 2,
    CSK_REPORT_JUNIT = 3
} csk_report_format;

typedef enum csk_report_flag {
    CSK_REPORT_WHOLE_TRACE = 1, /* do not cut a trace to what matters */
    CSK_REPORT_STRICT = 2,      /* a model with a warning does not pass */
    CSK_REPORT_EACH = 4,        /* any number of models, with a summary; otherwise exactly one */
    CSK_REPORT_COLOUR = 8       /* text with a terminal's escape sequences */
} csk_report_flag;

/* `flags` is 0 or a union of csk_report_flag. The stream stays the caller's, and must stay open
 * until the report is finished. NULL if memory is short or there is no such format. */
CSK_API csk_report *csk_report_new(FILE *stream, csk_report_format format, unsigned flags);
CSK_API void csk_report_free(csk_report *report);

/* Adds a model under `name`, usually its file's, with every diagnostic of `context`. `status` is
 * what loading and verifying it gave; `result` is used only if that is CSK_OK. Nothing refers to
 * the arguments afterwards. */
CSK_API csk_status csk_report_add(csk_report *report, const char *name, csk_context *context,
                                  csk_status status, const csk_result *result);

/* Writes what is still to be written, once. Gives CSK_IO_ERROR if the stream has failed. */
CSK_API csk_status csk_report_finish(csk_report *report);

/* The highest exit status among the models: 0 if they all pass. */
CSK_API int csk_report_exit_code(const csk_report *report);

/* Writes every diagnostic as text, each with its source line. Only CSK_REPORT_COLOUR matters. */
CSK_API void csk_write_diagnostics(csk_context *context, FILE *stream, unsigned flags);

/* Writes one self-contained HTML page that plays the counterexample, or a run of a verified
 * algorithm. Here and below, CSK_IO_ERROR means that the stream has failed. */
CSK_API csk_status csk_write_trace_page(const csk_result *result, FILE *stream);

/* Writes the operation graph that csk_synthesize would use, in Graphviz's DOT. It is there even
 * where no algorithm is. `options` may be NULL. */
CSK_API csk_status csk_write_graph(const csk_model *model, const csk_synth_options *options,
                                   FILE *stream);

#endif
