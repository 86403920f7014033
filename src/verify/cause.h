/* Why a rule is broken, in an engineer's words. */
#ifndef CSK_VERIFY_CAUSE_H
#define CSK_VERIFY_CAUSE_H

#include "verify/scene.h"
#include "verify/wording.h"

enum {
    CSK_MAX_CAUSE_PARTS = 5
};

typedef struct csk_cause {
    const char *headline;
    const char *details[CSK_MAX_CAUSE_PARTS]; /* whole sentences */
    size_t detail_count;
    csk_message notes[CSK_MAX_CAUSE_PARTS]; /* the declarations and actions that share the blame */
    size_t note_count;
    bool circular; /* the failing action lies on an algebraic loop that nothing iterates */
} csk_cause;

/* Linear in the model and the failing step. */
csk_status csk_find_cause(const csk_scene *scene, csk_wording *words, csk_cause *out);

/* For verify/cause_values.c, which explains the rules about an input's value. */
void csk_add_detail(csk_cause *cause, const char *sentence);
void csk_add_note(csk_cause *cause, csk_position position, const char *text);
void csk_blame_value(const csk_scene *scene, csk_wording *words, csk_cause *cause);

#endif
