#include "verify/cause.h"

void csk_add_detail(csk_cause *cause, const char *sentence) {
    if (cause->detail_count < CSK_MAX_CAUSE_PARTS)
        cause->details[cause->detail_count++] = sentence;
}

void csk_add_note(csk_cause *cause, csk_position position, const char *text) {
    if (position != CSK_NOWHERE && cause->note_count < CSK_MAX_CAUSE_PARTS)
        cause->notes[cause->note_count++] = (csk_message){CSK_SEVERITY_NOTE, NULL, text, position};
}

static void note_event(const csk_scene *scene, const csk_event *event, csk_cause *cause,
                       const char *text) {
    if (event)
        csk_add_note(cause, csk_scene_action(scene, event->action)->position, text);
}

static void blame_step_size(const csk_scene *scene, csk_wording *words, csk_cause *cause) {
    cause->headline =
        csk_say(words, "%s is asked to step by 0", csk_say_unit(words, scene->breach->unit));
    csk_add_detail(cause, "A step must take its unit forward in time.");
}

static void blame_save(const csk_scene *scene, csk_wording *words, csk_cause *cause) {
    const csk_unit *unit = &scene->model->scenario.units.items[scene->breach->unit];
    cause->headline = csk_say(words, "%s is saved, but cannot save its state", unit->name.bytes);
    csk_add_detail(
        cause, csk_say(words, "%s cannot roll back, so no loop may step it.", unit->name.bytes));
    csk_add_note(cause, unit->can_save_position ? unit->can_save_position : unit->position,
                 csk_say(words, "%s is declared unable to save here", unit->name.bytes));
}

static void blame_restore(const csk_scene *scene, csk_wording *words, csk_cause *cause) {
    const char *unit = csk_say_unit(words, scene->breach->unit);
    const csk_id save =
        csk_first_action(scene, csk_actions_after(scene), CSK_SAVE, scene->breach->unit);
    cause->headline = csk_say(words, "%s is restored, but has not been saved", unit);
    csk_add_detail(cause, "A restore needs a save-state earlier in the same step.");
    if (save != CSK_NONE)
        csk_add_note(cause, csk_scene_action(scene, save)->position,
                     csk_say(words,
                             "%s is saved only here, and the end of a step drops what is "
                             "saved",
                             unit));
}

static void blame_endless(const csk_scene *scene, csk_wording *words, csk_cause *cause) {
    const char *unit = csk_say_unit(words, scene->breach->unit);
    cause->headline =
        csk_say(words, "this negotiation never ends, because a retry asks no less of %s", unit);
    csk_add_detail(cause, csk_say(words,
                                  "%s takes only %s, but its step does not follow the "
                                  "negotiated size, so it rejects every pass.",
                                  unit, csk_say_duration(words, scene->breach->held)));
    note_event(scene, csk_last_event(scene, CSK_STEP, scene->breach->unit), cause,
               csk_say(words, "%s steps here", unit));
}

static void blame_retry(const csk_scene *scene, csk_wording *words, csk_cause *cause) {
    const csk_breach *breach = scene->breach;
    const csk_loop *loop = csk_scene_loop(scene, scene->at);
    const char *unit = csk_say_unit(words, breach->unit);
    const bool restored =
        csk_first_action(scene, loop->retry, CSK_RESTORE, breach->unit) != CSK_NONE;
    cause->headline =
        restored
            ? csk_say(words, "a retry restores %s to another time than this loop began at", unit)
            : csk_say(words, "this loop retries without restoring %s", unit);
    csk_add_detail(cause, csk_say(words,
                                  "%s was at %s when the loop began, but the next pass "
                                  "would find it at %s.",
                                  unit, csk_say_time(words, breach->needed),
                                  csk_say_time(words, breach->held)));
    if (restored)
        note_event(
            scene, csk_last_event(scene, CSK_SAVE, breach->unit), cause,
            csk_say(words, "%s is saved here, at %s", unit, csk_say_time(words, breach->held)));
    else
        csk_add_note(cause, loop->retry_position,
                     csk_say(words, "if-retry-needed has no restore-state for %s", unit));
}

static void blame_guess(const csk_scene *scene, csk_wording *words, csk_cause *cause) {
    const char *input = csk_say_port(words, CSK_INPUT, scene->breach->input);
    const char *source = csk_say_port(words, CSK_OUTPUT, scene->source);
    if (scene->breach->listed) {
        cause->headline = csk_say(words, "%s uses a value of %s that is more than one pass old",
                                  csk_say_action(words, scene->action), source);
        csk_add_detail(cause, csk_say(words,
                                      "A guess may come only from the pass before. With an "
                                      "older one on %s, two passes can agree too early.",
                                      input));
        note_event(scene, csk_last_event(scene, CSK_SET, scene->breach->input), cause,
                   csk_say(words, "%s was last set here", input));
        return;
    }
    cause->headline =
        csk_say(words, "%s is guessed from %s, which the loop does not wait for", input, source);
    csk_add_detail(cause, csk_say(words,
                                  "The value is left over from an earlier pass, so the loop "
                                  "can stop while %s is still changing.",
                                  source));
    csk_add_note(cause, csk_scene_loop(scene, csk_guessing_loop(scene))->until_position,
                 csk_say(words, "until-converged does not list %s", source));
}

