#include "dataflow/makespan.h"

/* Times are whole multiples of 1 / denominator. */
typedef struct timeline {
    const csk_rates *rates;
    int64_t denominator;
    int64_t total;
    int64_t *cost;  /* by unit */
    int64_t *done;  /* by unit */
    int64_t **ends; /* by unit and step: when it completes, with 0 for step 0 */
} timeline;

static csk_status too_fine(const csk_model *model, const csk_unit *unit) {
    return CSK_FAIL(model->context, CSK_LIMIT, unit->position,
                    "with the execution time of %s, the makespan does not fit in a 64-bit "
                    "fraction; round the execution times",
                    unit->name.bytes);
}

static csk_status find_denominator(timeline *line, size_t *untimed) {
    const csk_model *model = line->rates->model;
    for (size_t i = 0; i < line->rates->actor_count; i++) {
        const csk_unit *unit = &model->scenario.units.items[i];
        if (unit->execution_time.denominator == 0)
            ++*untimed;
        else if (!csk_lcm(line->denominator, unit->execution_time.denominator, &line->denominator))
            return too_fine(model, unit);
    }
    return CSK_OK;
}

/* No step ends later than the total, so nothing overflows once that fits. */
static csk_status find_costs(timeline *line) {
    const csk_model *model = line->rates->model;
    for (size_t i = 0; i < line->rates->actor_count; i++) {
        const csk_unit *unit = &model->scenario.units.items[i];
        const csk_rational time = unit->execution_time;
        int64_t all = 0;
        if (time.denominator != 0 &&
            (__builtin_mul_overflow(time.numerator, line->denominator / time.denominator,
                                    &line->cost[i]) ||
             __builtin_mul_overflow(line->cost[i], line->rates->actors[i].repetitions, &all) ||
             __builtin_add_overflow(line->total, all, &line->total)))
            return too_fine(model, unit);
    }
    return CSK_OK;
}

static int64_t complete_step(timeline *line, csk_id unit) {
    const csk_span incoming = line->rates->actors[unit].incoming;
    const int64_t step = ++line->done[unit];
    int64_t start = line->ends[unit][step - 1];
    for (csk_id i = incoming.first; i < incoming.end; i++) {
        const csk_arc *arc = &line->rates->arcs[i];
        const int64_t arrival = line->ends[arc->source][csk_arc_demand(arc, step - arc->tokens)];
        start = arrival > start ? arrival : start;
    }
    line->ends[unit][step] = start + line->cost[unit];
    return line->ends[unit][step];
}

static int64_t follow(timeline *line, const csk_schedule *schedule, csk_id *last) {
    int64_t latest = 0;
    for (size_t i = 0; i < schedule->bursts.count; i++) {
        const csk_burst burst = schedule->bursts.items[i];
        for (uint32_t step = 0; step < burst.steps; step++) {
            const int64_t end = complete_step(line, burst.unit);
            *last = end > latest ? burst.unit : *last;
            latest = end > latest ? end : latest;
        }
    }
    return latest;
}

static csk_status measure(const csk_rates *rates, const csk_schedule *schedule, csk_arena *arena,
                          csk_timing *out) {
    timeline line = {.rates = rates,
                     .denominator = 1,
                     .cost = CSK_NEW(arena, int64_t, rates->actor_count),
                     .done = CSK_NEW(arena, int64_t, rates->actor_count),
                     .ends = CSK_NEW(arena, int64_t *, rates->actor_count)};
    CSK_NEED(line.cost && line.done && line.ends);
    CSK_TRY(find_denominator(&line, &out->untimed));
    CSK_TRY(find_costs(&line));
    for (size_t i = 0; i < rates->actor_count; i++) {
        line.ends[i] = CSK_NEW(arena, int64_t, (size_t)rates->actors[i].repetitions + 1);
        CSK_NEED(line.ends[i]);
    }
    (void)csk_rational_make(follow(&line, schedule, &out->last), line.denominator, &out->makespan);
    (void)csk_rational_make(line.total, line.denominator, &out->sequential);
    return CSK_OK;
}

csk_status csk_find_timing(const csk_rates *rates, const csk_schedule *schedule, csk_timing *out) {
    csk_arena scratch = {0};
    *out = (csk_timing){0};
    const csk_status status = measure(rates, schedule, &scratch, out);
    csk_arena_release(&scratch);
    return status;
}
