/* An FMU's shared library, unpacked and loaded. Loading it runs the FMU's code. */
#ifndef CSK_FMI_BINARY_H
#define CSK_FMI_BINARY_H

#include "fmi/fmi2_api.h"
#include "fmi/fmi3_api.h"
#include "fmi/fmu.h"

#include <stdatomic.h>

/* The table of its version is filled. Functions that the description gives no reason to call may be
 * NULL. */
typedef struct csk_binary {
    const csk_fmu *fmu;
    const char *temporary; /* NULL if the FMU is used where it lies */
    const char *resources; /* a URI for FMI 2, a path for FMI 3 */
    void *library;
    atomic_bool fatal; /* after this, no instance of it may be called at all */
    csk_fmi2_functions fmi2;
    csk_fmi3_functions fmi3;
} csk_binary;

/* An FMU that allows one instance in a process is always copied, so that each csk_binary can have
 * one. Unload it whether or not this succeeds. */
csk_status csk_binary_load(csk_context *context, const csk_fmu *fmu, csk_position blame,
                           csk_arena *arena, csk_binary *out);

/* Also removes the unpacked files. Takes a zeroed binary too. */
void csk_binary_unload(csk_binary *binary);

#endif
