#include "verify/explore.h"

#include "verify/boundary.h"
#include "verify/orders.h"

typedef struct node {
    const unsigned char *boundary;
    csk_id parent;
    csk_behaviour arrival;
} node;

typedef struct explorer {
    csk_machine *machine;
    csk_arena *arena;
    bool exhaustive;
    csk_ids rejecting;
    csk_shape *shapes;
    size_t size;                  /* of a boundary */
    unsigned char *initial;       /* the boundary after initialization */
    unsigned char *reached;       /* the one after the latest run */
    const csk_behaviour *choices; /* the steps that may follow one another, without limits */
    size_t choice_count;
    /* The search under way. */
    csk_thoroughness thoroughness;
    CSK_VECTOR(node) nodes;
    csk_names seen;
    csk_id from;
    const unsigned char *start;
    csk_behaviour behaviour; /* the latest run's */
    size_t behaviours;
} explorer;

static csk_status keep_limits(csk_arena *arena, csk_behaviour *behaviour) {
    behaviour->limits =
        csk_arena_copy(arena, behaviour->limits, behaviour->limit_count, sizeof(csk_limit));
    return behaviour->limits ? CSK_OK : CSK_NO_MEMORY;
}

static csk_status reach(explorer *state, const unsigned char *boundary) {
    csk_text key = {(const char *)boundary, state->size};
    if (csk_names_find(&state->seen, 0, key) != CSK_NONE)
        return CSK_OK;
    node found = {csk_arena_copy(state->arena, boundary, state->size, 1), state->from,
                  state->behaviour};
    CSK_NEED(found.boundary);
    CSK_TRY(keep_limits(state->arena, &found.arrival));
    key.bytes = (const char *)found.boundary;
    csk_id id = (csk_id)state->nodes.count;
    CSK_TRY(CSK_PUSH(state->arena, &state->nodes, found));
    return csk_names_add(&state->seen, state->arena, 0, key, &id);
}

static csk_status run_step(void *data, const csk_limit *limits, size_t count) {
    explorer *state = data;
    state->behaviour.limits = limits;
    state->behaviour.limit_count = count;
    state->behaviours++;
    csk_load_boundary(&state->machine->state, state->start);
    const csk_status status = csk_machine_run(state->machine, &state->behaviour);
    if (status == CSK_FAILED)
        CSK_TRY(keep_limits(state->arena, &state->behaviour));
    CSK_TRY(status);
    csk_capture_boundary(&state->machine->state, state->reached);
    return reach(state, state->reached);
}

/* A few runs come first, the likeliest to fail before all, so that a wrong algorithm is not refused
 * for its size. */
static csk_status run_single_rejections(explorer *state, const csk_shape *shape, uint64_t cost) {
    enum {
        TRIED_REGARDLESS = 16
    };
    size_t first = 0;
    while (state->rejecting.items[first] < shape->suspect)
        first++;
    for (size_t i = 0; i < state->rejecting.count; i++) {
        if (i == TRIED_REGARDLESS)
            CSK_TRY(csk_machine_afford(state->machine,
                                       (double)cost * (double)(state->rejecting.count - i)));
        const csk_limit half = {state->rejecting.items[(first + i) % state->rejecting.count],
                                state->machine->ticks.max_step / 2};
        CSK_TRY(run_step(state, &half, 1));
        if (shape->negotiated && !state->exhaustive && !state->machine->state.watched.used)
            break;
    }
    return CSK_OK;
}

static csk_status too_many_behaviours(const explorer *state) {
    const csk_model *model = state->machine->model;
    (void)CSK_FAIL(model->context, CSK_LIMIT,
                   model->algorithm.procedures.items[state->behaviour.procedure].position,
                   "no verdict: every order of the limits of %zu rejecting units would exceed the "
                   "limit of %d explored behaviours for one step",
                   state->rejecting.count, CSK_MAX_BEHAVIOURS);
    CSK_NOTE(model->context, CSK_NOWHERE, "%s",
             state->exhaustive
                 ? "without --exhaustive, far fewer behaviours may suffice"
                 : "far fewer suffice if each unit has one step action, none has `by`, restores "
                   "stand only in if-retry-needed, and any negotiation is one loop that steps and "
                   "lists every rejecting unit");
    return CSK_LIMIT;
}

