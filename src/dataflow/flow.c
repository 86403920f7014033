#include "dataflow/flow.h"

#include "base/number.h"
#include "dataflow/limits.h"
#include "fmi/fmu.h"
#include "run/engine.h"

#include <math.h>

/* A long lead lets threads run on past a slow step. A large iteration has room enough in itself. */
enum {
    LONG_LEAD = 16,
    SHORT_LEAD = 2,
    LARGE_ITERATION = 4096
};

double csk_distance(csk_variable_type type, csk_value a, csk_value b) {
    if (csk_type_has_buffer(type))
        return csk_text_equal(csk_value_bytes(a), csk_value_bytes(b)) ? 0 : 1;
    if (csk_type_is_float(type))
        return isfinite(a.real - b.real) ? fabs(a.real - b.real) : INFINITY;
    const bool below = type == CSK_TYPE_UINT64 ? a.natural < b.natural : a.integer < b.integer;
    return (double)(below ? b.natural - a.natural : a.natural - b.natural);
}

double csk_furthest(const csk_channel *channel, const csk_value *a, const csk_value *b) {
    double furthest = 0;
    for (size_t i = 0; i < channel->count; i++)
        furthest = fmax(furthest, csk_distance(channel->type, a[i], b[i]));
    return furthest;
}

static csk_status take_values(csk_flow *flow, const csk_channel *channel, size_t rows,
                              size_t *total, csk_value **out) {
    *total += rows * channel->count;
    if (*total > CSK_MAX_BUFFERED_VALUES)
        return CSK_FAIL(flow->rig->system.context, CSK_LIMIT, CSK_NOWHERE,
                        "with %s, the graph's buffers need more than %d values; bring the step "
                        "sizes nearer to each other",
                        channel->variable->name.bytes, CSK_MAX_BUFFERED_VALUES);
    *out = CSK_NEW(&flow->arena, csk_value, rows * channel->count);
    CSK_NEED(*out);
    return CSK_OK;
}

static csk_status open_tokens(csk_flow *flow, size_t *total) {
    for (size_t i = 0; i < flow->rates->arc_count; i++) {
        const csk_arc *arc = &flow->rates->arcs[i];
        const int64_t each = flow->rates->actors[arc->target].repetitions;
        const int64_t iterations = (arc->tokens + each - 1) / each;
        if (iterations > flow->token_iterations)
            flow->token_iterations = iterations;
        CSK_TRY(take_values(flow, csk_flow_link(flow, arc)->to, (size_t)arc->tokens, total,
                            &flow->tokens[i]));
    }
    return CSK_OK;
}

/* Behind the observer, an arc reaches back by its tokens and by one batch of its converter. */
static size_t ring_size(const csk_flow *flow, csk_id unit) {
    const int64_t window =
        (flow->lead + flow->token_iterations + 1) * flow->rates->actors[unit].repetitions;
    size_t size = 1;
    while ((int64_t)size <= window && (int64_t)size <= flow->units[unit].steps)
        size *= 2;
    return size;
}

static csk_status open_ring(csk_flow *flow, csk_id output, bool measured, size_t *total) {
    const csk_system *system = &flow->rig->system;
    csk_ring *ring = &flow->rings[output];
    if (ring->values)
        return CSK_OK;
    const size_t size = ring_size(flow, csk_port_at(system->scenario, CSK_OUTPUT, output)->unit);
    *ring = (csk_ring){.channel = &system->channels[CSK_OUTPUT][output], .mask = size - 1};
    CSK_TRY(take_values(flow, ring->channel, size, total, &ring->values));
    if (measured)
        CSK_NEED(ring->defects = CSK_NEW(&flow->arena, double, size));
    return CSK_OK;
}

