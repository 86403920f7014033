/* How a value came to be wrong: an algebraic loop, a restore, an omission, or the step before. */
#include "verify/inquiry.h"
#include "verify/supply.h"

enum {
    COUPLINGS_SHOWN = 4
};

static bool is_iterated(const csk_scene *scene, const csk_supply *circle) {
    const csk_action *member = &circle->actions[0];
    const csk_id written = csk_last_action(scene, scene->actions, member->kind, member->target);
    return scene->state->frame_count ||
           csk_loop_around(scene, written, CSK_FIXED_POINT) != CSK_NONE;
}

/* The circle runs against the flow of values, so it is read backwards from its start. */
static void blame_circle(const csk_inquiry *state, const csk_supply *circle) {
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

static void blame_restore(const csk_inquiry *state, const csk_event *restore) {
    state->cause->headline =
        csk_say(state->words, "restoring %s undoes the set of %s", state->unit, state->input);
    csk_add_detail(state->cause, "A restore also puts the inputs back as they were when saved.");
    csk_add_note(state->cause, csk_scene_action(state->scene, restore->action)->position,
                 csk_say(state->words, "%s is restored here", state->unit));
}

static const char *omission(const csk_inquiry *state) {
    const csk_scene *scene = state->scene;
    const bool late = state->breach->held <= state->breach->needed;
    if (!state->initializing &&
        !csk_procedure_has(state, CSK_STEP, late ? scene->other_unit : state->breach->unit))
        return csk_say(state->words, "steps %s", late ? state->source_unit : state->unit);
    const bool read = csk_procedure_has(state, CSK_GET, scene->source);
    if (!csk_procedure_has(state, CSK_SET, state->breach->input))
        return read ? csk_say(state->words, "sets %s", state->input)
                    : csk_say(state->words, "reads %s or sets %s", state->source, state->input);
    return read ? NULL : csk_say(state->words, "reads %s", state->source);
}

static void blame_previous_step(const csk_inquiry *state) {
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
static void blame_pace(const csk_inquiry *state, csk_id unit) {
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

static void blame_history(const csk_inquiry *state) {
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

void csk_blame_origin(const csk_inquiry *state) {
    blame_history(state);
    blame_pace(state, state->breach->unit);
    if (state->scene->other_unit != state->breach->unit)
        blame_pace(state, state->scene->other_unit);
}
