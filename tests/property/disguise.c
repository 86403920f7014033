#include "property/disguise.h"

#include "model/build.h"
#include "support/tree.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    NAME_SIZE = 64
};

/* The maps lead from an old id to the new one. */
typedef struct disguiser {
    const csk_scenario *old;
    csk_scenario *made;
    csk_random *random;
    csk_arena *arena;
    csk_id *units;
    csk_id *ports[CSK_DIRECTIONS];
} disguiser;

static csk_id *shuffled(disguiser *state, csk_span span) {
    csk_id *ids = csk_new_ids(state->arena, csk_span_size(span));
    if (!ids)
        abort();
    for (csk_id i = 0; i < csk_span_size(span); i++)
        ids[i] = span.first + i;
    csk_random_shuffle(state->random, ids, csk_span_size(span), sizeof *ids);
    return ids;
}

static csk_span all_of(size_t count) {
    return (csk_span){0, (csk_id)count};
}

/* The number keeps names apart. Only a port's name may have a dot, so those stems come last. */
static csk_text new_name(disguiser *state, char name[NAME_SIZE], size_t number, bool of_port) {
    static const char *const stems[] = {
        "",   "x", "true",    "a b", "\"", "\\", "é水",      "${a}", "#",          "//",
        "->", "-", "a,b:c=d", "{[",  "1e", "\t", "include ", "a.b",  "der(x[1].y)"};
    const size_t choices = CSK_COUNT(stems) - (of_port ? 0 : 2);
    const char *stem = stems[csk_random_below(state->random, choices)];
    return (csk_text){name, (size_t)snprintf(name, NAME_SIZE, "%s%zu", stem, number)};
}

static void add_ports(disguiser *state, csk_id unit, csk_direction direction) {
    const csk_span ports = state->old->units.items[unit].ports[direction];
    const csk_id *order = shuffled(state, ports);
    char name[NAME_SIZE];
    for (size_t i = 0; i < csk_span_size(ports); i++)
        test_must(csk_add_port(state->made, direction, state->units[unit],
                               new_name(state, name, i, true), CSK_NOWHERE,
                               &state->ports[direction][order[i]]));
}

static void add_units(disguiser *state) {
    const csk_id *order = shuffled(state, all_of(state->old->units.count));
    char name[NAME_SIZE];
    for (size_t i = 0; i < state->old->units.count; i++) {
        test_must(csk_add_unit(state->made, new_name(state, name, i, false), CSK_NOWHERE,
                               &state->units[order[i]]));
        state->made->units.items[i].can_reject = state->old->units.items[order[i]].can_reject;
        state->made->units.items[i].can_save = state->old->units.items[order[i]].can_save;
        add_ports(state, order[i], CSK_INPUT);
        add_ports(state, order[i], CSK_OUTPUT);
    }
}

static csk_span copy_inputs(disguiser *state, const csk_ids *from, csk_span span, csk_ids *to) {
    const csk_id first = (csk_id)to->count;
    const csk_id *order = shuffled(state, span);
    for (size_t i = 0; i < csk_span_size(span); i++)
        test_must(
            CSK_PUSH(&state->made->arena, to, state->ports[CSK_INPUT][from->items[order[i]]]));
    return (csk_span){first, (csk_id)to->count};
}

static void copy_contracts(disguiser *state) {
    for (size_t input = 0; input < state->old->inputs.count; input++)
        state->made->inputs.items[state->ports[CSK_INPUT][input]].reactive =
            state->old->inputs.items[input].reactive;
    for (size_t output = 0; output < state->old->outputs.count; output++)
        for (csk_phase phase = CSK_INITIALIZING; phase < CSK_PHASES; phase++) {
            const csk_feedthrough *old = &state->old->outputs.items[output].feedthrough[phase];
            state->made->outputs.items[state->ports[CSK_OUTPUT][output]].feedthrough[phase] =
                (csk_feedthrough){.all = old->all,
                                  .listed = copy_inputs(state, &state->old->dependencies,
                                                        old->listed, &state->made->dependencies)};
        }
}

