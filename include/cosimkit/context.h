/* A context owns the files read and the diagnostics raised on the way. Free it after everything
 * that was made with it. Contexts are independent, so each thread may use its own. */
#ifndef COSIMKIT_CONTEXT_H
#define COSIMKIT_CONTEXT_H

#include <cosimkit/core.h>

#include <stddef.h>

typedef struct csk_context csk_context;

typedef enum csk_severity {
    CSK_SEVERITY_ERROR = 0,
    CSK_SEVERITY_WARNING = 1,
    CSK_SEVERITY_REMARK = 2, /* worth knowing, and never a reason to fail */
    CSK_SEVERITY_NOTE = 3    /* belongs to the diagnostic before it */
} csk_severity;

/* `file` is NULL where no file applies, and `line` is 0 where no line does. Lines and columns
 * count from 1; columns count characters. */
typedef struct csk_location {
    const char *file;
    size_t line;
    size_t column;
} csk_location;

/* The strings live as long as the context. */
typedef struct csk_diagnostic {
    csk_severity severity;
    const char *code; /* a warning's public name, otherwise NULL */
    const char *message;
    csk_location location;
} csk_diagnostic;

/* Returns NULL if memory is short. */
CSK_API csk_context *csk_context_new(void);
CSK_API void csk_context_free(csk_context *context);

CSK_API size_t csk_diagnostic_count(const csk_context *context);

/* `index` must be below the count. */
CSK_API csk_diagnostic csk_diagnostic_at(csk_context *context, size_t index);

/* How many were raised, including those too repetitive to be kept. */
CSK_API size_t csk_error_count(const csk_context *context);
CSK_API size_t csk_warning_count(const csk_context *context);

#endif
