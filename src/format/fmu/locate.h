/* From a path as some tool wrote it to the file that it means. */
#ifndef CSK_FORMAT_FMU_LOCATE_H
#define CSK_FORMAT_FMU_LOCATE_H

#include "fmi/library.h"

/* The texts live in the library's arena. */
typedef struct csk_place {
    const char *written; /* absolute only if `path` is meant to be */
    const char *path;    /* from the working folder */
    csk_position position;
    bool found;
} csk_place;

/* Takes `written` as seen from the file `anchor`. It may have backslashes, and may be a `file:` URI
 * or a relative one. */
csk_status csk_locate_file(csk_library *library, const char *anchor, csk_text written,
                           csk_position position, csk_place *out);

/* For a place that was not found, tries its name beside `anchor`, and then the folders named FMUs
 * above it. Warns if that finds it. */
csk_status csk_search_project(csk_library *library, const char *anchor, csk_place *place);

/* Gives a unit that has no ports yet its path and, if the place was found, its FMU. */
csk_status csk_place_fmu(csk_library *library, csk_scenario *scenario, csk_id unit,
                         const csk_place *place);

/* The same, for a unit of which nothing else is known, so that a missing FMU is an error. */
csk_status csk_require_fmu(csk_library *library, csk_scenario *scenario, csk_id unit,
                           const csk_place *place);

#endif
