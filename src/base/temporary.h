/* Private folders for files that are needed only for a while. */
#ifndef CSK_BASE_TEMPORARY_H
#define CSK_BASE_TEMPORARY_H

#include "base/context.h"

/* Makes an empty folder below $TMPDIR or /tmp that only this user can enter. Its absolute path
 * lives in `arena`. */
csk_status csk_temporary_folder(csk_context *context, csk_arena *arena, const char **out);

/* Removes a folder with all that is in it, and follows no link. Takes NULL too. */
void csk_remove_folder(const char *folder);

#endif
