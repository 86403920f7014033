/* The abstract state that the rules speak of: every value is reduced to the time it stands for. */
#ifndef CSK_RULES_STATE_H
#define CSK_RULES_STATE_H

#include "base/limits.h"
#include "model/wiring.h"

#include <math.h>

/* The time of a slot or an input that holds no value. */
#define CSK_EMPTY (-(double)INFINITY)

typedef struct csk_stamp {
    double time;
    uint64_t pass; /* the state's `pass` when the value was read */
} csk_stamp;

typedef struct csk_unit_state {
    double time;
    double accepted; /* its last step in this co-simulation step, or 0 */
    double saved_time;
    bool saved;
    /* This many of its first inputs are known to be fit for a get during `ready_pass`. It keeps
     * outputs that depend on all inputs from costing inputs times outputs. */
    csk_id ready;
    uint64_t ready_pass;
} csk_unit_state;

/* A running fixed-point loop: the passes at which it, its last pass and this pass began. */
typedef struct csk_frame {
    uint64_t entered;
    uint64_t previous;
    uint64_t current;
} csk_frame;

struct csk_breach;

typedef struct csk_state {
    const csk_scenario *scenario;
    csk_wiring wiring;
    csk_phase phase;
    double tolerance; /* times this close are equal; 0 where they are exact */
    csk_unit_state *units;
    csk_stamp *inputs;
    csk_stamp *saved_inputs;
    csk_stamp *committed; /* by output */
    csk_stamp *tentative;
    uint64_t pass; /* grows whenever any loop begins a pass or ends */
    csk_frame frames[CSK_MAX_LOOP_DEPTH];
    size_t frame_count;
    uint16_t *listed; /* by output: bit i is set if frame i waits for it to converge */
    struct {
        uint64_t first;
        uint64_t end;
        bool used; /* a checked action used a value read in these passes */
    } watched;
    /* If set, it is told of each unfit input of a get or a step, and the check goes on. */
    void (*excuse)(void *data, const struct csk_breach *breach);
    void *excuse_data;
} csk_state;

/* The state before initialization: all units at time 0, and nothing set or read. */
csk_status csk_state_new(const csk_scenario *scenario, csk_arena *arena, csk_state *out);

/* Whether the bit of a frame is set, in a mask such as `listed`. */
static inline bool csk_has_frame(unsigned mask, size_t frame) {
    return (mask >> frame) & 1U;
}

static inline bool csk_same_time(const csk_state *state, double a, double b) {
    return fabs(a - b) <= state->tolerance;
}

static inline bool csk_later_time(const csk_state *state, double later, double earlier) {
    return later - earlier > state->tolerance;
}

/* A fixed-point loop's course: enter, then begin and end each pass, then leave. `outputs` is its
 * until-converged list. Ending a pass commits their tentative slots. */
void csk_enter_fixed_point(csk_state *state, const csk_id *outputs, size_t count);
void csk_begin_fixed_point_pass(csk_state *state);
void csk_end_fixed_point_pass(csk_state *state, const csk_id *outputs, size_t count);
void csk_leave_fixed_point(csk_state *state, const csk_id *outputs, size_t count);

/* Lets this pass of the innermost loop use whatever its earlier passes left, as a negotiation may.
 */
void csk_forget_earlier_passes(csk_state *state);

#endif
