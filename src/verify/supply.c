#include "verify/supply.h"

/* An action, with the time of the value that it moves or at which its step ends. */
typedef struct goal {
    csk_action action;
    double time;
} goal;

typedef struct search {
    const csk_state *state;
    csk_supply *supply;
    double times[CSK_MAX_SUPPLY]; /* beside the supply's actions */
    goal open[CSK_MAX_SUPPLY];
    size_t depth;
} search;

static bool achieve(search *state, csk_action_kind kind, csk_id target, double time);

static bool have_unit(search *state, csk_id unit, double time) {
    const double now = state->state->units[unit].time;
    return now == time || (now < time && achieve(state, CSK_STEP, unit, time));
}

static bool have_input(search *state, csk_id input, double time) {
    const csk_id source = state->state->wiring.source[input];
    if (source == CSK_NONE || state->state->inputs[input].time == time)
        return true;
    const bool tentative = state->state->committed[source].time != time &&
                           state->state->tentative[source].time == time;
    return achieve(state, tentative && state->state->frame_count ? CSK_SET_TENTATIVE : CSK_SET,
                   input, time);
}

static bool prepare_get(search *state, csk_id output, double time) {
    const csk_scenario *scenario = state->state->scenario;
    const csk_phase phase = state->state->phase;
    bool ready = have_unit(state, csk_port_at(scenario, CSK_OUTPUT, output)->unit, time);
    for (size_t i = 0; ready && i < csk_feedthrough_count(scenario, output, phase); i++)
        ready = have_input(state, csk_feedthrough_input(scenario, output, phase, i), time);
    return ready;
}

static bool prepare_set(search *state, const csk_action *set, double time) {
    const csk_state *now = state->state;
    const csk_id source = now->wiring.source[set->target];
    const csk_stamp *slots = set->kind == CSK_SET ? now->committed : now->tentative;
    if (slots[source].time != time && !achieve(state, CSK_GET, source, time))
        return false;
    return (now->phase == CSK_STEPPING && now->wiring.reactive[set->target]) ||
           have_unit(state, csk_port_at(now->scenario, CSK_INPUT, set->target)->unit, time);
}

/* Delayed inputs go first, while their sources may still be at the start of the step. */
static bool prepare_step(search *state, csk_id unit, double time) {
    const csk_state *now = state->state;
    const csk_span inputs = now->scenario->units.items[unit].ports[CSK_INPUT];
    bool ready = true;
    for (csk_id input = inputs.first; ready && input < inputs.end; input++)
        ready = now->wiring.reactive[input] || have_input(state, input, now->units[unit].time);
    for (csk_id input = inputs.first; ready && input < inputs.end; input++)
        ready = !now->wiring.reactive[input] || have_input(state, input, time);
    return ready;
}

static bool prepare(search *state, goal wanted) {
    const csk_action *action = &wanted.action;
    state->open[state->depth++] = wanted;
    const bool ready = csk_is_get(action->kind) ? prepare_get(state, action->target, wanted.time)
                       : csk_is_set(action->kind)
                           ? prepare_set(state, action, wanted.time)
                           : prepare_step(state, action->target, wanted.time);
    state->depth--;
    return ready;
}

static bool keep_circle(search *state, size_t first) {
    csk_supply *supply = state->supply;
    supply->kind = CSK_SUPPLY_CIRCULAR;
    for (supply->count = 0; first < state->depth; first++)
        supply->actions[supply->count++] = state->open[first].action;
    return false;
}

static bool achieve(search *state, csk_action_kind kind, csk_id target, double time) {
    csk_supply *supply = state->supply;
    for (size_t i = 0; i < supply->count; i++)
        if (csk_action_is(&supply->actions[i], kind, target) && state->times[i] == time)
            return true;
    for (size_t i = 0; i < state->depth; i++)
        if (csk_action_is(&state->open[i].action, kind, target) && state->open[i].time == time)
            return keep_circle(state, i);
    const goal wanted = {csk_new_action(kind, target), time};
    if (state->depth == CSK_MAX_SUPPLY || !prepare(state, wanted) ||
        supply->count == CSK_MAX_SUPPLY)
        return false;
    state->times[supply->count] = time;
    supply->actions[supply->count++] = wanted.action;
    return true;
}

static double time_wanted(const csk_scene *scene) {
    const double now = scene->state->units[scene->breach->unit].time;
    if (scene->action->kind == CSK_STEP)
        return now + csk_machine_asked(scene->machine, scene->action);
    if (csk_is_get(scene->action->kind) || scene->state->phase == CSK_INITIALIZING ||
        !scene->state->wiring.reactive[scene->breach->input])
        return now;
    const double source_time = scene->state->units[scene->other_unit].time;
    return source_time > now ? source_time : now + scene->machine->step;
}

/* After the input that is blamed come the others that initialization forgets, while they are few.
 */
static bool complete_initialization(search *state, csk_id blamed) {
    enum {
        FEW = 8
    };
    csk_supply *supply = state->supply;
    if (!have_input(state, blamed, 0))
        return false;
    const csk_supply alone = *supply;
    bool ready = true;
    for (csk_id input = blamed; ready && input < state->state->scenario->inputs.count; input++)
        ready = have_input(state, input, 0) && supply->count <= FEW;
    if (!ready)
        *supply = alone;
    return true;
}

void csk_find_supply(const csk_scene *scene, csk_supply *out) {
    search state = {.state = scene->state, .supply = out};
    *out = (csk_supply){.kind = CSK_SUPPLY_UNKNOWN};
    if (scene->action ? prepare(&state, (goal){*scene->action, time_wanted(scene)})
                      : complete_initialization(&state, scene->breach->input))
        out->kind = CSK_SUPPLY_FOUND;
}
