#include "rules/rules.h"

const csk_rule_entry *csk_rule_at(csk_rule rule) {
    static const csk_rule_entry rules[CSK_RULES] = {
        [CSK_RULE_GET_FEEDTHROUGH] = {"get-feedthrough",
                                      "An output is read only when the inputs that feed through to "
                                      "it hold values for its unit's time.",
                                      true},
        [CSK_RULE_SET_VALUE] =
            {"set-value",
             "A delayed input takes a value for its unit's time, and a reactive input a later one.",
             true},
        [CSK_RULE_STEP_SIZE] = {"step-size", "A step is longer than zero.", false},
        [CSK_RULE_STEP_INPUT] = {"step-input",
                                 "A unit steps with its delayed inputs set for the start of the "
                                 "step, and its reactive inputs for the end.",
                                 true},
        [CSK_RULE_SAVE_UNSUPPORTED] = {"save-unsupported",
                                       "Only a unit that can save its state is saved.", false},
        [CSK_RULE_RESTORE_UNSAVED] = {"restore-unsaved",
                                      "A unit is restored only to a state saved in the same step.",
                                      false},
        [CSK_RULE_LOOP_RETRY] = {"loop-retry",
                                 "A retry takes every unit back to where the loop began, and a "
                                 "negotiation shortens the step.",
                                 false},
        [CSK_RULE_LOOP_GUESS] =
            {"loop-guess",
             "A guess is a value of the previous pass, from an output that the loop waits for.",
             true},
        [CSK_RULE_INIT_INCOMPLETE] = {"init-incomplete",
                                      "Initialization sets every connected input.", false},
        [CSK_RULE_LOCKSTEP] = {"lockstep",
                               "After each step all units are at one time, later than before.",
                               false},
    };
    return &rules[rule];
}

static csk_id owner(const csk_state *state, csk_direction direction, csk_id port) {
    return csk_port_at(state->scenario, direction, port)->unit;
}

static bool broken(csk_breach *breach, csk_rule rule, csk_id unit, csk_id input, double held,
                   double needed) {
    *breach =
        (csk_breach){.rule = rule, .unit = unit, .input = input, .held = held, .needed = needed};
    return false;
}

/* The frames' earlier passes do not overlap, so a value is left over from at most one of them. */
static bool may_use(csk_state *state, csk_id input, csk_stamp value, csk_breach *breach) {
    if (value.pass >= state->watched.first && value.pass < state->watched.end)
        state->watched.used = true;
    for (size_t i = 0; i < state->frame_count; i++) {
        const csk_frame *frame = &state->frames[i];
        if (value.pass < frame->entered || value.pass >= frame->current)
            continue;
        const bool listed = csk_has_frame(state->listed[state->wiring.source[input]], i);
        if (listed && value.pass >= frame->previous)
            return true;
        *breach = (csk_breach){CSK_RULE_LOOP_GUESS,
                               owner(state, CSK_INPUT, input),
                               input,
                               value.time,
                               value.time,
                               i,
                               listed};
        return false;
    }
    return true;
}

static bool excused(const csk_state *state, const csk_breach *breach) {
    if (state->excuse)
        state->excuse(state->excuse_data, breach);
    return state->excuse != NULL;
}

static bool holds(csk_state *state, csk_rule rule, csk_id input, double needed,
                  csk_breach *breach) {
    if (state->wiring.source[input] == CSK_NONE)
        return true;
    const csk_stamp value = state->inputs[input];
    if (!csk_same_time(state, value.time, needed))
        return broken(breach, rule, owner(state, CSK_INPUT, input), input, value.time, needed) ||
               excused(state, breach);
    return may_use(state, input, value, breach) || excused(state, breach);
}

static bool all_inputs_ready(csk_state *state, csk_id id, csk_breach *breach) {
    const csk_span inputs = state->scenario->units.items[id].ports[CSK_INPUT];
    csk_unit_state *unit = &state->units[id];
    if (unit->ready_pass != state->pass)
        unit->ready = 0;
    unit->ready_pass = state->pass;
    for (; unit->ready < csk_span_size(inputs); unit->ready++)
        if (!holds(state, CSK_RULE_GET_FEEDTHROUGH, inputs.first + unit->ready, unit->time, breach))
            return false;
    return true;
}

static bool may_get(csk_state *state, csk_id output, csk_breach *breach) {
    const csk_feedthrough *feedthrough =
        &state->scenario->outputs.items[output].feedthrough[state->phase];
    const csk_id unit = owner(state, CSK_OUTPUT, output);
    if (feedthrough->all)
        return all_inputs_ready(state, unit, breach);
    for (csk_id i = feedthrough->listed.first; i < feedthrough->listed.end; i++)
        if (!holds(state, CSK_RULE_GET_FEEDTHROUGH, state->scenario->dependencies.items[i],
                   state->units[unit].time, breach))
            return false;
    return true;
}

static const csk_stamp *slots_for(const csk_state *state, csk_action_kind kind) {
    return kind == CSK_SET_TENTATIVE ? state->tentative : state->committed;
}

static bool may_set(csk_state *state, csk_action_kind kind, csk_id input, csk_breach *breach) {
    const csk_id source = state->wiring.source[input];
    if (source == CSK_NONE)
        return true;
    const csk_stamp value = slots_for(state, kind)[source];
    const csk_id unit = owner(state, CSK_INPUT, input);
    const double now = state->units[unit].time;
    const bool reactive = state->phase == CSK_STEPPING && state->wiring.reactive[input];
    if (reactive ? !csk_later_time(state, value.time, now) : !csk_same_time(state, value.time, now))
        return broken(breach, CSK_RULE_SET_VALUE, unit, input, value.time, now);
    return may_use(state, input, value, breach);
}

