/* The state between two steps: one bit for each input and each slot, set where it is fresh. */
#ifndef CSK_VERIFY_BOUNDARY_H
#define CSK_VERIFY_BOUNDARY_H

#include "rules/state.h"

size_t csk_boundary_size(const csk_scenario *scenario);

/* Takes the boundary from a state whose units are in lockstep. A value from the watched passes
 * that is still there counts as used. */
void csk_capture_boundary(csk_state *state, unsigned char *bits);

/* Puts every unit at time 0 with nothing saved. NULL is the state before initialization. */
void csk_load_boundary(csk_state *state, const unsigned char *bits);

/* Keeps in `bits` only what is also fresh in `other`, and says whether that changed it. */
bool csk_weaken_boundary(unsigned char *bits, const unsigned char *other, size_t size);

#endif
