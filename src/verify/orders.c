#include "verify/orders.h"

#include <math.h>
#include <stdlib.h>

static int compare_rungs(const void *left, const void *right) {
    const csk_rung *a = left;
    const csk_rung *b = right;
    if (a->size != b->size)
        return a->size < b->size ? -1 : 1;
    return (int)b->kind - (int)a->kind;
}

/* A middle lies just before its size. It parts the limits near that size from those near the one
 * below. */
static csk_status add_size(csk_orders *orders, csk_arena *arena, double size, bool corners) {
    if (corners)
        CSK_TRY(CSK_PUSH(arena, &orders->rungs, (csk_rung){.kind = CSK_RUNG_MIDDLE, .size = size}));
    return CSK_PUSH(arena, &orders->rungs, (csk_rung){.kind = CSK_RUNG_SIZE, .size = size});
}

static void sort_distinct(csk_orders *orders) {
    csk_rung *rungs = orders->rungs.items;
    qsort(rungs, orders->rungs.count, sizeof *rungs, compare_rungs);
    size_t count = 1;
    for (size_t i = 1; i < orders->rungs.count; i++)
        if (compare_rungs(&rungs[i], &rungs[count - 1]) != 0)
            rungs[count++] = rungs[i];
    orders->rungs.count = count;
}

/* Each unit joins a rung that is not a middle, or makes a new one below any rung. */
static double count_orders(size_t units, size_t sizes, size_t rungs) {
    if (units > CSK_MAX_ORDERED_UNITS)
        return INFINITY;
    double ways[CSK_MAX_ORDERED_UNITS + 1];
    for (size_t added = 0; added <= units; added++)
        ways[added] = 1;
    for (size_t placed = units; placed-- > 0;)
        for (size_t added = 0; added <= placed; added++)
            ways[added] =
                (double)(sizes + added) * ways[added] + (double)(rungs + added) * ways[added + 1];
    return ways[0];
}

csk_status csk_prepare_orders(const csk_model *model, const csk_ticks *ticks, csk_id procedure,
                              const csk_ids *rejecting, csk_thoroughness thoroughness,
                              csk_arena *arena, csk_orders *out) {
    const csk_algorithm *algorithm = &model->algorithm;
    const csk_span actions = algorithm->procedures.items[procedure].actions;
    const bool corners = thoroughness == CSK_ALL_CORNERS;
    *out = (csk_orders){.rejecting = rejecting};
    CSK_TRY(add_size(out, arena, ticks->max_step, corners));
    for (csk_id i = actions.first; i < actions.end; i++) {
        const csk_id request = algorithm->actions.items[i].request;
        if (request != CSK_NONE && ticks->requests[request] > 0)
            CSK_TRY(add_size(out, arena, ticks->requests[request], corners));
    }
    sort_distinct(out);
    out->count =
        count_orders(rejecting->count, out->rungs.count / (corners ? 2 : 1), out->rungs.count);
    return CSK_RESERVE(arena, &out->rungs, (size_t)CSK_MAX_ORDERED_UNITS);
}

/* Sizes the limits between the stated sizes `low` and `rungs[end]`. */
static void size_limits(csk_rung *rungs, size_t first, size_t end, double low) {
    size_t middle = first;
    while (middle < end && rungs[middle].kind != CSK_RUNG_MIDDLE)
        middle++;
    const double high = rungs[end].size;
    for (size_t i = first; i < end; i++) {
        const double rank = (double)(i - first + 1);
        if (middle == end)
            rungs[i].size = low + floor((high - low) * rank / (double)(end - first + 1));
        else if (i != middle)
            rungs[i].size = i < middle ? low + rank : high - (double)(end - i);
    }
}

typedef struct walk {
    csk_orders *orders;
    csk_limits_visitor *visit;
    void *data;
} walk;

/* A limit on the top rung, the largest step, is no limit at all. */
static csk_status visit_order(const walk *state) {
    csk_rung *rungs = state->orders->rungs.items;
    const size_t count = state->orders->rungs.count;
    for (size_t first = 0, i = 0; i < count; i++)
        if (rungs[i].kind == CSK_RUNG_SIZE) {
            size_limits(rungs, first, i, first ? rungs[first - 1].size : 0);
            first = i + 1;
        }
    csk_limit limits[CSK_MAX_ORDERED_UNITS];
    size_t limit_count = 0;
    for (size_t i = 0; i + 1 < count; i++)
        for (uint32_t units = rungs[i].units; units; units &= units - 1)
            limits[limit_count++] =
                (csk_limit){state->orders->rejecting->items[__builtin_ctz(units)], rungs[i].size};
    return state->visit(state->data, limits, limit_count);
}

static csk_status place(const walk *state, size_t unit) {
    csk_orders *orders = state->orders;
    if (unit == orders->rejecting->count)
        return visit_order(state);
    csk_rung *rungs = orders->rungs.items;
    const uint32_t bit = 1U << unit;
    for (size_t i = orders->rungs.count; i-- > 0;) {
        if (rungs[i].kind != CSK_RUNG_MIDDLE) {
            rungs[i].units |= bit;
            CSK_TRY(place(state, unit + 1));
            rungs[i].units &= ~bit;
        }
        const size_t above = (orders->rungs.count++ - i) * sizeof *rungs;
        memmove(rungs + i + 1, rungs + i, above);
        rungs[i] = (csk_rung){.kind = CSK_RUNG_LIMIT, .units = bit};
        CSK_TRY(place(state, unit + 1));
        memmove(rungs + i, rungs + i + 1, above);
        orders->rungs.count--;
    }
    return CSK_OK;
}

csk_status csk_visit_orders(csk_orders *orders, csk_limits_visitor *visit, void *data) {
    const walk state = {orders, visit, data};
    return place(&state, 0);
}
