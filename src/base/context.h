/* The inside of a context, and the raising of diagnostics. */
#ifndef CSK_BASE_CONTEXT_H
#define CSK_BASE_CONTEXT_H

#include "base/text.h"
#include "base/vector.h"

#include <cosimkit/context.h>

#include <sys/types.h>

/* A place in one of the context's sources: each source has its own range of positions, one for
 * each byte. Lines and columns are worked out only when a message needs them. */
typedef uint32_t csk_position;
#define CSK_NOWHERE 0U

typedef struct csk_source {
    const char *name;
    csk_text text;      /* UTF-8 with a null byte after it */
    csk_position whole; /* the file as a whole, with no line */
    csk_position start; /* its first byte */
    csk_ids lines;      /* the offset of each line, once a message has needed them */
    csk_id *characters; /* how many precede each block of bytes, once a long line has needed it */
} csk_source;

typedef struct csk_message {
    csk_severity severity;
    const char *code;
    const char *text;
    csk_position position;
} csk_message;

typedef struct csk_file_identity {
    dev_t device;
    ino_t inode;
} csk_file_identity;

typedef struct csk_warning_tally {
    const char *code;
    size_t count;
} csk_warning_tally;

struct csk_context {
    csk_arena arena;
    CSK_VECTOR(csk_source *) sources;
    CSK_VECTOR(csk_file_identity) inputs; /* the files that no output may replace */
    CSK_VECTOR(csk_message) messages;
    CSK_VECTOR(csk_warning_tally) tallies;
    size_t error_count;
    size_t warning_count;
    bool dropping_notes; /* the last diagnostic was not kept */
    bool lost_messages;  /* memory ran out while one was being raised */
};

/* Raises a diagnostic. `code` is a warning's public name, in static storage, or NULL. Repetitive
 * warnings and errors are counted, and only the first few are kept. */
CSK_PRINTF(5)
void csk_raise(csk_context *context, csk_severity severity, const char *code, csk_position position,
               const char *format, ...);

/* Whether the next warning with this code will be kept, and so is worth a costly message. */
bool csk_warning_is_shown(const csk_context *context, const char *code);

/* Raises an error and gives `status`. */
#define CSK_FAIL(context, status, position, ...)                                                   \
    (csk_raise((context), CSK_SEVERITY_ERROR, NULL, (position), __VA_ARGS__), (csk_status)(status))
#define CSK_ERROR(context, position, ...) CSK_FAIL(context, CSK_BAD_INPUT, position, __VA_ARGS__)
#define CSK_WARN(context, code, position, ...)                                                     \
    csk_raise((context), CSK_SEVERITY_WARNING, (code), (position), __VA_ARGS__)
#define CSK_REMARK(context, position, ...)                                                         \
    csk_raise((context), CSK_SEVERITY_REMARK, NULL, (position), __VA_ARGS__)
#define CSK_NOTE(context, position, ...)                                                           \
    csk_raise((context), CSK_SEVERITY_NOTE, NULL, (position), __VA_ARGS__)

#endif
