/* The files that one scenario names. Each FMU is read once, however many units use it, and a
 * package stays open while paths lead into it. Set the first two members and zero the rest. */
#ifndef CSK_FMI_LIBRARY_H
#define CSK_FMI_LIBRARY_H

#include "fmi/archive.h"
#include "fmi/fmu.h"

typedef struct csk_library {
    csk_context *context;
    csk_arena *arena; /* where the FMUs live on */
    csk_arena scratch;
    csk_archive *package;
    const char *package_path;
    CSK_VECTOR(const csk_fmu *) fmus; /* NULL for one that was refused */
    csk_names paths;
} csk_library;

void csk_library_release(csk_library *library);

/* Whether there is anything at `path`. Fails if it leads into a file that is not a sound zip. */
csk_status csk_library_has(csk_library *library, const char *path, csk_position blame, bool *out);

/* An FMU that is refused is reported only the first time. */
csk_status csk_library_fmu(csk_library *library, const char *path, csk_position blame,
                           const csk_fmu **out);

csk_status csk_library_xml(csk_library *library, const char *path, csk_position blame,
                           const csk_source **out);

#endif