static csk_status run_orders(explorer *state, csk_thoroughness thoroughness, uint64_t cost,
                             csk_arena *scratch) {
    csk_machine *machine = state->machine;
    csk_orders orders;
    CSK_TRY(csk_prepare_orders(machine->model, &machine->ticks, state->behaviour.procedure,
                               &state->rejecting, thoroughness, scratch, &orders));
    if (orders.count > CSK_MAX_BEHAVIOURS)
        return too_many_behaviours(state);
    CSK_TRY(csk_machine_afford(machine, orders.count * (double)cost));
    return csk_visit_orders(&orders, run_step, state);
}

static csk_thoroughness needed_for(const explorer *state, const csk_behaviour *choice) {
    const csk_shape *shape = &state->shapes[choice->procedure];
    return state->exhaustive ? shape->exhaustive : shape->sufficient;
}

static csk_status run_choice(explorer *state, const csk_behaviour *choice) {
    const csk_thoroughness needed = needed_for(state, choice);
    const csk_thoroughness thoroughness =
        needed < state->thoroughness ? needed : state->thoroughness;
    const uint64_t before = state->machine->work;
    state->behaviour = *choice;
    CSK_TRY(run_step(state, NULL, 0));
    const uint64_t cost = state->machine->work - before;
    if (thoroughness == CSK_NO_REJECTION)
        return CSK_OK;
    if (thoroughness == CSK_SINGLE_REJECTIONS)
        return run_single_rejections(state, &state->shapes[choice->procedure], cost);
    state->behaviours--; /* the orders include the one just run */
    csk_arena scratch = {0};
    const csk_status status = run_orders(state, thoroughness, cost, &scratch);
    csk_arena_release(&scratch);
    return status;
}

static csk_status run_choices(explorer *state, const unsigned char *start) {
    state->start = start;
    for (size_t i = 0; i < state->choice_count; i++)
        CSK_TRY(run_choice(state, &state->choices[i]));
    return CSK_OK;
}

static csk_status begin_search(explorer *state, csk_thoroughness thoroughness) {
    state->thoroughness = thoroughness;
    state->nodes.count = 0;
    state->seen = (csk_names){0};
    state->behaviours = 0;
    state->from = CSK_NONE;
    state->behaviour = (csk_behaviour){.configuration = CSK_NONE, .procedure = CSK_NONE};
    return reach(state, state->initial);
}

static csk_status search_breadth_first(explorer *state, csk_thoroughness thoroughness) {
    CSK_TRY(begin_search(state, thoroughness));
    for (state->from = 0; state->from < state->nodes.count; state->from++)
        CSK_TRY(run_choices(state, state->nodes.items[state->from].boundary));
    return CSK_OK;
}

/* No rule is ever broken because a value is fresh. So if every configuration is sound from a
 * boundary that is no fresher than any it can reach, it is sound from all of them. That costs time
 * linear in the configurations, where trying each after each would be quadratic. */
static csk_status search_from_weakest(explorer *state, csk_thoroughness thoroughness) {
    unsigned char *weakest = csk_arena_copy(state->arena, state->initial, state->size, 1);
    CSK_NEED(weakest);
    CSK_TRY(begin_search(state, thoroughness));
    size_t merged = 0;
    for (bool weakened = true; weakened;) {
        CSK_TRY(run_choices(state, weakest));
        for (weakened = false; merged < state->nodes.count; merged++)
            weakened |=
                csk_weaken_boundary(weakest, state->nodes.items[merged].boundary, state->size);
    }
    return CSK_OK;
}

