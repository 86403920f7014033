#include "synth/emit.h"

typedef struct emitter {
    const csk_plan *plan;
    csk_algorithm *algorithm;
    csk_id request; /* what steps ask for: CSK_NONE, or the leader's step */
    bool negotiating;
} emitter;

static csk_status emit(const emitter *state, csk_action_kind kind, csk_id target) {
    const csk_action action = {kind, target, kind == CSK_STEP ? state->request : CSK_NONE,
                               CSK_NOWHERE};
    return CSK_PUSH(&state->algorithm->arena, &state->algorithm->actions, action);
}

static csk_id here(const emitter *state) {
    return (csk_id)state->algorithm->actions.count;
}

static csk_status emit_node(const emitter *state, csk_id node, bool tentative) {
    const csk_id target = csk_target_of_node(&state->plan->operations, node);
    switch (csk_kind_of_node(&state->plan->operations, node)) {
    case CSK_NODE_STEP:
        return emit(state, CSK_STEP, target);
    case CSK_NODE_SET:
        return emit(state, tentative && !state->plan->guessed[target] ? CSK_SET_TENTATIVE : CSK_SET,
                    target);
    case CSK_NODE_GET:
        return emit(state, tentative ? CSK_GET_TENTATIVE : CSK_GET, target);
    default:
        return CSK_OK;
    }
}

/* The target of the i-th node in the plan's order if it is of this kind, and otherwise CSK_NONE. */
static csk_id target_if(const emitter *state, csk_id i, csk_node_kind kind) {
    const csk_id node = state->plan->components.nodes[i];
    return csk_kind_of_node(&state->plan->operations, node) == kind
               ? csk_target_of_node(&state->plan->operations, node)
               : CSK_NONE;
}

static csk_status emit_for_stepped(const emitter *state, csk_span nodes, csk_action_kind kind) {
    for (csk_id i = nodes.first; i < nodes.end; i++)
        if (target_if(state, i, CSK_NODE_STEP) != CSK_NONE)
            CSK_TRY(emit(state, kind, target_if(state, i, CSK_NODE_STEP)));
    return CSK_OK;
}

static csk_status open_loop(const emitter *state, csk_loop_kind kind, csk_span nodes,
                            csk_id *index) {
    csk_algorithm *algorithm = state->algorithm;
    csk_loop loop = {.kind = kind,
                     .until.first = (csk_id)algorithm->listed.count,
                     .body.first = here(state) + 1};
    for (csk_id i = nodes.first; i < nodes.end; i++) {
        const csk_id target =
            target_if(state, i, kind == CSK_NEGOTIATION ? CSK_NODE_STEP : CSK_NODE_GET);
        if (target != CSK_NONE)
            CSK_TRY(CSK_PUSH(&algorithm->arena, &algorithm->listed, target));
    }
    loop.until.end = (csk_id)algorithm->listed.count;
    *index = (csk_id)algorithm->loops.count;
    CSK_TRY(CSK_PUSH(&algorithm->arena, &algorithm->loops, loop));
    return emit(state, CSK_LOOP, *index);
}

static csk_status close_loop(const emitter *state, csk_span nodes, csk_id index) {
    csk_loop *loop = &state->algorithm->loops.items[index];
    loop->body.end = loop->retry.first = here(state);
    CSK_TRY(emit_for_stepped(state, nodes, CSK_RESTORE));
    loop->retry.end = here(state);
    return CSK_OK;
}

/* Within a negotiation, an inner retry goes back to the outer save. That would wipe a reactive
 * input set between the two, so such a set moves into the inner loop. */
static bool moves_into_loop(const emitter *state, csk_id input) {
    const csk_plan *plan = state->plan;
    const csk_wiring *wiring = plan->operations.wiring;
    if (!state->negotiating || wiring->source[input] == CSK_NONE || !wiring->reactive[input])
        return false;
    const csk_id loop =
        csk_step_component(plan, csk_port_at(plan->operations.scenario, CSK_INPUT, input)->unit);
    return csk_is_loop(plan, loop) &&
           plan->components.of[csk_node(&plan->operations, CSK_NODE_SET, input)] != loop;
}

static csk_status emit_moved_sets(const emitter *state, csk_span nodes) {
    for (csk_id i = nodes.first; i < nodes.end; i++) {
        const csk_id unit = target_if(state, i, CSK_NODE_STEP);
        const csk_span inputs =
            unit == CSK_NONE ? (csk_span){0, 0}
                             : state->plan->operations.scenario->units.items[unit].ports[CSK_INPUT];
        for (csk_id input = inputs.first; input < inputs.end; input++)
            if (moves_into_loop(state, input))
                CSK_TRY(emit(state, CSK_SET, input));
    }
    return CSK_OK;
}

static csk_status emit_fixed_point(const emitter *state, csk_span nodes) {
    bool steps = false;
    for (csk_id i = nodes.first; i < nodes.end && !steps; i++)
        steps = target_if(state, i, CSK_NODE_STEP) != CSK_NONE;
    if (!state->negotiating)
        CSK_TRY(emit_for_stepped(state, nodes, CSK_SAVE));
    csk_id loop = CSK_NONE;
    CSK_TRY(open_loop(state, CSK_FIXED_POINT, nodes, &loop));
    CSK_TRY(emit_moved_sets(state, nodes));
    for (csk_id i = nodes.first; i < nodes.end; i++)
        CSK_TRY(emit_node(state, state->plan->components.nodes[i], steps));
    return close_loop(state, nodes, loop);
}

static csk_status emit_components(const emitter *state, size_t first, size_t end) {
    for (size_t component = first; component < end; component++) {
        const csk_span nodes = csk_component_nodes(&state->plan->components, component);
        const csk_id input = target_if(state, nodes.first, CSK_NODE_SET);
        if (csk_is_loop(state->plan, component))
            CSK_TRY(emit_fixed_point(state, nodes));
        else if (input == CSK_NONE || !moves_into_loop(state, input))
            CSK_TRY(emit_node(state, state->plan->components.nodes[nodes.first], false));
    }
    return CSK_OK;
}

static csk_status emit_negotiation(emitter *state) {
    const csk_plan *plan = state->plan;
    const csk_span nodes = {0, plan->components.starts[plan->negotiated]};
    csk_id loop = CSK_NONE;
    CSK_TRY(emit_for_stepped(state, nodes, CSK_SAVE));
    CSK_TRY(open_loop(state, CSK_NEGOTIATION, nodes, &loop));
    state->negotiating = true;
    CSK_TRY(emit_components(state, 0, plan->negotiated));
    state->negotiating = false;
    return close_loop(state, nodes, loop);
}

static csk_status emit_leader(emitter *state, csk_id leader) {
    csk_algorithm *algorithm = state->algorithm;
    CSK_TRY(emit(state, CSK_STEP, leader));
    state->request = (csk_id)algorithm->requests.count;
    return CSK_PUSH(&algorithm->arena, &algorithm->requests,
                    (csk_request){.same_as = leader, .by = {0, 1}});
}

csk_status csk_emit_plan(const csk_plan *plan, csk_algorithm *algorithm, csk_span *out) {
    emitter state = {.plan = plan, .algorithm = algorithm, .request = CSK_NONE};
    const csk_id leader = csk_plan_leader(plan);
    out->first = here(&state);
    if (leader != CSK_NONE)
        CSK_TRY(emit_leader(&state, leader));
    else if (plan->negotiated)
        CSK_TRY(emit_negotiation(&state));
    CSK_TRY(emit_components(&state, plan->negotiated, plan->components.count));
    out->end = here(&state);
    return CSK_OK;
}
