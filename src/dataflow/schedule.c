#include "dataflow/schedule.h"

#include "dataflow/firing.h"
#include "dataflow/limits.h"

#include <inttypes.h>

enum {
    MOST_NOTES = 12
};

typedef struct search {
    const csk_rates *original;
    csk_rates rates; /* gains tokens wherever it starves */
    csk_firing firing;
    csk_arena *arena;
    csk_schedule *schedule;
    int64_t *visits; /* by unit: the value of `walked` when a walk last came by */
    int64_t walked;
} search;

static csk_status append_step(search *state, csk_id unit) {
    csk_schedule *schedule = state->schedule;
    if (schedule->bursts.count == 0 ||
        schedule->bursts.items[schedule->bursts.count - 1].unit != unit)
        CSK_TRY(CSK_PUSH(state->arena, &schedule->bursts, (csk_burst){unit, 0}));
    schedule->bursts.items[schedule->bursts.count - 1].steps++;
    return CSK_OK;
}

/* A unit keeps its turn for as long as it can, which makes the schedule short to write down. */
static csk_status fire_all(search *state) {
    csk_firing *firing = &state->firing;
    bool again = false;
    while (firing->ready) {
        const csk_id unit = csk_firing_take(firing, again ? firing->ready - 1 : 0);
        CSK_TRY(append_step(state, unit));
        csk_firing_complete(firing, unit);
        again = firing->actors[unit].state == CSK_ACTOR_READY;
    }
    return CSK_OK;
}

static csk_id supplier(const search *state, csk_id unit) {
    return state->rates.arcs[state->firing.actors[unit].arc].source;
}

/* A unit that has ended its iteration starves nobody, so the walk must come round. */
static csk_id find_cycle(search *state, csk_id unit) {
    const int64_t before = state->walked;
    for (; state->visits[unit] <= before; unit = supplier(state, unit))
        state->visits[unit] = ++state->walked;
    return unit;
}

static csk_status keep_cycle(search *state, csk_id start) {
    csk_ids *cycle = &state->schedule->starved;
    csk_id unit = start;
    do {
        CSK_TRY(CSK_PUSH(state->arena, cycle, state->firing.actors[unit].arc));
        unit = supplier(state, unit);
    } while (unit != start);
    for (size_t low = 0, high = cycle->count - 1; low < high; low++, high--) {
        const csk_id arc = cycle->items[low];
        cycle->items[low] = cycle->items[high];
        cycle->items[high] = arc;
    }
    return CSK_OK;
}

/* The remedy should touch few inputs and add few tokens: an arc that has already gained some is
 * best, and then the one that is nearest to a whole batch of its converter. */
static int64_t cost_of_feeding(const search *state, csk_id unit) {
    const csk_id id = state->firing.actors[unit].arc;
    const csk_arc *arc = &state->rates.arcs[id];
    if (arc->tokens > state->original->arcs[id].tokens)
        return 0;
    return arc->produces - arc->tokens % arc->produces;
}

static void feed_cycle(search *state, csk_id start) {
    csk_id best = start;
    for (csk_id unit = supplier(state, start); unit != start; unit = supplier(state, unit))
        if (cost_of_feeding(state, unit) < cost_of_feeding(state, best))
            best = unit;
    state->rates.arcs[state->firing.actors[best].arc].tokens++;
    csk_firing_examine(&state->firing, best);
}

/* Keeps the search for a small remedy from taking quadratic time. */
static void feed_fully(search *state, csk_id unit) {
    csk_arc *arc = &state->rates.arcs[state->firing.actors[unit].arc];
    arc->tokens = state->rates.actors[unit].repetitions;
    csk_firing_examine(&state->firing, unit);
}

static csk_status relieve(search *state, csk_id unit) {
    if (state->walked > CSK_MAX_ITERATION_TOKENS) {
        feed_fully(state, unit);
        return CSK_OK;
    }
    const csk_id start = find_cycle(state, unit);
    if (state->schedule->starved.count == 0)
        CSK_TRY(keep_cycle(state, start));
    feed_cycle(state, start);
    return CSK_OK;
}

csk_status csk_find_schedule(const csk_rates *rates, csk_arena *arena, csk_schedule *out) {
    *out = (csk_schedule){.sufficient = CSK_NEW(arena, int64_t, rates->arc_count)};
    search state = {.original = rates,
                    .arena = arena,
                    .schedule = out,
                    .visits = CSK_NEW(arena, int64_t, rates->actor_count)};
    CSK_NEED(out->sufficient && state.visits);
    CSK_TRY(csk_rates_copy(rates, arena, &state.rates));
    CSK_TRY(csk_firing_new(&state.rates, arena, &state.firing));
    csk_firing_release(&state.firing, 1);
    CSK_TRY(fire_all(&state));
    for (csk_id unit = 0; unit < rates->actor_count; unit++)
        while (state.firing.actors[unit].state == CSK_ACTOR_STARVED) {
            CSK_TRY(relieve(&state, unit));
            CSK_TRY(fire_all(&state));
        }
    for (size_t i = 0; i < rates->arc_count; i++)
        out->sufficient[i] = state.rates.arcs[i].tokens;
    return CSK_OK;
}

static void note_cycle(const csk_rates *rates, const csk_ids *cycle) {
    const csk_model *model = rates->model;
    for (size_t i = 0; i < cycle->count && i < MOST_NOTES; i++) {
        const csk_arc *arc = &rates->arcs[cycle->items[i]];
        CSK_NOTE(model->context, CSK_NOWHERE,
                 "%s.%s -> %s.%s starts with %" PRId64 " token%s, and %s takes %" PRId64
                 " in an iteration",
                 CSK_ARC_NAME(&model->scenario, arc), arc->tokens, arc->tokens == 1 ? "" : "s",
                 csk_unit_name(&model->scenario, arc->target),
                 rates->actors[arc->target].repetitions);
    }
    if (cycle->count > MOST_NOTES)
        CSK_NOTE(model->context, CSK_NOWHERE, "the cycle has %zu more connections",
                 cycle->count - MOST_NOTES);
}

static void note_remedy(const csk_rates *rates, const int64_t *sufficient) {
    const csk_model *model = rates->model;
    size_t count = 0;
    for (size_t i = 0; i < rates->arc_count; i++) {
        const csk_arc *arc = &rates->arcs[i];
        if (sufficient[i] > arc->tokens && count++ < MOST_NOTES)
            CSK_NOTE(model->context, csk_arc_position(rates, arc),
                     "%s %s.%s initial-tokens = %" PRId64,
                     count == 1 ? "to free the graph, give" : "and give",
                     CSK_PORT_NAME(&model->scenario, CSK_INPUT, arc->input), sufficient[i]);
    }
    if (count > MOST_NOTES)
        CSK_NOTE(model->context, CSK_NOWHERE,
                 "%zu more inputs need tokens; cosim-tune --analyze lists them all",
                 count - MOST_NOTES);
}

csk_status csk_raise_deadlock(const csk_rates *rates, const csk_schedule *schedule) {
    const csk_model *model = rates->model;
    const csk_arc *first = &rates->arcs[schedule->starved.items[0]];
    (void)CSK_ERROR(model->context, csk_arc_position(rates, first),
                    "deadlock: the cycle through %s.%s has too few initial tokens",
                    CSK_PORT_NAME(&model->scenario, CSK_INPUT, first->input));
    note_cycle(rates, &schedule->starved);
    note_remedy(rates, schedule->sufficient);
    return CSK_FAILED;
}
