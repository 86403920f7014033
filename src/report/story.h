/* A trace as rows for people to read. Times count from the start of the failing step, if any, so
 * the step before it runs from t-h to t. */
#ifndef CSK_REPORT_STORY_H
#define CSK_REPORT_STORY_H

#include "verify/scene.h"
#include "verify/wording.h"

typedef struct csk_row {
    size_t step;            /* 0 is initialization */
    size_t number;          /* within the step, from 1 */
    size_t depth;           /* of the loops around it */
    const csk_event *event; /* NULL where the rule breaks at the end of a retry or a procedure */
    const char *action;     /* its key in a file; or "pass", "retry", "accept" or "end" */
    const char *target;     /* NULL unless it is an action on a unit or a port */
    const char *text;       /* the whole row in a few words */
    const char *remark;     /* what came of it, or NULL */
    csk_id unit;            /* acted on, or CSK_NONE */
    const char *time;       /* that unit's afterwards, or NULL */
    csk_position position;
    bool failed;
    bool discarded;
} csk_row;

typedef struct csk_story {
    const csk_trace *trace;
    const csk_scene *scene; /* NULL if the trace breaks no rule */
    csk_wording *words;
    double *starts; /* by step: its start time */
} csk_story;

csk_status csk_story_new(const csk_trace *trace, const csk_scene *scene, csk_wording *words,
                         csk_story *out);

/* There is a row for each event, with its index, and one more if no event is the failing one. */
size_t csk_story_length(const csk_story *story);

/* Visits the rows that are marked in `kept`, or all if that is NULL. A row's texts last only for
 * the call, and `times` has each unit's time after it. */
typedef csk_status csk_row_visitor(void *data, const csk_row *row, const double *times);
csk_status csk_visit_rows(const csk_story *story, const bool *kept, csk_row_visitor *visit,
                          void *data);

/* "second step, configuration fast, tank takes at most h/2". */
const char *csk_say_step(const csk_story *story, size_t step);

#endif
