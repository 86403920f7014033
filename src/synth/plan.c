#include "synth/plan.h"

#include "synth/guess.h"

static csk_status add_steps(const csk_operations *operations, bool rejecting, csk_arena *arena,
                            csk_ids *roots) {
    const csk_scenario *scenario = operations->scenario;
    for (csk_id unit = 0; operations->phase == CSK_STEPPING && unit < scenario->units.count; unit++)
        if (scenario->units.items[unit].can_reject == rejecting)
            CSK_TRY(CSK_PUSH(arena, roots, csk_node(operations, CSK_NODE_STEP, unit)));
    return CSK_OK;
}

/* The rejecting steps are the first roots, so they and their ancestors are the first components. */
static csk_status order(csk_plan *plan, csk_arena *arena) {
    const csk_operations *operations = &plan->operations;
    csk_ids roots = {0};
    CSK_TRY(add_steps(operations, true, arena, &roots));
    const size_t rejecting = roots.count;
    CSK_TRY(add_steps(operations, false, arena, &roots));
    for (csk_id input = 0; input < operations->scenario->inputs.count; input++)
        if (operations->wiring->source[input] != CSK_NONE)
            CSK_TRY(CSK_PUSH(arena, &roots, csk_node(operations, CSK_NODE_SET, input)));
    CSK_TRY(csk_find_components(&operations->graph, &roots, arena, &plan->components));
    for (size_t i = 0; i < rejecting; i++)
        if (plan->components.of[roots.items[i]] >= plan->negotiated)
            plan->negotiated = (size_t)plan->components.of[roots.items[i]] + 1;
    return CSK_OK;
}

csk_status csk_make_plan(const csk_scenario *scenario, const csk_wiring *wiring, csk_phase phase,
                         csk_choices *choices, csk_arena *arena, csk_plan *out) {
    *out = (csk_plan){.guessed = CSK_NEW(arena, bool, scenario->inputs.count)};
    CSK_NEED(out->guessed);
    CSK_TRY(csk_build_operations(scenario, wiring, phase, arena, &out->operations));
    CSK_TRY(order(out, arena));
    csk_id *places = csk_arena_take(arena, csk_graph_size(&out->operations.graph), sizeof *places);
    CSK_NEED(places);
    for (csk_id component = 0; component < out->components.count; component++)
        if (csk_is_loop(out, component))
            CSK_TRY(csk_break_loop(out, component, choices, places));
    return CSK_OK;
}

csk_id csk_plan_leader(const csk_plan *plan) {
    if (plan->negotiated != 1 || csk_is_loop(plan, 0))
        return CSK_NONE;
    const csk_id unit = csk_target_of_node(&plan->operations, plan->components.nodes[0]);
    return plan->operations.scenario->units.items[unit].can_save ? CSK_NONE : unit;
}
