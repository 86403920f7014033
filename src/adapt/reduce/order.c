#include "adapt/reduce/order.h"

#include "model/build.h"
#include "model/model.h"

#include <cosimkit/synth.h>

/* The scenario's units and ports are added in the tree's order, so sealing moves none. */
typedef struct builder {
    const csk_sa_tree *tree;
    csk_sa_purpose purpose;
    csk_model *model;
    csk_id *port_ids; /* by symbol */
} builder;

static csk_status add_feedthrough(const builder *state, const csk_sa_symbol *output,
                                  csk_phase phase, csk_feedthrough *out) {
    csk_scenario *scenario = &state->model->scenario;
    const csk_sa_symbols *inputs = &output->feedthrough[phase];
    out->all = csk_sa_feeds_from_all(output, phase);
    out->listed.first = (csk_id)scenario->dependencies.count;
    for (size_t i = 0; i < inputs->count && !out->all; i++)
        CSK_TRY(CSK_PUSH(&scenario->arena, &scenario->dependencies,
                         state->port_ids[inputs->items[i]->index]));
    out->listed.end = (csk_id)scenario->dependencies.count;
    return CSK_OK;
}

/* An evaluation is ordered as an initialization that has the feed-through of a step. */
static csk_status add_port(const builder *state, csk_direction direction,
                           const csk_sa_symbol *port) {
    csk_scenario *scenario = &state->model->scenario;
    const bool stepping = state->purpose == CSK_SA_TO_STEP;
    csk_id *id = &state->port_ids[port->index];
    CSK_TRY(csk_add_port(scenario, direction, port->inner->index, port->name, port->position, id));
    if (direction == CSK_INPUT) {
        scenario->inputs.items[*id].reactive = stepping && port->reactive;
        return CSK_OK;
    }
    return add_feedthrough(
        state, port, state->purpose == CSK_SA_TO_INITIALIZE ? CSK_INITIALIZING : CSK_STEPPING,
        &scenario->outputs.items[*id].feedthrough[stepping ? CSK_STEPPING : CSK_INITIALIZING]);
}

static csk_status add_unit(const builder *state, const csk_sa_inner *inner) {
    csk_scenario *scenario = &state->model->scenario;
    csk_id unit = CSK_NONE;
    CSK_TRY(csk_add_unit(scenario, inner->name, inner->position, &unit));
    scenario->units.items[unit].can_reject = inner->rejects && state->purpose == CSK_SA_TO_STEP;
    for (csk_direction direction = 0; direction < CSK_DIRECTIONS; direction++)
        for (size_t i = 0; i < inner->ports[direction].count; i++)
            CSK_TRY(add_port(state, direction, inner->ports[direction].items[i]));
    return CSK_OK;
}

static csk_status build_scenario(const builder *state) {
    const csk_sa_tree *tree = state->tree;
    csk_scenario *scenario = &state->model->scenario;
    for (size_t i = 0; i < tree->inners.count; i++)
        CSK_TRY(add_unit(state, tree->inners.items[i]));
    for (size_t i = 0; i < tree->couplings.count; i++) {
        const csk_sa_link *link = tree->couplings.items[i];
        CSK_TRY(CSK_PUSH(&scenario->arena, &scenario->couplings,
                         (csk_coupling){.output = state->port_ids[link->source->index],
                                        .input = state->port_ids[link->target->index],
                                        .position = link->position}));
    }
    scenario->own_couplings = (csk_span){0, (csk_id)scenario->couplings.count};
    return csk_scenario_seal(scenario);
}

static csk_sa_move move_of(const builder *state, const csk_action *action) {
    const csk_scenario *scenario = &state->model->scenario;
    const csk_id unit = csk_action_unit(scenario, action);
    csk_sa_inner *inner = state->tree->inners.items[unit];
    if (action->kind == CSK_STEP)
        return (csk_sa_move){CSK_SA_ADVANCE, NULL, inner};
    const csk_direction direction = csk_is_set(action->kind) ? CSK_INPUT : CSK_OUTPUT;
    const csk_id index = action->target - scenario->units.items[unit].ports[direction].first;
    return (csk_sa_move){direction == CSK_INPUT ? CSK_SA_WRITE : CSK_SA_READ,
                         inner->ports[direction].items[index], inner};
}

/* Negotiation is left to whoever imports the adapted FMU, so only fixed points stay loops. */
static csk_status collect(const builder *state, csk_span actions, csk_sa_order *out) {
    const csk_algorithm *algorithm = &state->model->algorithm;
    csk_arena *arena = state->tree->arena;
    for (csk_id i = actions.first; i < actions.end; i = csk_next_action(algorithm, i)) {
        const csk_action *action = &algorithm->actions.items[i];
        if (action->kind == CSK_SAVE || action->kind == CSK_RESTORE)
            continue;
        if (action->kind != CSK_LOOP) {
            CSK_TRY(CSK_PUSH(arena, &out->moves, move_of(state, action)));
            continue;
        }
        const csk_loop *loop = &algorithm->loops.items[action->target];
        const bool cycle = loop->kind == CSK_FIXED_POINT;
        out->cyclic |= cycle;
        if (cycle)
            CSK_TRY(CSK_PUSH(arena, &out->moves, (csk_sa_move){.kind = CSK_SA_OPEN_CYCLE}));
        CSK_TRY(collect(state, loop->body, out));
        if (cycle)
            CSK_TRY(CSK_PUSH(arena, &out->moves, (csk_sa_move){.kind = CSK_SA_CLOSE_CYCLE}));
    }
    return CSK_OK;
}

static csk_status find_order(const builder *state, csk_sa_order *out) {
    const csk_algorithm *algorithm = &state->model->algorithm;
    CSK_NEED(state->model && state->port_ids);
    CSK_TRY(build_scenario(state));
    CSK_TRY(csk_synthesize(state->model, NULL));
    return collect(state,
                   state->purpose == CSK_SA_TO_STEP ? algorithm->procedures.items[0].actions
                                                    : algorithm->initialization.actions,
                   out);
}

csk_status csk_sa_find_order(const csk_sa_tree *tree, csk_sa_purpose purpose, csk_sa_order *out) {
    const builder state = {tree, purpose, csk_model_new(tree->context),
                           csk_new_ids(tree->arena, tree->symbols.count)};
    *out = (csk_sa_order){0};
    const csk_status status = find_order(&state, out);
    csk_model_free(state.model);
    return status;
}
