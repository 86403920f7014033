/* The causes of a value for the wrong time on an input, or in the slot that it is set from. */
#include "verify/cause.h"

#include "fmi/fmu.h"
#include "verify/supply.h"

enum {
    COUPLINGS_SHOWN = 4
};

typedef struct inquiry {
    const csk_scene *scene;
    const csk_breach *breach;
    csk_wording *words;
    csk_cause *cause;
    const char *unit;
    const char *input;
    const char *source;
    const char *source_unit;
    const char *reactivity;
    const char *held; /* "the value for t" */
    const char *needed;
    bool reactive;
    bool initializing;
} inquiry;

static bool procedure_has(const inquiry *state, csk_action_kind kind, csk_id target) {
    return csk_first_action(state->scene, state->scene->actions, kind, target) != CSK_NONE;
}

static void note_coupling(const inquiry *state) {
    csk_add_note(state->cause,
                 csk_coupling_position(&state->scene->model->scenario,
                                       state->scene->behaviour->configuration,
                                       state->breach->input),
                 csk_say(state->words, "%s is connected to %s here", state->input, state->source));
}

static void note_reactivity(const inquiry *state) {
    const csk_scenario *scenario = &state->scene->model->scenario;
    const csk_id input = state->breach->input;
    const csk_position position =
        csk_reactivity_position(scenario, state->scene->behaviour->configuration, input);
    if (position == CSK_NOWHERE)
        note_coupling(state);
    else if (scenario->inputs.items[input].implicit && !state->reactive)
        csk_add_note(state->cause, position,
                     csk_say(state->words, "%s is delayed, because only this connection names it",
                             state->input));
    else
        csk_add_note(
            state->cause, position,
            csk_say(state->words, "%s is declared %s here", state->input, state->reactivity));
}

static void blame_step(const inquiry *state) {
    csk_wording *words = state->words;
    const double now = state->scene->state->units[state->breach->unit].time;
    if (state->reactive && state->breach->held > now)
        state->cause->headline =
            csk_say(words, "%s steps to %s, but its reactive input %s is set for %s", state->unit,
                    state->needed, state->input, csk_say_time(words, state->breach->held));
    else
        state->cause->headline = csk_say(words, "%s steps before its %s input %s is set",
                                         state->unit, state->reactivity, state->input);
    csk_add_detail(state->cause,
                   csk_say(words, "%s holds %s; a %s input needs the value for %s.", state->input,
                           state->held, state->reactivity, state->needed));
    note_reactivity(state);
}

static void blame_get(const inquiry *state) {
    csk_wording *words = state->words;
    const csk_scenario *scenario = &state->scene->model->scenario;
    const csk_id id = state->scene->action->target;
    const char *output = csk_say_port(words, CSK_OUTPUT, id);
    const csk_feedthrough *feedthrough =
        &scenario->outputs.items[id].feedthrough[state->scene->state->phase];
    state->cause->headline =
        state->breach->held > state->breach->needed
            ? csk_say(words, "%s is read before %s steps, but after its input %s has moved on",
                      output, state->unit, state->input)
            : csk_say(words, "%s is read before %s, which feeds through to it, is set", output,
                      state->input);
    csk_add_detail(state->cause,
                   csk_say(words, "%s holds %s; reading %s at %s needs the value for %s.",
                           state->input, state->held, output, state->needed, state->needed));
    if (csk_feedthrough_is_assumed(scenario, id, state->scene->state->phase))
        csk_add_detail(state->cause,
                       csk_say(words,
                               "Its FMU lists no dependencies for %s, which means all inputs; if "
                               "it has fewer, declare %s in the scenario.",
                               output, state->initializing ? "dependencies-init" : "dependencies"));
    csk_add_note(state->cause,
                 feedthrough->position ? feedthrough->position
                                       : csk_port_at(scenario, CSK_OUTPUT, id)->position,
                 csk_say(words, "%s is declared to depend on %s%s here", output,
                         feedthrough->all ? "every input" : state->input,
                         state->initializing ? " during initialization" : ""));
}

static bool suits(const inquiry *state, double time) {
    return state->reactive ? time > state->breach->needed : time == state->breach->needed;
}

static bool is_uncommitted(const inquiry *state) {
    const csk_scene *scene = state->scene;
    return scene->action->kind == CSK_SET &&
           suits(state, scene->state->tentative[scene->source].time);
}

