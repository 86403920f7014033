#include "verify/cycles.h"

/* A circle stays at one time, so the edge from a delayed set to the next step is never on one. */
typedef enum node_kind {
    STEP,
    ALL_INPUTS, /* by unit: between its sets and the gets that depend on all of them */
    SET,
    GET,
    KINDS
} node_kind;

enum {
    OUTSIDE,
    UNSEEN,
    OPEN,
    DONE
};

typedef struct search {
    csk_cycle_finder *finder;
    const csk_scenario *scenario;
    const csk_wiring *wiring;
    csk_phase phase;
    csk_id first[KINDS + 1];
} search;

/* Stands for an edge that is absent, where CSK_NONE ends the list. */
#define NO_EDGE (CSK_NONE - 1)

static csk_id before_get(const search *state, csk_id output, csk_id index) {
    const csk_feedthrough *feedthrough =
        &state->scenario->outputs.items[output].feedthrough[state->phase];
    const csk_id unit = csk_port_at(state->scenario, CSK_OUTPUT, output)->unit;
    if (index == 0)
        return state->first[STEP] + unit;
    if (feedthrough->all)
        return index == 1 ? state->first[ALL_INPUTS] + unit : CSK_NONE;
    if (index > csk_span_size(feedthrough->listed))
        return CSK_NONE;
    return state->first[SET] +
           state->scenario->dependencies.items[feedthrough->listed.first + index - 1];
}

static csk_id before_set(const search *state, csk_id input, csk_id index) {
    const csk_id source = state->wiring->source[input];
    if (source == CSK_NONE || index > 0)
        return source != CSK_NONE && index == 1 && !state->wiring->reactive[input]
                   ? state->first[STEP] + csk_port_at(state->scenario, CSK_INPUT, input)->unit
                   : CSK_NONE;
    return state->first[GET] + source;
}

static csk_id predecessor(const search *state, csk_id node, csk_id index) {
    if (node >= state->first[GET])
        return before_get(state, node - state->first[GET], index);
    if (node >= state->first[SET])
        return before_set(state, node - state->first[SET], index);
    const bool all = node >= state->first[ALL_INPUTS];
    const csk_span inputs =
        state->scenario->units.items[all ? node - state->first[ALL_INPUTS] : node].ports[CSK_INPUT];
    const csk_id input = inputs.first + index;
    if (input == inputs.end)
        return CSK_NONE;
    return all || state->wiring->reactive[input] ? state->first[SET] + input : NO_EDGE;
}

static csk_id node_of(const search *state, const csk_action *action) {
    if (csk_is_get(action->kind) || csk_is_set(action->kind))
        return state->first[csk_is_get(action->kind) ? GET : SET] + action->target;
    return action->kind == CSK_STEP ? state->first[STEP] + action->target : CSK_NONE;
}

static void paint(const search *state, csk_span body, unsigned char colour) {
    for (csk_id i = body.first; i < body.end; i++) {
        const csk_action *action = &state->finder->model->algorithm.actions.items[i];
        const csk_id node = node_of(state, action);
        if (node == CSK_NONE)
            continue;
        state->finder->colours[node] = colour;
        state->finder
            ->colours[state->first[ALL_INPUTS] + csk_action_unit(state->scenario, action)] = colour;
    }
}

static csk_status visit(csk_cycle_finder *finder, csk_id node, bool *found) {
    *found = finder->colours[node] == OPEN;
    if (finder->colours[node] != UNSEEN)
        return CSK_OK;
    finder->colours[node] = OPEN;
    return CSK_PUSH(finder->arena, &finder->stack, (csk_cycle_visit){node, 0});
}

static csk_status search_from(const search *state, csk_id root, bool *found) {
    csk_cycle_finder *finder = state->finder;
    finder->stack.count = 0;
    CSK_TRY(visit(finder, root, found));
    while (finder->stack.count && !*found) {
        csk_cycle_visit *top = &finder->stack.items[finder->stack.count - 1];
        const csk_id node = predecessor(state, top->node, top->next++);
        if (node == CSK_NONE) {
            finder->colours[top->node] = DONE;
            finder->stack.count--;
        } else if (node != NO_EDGE) {
            CSK_TRY(visit(finder, node, found));
        }
    }
    return CSK_OK;
}

csk_status csk_body_has_cycle(csk_cycle_finder *finder, const csk_wiring *wiring, csk_phase phase,
                              csk_span body, bool *out) {
    const csk_scenario *scenario = &finder->model->scenario;
    const size_t counts[KINDS] = {scenario->units.count, scenario->units.count,
                                  scenario->inputs.count, scenario->outputs.count};
    search state = {.finder = finder, .scenario = scenario, .wiring = wiring, .phase = phase};
    for (node_kind kind = STEP; kind < KINDS; kind++)
        state.first[kind + 1] = state.first[kind] + (csk_id)counts[kind];
    if (!finder->colours)
        CSK_NEED(finder->colours = CSK_NEW(finder->arena, unsigned char, state.first[KINDS]));
    paint(&state, body, UNSEEN);
    *out = false;
    for (csk_id i = body.first; i < body.end && !*out; i++) {
        const csk_id root = node_of(&state, &finder->model->algorithm.actions.items[i]);
        if (root != CSK_NONE)
            CSK_TRY(search_from(&state, root, out));
    }
    paint(&state, body, OUTSIDE);
    return CSK_OK;
}
