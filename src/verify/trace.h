/* A recorded run: initialization, then co-simulation steps, each a list of events. */
#ifndef CSK_VERIFY_TRACE_H
#define CSK_VERIFY_TRACE_H

#include "base/vector.h"

/* A unit's limit in one step, in ticks. A unit without one takes what it is asked. */
typedef struct csk_limit {
    csk_id unit;
    double limit;
} csk_limit;

/* What the world may choose in one step: the configuration, and the units' limits. */
typedef struct csk_behaviour {
    csk_id configuration; /* CSK_NONE where the scenario has none */
    csk_id procedure;     /* CSK_NONE for initialization */
    const csk_limit *limits;
    size_t limit_count;
} csk_behaviour;

typedef enum csk_event_kind {
    CSK_EVENT_ACTION,
    CSK_EVENT_ATTEMPT, /* a loop begins a pass */
    CSK_EVENT_RETRY,   /* it discards the pass; its retry actions follow */
    CSK_EVENT_ACCEPT
} csk_event_kind;

typedef struct csk_event {
    csk_event_kind kind;
    csk_id action;  /* for the other kinds, the loop's own action */
    csk_id pass;    /* for those kinds, the pass's number in this run of the loop, from 1 */
    bool discarded; /* it lies in a pass that was retried */
    bool failed;    /* the action that breaks the rule; it has no effect */
    double time;    /* the unit's time after an action; for the other kinds, h */
    double value;   /* the time of the value read or set, or the step asked */
} csk_event;

typedef struct csk_traced_step {
    csk_behaviour behaviour;
    csk_span events;
} csk_traced_step;

typedef struct csk_trace {
    CSK_VECTOR(csk_traced_step) steps;
    CSK_VECTOR(csk_event) events;
} csk_trace;

#endif
