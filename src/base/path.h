/* File paths. Results live in the arena, and are NULL if memory is short. */
#ifndef CSK_BASE_PATH_H
#define CSK_BASE_PATH_H

#include "base/arena.h"
#include "base/text.h"

/* The folder that holds `path`: "." if it names none. */
const char *csk_path_folder(csk_arena *arena, const char *path);

/* `name` as seen from the folder of the file `anchor`. An absolute name stays as it is. */
const char *csk_path_beside(csk_arena *arena, const char *anchor, csk_text name);

/* The absolute path with links followed. Also NULL if the file does not exist. */
const char *csk_path_real(csk_arena *arena, const char *path);

/* The way from `folder` to `path`. Also NULL if either does not exist. */
const char *csk_path_relative(csk_arena *arena, const char *folder, const char *path);

bool csk_path_exists(const char *path);

#endif
