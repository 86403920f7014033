#include "property/invent.h"

#include "property/reference.h"
#include "support/tree.h"

#include <cosimkit/generate.h>
#include <cosimkit/synth.h>

enum {
    MOST_UNITS = 3,
    DEEPEST = 3
};

/* The percentages differ from one algorithm to the next, so that many lack a feature altogether. */
typedef struct inventor {
    const csk_scenario *scenario;
    csk_random *random;
    test_tree tree;
    unsigned following;
    unsigned sizing;
    unsigned splitting;
    unsigned rehearsing;
    unsigned negotiating;
    unsigned iterating;
    unsigned forgetting;
} inventor;

static bool chance(inventor *state, unsigned percent) {
    return csk_random_chance(state->random, percent);
}

static size_t below(inventor *state, size_t bound) {
    return csk_random_below(state->random, bound);
}

static void append(inventor *state, test_nodes *list, test_node node) {
    test_tree_insert(&state->tree, list, list->count, node);
}

static void append_for_each(inventor *state, test_nodes *list, csk_action_kind kind,
                            const csk_id *units, size_t count) {
    for (size_t i = 0; i < count; i++)
        append(state, list, (test_node){.kind = kind, .target = units[i]});
}

static void add_step(inventor *state, test_nodes *list, csk_id unit) {
    test_node step = {.kind = CSK_STEP, .target = unit, .request = {CSK_NONE, {0, 1}}};
    if (chance(state, state->following))
        step.request.same_as = (csk_id)below(state, state->scenario->units.count);
    else if (chance(state, state->sizing))
        step.request.by = (csk_rational){1, 1 + (int64_t)below(state, 2)};
    step.has_request = step.request.same_as != CSK_NONE || step.request.by.numerator;
    append(state, list, step);
}

static void add_steps(inventor *state, test_nodes *list, const csk_id *units, size_t count,
                      size_t depth);

static void add_loop(inventor *state, test_nodes *list, csk_loop_kind kind, const csk_id *units,
                     size_t count, size_t depth) {
    test_node loop = {.kind = CSK_LOOP, .loop_kind = kind};
    const size_t choices = kind == CSK_NEGOTIATION ? count : state->scenario->outputs.count;
    const size_t surely = below(state, choices);
    for (csk_id i = 0; i < choices; i++)
        if (i == surely || !chance(state, state->forgetting))
            test_must(
                CSK_PUSH(&state->tree.arena, &loop.until, kind == CSK_NEGOTIATION ? units[i] : i));
    append_for_each(state, list, CSK_SAVE, units, count);
    add_steps(state, &loop.body, units, count, depth + 1);
    append_for_each(state, &loop.retry, CSK_RESTORE, units, count);
    append(state, list, loop);
}

static void add_rehearsal(inventor *state, test_nodes *list, size_t depth) {
    csk_id units[MOST_UNITS] = {0, 1, 2};
    const size_t count = 1 + below(state, state->scenario->units.count);
    csk_random_shuffle(state->random, units, state->scenario->units.count, sizeof *units);
    append_for_each(state, list, CSK_SAVE, units, count);
    add_steps(state, list, units, count, depth + 1);
    append_for_each(state, list, CSK_RESTORE, units, count);
}

static void add_steps(inventor *state, test_nodes *list, const csk_id *units, size_t count,
                      size_t depth) {
    const bool deeper = depth < DEEPEST;
    if (deeper && chance(state, state->rehearsing))
        add_rehearsal(state, list, depth);
    if (deeper && chance(state, state->negotiating)) {
        add_loop(state, list, CSK_NEGOTIATION, units, count, depth);
    } else if (deeper && chance(state, state->iterating)) {
        add_loop(state, list, CSK_FIXED_POINT, units, count, depth);
    } else if (count == 1) {
        add_step(state, list, units[0]);
    } else {
        const size_t first = 1 + below(state, count - 1);
        add_steps(state, list, units, first, depth);
        add_steps(state, list, units + first, count - first, depth);
    }
}

