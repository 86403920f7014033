/* The couplings and reactivities in force in one configuration, indexed by port. */
#ifndef CSK_MODEL_WIRING_H
#define CSK_MODEL_WIRING_H

#include "model/scenario.h"

typedef struct csk_wiring {
    csk_id configuration; /* CSK_NONE is the scenario's own */
    csk_id *source;       /* each input's output, or CSK_NONE if it is unconnected */
    bool *reactive;       /* by input */
    bool *consumed;       /* by output: some input is coupled to it */
} csk_wiring;

/* Begins with the scenario's own wiring. */
csk_status csk_wiring_new(const csk_scenario *scenario, csk_arena *arena, csk_wiring *out);

/* O(ports), and O(1) if that configuration is already selected. */
void csk_wiring_select(csk_wiring *wiring, const csk_scenario *scenario, csk_id configuration);

/* The couplings of a configuration, or the scenario's own for CSK_NONE. */
csk_span csk_couplings_of(const csk_scenario *scenario, csk_id configuration);

/* Where an input's reactivity and its coupling are declared. For messages: they search. */
csk_position csk_reactivity_position(const csk_scenario *scenario, csk_id configuration,
                                     csk_id input);
csk_position csk_coupling_position(const csk_scenario *scenario, csk_id configuration,
                                   csk_id input);

#endif
