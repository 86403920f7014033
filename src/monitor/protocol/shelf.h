/* The scenarios that a trace has loaded. Each has a context of its own, so that unloading it gives
 * back all its memory. */
#ifndef CSK_MONITOR_PROTOCOL_SHELF_H
#define CSK_MONITOR_PROTOCOL_SHELF_H

#include "monitor/monitor.h"

/* A zeroed shelf is empty. */
typedef struct csk_shelf {
    CSK_VECTOR(csk_model *) models;
    csk_arena arena;
} csk_shelf;

/* `path` is seen from the folder of the file `anchor`. What is wrong with the file becomes the
 * monitor's message. */
csk_status csk_shelf_load(csk_shelf *shelf, csk_monitor *monitor, const char *scenario,
                          const char *anchor, const char *path);
csk_status csk_shelf_unload(csk_shelf *shelf, csk_monitor *monitor, const char *scenario);

/* The monitor must have been freed. */
void csk_shelf_release(csk_shelf *shelf);

#endif
