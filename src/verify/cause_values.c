/* The causes of a value for the wrong time on an input, or in the slot that it is set from. */
#include "fmi/fmu.h"
#include "verify/inquiry.h"

static void note_coupling(const csk_inquiry *state) {
    csk_add_note(state->cause,
                 csk_coupling_position(&state->scene->model->scenario,
                                       state->scene->behaviour->configuration,
                                       state->breach->input),
                 csk_say(state->words, "%s is connected to %s here", state->input, state->source));
}

static void note_reactivity(const csk_inquiry *state) {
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

static void blame_step(const csk_inquiry *state) {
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

static const char *mistimed_get(const csk_inquiry *state, const char *output) {
    const csk_breach *breach = state->breach;
    if (breach->held <= breach->needed)
        return csk_say(state->words, "%s is read before %s, which feeds through to it, is set",
                       output, state->input);
    if (breach->needed == 0)
        return csk_say(state->words,
                       "%s is read before %s steps, but after its input %s has moved on", output,
                       state->unit, state->input);
    return csk_say(state->words, "%s is read at %s, but its input %s is set for %s", output,
                   state->needed, state->input, csk_say_time(state->words, breach->held));
}

static void blame_get(const csk_inquiry *state) {
    csk_wording *words = state->words;
    const csk_scenario *scenario = &state->scene->model->scenario;
    const csk_id id = state->scene->action->target;
    const char *output = csk_say_port(words, CSK_OUTPUT, id);
    const csk_feedthrough *feedthrough =
        &scenario->outputs.items[id].feedthrough[state->scene->state->phase];
    state->cause->headline = mistimed_get(state, output);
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

static bool suits(const csk_inquiry *state, double time) {
    return state->reactive ? time > state->breach->needed : time == state->breach->needed;
}

static bool is_uncommitted(const csk_inquiry *state) {
    const csk_scene *scene = state->scene;
    return scene->action->kind == CSK_SET &&
           suits(state, scene->state->tentative[scene->source].time);
}

/* What is wrong with a set, where the trouble is that its source has not been read in time. */
static const char *unread_source(const csk_inquiry *state) {
    const csk_scene *scene = state->scene;
    if (is_uncommitted(state))
        return csk_say(state->words, "%s is set from %s, which has been read only tentatively",
                       state->input, state->source);
    if (scene->state->frame_count && !csk_procedure_has(state, CSK_GET, scene->source))
        return csk_say(state->words, "%s is set from %s, which the loop never reads", state->input,
                       state->source);
    if (suits(state, scene->state->units[scene->other_unit].time))
        return csk_say(state->words, "%s is set before its source %s is read", state->input,
                       state->source);
    return NULL;
}

static const char *mistimed_set(const csk_inquiry *state) {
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

static void blame_set(const csk_inquiry *state) {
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

static void blame_initialization(const csk_inquiry *state) {
    state->cause->headline =
        csk_say(state->words,
                csk_span_size(state->scene->actions) ? "initialization ends without setting %s"
                                                     : "there is no initialization to set %s",
                state->input);
    csk_add_detail(state->cause, "Every connected input needs a value before the first step.");
    note_coupling(state);
}

void csk_blame_value(const csk_scene *scene, csk_wording *words, csk_cause *cause) {
    const csk_breach *breach = scene->breach;
    const bool initializing = scene->state->phase == CSK_INITIALIZING;
    const bool reactive = !initializing && scene->state->wiring.reactive[breach->input];
    const csk_inquiry state = {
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
    csk_blame_origin(&state);
}
