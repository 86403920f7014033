/* Writing a whole file, or leaving the old one as it was. */
#ifndef CSK_BASE_OUTPUT_H
#define CSK_BASE_OUTPUT_H

#include "base/context.h"

#include <stdio.h>

typedef struct csk_output_file {
    FILE *stream;
    const char *name;      /* as the user gave it */
    const char *target;    /* with links followed */
    const char *folder;    /* the target's */
    const char *temporary; /* NULL for standard output, a pipe or a device; empty while unnamed */
} csk_output_file;

/* A NULL path or `-` is standard output. Refuses a file that the context has read. */
csk_status csk_output_open(csk_context *context, const char *path, csk_output_file *out);

/* Puts the file in place if `status` is CSK_OK and every write succeeded, and otherwise discards
 * it. Returns the overall status. */
csk_status csk_output_close(csk_context *context, csk_output_file *file, csk_status status);

#endif
