/* One step of one unit. Nothing here touches the context, or what belongs to another unit. */
#include "base/number.h"
#include "dataflow/flow.h"
#include "dataflow/limits.h"

#include <math.h>

static csk_status feed(const csk_flow *flow, csk_id unit, int64_t step) {
    const csk_span incoming = flow->rates->actors[unit].incoming;
    for (csk_id i = incoming.first; i < incoming.end; i++) {
        const csk_arc *arc = &flow->rates->arcs[i];
        const csk_link *link = csk_flow_link(flow, arc);
        if (step <= arc->tokens)
            CSK_TRY(csk_instance_set(link->instance, link->to, csk_flow_token(flow, arc, step)));
        else
            CSK_TRY(csk_link_feed(
                link, csk_flow_source(flow, arc, csk_arc_sample(arc, step - arc->tokens))));
    }
    return CSK_OK;
}

static bool is_read(const csk_ring *ring) {
    return ring->values && ring->channel->count;
}

csk_status csk_flow_read(csk_flow *flow, csk_id unit, int64_t step) {
    const csk_span outputs = csk_flow_outputs(flow, unit);
    for (const csk_ring *ring = &flow->rings[outputs.first]; ring < &flow->rings[outputs.end];
         ring++)
        if (is_read(ring))
            CSK_TRY(csk_instance_get(&flow->rig->system.instances[unit], ring->channel,
                                     csk_ring_at(ring, step)));
    return CSK_OK;
}

static csk_status read_midway(csk_flow *flow, csk_id unit) {
    const csk_span outputs = csk_flow_outputs(flow, unit);
    for (const csk_ring *ring = &flow->rings[outputs.first]; ring < &flow->rings[outputs.end];
         ring++)
        if (is_read(ring))
            CSK_TRY(csk_instance_get(&flow->rig->system.instances[unit], ring->channel,
                                     flow->midway + ring->channel->offset));
    return CSK_OK;
}

/* The line through the values at the middle and at the end, taken back to the step's start. */
static void estimate_defects(csk_flow *flow, csk_id unit, int64_t step) {
    const csk_span outputs = csk_flow_outputs(flow, unit);
    for (csk_ring *ring = &flow->rings[outputs.first]; ring < &flow->rings[outputs.end]; ring++) {
        if (!ring->defects)
            continue;
        const csk_value *midway = flow->midway + ring->channel->offset;
        ring->defects[csk_ring_slot(ring, step)] =
            2 * csk_furthest(ring->channel, csk_ring_at(ring, step), midway);
    }
}

static csk_status fail_rejected(csk_instance *instance, double size) {
    return csk_instance_fail(instance,
                             "it rejected a step of %s, and a dataflow run never goes back; give "
                             "it a smaller step-size, or run it without --dataflow",
                             CSK_NUMBER(size));
}

/* After an early return the unit goes on from where it got to, with the same inputs. */
static csk_status advance(csk_flow *flow, csk_id id, double time, double size) {
    csk_instance *instance = &flow->rig->system.instances[id];
    csk_flow_unit *unit = &flow->units[id];
    const double end = time + size;
    for (size_t returns = 0; returns <= CSK_MAX_EARLY_RETURNS; returns++) {
        csk_step_outcome outcome;
        unit->work++;
        CSK_TRY(csk_instance_step(instance, time, returns ? end - time : size, true, &outcome));
        if (outcome.result == CSK_STEP_DISCARDED)
            return fail_rejected(instance, size);
        if (outcome.result == CSK_STEP_ENDED) {
            unit->ended = true;
            unit->end_time = outcome.reached;
        }
        if (outcome.result != CSK_STEP_PARTIAL ||
            outcome.reached >= end - csk_time_rounding(time, size))
            return CSK_OK;
        time = outcome.reached;
    }
    return csk_instance_fail(instance, "it returned early %d times in one step",
                             CSK_MAX_EARLY_RETURNS);
}

/* Rounding must not carry a unit past the stop time that it was told. */
static double size_within(const csk_flow *flow, csk_id unit, double time, double size) {
    const double stop = flow->timeline.stop;
    if (time + size <= stop || !flow->units[unit].variable_step)
        return size;
    return time + (stop - time) <= stop ? stop - time : nextafter(stop - time, 0);
}

static csk_status advance_in_halves(csk_flow *flow, csk_id unit, double time, double size) {
    const double middle = time + size / 2;
    CSK_TRY(advance(flow, unit, time, size / 2));
    CSK_TRY(read_midway(flow, unit));
    return flow->units[unit].ended
               ? CSK_OK
               : advance(flow, unit, middle, size_within(flow, unit, middle, size / 2));
}

csk_status csk_flow_step(csk_flow *flow, csk_id unit, int64_t step) {
    const double time =
        csk_timeline_time(&flow->timeline, (step - 1) * flow->rates->actors[unit].ticks);
    const double size = size_within(flow, unit, time, flow->units[unit].step);
    flow->rig->system.instances[unit].time = time;
    CSK_TRY(feed(flow, unit, step));
    CSK_TRY(flow->halves ? advance_in_halves(flow, unit, time, size)
                         : advance(flow, unit, time, size));
    CSK_TRY(csk_flow_read(flow, unit, step));
    if (flow->halves)
        estimate_defects(flow, unit, step);
    return CSK_OK;
}
