/* Executes an algorithm's procedures on a system's instances.
 *
 * FMI forbids a get between a set and the next step. So a unit's outputs are read as soon as it has
 * stepped, and the algorithm's get takes that value. Only an output with feed-through is read
 * later, and only if an input that feeds through has been set since. */
#ifndef CSK_RUN_ENGINE_H
#define CSK_RUN_ENGINE_H

#include "model/wiring.h"
#include "run/system.h"
#include "run/trace.h"

typedef struct csk_live_output csk_live_output;

/* What a retry takes back. */
typedef struct csk_unit_progress {
    double offset;   /* its time, from the beginning of the co-simulation step */
    double accepted; /* 0 until it has stepped */
} csk_unit_progress;

typedef struct csk_live_unit {
    csk_instance *instance;
    csk_id id;
    csk_id negotiation; /* the innermost running loop that lists it, or CSK_NONE */
    _Alignas(16)
        csk_unit_progress progress; /* written whole, so it must not straddle cache lines */
    uint64_t version;               /* changes whenever an output with feed-through may have */
    csk_live_output **early;        /* the outputs that are read after its step, ending with NULL */
    double saved_offset;
    bool saved; /* in this co-simulation step */
    bool ended;
    bool saved_ended;
    bool retries_alone; /* outside a negotiation, it needs a saved state to survive a discard */
} csk_live_unit;

/* The engine holds each output several times over, in arrays laid out as by csk_new_outputs. */
typedef enum csk_slot {
    CSK_CURRENT, /* as last read from the FMU */
    CSK_COMMITTED,
    CSK_TENTATIVE,
    CSK_AT_SAVE,
    CSK_SLOTS
} csk_slot;

struct csk_live_output {
    const csk_channel *channel;
    csk_live_unit *unit;
    csk_value *slots[CSK_SLOTS];
    uint64_t version; /* the unit's, when it was last read */
    bool filled[CSK_SLOTS];
    bool needed;
    bool direct; /* a connected input feeds through to it */
    bool simple; /* one element, with no buffer */
};

typedef struct csk_live_input {
    const csk_link *link; /* NULL while it is unconnected */
    const csk_live_output *source;
    csk_live_unit *unit;
    bool feeds; /* it feeds through to some output */
} csk_live_input;

typedef struct csk_live_loop csk_live_loop;
typedef struct csk_shortcut csk_shortcut;

typedef struct csk_engine {
    csk_arena arena;
    csk_system *system;
    const csk_algorithm *algorithm;
    csk_tracer *tracer; /* may be NULL */
    csk_wiring wiring;
    csk_live_unit *units;
    csk_live_input *inputs;
    csk_live_output *outputs;
    csk_live_loop *loops;
    csk_shortcut *shortcuts; /* by action */
    csk_span procedure;
    bool plain; /* it is all shortcuts, and steps each unit once */
    csk_value *slots[CSK_SLOTS];
    csk_ids recorded; /* the outputs with feed-through that a row needs */
    const bool *selected;
    double min_step;
    bool fixed_step; /* some unit cannot change its step size */

    /* The co-simulation step under way. */
    double time;
    double size;     /* h */
    double scale;    /* the real size of `by: 1` */
    bool exact_size; /* h is a size that a unit has reported */
    csk_id rejected; /* the negotiation whose pass is being abandoned, or CSK_NONE */
    csk_id rejecter; /* the unit that last made h smaller */
    unsigned loop_depth;
    csk_id ender;      /* a unit that has asked to end the run, or CSK_NONE */
    csk_status status; /* why a procedure has stopped, if it is neither of these */
} csk_engine;

/* `selected` tells by output which are recorded, and may be NULL. Close the engine before the
 * system, whether or not this succeeds. */
csk_status csk_engine_open(csk_system *system, const bool *selected, csk_engine *out);
void csk_engine_close(csk_engine *engine);

/* Takes up a configuration and its step procedure, once the engine is initialized and has its
 * tracer. Linear in the scenario and the procedure. */
csk_status csk_engine_select(csk_engine *engine, csk_id configuration,
                             const csk_procedure *procedure);

/* Starts the system, runs the initialization procedure, and leaves initialization mode. */
csk_status csk_engine_initialize(csk_engine *engine);

/* The same for those who step the instances by themselves. The model needs no step procedure. It
 * may be repeated on a loaded system, and keeps no memory. */
csk_status csk_system_initialize(csk_system *system);

/* Runs the step procedure from `time`, with the `size` and `scale` that are set in the engine.
 * `*taken` is how far the units got together: 0 if one ended the run where the others cannot be. */
csk_status csk_engine_step(csk_engine *engine, double *taken);

/* Brings the recorded outputs up to date in the CSK_CURRENT slot. */
csk_status csk_engine_refresh(csk_engine *engine);

#endif