/* Simple behaviours go first, so that a counterexample is as simple as it can be. */
static csk_status search(explorer *state) {
    csk_thoroughness needed = CSK_NO_REJECTION;
    for (size_t i = 0; i < state->choice_count; i++)
        needed = needed_for(state, &state->choices[i]) > needed
                     ? needed_for(state, &state->choices[i])
                     : needed;
    for (csk_thoroughness thoroughness = CSK_NO_REJECTION; thoroughness <= needed; thoroughness++) {
        const bool shortcut = state->choice_count > 1 && !state->exhaustive;
        const csk_status status = shortcut ? search_from_weakest(state, thoroughness) : CSK_FAILED;
        CSK_TRY(status == CSK_FAILED ? search_breadth_first(state, thoroughness) : status);
    }
    return CSK_OK;
}

static csk_status extract_path(const explorer *state, csk_path *path) {
    size_t length = 1;
    for (csk_id i = state->from; i != CSK_NONE; i = state->nodes.items[i].parent)
        length++;
    CSK_TRY(CSK_RESERVE(state->arena, path, length));
    path->count = length;
    path->items[--length] = state->behaviour;
    for (csk_id i = state->from; i != CSK_NONE; i = state->nodes.items[i].parent)
        path->items[--length] = state->nodes.items[i].arrival;
    return CSK_FAILED;
}

static csk_status list_choices(const csk_model *model, csk_arena *arena, csk_behaviour **out,
                               size_t *count) {
    const csk_scenario *scenario = &model->scenario;
    const bool adaptive = scenario->configurations.count > 0;
    *count = adaptive ? scenario->configurations.count : model->algorithm.procedures.count;
    *out = CSK_NEW(arena, csk_behaviour, *count);
    CSK_NEED(*out);
    for (csk_id i = 0; i < *count; i++) {
        (*out)[i].configuration = adaptive ? i : CSK_NONE;
        (*out)[i].procedure =
            adaptive
                ? csk_find_procedure(&model->algorithm, scenario->configurations.items[i].procedure)
                : i;
    }
    return CSK_OK;
}

/* Configurations may follow one another. Procedures without them are each searched alone. */
static csk_status search_all(explorer *state, csk_coverage *coverage) {
    const csk_model *model = state->machine->model;
    csk_behaviour *choices = NULL;
    size_t count = 0;
    CSK_TRY(list_choices(model, state->arena, &choices, &count));
    state->choice_count = model->scenario.configurations.count ? count : 1;
    for (size_t i = 0; i < count; i += state->choice_count) {
        state->choices = &choices[i];
        const csk_status status = search(state);
        coverage->boundaries += state->nodes.count;
        coverage->behaviours += state->behaviours;
        if (state->thoroughness > coverage->thoroughness)
            coverage->thoroughness = state->thoroughness;
        CSK_TRY(status);
    }
    return CSK_OK;
}

static csk_status initialize(explorer *state) {
    const csk_model *model = state->machine->model;
    for (csk_id unit = 0; unit < model->scenario.units.count; unit++)
        if (model->scenario.units.items[unit].can_reject)
            CSK_TRY(CSK_PUSH(state->arena, &state->rejecting, unit));
    CSK_TRY(csk_find_shapes(model, state->rejecting.count, state->arena, &state->shapes));
    state->size = csk_boundary_size(&model->scenario);
    state->initial = CSK_NEW(state->arena, unsigned char, state->size);
    state->reached = CSK_NEW(state->arena, unsigned char, state->size);
    CSK_NEED(state->initial && state->reached);
    CSK_TRY(csk_machine_run(state->machine, &state->behaviour));
    csk_capture_boundary(&state->machine->state, state->initial);
    return CSK_OK;
}

csk_status csk_explore(csk_machine *machine, bool exhaustive, csk_coverage *coverage,
                       csk_path *path) {
    explorer state = {.machine = machine,
                      .arena = machine->arena,
                      .exhaustive = exhaustive,
                      .from = CSK_NONE,
                      .behaviour = {.configuration = CSK_NONE, .procedure = CSK_NONE}};
    *coverage = (csk_coverage){0};
    csk_status status = initialize(&state);
    if (status == CSK_OK)
        status = search_all(&state, coverage);
    coverage->states = machine->states;
    return status == CSK_FAILED ? extract_path(&state, path) : status;
}