static bool may_step(csk_state *state, csk_id unit, double asked, csk_breach *breach) {
    const double now = state->units[unit].time;
    if (!(asked > 0))
        return broken(breach, CSK_RULE_STEP_SIZE, unit, CSK_NONE, now, now);
    const csk_span inputs = state->scenario->units.items[unit].ports[CSK_INPUT];
    for (csk_id input = inputs.first; input < inputs.end; input++)
        if (!holds(state, CSK_RULE_STEP_INPUT, input,
                   state->wiring.reactive[input] ? now + asked : now, breach))
            return false;
    return true;
}

bool csk_check_action(csk_state *state, csk_action_kind kind, csk_id target, double asked,
                      csk_breach *breach) {
    if (csk_is_get(kind))
        return may_get(state, target, breach);
    if (csk_is_set(kind))
        return may_set(state, kind, target, breach);
    if (kind == CSK_STEP)
        return may_step(state, target, asked, breach);
    const csk_unit_state *unit = &state->units[target];
    if (kind == CSK_SAVE)
        return state->scenario->units.items[target].can_save ||
               broken(breach, CSK_RULE_SAVE_UNSUPPORTED, target, CSK_NONE, unit->time, unit->time);
    return unit->saved ||
           broken(breach, CSK_RULE_RESTORE_UNSAVED, target, CSK_NONE, unit->time, unit->time);
}

static void apply_get(csk_state *state, csk_action_kind kind, csk_id output) {
    const csk_stamp value = {state->units[owner(state, CSK_OUTPUT, output)].time, state->pass};
    state->tentative[output] = value;
    if (kind == CSK_GET)
        state->committed[output] = value;
}

static void apply_set(csk_state *state, csk_action_kind kind, csk_id input) {
    if (state->wiring.source[input] == CSK_NONE)
        return;
    state->inputs[input] = slots_for(state, kind)[state->wiring.source[input]];
    const csk_id id = owner(state, CSK_INPUT, input);
    csk_unit_state *unit = &state->units[id];
    if (unit->ready) {
        const csk_id index = input - state->scenario->units.items[id].ports[CSK_INPUT].first;
        unit->ready = index < unit->ready ? index : unit->ready;
    }
}

static void copy_inputs(const csk_state *state, csk_id unit, csk_stamp *to, const csk_stamp *from) {
    const csk_span inputs = state->scenario->units.items[unit].ports[CSK_INPUT];
    memcpy(to + inputs.first, from + inputs.first, csk_span_size(inputs) * sizeof *to);
}

static void apply_to_unit(csk_state *state, csk_action_kind kind, csk_id id, double accepted) {
    csk_unit_state *unit = &state->units[id];
    unit->ready = 0;
    if (kind == CSK_STEP) {
        unit->time += accepted;
        unit->accepted = accepted;
    } else if (kind == CSK_SAVE) {
        unit->saved = true;
        unit->saved_time = unit->time;
        copy_inputs(state, id, state->saved_inputs, state->inputs);
    } else if (unit->saved) {
        unit->time = unit->saved_time;
        copy_inputs(state, id, state->inputs, state->saved_inputs);
    }
}

void csk_apply_action(csk_state *state, csk_action_kind kind, csk_id target, double accepted) {
    if (csk_is_get(kind))
        apply_get(state, kind, target);
    else if (csk_is_set(kind))
        apply_set(state, kind, target);
    else
        apply_to_unit(state, kind, target, accepted);
}

__attribute__((flatten)) bool csk_try_exchange(csk_state *state, csk_action_kind kind,
                                               csk_id target) {
    csk_breach breach;
    if (csk_is_get(kind) ? !may_get(state, target, &breach)
                         : !may_set(state, kind, target, &breach))
        return false;
    if (csk_is_get(kind))
        apply_get(state, kind, target);
    else
        apply_set(state, kind, target);
    return true;
}

bool csk_check_initialized(const csk_state *state, csk_breach *breach) {
    for (csk_id input = 0; input < state->scenario->inputs.count; input++)
        if (state->wiring.source[input] != CSK_NONE && state->inputs[input].time == CSK_EMPTY) {
            const csk_id unit = owner(state, CSK_INPUT, input);
            return broken(breach, CSK_RULE_INIT_INCOMPLETE, unit, input, CSK_EMPTY,
                          state->units[unit].time);
        }
    return true;
}

bool csk_check_lockstep(const csk_state *state, double start, csk_breach *breach) {
    csk_id first = 0;
    csk_id last = 0;
    for (csk_id unit = 1; unit < state->scenario->units.count; unit++) {
        first = state->units[unit].time < state->units[first].time ? unit : first;
        last = state->units[unit].time > state->units[last].time ? unit : last;
    }
    const double earliest = state->units[first].time;
    const double latest = state->units[last].time;
    return (csk_same_time(state, earliest, latest) && csk_later_time(state, earliest, start)) ||
           broken(breach, CSK_RULE_LOCKSTEP, first, CSK_NONE, earliest, latest);
}

bool csk_check_retried(const csk_state *state, csk_id unit, double start, csk_breach *breach) {
    const double now = state->units[unit].time;
    return csk_same_time(state, now, start) ||
           broken(breach, CSK_RULE_LOOP_RETRY, unit, CSK_NONE, now, start);
}
