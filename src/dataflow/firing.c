#include "dataflow/firing.h"

csk_status csk_firing_new(const csk_rates *rates, csk_arena *arena, csk_firing *out) {
    *out = (csk_firing){.rates = rates,
                        .actors = CSK_NEW(arena, csk_actor_progress, rates->actor_count),
                        .queue = CSK_NEW(arena, csk_id, rates->actor_count)};
    CSK_NEED(out->actors && out->queue);
    for (size_t unit = 0; unit < rates->actor_count; unit++)
        out->actors[unit] = (csk_actor_progress){.last = rates->actors[unit].repetitions,
                                                 .arc = rates->actors[unit].incoming.first};
    return CSK_OK;
}

static csk_id *queued(const csk_firing *firing, size_t rank) {
    const size_t place = firing->head + rank;
    const size_t size = firing->rates->actor_count;
    return &firing->queue[place < size ? place : place - size];
}

/* At the end of a run a converter makes do with the tokens that there are. */
static bool has_token(const csk_firing *firing, const csk_arc *arc, int64_t step) {
    const csk_actor_progress *source = &firing->actors[arc->source];
    return source->done == source->last || source->done >= csk_arc_demand(arc, step - arc->tokens);
}

void csk_firing_examine(csk_firing *firing, csk_id unit) {
    const csk_actor *actor = &firing->rates->actors[unit];
    csk_actor_progress *progress = &firing->actors[unit];
    progress->state = CSK_ACTOR_HELD;
    if (progress->done >= progress->last || progress->done >= firing->released * actor->repetitions)
        return;
    progress->state = CSK_ACTOR_STARVED;
    for (; progress->arc < actor->incoming.end; progress->arc++)
        if (!has_token(firing, &firing->rates->arcs[progress->arc], progress->done + 1))
            return;
    progress->state = CSK_ACTOR_READY;
    *queued(firing, firing->ready++) = unit;
}

void csk_firing_release(csk_firing *firing, int64_t iterations) {
    firing->released = iterations;
    for (csk_id unit = 0; unit < firing->rates->actor_count; unit++)
        if (firing->actors[unit].state == CSK_ACTOR_HELD)
            csk_firing_examine(firing, unit);
}

csk_id csk_firing_take(csk_firing *firing, size_t rank) {
    const csk_id unit = *queued(firing, rank);
    firing->ready--;
    if (rank < firing->ready) {
        *queued(firing, rank) = *queued(firing, 0);
        firing->head = (size_t)(queued(firing, 1) - firing->queue);
    }
    firing->actors[unit].state = CSK_ACTOR_TAKEN;
    return unit;
}

void csk_firing_complete(csk_firing *firing, csk_id unit) {
    const csk_rates *rates = firing->rates;
    const csk_actor *actor = &rates->actors[unit];
    firing->actors[unit].done++;
    firing->actors[unit].arc = actor->incoming.first;
    for (csk_id i = actor->outgoing.first; i < actor->outgoing.end; i++) {
        const csk_id arc = rates->by_source[i];
        const csk_id target = rates->arcs[arc].target;
        if (firing->actors[target].state == CSK_ACTOR_STARVED && firing->actors[target].arc == arc)
            csk_firing_examine(firing, target);
    }
    csk_firing_examine(firing, unit);
}
