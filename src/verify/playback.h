/* Goes through a recorded trace again, to give the state after each of its events. */
#ifndef CSK_VERIFY_PLAYBACK_H
#define CSK_VERIFY_PLAYBACK_H

#include "verify/machine.h"

typedef struct csk_playback {
    const csk_algorithm *algorithm;
    const csk_trace *trace;
    csk_state state;
    double max_step;
    double step;  /* h */
    size_t begun; /* steps */
    csk_id next;  /* event */
    unsigned char *boundary;
    csk_id loops[CSK_MAX_LOOP_DEPTH]; /* the open fixed-point loops, beside the state's frames */
} csk_playback;

csk_status csk_playback_new(const csk_model *model, const csk_trace *trace, double max_step,
                            csk_arena *arena, csk_playback *out);

/* Goes forward until `step` has begun and the events before `end` have happened. */
void csk_play_until(csk_playback *playback, size_t step, csk_id end);

/* Records one of the runs of a verified algorithm: initialization, a step in each of the first few
 * configurations, and a step that a unit rejects, if one can. */
csk_status csk_record_sample(const csk_model *model, csk_arena *arena, csk_trace *out);

#endif
