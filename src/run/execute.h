/* The parts of the engine that call each other. Those that return a bool give false when the
 * procedure cannot go on: the engine then has a `status`, a `rejected` loop or an `ender`. */
#ifndef CSK_RUN_EXECUTE_H
#define CSK_RUN_EXECUTE_H

#include "run/engine.h"

/* The stated limit on the sizes that one negotiation tries. */
enum {
    CSK_MAX_RETRIES = 1000
};

/* What most actions come to under one configuration, with all that can be decided beforehand
 * decided. Any other action, and every one that is traced, takes the long way. */
typedef enum csk_shortcut_kind {
    CSK_LONG_WAY,
    CSK_SHORT_STEP, /* by h */
    CSK_SHORT_GET,  /* of a simple output, which was read after its unit's step */
    CSK_SHORT_SET   /* of a lone double, as it is */
} csk_shortcut_kind;

struct csk_shortcut {
    csk_shortcut_kind kind;
    csk_live_unit *unit;
    const csk_channel *channel;
    const csk_value *from;
    csk_value *to[2];
    uint64_t feeds;
};

/* For the engine's procedure, as it is wired now. */
void csk_find_shortcuts(csk_engine *engine);

/* Recursion is bounded by CSK_MAX_LOOP_DEPTH. */
bool csk_execute(csk_engine *engine, csk_span actions);
bool csk_execute_loop(csk_engine *engine, csk_id action);
bool csk_restore_unit(csk_engine *engine, csk_live_unit *unit);

/* Deals with a step that was not simply done. Gives the size that the unit has taken in the end, or
 * 0 where the others give false. */
__attribute__((cold)) double csk_settle_step(csk_engine *engine, csk_id action,
                                             csk_step_outcome outcome, double asked);

csk_status csk_open_loops(csk_engine *engine);
void csk_close_loops(csk_engine *engine);

static inline bool csk_stop(csk_engine *engine, csk_status status) {
    engine->status = status;
    return false;
}

/* For the status of a call to the unit's instance. */
static inline bool csk_succeeded(csk_engine *engine, const csk_live_unit *unit, csk_status status) {
    return status == CSK_OK ||
           csk_stop(engine, csk_system_report(engine->system, unit->id, status));
}

static inline bool csk_copy_slot(csk_engine *engine, csk_live_output *output, csk_slot to,
                                 csk_slot from) {
    output->filled[to] = true;
    if (!output->simple)
        return csk_succeeded(
            engine, output->unit,
            csk_values_copy(output->channel, output->slots[to], output->slots[from]));
    *output->slots[to] = *output->slots[from];
    return true;
}

static inline bool csk_read_output(csk_engine *engine, csk_live_output *output) {
    output->version = output->unit->version;
    return csk_succeeded(
        engine, output->unit,
        csk_instance_get(output->unit->instance, output->channel, output->slots[CSK_CURRENT]));
}

/* Reads an output with feed-through again, if it may have changed. */
bool csk_refresh_output(csk_engine *engine, csk_live_output *output);

#endif
