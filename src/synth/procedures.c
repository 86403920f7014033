#include "synth/procedures.h"

typedef struct tour {
    const csk_scenario *scenario;
    csk_choices *choices;
    csk_plan_visitor *visit;
    void *data;
    csk_wiring wiring;
    csk_arena arena;
} tour;

static csk_status visit_plan(tour *state, csk_phase phase, csk_text name) {
    csk_arena arena = {0};
    csk_plan plan;
    csk_status status =
        csk_make_plan(state->scenario, &state->wiring, phase, state->choices, &arena, &plan);
    if (status == CSK_OK)
        status = state->visit(state->data, name, &plan, &arena);
    csk_arena_release(&arena);
    return status;
}

static csk_status visit_all(tour *state) {
    const csk_scenario *scenario = state->scenario;
    CSK_TRY(csk_wiring_new(scenario, &state->arena, &state->wiring));
    CSK_TRY(visit_plan(state, CSK_INITIALIZING, csk_text_of("")));
    if (scenario->configurations.count == 0)
        return visit_plan(state, CSK_STEPPING, csk_text_of(CSK_DEFAULT_PROCEDURE));
    csk_names named = {0};
    for (csk_id i = 0; i < scenario->configurations.count; i++) {
        const csk_text name = scenario->configurations.items[i].procedure;
        csk_id first = i;
        CSK_TRY(csk_names_add(&named, &state->arena, 0, name, &first));
        if (first != i)
            continue;
        csk_wiring_select(&state->wiring, scenario, i);
        CSK_TRY(visit_plan(state, CSK_STEPPING, name));
    }
    return CSK_OK;
}

csk_status csk_visit_plans(const csk_scenario *scenario, csk_choices *choices,
                           csk_plan_visitor *visit, void *data) {
    tour state = {.scenario = scenario, .choices = choices, .visit = visit, .data = data};
    const csk_status status = visit_all(&state);
    csk_arena_release(&state.arena);
    return status;
}
