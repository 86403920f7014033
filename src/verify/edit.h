/* A few small changes to a model, which can be tried out and put into words. */
#ifndef CSK_VERIFY_EDIT_H
#define CSK_VERIFY_EDIT_H

#include "verify/scene.h"
#include "verify/wording.h"

/* An edit with more changes than this is not evident. */
enum {
    CSK_MAX_CHANGES = 8,
    CSK_MAX_WRAPPED = 12
};

/* `anchor` is an action, unless it says otherwise. */
typedef enum csk_change_kind {
    CSK_CHANGE_BEFORE,  /* put `action` before the anchor */
    CSK_CHANGE_AFTER,   /* or after it */
    CSK_CHANGE_APPEND,  /* or at the end of the failing procedure; there is no anchor */
    CSK_CHANGE_RETRY,   /* or at the end of the anchor's if-retry-needed */
    CSK_CHANGE_REMOVE,  /* take the anchor out */
    CSK_CHANGE_REPLACE, /* put `action` in its place */
    CSK_CHANGE_LIST,    /* add the target of `action` to the anchor's until- list */
    CSK_CHANGE_FOLLOW,  /* step all other units of the failing procedure by-same-as the anchor's */
    CSK_CHANGE_DECLARE  /* give the other reactivity to the anchor, which is an input */
} csk_change_kind;

typedef struct csk_change {
    csk_change_kind kind;
    csk_id anchor;
    csk_action action;
    csk_id from; /* where `action` is moved from, or CSK_NONE if it is new */
} csk_change;

/* A new loop around neighbouring actions. Its retry restores the units that they step. */
typedef struct csk_wrapping {
    csk_loop_kind kind;
    csk_id first;
    csk_id last;
    csk_id listed[CSK_MAX_WRAPPED];
    size_t listed_count; /* 0 where there is no new loop */
    csk_id stepped[CSK_MAX_WRAPPED];
    size_t stepped_count;
} csk_wrapping;

typedef struct csk_edit {
    csk_change changes[CSK_MAX_CHANGES];
    size_t count;
    csk_wrapping wrapping;
} csk_edit;

static inline bool csk_edit_is_empty(const csk_edit *edit) {
    return edit->count == 0 && edit->wrapping.listed_count == 0;
}

/* Where an action of an edited model came from. */
typedef struct csk_origin {
    csk_id action; /* CSK_NONE if it is new */
    bool put;      /* the edit put it where it is */
} csk_origin;

typedef struct csk_edited {
    csk_model model; /* shares what is unchanged with the original, and is not to be freed */
    CSK_VECTOR(csk_origin) origins;
    bool malformed; /* a file that said this would be bad input */
} csk_edited;

/* Linear in the algorithm. The result lives in `arena`. */
csk_status csk_apply_edit(const csk_scene *scene, const csk_edit *edit, csk_arena *arena,
                          csk_edited *out);

/* What to do, such as `put {set: a.u} before this action`. */
const char *csk_say_edit(const csk_scene *scene, const csk_edit *edit, csk_wording *words);

#endif