static void note_last_step(const csk_scene *scene, csk_wording *words, csk_id unit,
                           csk_cause *cause) {
    const csk_event *step = csk_last_event(scene, CSK_STEP, unit);
    const csk_event *restore = csk_last_event(scene, CSK_RESTORE, unit);
    const bool undone = step && restore && restore > step;
    note_event(scene, undone ? restore : step, cause,
               csk_say(words, "%s %s to %s here", csk_say_unit(words, unit),
                       undone ? "goes back" : "steps",
                       csk_say_time(words, scene->state->units[unit].time)));
}

static void blame_lockstep(const csk_scene *scene, csk_wording *words, csk_cause *cause) {
    const csk_breach *breach = scene->breach;
    const char *behind = csk_say_unit(words, breach->unit);
    const char *ahead = csk_say_unit(words, scene->other_unit);
    const bool never = !csk_last_event(scene, CSK_STEP, breach->unit);
    if (breach->needed == 0) {
        cause->headline = "this step procedure takes no unit forward";
        csk_add_detail(cause, "Every unit is still at t when it ends.");
        note_last_step(scene, words, breach->unit, cause);
        return;
    }
    cause->headline = never ? csk_say(words, "%s never steps, and is left behind", behind)
                            : csk_say(words, "%s ends the step ahead of %s", ahead, behind);
    csk_add_detail(cause, csk_say(words,
                                  "%s is at %s and %s at %s; all units must end a step at "
                                  "the same time.",
                                  ahead, csk_say_time(words, breach->needed), behind,
                                  csk_say_time(words, breach->held)));
    if (never) {
        csk_add_note(cause, scene->model->scenario.units.items[breach->unit].position,
                     csk_say(words, "%s is declared here", behind));
        return;
    }
    note_last_step(scene, words, scene->other_unit, cause);
    if (breach->unit != csk_tightest_limit(scene).unit)
        note_last_step(scene, words, breach->unit, cause);
}

/* The search tries steps without rejections first, so one in the failing step is a cause. */
static void blame_rejection(const csk_scene *scene, csk_wording *words, csk_cause *cause) {
    const csk_limit limit = csk_tightest_limit(scene);
    if (limit.unit == CSK_NONE)
        return;
    const csk_unit *unit = &scene->model->scenario.units.items[limit.unit];
    const csk_event *step = csk_last_event(scene, CSK_STEP, limit.unit);
    const csk_id loop = csk_loop_around(scene, step ? step->action : CSK_NONE, CSK_NEGOTIATION);
    if (!scene->counterexample->violation.endless)
        csk_add_detail(cause,
                       csk_say(words, "This happens when %s rejects the step and takes only %s%s.",
                               unit->name.bytes, csk_say_duration(words, limit.limit),
                               loop != CSK_NONE && !csk_loop_lists(scene, loop, limit.unit)
                                   ? "; until-step-accept does not list it"
                                   : ""));
    csk_add_note(cause, unit->can_reject_position,
                 csk_say(words, "%s is declared able to reject steps here", unit->name.bytes));
}

csk_status csk_find_cause(const csk_scene *scene, csk_wording *words, csk_cause *out) {
    static void (*const blame[CSK_RULES])(const csk_scene *, csk_wording *, csk_cause *) = {
        [CSK_RULE_GET_FEEDTHROUGH] = csk_blame_value, [CSK_RULE_SET_VALUE] = csk_blame_value,
        [CSK_RULE_STEP_SIZE] = blame_step_size,       [CSK_RULE_STEP_INPUT] = csk_blame_value,
        [CSK_RULE_SAVE_UNSUPPORTED] = blame_save,     [CSK_RULE_RESTORE_UNSAVED] = blame_restore,
        [CSK_RULE_LOOP_RETRY] = blame_retry,          [CSK_RULE_LOOP_GUESS] = blame_guess,
        [CSK_RULE_INIT_INCOMPLETE] = csk_blame_value, [CSK_RULE_LOCKSTEP] = blame_lockstep};
    *out = (csk_cause){0};
    if (scene->counterexample->violation.endless)
        blame_endless(scene, words, out);
    else
        blame[scene->breach->rule](scene, words, out);
    blame_rejection(scene, words, out);
    return csk_wording_status(words);
}
