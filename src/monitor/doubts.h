/* The wrong values that a pass has used. They count only if the pass is accepted, and not even then
 * where a loop converges at once: its first pass starts from guesses that stand for no proper time,
 * and convergence shows that they equal the values which the pass went on to read. */
#ifndef CSK_MONITOR_DOUBTS_H
#define CSK_MONITOR_DOUBTS_H

#include "rules/rules.h"

/* A breach, and the action that made it. */
typedef struct csk_fault {
    csk_breach breach;
    csk_action_kind kind;
    csk_id target;
    uint64_t moment; /* when the action was recorded; 0 for no fault */
} csk_fault;

typedef struct csk_doubt {
    csk_fault fault;
    double needed; /* the time that the value should have had */
    uint64_t read; /* the state's pass when the value was read */
    uint64_t set;  /* and when it was put on the input */
    bool later;    /* any time after `needed` would do */
    bool settled;
} csk_doubt;

/* At most three for each input, however long a pass is: from using it, from setting it, and from a
 * guess that broke no rule, whose fault has the moment 0. */
typedef struct csk_doubts {
    const csk_state *state;
    size_t frame; /* of the loop whose pass has them */
    csk_doubt *items;
    size_t count;
    csk_id *places;    /* by input and kind of doubt: the index in `items`, if it is there */
    csk_fault certain; /* the earliest fault that no guess can explain */
} csk_doubts;

/* What the innermost loop has done in the pass that it accepts. */
typedef struct csk_converged_pass {
    csk_state *state;
    const uint64_t *set;   /* by input: the state's pass when it was set */
    const uint16_t *moved; /* by unit: bit i is set if it has moved in frame i */
    bool lists_all;        /* the loop has not said which outputs it waits for */
} csk_converged_pass;

csk_status csk_doubts_new(const csk_state *state, size_t frame, csk_arena *arena, csk_doubts *out);
void csk_doubts_clear(csk_doubts *doubts);

void csk_doubts_add(csk_doubts *doubts, const csk_doubt *doubt);
void csk_doubts_add_certain(csk_doubts *doubts, const csk_fault *fault);

/* Marks the doubts that convergence would settle; a NULL `pass` settles none. Gives the earliest
 * fault that remains, or NULL. */
const csk_fault *csk_doubts_judge(csk_doubts *doubts, const csk_converged_pass *pass);

/* After judging: gives each input whose guess was right the value that confirmed it. */
void csk_doubts_confirm(const csk_doubts *doubts, const csk_converged_pass *pass);

/* After judging: hands what remains to the pass around this one. */
void csk_doubts_hand_over(const csk_doubts *doubts, csk_doubts *outer);

#endif
