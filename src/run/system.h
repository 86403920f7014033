/* A scenario's units as FMU instances, with the ports and couplings between them. Any way of
 * stepping them builds on this: open, load, then initialize (run/engine.h) as often as needed. */
#ifndef CSK_RUN_SYSTEM_H
#define CSK_RUN_SYSTEM_H

#include "model/model.h"
#include "run/parameters.h"
#include "run/times.h"

/* A coupling, ready for use. */
typedef struct csk_link {
    csk_instance *instance; /* the input's */
    const csk_channel *from;
    const csk_channel *to;
    const csk_transformation *transformation;
    csk_value *staging; /* NULL where values pass as they are */
} csk_link;

typedef struct csk_system {
    csk_arena arena;
    csk_context *context;
    const csk_model *model;
    const csk_scenario *scenario;
    const csk_run_options *options;
    csk_times times; /* a change takes effect at the next start; `stop` may be made infinite */
    csk_log log;     /* the options' own; clear its handler to silence the FMUs */
    csk_parameters *parameters;            /* by unit */
    csk_instance *instances;               /* by unit */
    csk_binary *binaries;                  /* by unit; the first unit of an FMU holds its binary */
    csk_channel *channels[CSK_DIRECTIONS]; /* by port */
    size_t value_count[CSK_DIRECTIONS];    /* the elements of all these ports */
    csk_link *links;                       /* by coupling */
} csk_system;

/* Checks the times, the parameters and the couplings, and runs no code of an FMU. The system must
 * not move. Close it whether or not this succeeds. */
csk_status csk_system_open(const csk_model *model, const csk_run_options *options, csk_system *out);

/* Unpacks and loads every FMU. */
csk_status csk_system_load(csk_system *system);

/* Frees any instances, makes new ones, and takes them into initialization mode with their
 * parameters. */
csk_status csk_system_start(csk_system *system);

/* Takes every instance out of initialization mode, or terminates it. */
csk_status csk_system_move(csk_system *system, csk_transition transition);

/* Frees the instances, unloads the FMUs and removes their files. Takes a zeroed system too. */
void csk_system_close(csk_system *system);

/* Passes on the status of a call to the unit's instance. For CSK_FAILED it first raises the
 * instance's failure, with the unit and its time, so it is for the context's own thread. */
csk_status csk_system_report(const csk_system *system, csk_id unit, csk_status status);

/* Tells the options' progress handler of `time`, and fails if that interrupts the run. */
csk_status csk_system_poll(const csk_system *system, double time);

/* Raises that failure. */
csk_status csk_system_interrupt(const csk_system *system, double time);

csk_status csk_link_convert(const csk_link *link, const csk_value *values);

/* Sets the link's input from values of its output, transformed and checked against the input's
 * range. It is a call to the input's instance, and as safe in threads as the others. */
static inline csk_status csk_link_feed(const csk_link *link, const csk_value *values) {
    return link->staging ? csk_link_convert(link, values)
                         : csk_instance_set(link->instance, link->to, values);
}

/* Zeroed room for every output, each at its channel's offset. NULL if memory is short. Releasing
 * frees its strings, and takes NULL too. */
csk_value *csk_new_outputs(const csk_system *system, csk_arena *arena);
void csk_release_outputs(const csk_system *system, csk_value *outputs);

#endif
