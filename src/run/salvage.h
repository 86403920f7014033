/* What can be saved of a run whose process is about to end inside a call to an FMU. Nothing here
 * calls an FMU or frees memory. */
#ifndef CSK_RUN_SALVAGE_H
#define CSK_RUN_SALVAGE_H

#include "run/recorder.h"
#include "run/trace.h"

/* The parts of a run enter themselves in the one that its options name, if any, and closing the
 * system clears it. Each may be NULL. */
struct csk_salvage {
    const csk_system *system;
    csk_recorder *recorder;
    csk_tracer *tracer;
};

/* Writes the rows, the plot and the trace so far. It is for the run's own thread. */
void csk_salvage_results(const csk_salvage *salvage);

/* Removes the unpacked FMUs. */
void csk_salvage_folders(const csk_salvage *salvage);

#endif
