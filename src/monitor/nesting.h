/* Programs write `attempt` before each pass, or only once for each loop. After a retry, the first
 * kind means the next pass by it, and the second a nested loop. They differ only where a pass
 * begins with a nested loop, and there the second kind has one attempt fewer than the pass before.
 *
 * A loop that is wrongly thought open would hide every later fault. So the missing loop is opened
 * only for a program that has shown itself to be of the second kind. Until then one loop stands for
 * both: its accept is judged at once, and one more accept is let through.
 *
 * Depths count from 1, for the outermost loop. */
#ifndef CSK_MONITOR_NESTING_H
#define CSK_MONITOR_NESTING_H

#include "base/limits.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct csk_nesting {
    struct {
        size_t first_action; /* the depth of the first action in its latest pass, or 0 */
        bool doubled;        /* it may stand for two */
    } loops[CSK_MAX_LOOP_DEPTH + 1];
    size_t waiting; /* the outermost loop whose pass has had no action yet, or 0 */
    bool terse;     /* the program has begun a pass without an attempt */
    bool spare;     /* a loop that may have stood for two has ended */
} csk_nesting;

/* An attempt has opened the loop at `depth`, or has begun its next pass. */
void csk_nesting_enter(csk_nesting *nesting, size_t depth);
void csk_nesting_resume(csk_nesting *nesting, size_t depth);

/* Before an action in a loop; `resumes` if it begins the next pass. Whether one more loop is to be
 * opened first. A discarded pass has then been as deep before. */
bool csk_nesting_act(csk_nesting *nesting, size_t depth, bool resumes);

void csk_nesting_leave(csk_nesting *nesting, size_t depth);

/* Whether an accept outside all loops is the second of a loop that stood for two. */
bool csk_nesting_take_spare(csk_nesting *nesting);

#endif
