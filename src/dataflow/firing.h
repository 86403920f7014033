/* Which units have the tokens for their next step. This is the one statement of the firing rule:
 * the schedule and the run both go through it. A step costs O(the unit's arcs). */
#ifndef CSK_DATAFLOW_FIRING_H
#define CSK_DATAFLOW_FIRING_H

#include "dataflow/rates.h"

typedef enum csk_actor_state {
    CSK_ACTOR_HELD, /* it has taken every step that has been released */
    CSK_ACTOR_STARVED,
    CSK_ACTOR_READY,
    CSK_ACTOR_TAKEN
} csk_actor_state;

typedef struct csk_actor_progress {
    int64_t done;
    int64_t last; /* its final step */
    csk_actor_state state;
    csk_id arc; /* the incoming arcs before this one have a token for the next step */
} csk_actor_progress;

typedef struct csk_firing {
    const csk_rates *rates;
    csk_actor_progress *actors;
    int64_t released; /* the iterations that units may work in */
    csk_id *queue;    /* a ring of the ready units */
    size_t head;
    size_t ready;
} csk_firing;

/* Every unit is held, and its `last` is the end of the first iteration until the caller sets it. */
csk_status csk_firing_new(const csk_rates *rates, csk_arena *arena, csk_firing *out);

/* Lets the units work in the first `iterations` iterations. O(units). */
void csk_firing_release(csk_firing *firing, int64_t iterations);

/* Takes the ready unit that has `rank` others ahead of it in the queue. */
csk_id csk_firing_take(csk_firing *firing, size_t rank);

/* Ends the step of a unit that was taken. If it is ready again, it comes last in the queue. */
void csk_firing_complete(csk_firing *firing, csk_id unit);

/* Looks again at a starved unit, after its arc has been given more initial tokens. */
void csk_firing_examine(csk_firing *firing, csk_id unit);

#endif