static void open_units(csk_flow *flow) {
    for (size_t i = 0; i < flow->rates->actor_count; i++) {
        const csk_actor *actor = &flow->rates->actors[i];
        const csk_fmu *fmu = flow->rig->system.scenario->units.items[i].fmu;
        csk_flow_unit *unit = &flow->units[i];
        unit->step = csk_rational_value(actor->step);
        unit->variable_step = fmu->description.capabilities.variable_step;
        unit->steps = unit->variable_step ? csk_timeline_steps(&flow->timeline, actor)
                                          : csk_timeline_whole_steps(&flow->timeline, actor);
    }
}

csk_status csk_flow_open(csk_rig *rig, const csk_rates *rates, const bool *recorded,
                         csk_flow *out) {
    const csk_system *system = &rig->system;
    *out = (csk_flow){.rig = rig,
                      .rates = rates,
                      .lead = rates->iteration_steps > LARGE_ITERATION ? SHORT_LEAD : LONG_LEAD,
                      .token_iterations = 1,
                      .halves = !recorded};
    if (!csk_timeline_make(rates, &system->times, &out->timeline))
        return CSK_FAIL(system->context, CSK_LIMIT, CSK_NOWHERE,
                        "steps end %s apart, which is too fine for times up to %s",
                        CSK_RATIONAL(rates->tick), CSK_NUMBER(system->times.stop));
    out->units = CSK_NEW(&out->arena, csk_flow_unit, rates->actor_count);
    out->rings = CSK_NEW(&out->arena, csk_ring, system->scenario->outputs.count);
    out->tokens = CSK_NEW(&out->arena, csk_value *, rates->arc_count);
    out->midway = csk_new_outputs(system, &out->arena);
    CSK_NEED(out->units && out->rings && out->tokens && out->midway);
    size_t total = 0;
    open_units(out);
    CSK_TRY(open_tokens(out, &total));
    for (size_t i = 0; i < rates->arc_count; i++)
        CSK_TRY(open_ring(out, rates->arcs[i].output, !recorded, &total));
    for (csk_id output = 0; output < system->scenario->outputs.count; output++)
        if (!recorded || recorded[output])
            CSK_TRY(open_ring(out, output, !recorded, &total));
    return CSK_OK;
}

static void release_rows(const csk_channel *channel, csk_value *values, size_t rows) {
    for (size_t row = 0; values && csk_type_has_buffer(channel->type) && row < rows; row++)
        csk_values_release(channel, values + row * channel->count);
}

void csk_flow_close(csk_flow *flow) {
    for (size_t i = 0; flow->rings && i < flow->rig->system.scenario->outputs.count; i++)
        release_rows(flow->rings[i].channel, flow->rings[i].values, flow->rings[i].mask + 1);
    for (size_t i = 0; flow->tokens && i < flow->rates->arc_count; i++) {
        const csk_arc *arc = &flow->rates->arcs[i];
        release_rows(csk_flow_link(flow, arc)->to, flow->tokens[i], (size_t)arc->tokens);
    }
    if (flow->midway)
        csk_release_outputs(&flow->rig->system, flow->midway);
    csk_arena_release(&flow->arena);
    *flow = (csk_flow){0};
}

csk_status csk_flow_restart(csk_flow *flow, int64_t iterations) {
    csk_system *system = &flow->rig->system;
    CSK_TRY(csk_system_initialize(system));
    for (csk_id id = 0; id < flow->rates->actor_count; id++) {
        csk_flow_unit *unit = &flow->units[id];
        const int64_t each = flow->rates->actors[id].repetitions;
        unit->last = unit->steps / each < iterations ? unit->steps : iterations * each;
        unit->ended = false;
        unit->status = CSK_OK;
        CSK_TRY(csk_system_report(system, id, csk_flow_read(flow, id, 0)));
    }
    return CSK_OK;
}

uint64_t csk_flow_work(const csk_flow *flow) {
    uint64_t work = 0;
    for (size_t unit = 0; unit < flow->rates->actor_count; unit++)
        work += flow->units[unit].work;
    return work;
}
