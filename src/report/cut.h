/* Choosing what matters in a counterexample, so that any of them fits on a screen. */
#ifndef CSK_REPORT_CUT_H
#define CSK_REPORT_CUT_H

#include "report/story.h"

typedef struct csk_cut {
    bool *kept;     /* by row */
    size_t omitted; /* rows that are not kept, in the steps that have one that is */
    size_t length;  /* rows that are kept */
} csk_cut;

/* The story must have a scene. Linear in its last two steps. */
csk_status csk_cut_story(const csk_story *story, csk_cut *out);

/* The units that a violation is about: the one that fails, its source, and the one that rejects. */
bool csk_is_involved(const csk_scene *scene, csk_id unit);

/* Up to `most` enabled actions, those of the involved units first. `out` has room for them. */
size_t csk_choose_enabled(const csk_scene *scene, size_t most, const csk_action **out);

#endif
