/* An edit, as an instruction to the person who keeps the file. */
#include "verify/edit.h"

#include "base/source.h"

/* On a longer line than this, even the only action of its kind is hard to find. */
enum {
    LONGEST_PLAIN_LINE = 160
};

/* A loop is spoken of by its line alone, so all loops are alike. */
static bool are_alike(const csk_action *one, const csk_action *other) {
    return one->kind == other->kind && (one->kind == CSK_LOOP || one->target == other->target);
}

static bool needs_column(const csk_model *model, const csk_action *action, csk_position position) {
    size_t offset = 0;
    const size_t length = csk_source_line(model->context, position, &offset).length;
    const size_t start = position - offset;
    for (size_t i = 0; length <= LONGEST_PLAIN_LINE && i < model->algorithm.actions.count; i++) {
        const csk_action *other = &model->algorithm.actions.items[i];
        if (other != action && are_alike(action, other) && other->position >= start &&
            other->position < start + length)
            return true;
    }
    return length > LONGEST_PLAIN_LINE;
}

/* "line 12" for a place in `action`, with its column if the line does not tell, and its file if
 * that is not the violation's; or nothing, where there is no line. */
static const char *say_line(const csk_scene *scene, const char *lead, const csk_action *action,
                            csk_position position, csk_wording *words) {
    csk_context *context = scene->model->context;
    const csk_location location = csk_locate(context, position);
    if (location.line == 0)
        return "";
    const bool same_file =
        location.file == csk_source_name(context, scene->counterexample->position);
    const char *column = needs_column(scene->model, action, position)
                             ? csk_say(words, " at column %zu", location.column)
                             : "";
    return csk_say(words, " %s line %zu%s%s%s", lead, location.line, column,
                   same_file ? "" : " of ", same_file ? "" : location.file);
}

static const char *say_anchor(const csk_scene *scene, csk_id anchor, csk_wording *words) {
    const csk_action *action = csk_scene_action(scene, anchor);
    if (anchor == scene->at)
        return action->kind == CSK_LOOP ? "this loop" : "this action";
    return csk_say(words, "%s%s",
                   action->kind == CSK_LOOP ? "the loop" : csk_say_typed_action(words, action),
                   say_line(scene, "on", action, action->position, words));
}

static const char *say_place(const csk_scene *scene, const csk_change *change, csk_wording *words) {
    if (change->kind == CSK_CHANGE_APPEND)
        return scene->behaviour->procedure == CSK_NONE ? "at the end of initialization"
                                                       : "at the end of this step procedure";
    return csk_say(words, "%s %s",
                   change->kind == CSK_CHANGE_BEFORE  ? "before"
                   : change->kind == CSK_CHANGE_AFTER ? "after"
                                                      : "in the if-retry-needed of",
                   say_anchor(scene, change->anchor, words));
}

static const char *say_origin(const csk_scene *scene, const csk_change *change,
                              csk_wording *words) {
    if (change->from == CSK_NONE)
        return "";
    const csk_action *moved = csk_scene_action(scene, change->from);
    return csk_say(words, " (moved%s)", say_line(scene, "from", moved, moved->position, words));
}

/* The changes put their actions in one place. */
static const char *say_insertions(const csk_scene *scene, const csk_change *changes, size_t count,
                                  csk_wording *words) {
    const char *place = say_place(scene, changes, words);
    if (count == 1 && changes->from != CSK_NONE && changes->from == scene->at)
        return csk_say(words, "move this action %s", place);
    if (count == 1)
        return csk_say(words, "put %s %s%s", csk_say_typed_action(words, &changes->action), place,
                       say_origin(scene, changes, words));
    const char *list = "";
    for (size_t i = 0; i < count; i++)
        list = csk_say(words, "%s%s%s%s", list, i ? ", then " : "",
                       csk_say_typed_action(words, &changes[i].action),
                       say_origin(scene, &changes[i], words));
    return csk_say(words, "put %s %s", list, place);
}

