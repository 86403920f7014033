#include "dataflow/observer.h"

#include <math.h>

static void expect_next_step(csk_observer *observer, csk_id unit) {
    const csk_flow *flow = observer->flow;
    if (observer->seen[unit] == csk_flow_last(flow, unit))
        return;
    const int64_t end =
        csk_timeline_end(&flow->timeline, &flow->rates->actors[unit], observer->seen[unit] + 1);
    csk_agenda_add(&observer->agenda, (csk_appointment){end, unit});
    observer->awaited[observer->awaited_count++] = unit;
}

static csk_status hold_outputs(csk_observer *observer, csk_id unit) {
    const csk_span outputs = csk_flow_outputs(observer->flow, unit);
    for (csk_id i = outputs.first; observer->recorder && i < outputs.end; i++) {
        const csk_ring *ring = &observer->flow->rings[i];
        if (ring->values)
            CSK_TRY(csk_values_copy(ring->channel, observer->row + ring->channel->offset,
                                    csk_ring_at(ring, observer->seen[unit])));
    }
    return CSK_OK;
}

static csk_status write_row(csk_observer *observer) {
    observer->finished |= observer->agenda.count == 0;
    return observer->recorder ? csk_recorder_add(observer->recorder, observer->time, observer->row)
                              : CSK_OK;
}

csk_status csk_observer_open(csk_flow *flow, csk_recorder *recorder, csk_defects *defects,
                             csk_arena *arena, csk_observer *out) {
    const size_t units = flow->rates->actor_count;
    *out = (csk_observer){.flow = flow,
                          .recorder = recorder,
                          .defects = defects,
                          .row = csk_new_outputs(&flow->rig->system, arena),
                          .agenda.items = CSK_NEW(arena, csk_appointment, units),
                          .seen = CSK_NEW(arena, int64_t, units),
                          .awaited = CSK_NEW(arena, csk_id, units),
                          .time = flow->rig->system.times.start,
                          .ender = CSK_NONE};
    CSK_NEED(out->row && out->agenda.items && out->seen && out->awaited);
    for (csk_id unit = 0; unit < units; unit++) {
        CSK_TRY(hold_outputs(out, unit));
        expect_next_step(out, unit);
    }
    return write_row(out);
}

void csk_observer_close(csk_observer *observer) {
    if (observer->flow)
        csk_release_outputs(&observer->flow->rig->system, observer->row);
}

static void notice_ending(csk_observer *observer, csk_id unit) {
    const csk_flow_unit *units = observer->flow->units;
    if (observer->seen[unit] + 1 == csk_flow_last(observer->flow, unit) && units[unit].ended &&
        (observer->ender == CSK_NONE || units[unit].end_time < units[observer->ender].end_time))
        observer->ender = unit;
}

csk_id csk_observer_awaits(csk_observer *observer, const csk_firing *firing) {
    for (; observer->awaited_count; observer->awaited_count--) {
        const csk_id unit = observer->awaited[observer->awaited_count - 1];
        if (firing->actors[unit].done <= observer->seen[unit])
            return unit;
        notice_ending(observer, unit);
    }
    return CSK_NONE;
}

/* The input that the target holds just before the present time, against the output with which the
 * source ends the step that it is then in. */
static void measure_arc(csk_observer *observer, csk_id id) {
    const csk_flow *flow = observer->flow;
    const csk_arc *arc = &flow->rates->arcs[id];
    const csk_link *link = csk_flow_link(flow, arc);
    const int64_t step = observer->seen[arc->target] + 1;
    if (step > csk_flow_last(flow, arc->target))
        return;
    const bool initial = step <= arc->tokens;
    const csk_value *held =
        initial ? csk_flow_token(flow, arc, step)
                : csk_flow_source(flow, arc, csk_arc_sample(arc, step - arc->tokens));
    const csk_value *actual = csk_flow_source(flow, arc, observer->seen[arc->source] + 1);
    for (size_t i = 0; i < link->to->count; i++)
        csk_peak_offer(&observer->defects->connections[id],
                       csk_distance(link->to->type, initial ? held[i] : csk_received(link, held[i]),
                                    csk_received(link, actual[i])),
                       observer->time);
}

static void measure_output(csk_observer *observer, csk_id output, int64_t step) {
    const csk_ring *ring = &observer->flow->rings[output];
    if (!ring->defects)
        return;
    csk_peak_offer(
        &observer->defects->strides[output],
        csk_furthest(ring->channel, csk_ring_at(ring, step), csk_ring_at(ring, step - 1)),
        observer->time);
    if (observer->flow->halves)
        csk_peak_offer(&observer->defects->outputs[output],
                       ring->defects[csk_ring_slot(ring, step)], observer->time);
}

static void measure_unit(csk_observer *observer, csk_id unit) {
    const csk_flow *flow = observer->flow;
    const csk_actor *actor = &flow->rates->actors[unit];
    const csk_span outputs = csk_flow_outputs(observer->flow, unit);
    for (csk_id i = actor->incoming.first; i < actor->incoming.end; i++)
        measure_arc(observer, i);
    for (csk_id i = actor->outgoing.first; i < actor->outgoing.end; i++)
        if (flow->rates->arcs[flow->rates->by_source[i]].consumes > 1)
            measure_arc(observer, flow->rates->by_source[i]);
    for (csk_id i = outputs.first; i < outputs.end; i++)
        measure_output(observer, i, observer->seen[unit] + 1);
}

/* The `count` units at the start of `awaited` end a step at the present time. */
static csk_status observe(csk_observer *observer, size_t count) {
    for (size_t i = 0; observer->defects && i < count; i++)
        measure_unit(observer, observer->awaited[i]);
    for (size_t i = 0; i < count; i++) {
        const csk_id unit = observer->awaited[i];
        observer->seen[unit]++;
        CSK_TRY(hold_outputs(observer, unit));
        expect_next_step(observer, unit);
    }
    return write_row(observer);
}

/* A unit that ends the run between the ends of steps gets a last row of its own. */
static csk_status observe_ending(csk_observer *observer, double time, double rounding) {
    observer->finished = true;
    if (time <= observer->time + rounding)
        return CSK_OK;
    observer->time = csk_round_off(time, rounding);
    observer->awaited[0] = observer->ender;
    return observe(observer, 1);
}

csk_status csk_observer_advance(csk_observer *observer) {
    const int64_t tick = observer->agenda.items[0].tick;
    const double time = csk_timeline_time(&observer->flow->timeline, tick);
    if (observer->ender != CSK_NONE) {
        const double end = observer->flow->units[observer->ender].end_time;
        const double rounding = 2 * csk_time_rounding(time, 0);
        if (end < time - rounding)
            return observe_ending(observer, end, rounding);
        observer->finished = end <= time + rounding;
    }
    size_t count = 0;
    while (observer->agenda.count && observer->agenda.items[0].tick == tick)
        observer->awaited[count++] = csk_agenda_take(&observer->agenda);
    observer->tick = tick;
    observer->time = time;
    return observe(observer, count);
}
