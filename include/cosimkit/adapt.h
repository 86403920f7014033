/* Semantic adaptation: a baseSA description wraps FMUs that do not fit into one that does. None of
 * these functions executes an FMU's code. A path of `-` is standard input or output. */
#ifndef COSIMKIT_ADAPT_H
#define COSIMKIT_ADAPT_H

#include <cosimkit/context.h>

typedef struct csk_adaptation csk_adaptation;

typedef enum csk_adapt_flag {
    /* A missing inner FMU whose ports are listed is only a warning. It still cannot be built. */
    CSK_ADAPT_ALLOW_MISSING = 1
} csk_adapt_flag;

/* Reads and checks a description, with the model descriptions of its inner FMUs. `flags` is 0 or a
 * union of csk_adapt_flag. On failure `*out` is NULL. Threads take turns at UDUNITS-2, which is not
 * thread-safe, so the caller must not use that library at the same time. */
CSK_API csk_status csk_adaptation_load(csk_context *context, const char *path, unsigned flags,
                                       csk_adaptation **out);

/* The same for `size` bytes in memory. Messages and relative paths use `name`. */
CSK_API csk_status csk_adaptation_parse(csk_context *context, const char *name, const char *text,
                                        size_t size, unsigned flags, csk_adaptation **out);

CSK_API void csk_adaptation_free(csk_adaptation *adaptation);

/* The adapted FMU's model name, and the path that the description gives it, as seen from the
 * working folder. They live as long as the adaptation. */
CSK_API const char *csk_adaptation_name(const csk_adaptation *adaptation);
CSK_API const char *csk_adaptation_target(const csk_adaptation *adaptation);

/* Writes the adapted FMU, or leaves the old file. The same inputs give the same bytes. */
CSK_API csk_status csk_adaptation_build(const csk_adaptation *adaptation, const char *path);

/* Writes the explicit form, in which nothing is left to a convention. The paths of inner FMUs are
 * relative to the file, or, on standard output, to the description. */
CSK_API csk_status csk_adaptation_save_explicit(const csk_adaptation *adaptation, const char *path);

/* The explicit form in memory, with paths relative to the description. Release it with free(). */
CSK_API csk_status csk_adaptation_to_explicit(const csk_adaptation *adaptation, char **out);

#endif
