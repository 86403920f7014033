/* The open loops, as one scenario sees them. Each has a frame in the rules' state. Beginning or
 * ending a pass costs time in what the loop has touched, and never in the rest of the scenario. */
#ifndef CSK_MONITOR_PASSES_H
#define CSK_MONITOR_PASSES_H

#include "monitor/doubts.h"

typedef enum csk_until {
    CSK_UNTIL_UNSAID, /* it waits for whatever it reads */
    CSK_UNTIL_CONVERGED,
    CSK_UNTIL_ACCEPTED
} csk_until;

/* A unit as it was when a pass began. */
typedef struct csk_departure {
    csk_id unit;
    double time;
    double accepted;
} csk_departure;

typedef struct csk_rejection {
    csk_id unit;
    double accepted;
    uint64_t moment; /* 0 for no rejection */
} csk_rejection;

/* The lists have room for the whole scenario. */
typedef struct csk_open_loop {
    csk_until until;
    bool retried;
    csk_ids outputs; /* that it waits for */
    csk_ids units;   /* the same */
    CSK_VECTOR(csk_departure) departures;
    csk_doubts doubts;
    /* For this loop and each one around it, the shortest step of a unit that it waits for. They are
     * kept here because a discarded pass takes its rejections with it. */
    csk_rejection shortest[CSK_MAX_LOOP_DEPTH];
} csk_open_loop;

typedef struct csk_passes {
    csk_state *state;
    csk_open_loop *loops[CSK_MAX_LOOP_DEPTH];
    uint16_t *moved;     /* by unit: bit i is set if it is among the departures of loop i */
    uint16_t *awaited;   /* by unit: the same for `units` */
    uint64_t *set;       /* by input: the state's pass when a loop last set it */
    uint64_t *saved_set; /* the same, in its unit's saved state */
} csk_passes;

csk_status csk_passes_new(csk_state *state, csk_arena *arena, csk_passes *out);

/* Makes room for one more open loop. It allocates once for each depth past the second. */
csk_status csk_passes_reserve(csk_passes *passes, csk_arena *arena);

/* A loop's course: enter, await each output or unit, begin a pass, any number of (retry, begin a
 * pass), and accept. */
void csk_passes_enter(csk_passes *passes, csk_until until);
void csk_passes_await(csk_passes *passes, csk_id id);
void csk_passes_begin(csk_passes *passes);
void csk_passes_accept(csk_passes *passes, bool as_first);

/* Gives the step that the next pass should ask for, or 0 to leave it as it is. */
double csk_passes_retry(csk_passes *passes);

/* After a retry: whether every unit is back where the loop began. */
bool csk_passes_check_retried(const csk_passes *passes, csk_breach *breach);

/* The earliest fault that counts if the innermost pass is accepted, or NULL. Here and in accepting,
 * `as_first` takes the pass for its loop's first, whatever came before. */
const csk_fault *csk_passes_judge(csk_passes *passes, bool as_first);

/* Each is called before the action's effect. Only the first demands an open loop. */
void csk_passes_doubt(csk_passes *passes, const csk_fault *fault);
void csk_passes_note(csk_passes *passes, csk_action_kind kind, csk_id target);
void csk_passes_note_rejection(csk_passes *passes, csk_id unit, double accepted, uint64_t moment);

/* Whether a unit has stepped or been restored in the outermost pass. */
static inline bool csk_passes_have_moved(const csk_passes *passes) {
    return passes->state->frame_count && passes->loops[0]->departures.count;
}

#endif