static csk_span copy_couplings(disguiser *state, csk_span couplings) {
    const csk_id first = (csk_id)state->made->couplings.count;
    const csk_id *order = shuffled(state, couplings);
    for (size_t i = 0; i < csk_span_size(couplings); i++) {
        const csk_coupling *old = &state->old->couplings.items[order[i]];
        test_must(CSK_PUSH(&state->made->arena, &state->made->couplings,
                           (csk_coupling){.output = state->ports[CSK_OUTPUT][old->output],
                                          .input = state->ports[CSK_INPUT][old->input]}));
    }
    return (csk_span){first, (csk_id)state->made->couplings.count};
}

static void copy_configuration(disguiser *state, const csk_configuration *old) {
    csk_scenario *made = state->made;
    csk_configuration copy = {.couplings = copy_couplings(state, old->couplings),
                              .overrides.first = (csk_id)made->overrides.count};
    char name[NAME_SIZE];
    test_must(
        csk_keep_text(made, new_name(state, name, made->configurations.count, true), &copy.name));
    test_must(csk_keep_text(made, old->procedure, &copy.procedure));
    const csk_id *order = shuffled(state, old->overrides);
    for (size_t i = 0; i < csk_span_size(old->overrides); i++) {
        const csk_override *override = &state->old->overrides.items[order[i]];
        test_must(CSK_PUSH(&made->arena, &made->overrides,
                           (csk_override){.input = state->ports[CSK_INPUT][override->input],
                                          .reactive = override->reactive}));
    }
    copy.overrides.end = (csk_id)made->overrides.count;
    test_must(CSK_PUSH(&made->arena, &made->configurations, copy));
}

static void copy_scenario(disguiser *state) {
    const csk_scenario *old = state->old;
    state->made->max_step = old->max_step;
    add_units(state);
    copy_contracts(state);
    state->made->own_couplings = copy_couplings(state, old->own_couplings);
    (void)copy_inputs(state, &old->configurable_inputs, all_of(old->configurable_inputs.count),
                      &state->made->configurable_inputs);
    const csk_id *order = shuffled(state, all_of(old->configurations.count));
    for (size_t i = 0; i < old->configurations.count; i++)
        copy_configuration(state, &old->configurations.items[order[i]]);
    test_must(csk_scenario_seal(state->made));
}

static void renumber(const disguiser *state, test_nodes *list) {
    for (size_t i = 0; i < list->count; i++) {
        test_node *node = &list->items[i];
        const bool of_outputs =
            node->kind == CSK_LOOP ? node->loop_kind == CSK_FIXED_POINT : csk_is_get(node->kind);
        const csk_id *map = of_outputs               ? state->ports[CSK_OUTPUT]
                            : csk_is_set(node->kind) ? state->ports[CSK_INPUT]
                                                     : state->units;
        if (node->kind != CSK_LOOP)
            node->target = map[node->target];
        if (node->has_request && node->request.same_as != CSK_NONE)
            node->request.same_as = map[node->request.same_as];
        for (size_t j = 0; j < node->until.count; j++)
            node->until.items[j] = map[node->until.items[j]];
        csk_random_shuffle(state->random, node->until.items, node->until.count, sizeof(csk_id));
        csk_random_shuffle(state->random, node->retry.items, node->retry.count, sizeof *node);
        renumber(state, &node->body);
        renumber(state, &node->retry);
    }
}

csk_model *test_disguise(csk_context *context, const csk_model *model, csk_random *random) {
    csk_model *copy = csk_model_new(context);
    if (!copy)
        abort();
    test_tree tree = test_tree_of(&model->algorithm);
    disguiser state = {&model->scenario, &copy->scenario, random, &tree.arena, NULL, {NULL}};
    state.units = shuffled(&state, all_of(model->scenario.units.count));
    state.ports[CSK_INPUT] = shuffled(&state, all_of(model->scenario.inputs.count));
    state.ports[CSK_OUTPUT] = shuffled(&state, all_of(model->scenario.outputs.count));
    copy_scenario(&state);
    for (size_t i = 0; i < model->algorithm.procedures.count; i++)
        test_must(csk_add_procedure(&copy->algorithm, model->algorithm.procedures.items[i].name,
                                    (csk_span){0, 0}, CSK_NOWHERE));
    for (size_t i = 0; i < tree.count; i++)
        renumber(&state, &tree.procedures[i]);
    test_tree_store(&tree, &copy->algorithm);
    csk_arena_release(&tree.arena);
    return copy;
}