/* Goes into a loop if it lands on one, more often than not. */
static void scatter(inventor *state, test_nodes *list, test_node node, bool inside) {
    const size_t index = chance(state, 30) ? list->count : below(state, list->count + 1);
    if (index < list->count && list->items[index].kind == CSK_LOOP && chance(state, 80)) {
        scatter(state, &list->items[index].body, node, true);
        return;
    }
    if (inside && chance(state, 25))
        node.kind = node.kind == CSK_GET ? CSK_GET_TENTATIVE : CSK_SET_TENTATIVE;
    test_tree_insert(&state->tree, list, index, node);
}

static void add_exchanges(inventor *state, test_nodes *list, const test_mode *mode) {
    for (csk_id input = 0; input < state->scenario->inputs.count; input++) {
        if (mode->source[input] == CSK_NONE)
            continue;
        do {
            scatter(state, list, (test_node){.kind = CSK_GET, .target = mode->source[input]},
                    false);
            scatter(state, list, (test_node){.kind = CSK_SET, .target = input}, false);
        } while (chance(state, 30));
    }
}

static void invent_procedure(inventor *state, test_nodes *list, const test_mode *mode) {
    csk_id units[MOST_UNITS] = {0, 1, 2};
    const size_t count = state->scenario->units.count;
    list->count = 0;
    do {
        csk_random_shuffle(state->random, units, count, sizeof *units);
        add_steps(state, list, units, count, 0);
    } while (chance(state, state->splitting));
    add_exchanges(state, list, mode);
}

static unsigned maybe(csk_random *random, unsigned percent, size_t most) {
    return csk_random_chance(random, percent) ? (unsigned)csk_random_between(random, 1, most) : 0;
}

void test_invent(csk_model *model, csk_random *random) {
    inventor state = {
        .scenario = &model->scenario, .random = random, .tree = test_tree_of(&model->algorithm)};
    state.following = maybe(random, 70, 80);
    state.sizing = maybe(random, 20, 80);
    state.splitting = maybe(random, 25, 50);
    state.rehearsing = maybe(random, 40, 35);
    state.negotiating = maybe(random, 90, 80);
    state.iterating = maybe(random, 50, 60);
    state.forgetting = maybe(random, 50, 60);
    test_reference reference = test_reference_of(model, 1);
    for (size_t i = 1; i < state.tree.count; i++)
        invent_procedure(&state, &state.tree.procedures[i], &reference.modes[i]);
    test_tree_store(&state.tree, &model->algorithm);
    csk_arena_release(&state.tree.arena);
    csk_arena_release(&reference.arena);
}

csk_model *test_sparse_model(csk_context *context, csk_random *random) {
    csk_generator *generator = csk_generator_new(CSK_TOPOLOGY_RANDOM);
    const size_t units = csk_random_between(random, 2, MOST_UNITS);
    csk_model *model = NULL;
    test_must(generator ? CSK_OK : CSK_NO_MEMORY);
    csk_generator_set(generator, CSK_GENERATE_SEED, csk_random_next(random));
    csk_generator_set(generator, CSK_GENERATE_UNITS, units);
    csk_generator_set(generator, CSK_GENERATE_PORTS, 1);
    csk_generator_set(generator, CSK_GENERATE_LOOPS, 1);
    csk_generator_set(generator, CSK_GENERATE_CONNECTED, maybe(random, 80, 90));
    csk_generator_set(generator, CSK_GENERATE_FULL_FEEDTHROUGH, 50);
    csk_generator_set(generator, CSK_GENERATE_REJECTING, units - csk_random_below(random, 3));
    csk_generator_set(generator, CSK_GENERATE_CONFIGURATIONS, maybe(random, 10, 2));
    csk_generator_set(generator, CSK_GENERATE_REWIRED, 30);
    test_must(csk_generate(context, generator, &model));
    csk_generator_free(generator);
    test_must(csk_synthesize(model, NULL));
    return model;
}