/* What is wrong with a set, where the trouble is that its source has not been read in time. */
static const char *unread_source(const inquiry *state) {
    const csk_scene *scene = state->scene;
    if (is_uncommitted(state))
        return csk_say(state->words, "%s is set from %s, which has been read only tentatively",
                       state->input, state->source);
    if (scene->state->frame_count && !procedure_has(state, CSK_GET, scene->source))
        return csk_say(state->words, "%s is set from %s, which the loop never reads", state->input,
                       state->source);
    if (suits(state, scene->state->units[scene->other_unit].time))
        return csk_say(state->words, "%s is set before its source %s is read", state->input,
                       state->source);
    return NULL;
}

static const char *mistimed_set(const inquiry *state) {
    const csk_breach *breach = state->breach;
    const double source_time = state->scene->state->units[state->scene->other_unit].time;
    if (source_time == 0 && breach->held <= 0)
        return csk_say(state->words, "%s is set before %s, its source, has stepped", state->input,
                       state->source_unit);
    if (state->reactive && breach->needed > 0)
        return csk_say(state->words, "the reactive input %s is set after %s has stepped",
                       state->input, state->unit);
    if (!state->reactive && breach->needed == 0)
        return csk_say(state->words,
                       "the delayed input %s is set after %s has stepped, but before %s has",
                       state->input, state->source_unit, state->unit);
    return csk_say(state->words, "%s is set while %s is at %s and its source %s at %s",
                   state->input, state->unit, state->needed, state->source_unit,
                   csk_say_time(state->words, breach->held > 0 ? breach->held : source_time));
}

static void blame_set(const inquiry *state) {
    csk_wording *words = state->words;
    const char *unread = unread_source(state);
    const double held = state->breach->held;
    const char *read =
        held == CSK_EMPTY ? "before t" : csk_say(words, "at %s", csk_say_time(words, held));
    state->cause->headline = unread ? unread : mistimed_set(state);
    if (is_uncommitted(state))
        csk_add_detail(state->cause, "A plain set takes only what a plain get has read, or what "
                                     "until-converged has listed.");
    else if (state->initializing)
        csk_add_detail(state->cause,
                       csk_say(words, "%s has no value to pass on yet.", state->source));
    else
        csk_add_detail(
            state->cause,
            csk_say(words, "%s was last read %s; %s is at %s, so its %s input needs %s %s.",
                    state->source, read, state->unit, state->needed, state->reactivity,
                    state->reactive ? "a value for a time after" : "the value for", state->needed));
    if (unread)
        note_coupling(state);
    else
        note_reactivity(state);
}

static void blame_initialization(const inquiry *state) {
    state->cause->headline =
        csk_say(state->words, "initialization ends without setting %s", state->input);
    csk_add_detail(state->cause, "Every connected input needs a value before the first step.");
    note_coupling(state);
}

static bool is_iterated(const csk_scene *scene, const csk_supply *circle) {
    const csk_action *member = &circle->actions[0];
    const csk_id written = csk_last_action(scene, scene->actions, member->kind, member->target);
    return scene->state->frame_count ||
           csk_loop_around(scene, written, CSK_FIXED_POINT) != CSK_NONE;
}

/* The circle runs against the flow of values, so it is read backwards from its start. */
static void blame_circle(const inquiry *state, const csk_supply *circle) {
    csk_wording *words = state->words;
    const char *couplings = "";
    size_t count = 0;
    for (size_t i = 0; i < circle->count; i++) {
        const csk_action *action = &circle->actions[(circle->count - i) % circle->count];
        if (!csk_is_set(action->kind) || ++count > COUPLINGS_SHOWN)
            continue;
        couplings = csk_say(
            words, "%s%s%s -> %s", couplings, count > 1 ? ", " : "",
            csk_say_port(words, CSK_OUTPUT, state->scene->state->wiring.source[action->target]),
            csk_say_port(words, CSK_INPUT, action->target));
    }
    state->cause->circular = true;
    csk_add_detail(
        state->cause,
        csk_say(words, "That value depends on itself, through an algebraic loop: %s%s.", couplings,
                count > COUPLINGS_SHOWN ? csk_say(words, " and %zu more", count - COUPLINGS_SHOWN)
                                        : ""));
}

static void blame_restore(const inquiry *state, const csk_event *restore) {
    state->cause->headline =
        csk_say(state->words, "restoring %s undoes the set of %s", state->unit, state->input);
    csk_add_detail(state->cause, "A restore also puts the inputs back as they were when saved.");
    csk_add_note(state->cause, csk_scene_action(state->scene, restore->action)->position,
                 csk_say(state->words, "%s is restored here", state->unit));
}

