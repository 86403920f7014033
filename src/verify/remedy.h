/* What to do about a violation. An edit is suggested only after the checker has tried it. */
#ifndef CSK_VERIFY_REMEDY_H
#define CSK_VERIFY_REMEDY_H

#include "verify/cause.h"
#include "verify/trial.h"

typedef struct csk_remedy {
    csk_edit edit; /* empty where none is evident */
    csk_effect effect;
    const char *help;        /* the edit in words, or else advice */
    const char *alternative; /* a declaration that would make the algorithm right, or NULL */
} csk_remedy;

/* Costs a bounded amount of work, or a few runs of the failing trace if that is more. */
csk_status csk_find_remedy(const csk_scene *scene, const csk_cause *cause, csk_wording *words,
                           csk_remedy *out);

#endif