static const char *say_change(const csk_scene *scene, const csk_change *change,
                              csk_wording *words) {
    if (change->kind == CSK_CHANGE_DECLARE) {
        const char *other = scene->state->wiring.reactive[change->anchor] ? "delayed" : "reactive";
        return csk_say(words, "if %s is in fact %s, declare it so: reactivity = %s",
                       csk_say_port(words, CSK_INPUT, change->anchor), other, other);
    }
    const char *anchor = say_anchor(scene, change->anchor, words);
    if (change->kind == CSK_CHANGE_REMOVE)
        return csk_say(words, "remove %s", anchor);
    if (change->kind == CSK_CHANGE_REPLACE)
        return csk_say(words, "change %s to %s", anchor,
                       csk_say_typed_action(words, &change->action));
    if (change->kind == CSK_CHANGE_FOLLOW) {
        const char *leader = csk_say_target(words, csk_scene_action(scene, change->anchor));
        return csk_say(words, "have every other unit step with %s%s",
                       csk_say_typed_pair(words, "by-same-as", leader),
                       words->model->algorithm.requests.count ? ", in place of any size that it has"
                                                              : "");
    }
    const csk_loop *loop = csk_scene_loop(scene, change->anchor);
    return csk_say(words, "add %s to %s%s",
                   csk_say_typed_name(words, csk_say_target(words, &change->action)),
                   loop->kind == CSK_NEGOTIATION ? "until-step-accept" : "until-converged",
                   say_line(scene, "on", csk_scene_action(scene, change->anchor),
                            loop->until_position, words));
}

static const char *say_new_loop(const csk_wrapping *wrapping, csk_wording *words) {
    const bool negotiation = wrapping->kind == CSK_NEGOTIATION;
    const char *listed = "";
    const char *retry = "";
    for (size_t i = 0; i < wrapping->listed_count; i++) {
        const csk_action member =
            csk_new_action(negotiation ? CSK_STEP : CSK_GET, wrapping->listed[i]);
        listed = csk_say(words, "%s%s%s", listed, i ? ", " : "",
                         csk_say_typed_name(words, csk_say_target(words, &member)));
    }
    for (size_t i = 0; i < wrapping->stepped_count; i++) {
        const csk_action restore = csk_new_action(CSK_RESTORE, wrapping->stepped[i]);
        retry =
            csk_say(words, "%s%s%s", retry, i ? ", " : "", csk_say_typed_action(words, &restore));
    }
    if (wrapping->stepped_count)
        retry = csk_say(words, ", %s: [%s]", csk_say_typed_name(words, "if-retry-needed"), retry);
    return csk_say(words, "{%s: {%s: [%s], %s: [...]%s}}", csk_say_typed_name(words, "loop"),
                   csk_say_typed_name(words, negotiation ? "until-step-accept" : "until-converged"),
                   listed, csk_say_typed_name(words, "iterate"), retry);
}

/* The other changes of such an edit are the saves that go before the loop. */
static const char *say_wrapping(const csk_scene *scene, const csk_edit *edit, csk_wording *words) {
    const csk_wrapping *wrapping = &edit->wrapping;
    const char *first = say_anchor(scene, wrapping->first, words);
    const char *saves = "";
    for (size_t i = 0; i < edit->count; i++)
        saves = csk_say_next(words, saves, csk_say_typed_action(words, &edit->changes[i].action), i,
                             edit->count);
    return csk_say(words, "wrap %s in %s%s",
                   wrapping->first == wrapping->last
                       ? first
                       : csk_say(words, "everything from %s to %s", first,
                                 say_anchor(scene, wrapping->last, words)),
                   say_new_loop(wrapping, words),
                   edit->count ? csk_say(words, ", and put %s before it", saves) : "");
}

const char *csk_say_edit(const csk_scene *scene, const csk_edit *edit, csk_wording *words) {
    if (edit->wrapping.listed_count)
        return say_wrapping(scene, edit, words);
    const char *text = "";
    for (size_t i = 0, end = 0; i < edit->count; i = end) {
        const csk_change *change = &edit->changes[i];
        const bool inserts = change->kind <= CSK_CHANGE_RETRY;
        end = i + 1;
        while (inserts && end < edit->count && edit->changes[end].kind == change->kind &&
               edit->changes[end].anchor == change->anchor)
            end++;
        text = csk_say(words, "%s%s%s", text, i ? ", and " : "",
                       inserts ? say_insertions(scene, change, end - i, words)
                               : say_change(scene, change, words));
    }
    return text;
}