static const char *omission(const inquiry *state) {
    const csk_scene *scene = state->scene;
    const bool late = state->breach->held <= state->breach->needed;
    if (!state->initializing &&
        !procedure_has(state, CSK_STEP, late ? scene->other_unit : state->breach->unit))
        return csk_say(state->words, "steps %s", late ? state->source_unit : state->unit);
    const bool read = procedure_has(state, CSK_GET, scene->source);
    if (!procedure_has(state, CSK_SET, state->breach->input))
        return read ? csk_say(state->words, "sets %s", state->input)
                    : csk_say(state->words, "reads %s or sets %s", state->source, state->input);
    return read ? NULL : csk_say(state->words, "reads %s", state->source);
}

static void blame_previous_step(const inquiry *state) {
    const csk_trace *trace = &state->scene->counterexample->trace;
    if (trace->steps.count < 3 || state->breach->held != CSK_EMPTY)
        return;
    const csk_id configuration = trace->steps.items[trace->steps.count - 2].behaviour.configuration;
    const bool set = state->breach->rule == CSK_RULE_SET_VALUE;
    csk_add_detail(
        state->cause,
        csk_say(
            state->words, "The step before%s ended without %s %s for its end time.",
            configuration == CSK_NONE
                ? ""
                : csk_say(
                      state->words, ", in configuration %s,",
                      state->scene->model->scenario.configurations.items[configuration].name.bytes),
            set ? "reading" : "setting", set ? state->source : state->input));
}

/* A unit may be at an unexpected time because of its step's size, or because that step was undone.
 */
static void blame_pace(const inquiry *state, csk_id unit) {
    const csk_scene *scene = state->scene;
    const csk_id sized = csk_sized_step(scene, unit);
    const csk_id restore = csk_stray_restore(scene, unit);
    const char *name = csk_say_unit(state->words, unit);
    if (restore != CSK_NONE)
        csk_add_note(state->cause, csk_scene_action(scene, restore)->position,
                     csk_say(state->words, "the step of %s is undone here", name));
    else if (sized != CSK_NONE && sized != scene->at)
        csk_add_note(state->cause, csk_scene_action(scene, sized)->position,
                     csk_say(state->words, "%s steps by a fixed size here", name));
}

static void blame_origin(const inquiry *state) {
    const csk_event *restore =
        state->breach->rule == CSK_RULE_SET_VALUE ? NULL : csk_undoing_restore(state->scene);
    const char *omitted = omission(state);
    csk_supply supply;
    csk_find_supply(state->scene, &supply);
    if (restore)
        blame_restore(state, restore);
    else if (supply.kind == CSK_SUPPLY_CIRCULAR && !is_iterated(state->scene, &supply))
        blame_circle(state, &supply);
    else if (omitted && state->scene->action)
        csk_add_detail(state->cause,
                       csk_say(state->words, "Nothing in %s %s.",
                               state->initializing ? "initialization" : "this step procedure",
                               omitted));
    else
        blame_previous_step(state);
}

void csk_blame_value(const csk_scene *scene, csk_wording *words, csk_cause *cause) {
    const csk_breach *breach = scene->breach;
    const bool initializing = scene->state->phase == CSK_INITIALIZING;
    const bool reactive = !initializing && scene->state->wiring.reactive[breach->input];
    const inquiry state = {
        .scene = scene,
        .breach = breach,
        .words = words,
        .cause = cause,
        .unit = csk_say_unit(words, breach->unit),
        .input = csk_say_port(words, CSK_INPUT, breach->input),
        .source = csk_say_port(words, CSK_OUTPUT, scene->source),
        .source_unit = csk_say_unit(words, scene->other_unit),
        .reactivity = reactive ? "reactive" : "delayed",
        .held = breach->held != CSK_EMPTY
                    ? csk_say(words, "the value for %s", csk_say_time(words, breach->held))
                : initializing ? "no value yet"
                               : "only a value from before t",
        .needed = csk_say_time(words, breach->needed),
        .reactive = reactive,
        .initializing = initializing};
    if (breach->rule == CSK_RULE_STEP_INPUT)
        blame_step(&state);
    else if (breach->rule == CSK_RULE_GET_FEEDTHROUGH)
        blame_get(&state);
    else if (breach->rule == CSK_RULE_SET_VALUE)
        blame_set(&state);
    else
        blame_initialization(&state);
    blame_origin(&state);
    blame_pace(&state, breach->unit);
    if (scene->other_unit != breach->unit)
        blame_pace(&state, scene->other_unit);
}
