/* The facts and names behind a wrong value, shared by the two halves of its explanation. */
#ifndef CSK_VERIFY_INQUIRY_H
#define CSK_VERIFY_INQUIRY_H

#include "verify/cause.h"

typedef struct csk_inquiry {
    const csk_scene *scene;
    const csk_breach *breach;
    csk_wording *words;
    csk_cause *cause;
    const char *unit;
    const char *input;
    const char *source;
    const char *source_unit;
    const char *reactivity;
    const char *held; /* "the value for t" */
    const char *needed;
    bool reactive;
    bool initializing;
} csk_inquiry;

static inline bool csk_procedure_has(const csk_inquiry *state, csk_action_kind kind,
                                     csk_id target) {
    return csk_first_action(state->scene, state->scene->actions, kind, target) != CSK_NONE;
}

/* Adds how the value came to be wrong, once the cause says what is wrong with it. */
void csk_blame_origin(const csk_inquiry *state);

#endif
