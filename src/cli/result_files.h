/* The files that a run writes. What a failed run has written is kept, but one that wrote nothing
 * leaves an old file as it was. */
#ifndef CSK_CLI_RESULT_FILES_H
#define CSK_CLI_RESULT_FILES_H

#include "base/output.h"
#include "cli/command.h"

typedef enum csk_result_kind {
    CSK_RESULT_CSV,
    CSK_RESULT_PLOT,
    CSK_RESULT_TRACE,
    CSK_RESULT_DEFECTS,
    CSK_RESULT_KINDS
} csk_result_kind;

typedef struct csk_result_files {
    const char *paths[CSK_RESULT_KINDS]; /* NULL where none is wanted; `-` is standard output */
    csk_output_file files[CSK_RESULT_KINDS];
} csk_result_files;

/* A stream for standard output is a copy, so it survives csk_supervise. Close the files whether or
 * not this succeeds. */
csk_status csk_open_results(csk_command *command, csk_result_files *results);

/* Returns the overall status. */
csk_status csk_close_results(csk_context *context, csk_result_files *results, csk_status status);

#endif
