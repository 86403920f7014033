#include "format/stray_keys.h"

#include "base/suggest.h"

/* Each kind is a bit, since a word may be essential in one place and free for use in another. */
enum {
    STRUCTURE = 1U,
    CONTRACT = 2U,
    OPTIONAL = 4U, /* null may stand for its absence */
    ACTION = 8U,
    OUTSIDE_ALGORITHMS = STRUCTURE | CONTRACT | OPTIONAL
};

typedef struct essential {
    csk_text name;
    unsigned kind;
    const char *home;
} essential;

static const essential essentials[] = {
    {CSK_LITERAL("scenario"), STRUCTURE, "at the top of the file"},
    {CSK_LITERAL("initialization"), OPTIONAL, "at the top of the file"},
    {CSK_LITERAL("cosim-step"), OPTIONAL, "at the top of the file"},
    {CSK_LITERAL("event-strategies"), OPTIONAL, "at the top of the file"},
    {CSK_LITERAL("include"), STRUCTURE, "before a file name in quotes, with no = or : between"},
    {CSK_LITERAL("fmus"), STRUCTURE, "in scenario"},
    {CSK_LITERAL("connections"), STRUCTURE, "in scenario"},
    {CSK_LITERAL("clock-connections"), OPTIONAL, "in scenario"},
    {CSK_LITERAL("configuration"), OPTIONAL, "in scenario"},
    {CSK_LITERAL("max-possible-step-size"), STRUCTURE, "in scenario"},
    {CSK_LITERAL("configurations"), STRUCTURE, "in scenario.configuration"},
    {CSK_LITERAL("configurable-inputs"), OPTIONAL, "in scenario.configuration"},
    {CSK_LITERAL("can-reject-step"), CONTRACT, "in a unit"},
    {CSK_LITERAL("can-save-state"), CONTRACT, "in a unit"},
    {CSK_LITERAL("inputs"), STRUCTURE, "in a unit"},
    {CSK_LITERAL("outputs"), STRUCTURE, "in a unit"},
    {CSK_LITERAL("input-clocks"), OPTIONAL, "in a unit"},
    {CSK_LITERAL("output-clocks"), OPTIONAL, "in a unit"},
    {CSK_LITERAL("clocks"), OPTIONAL, "in a port"},
    {CSK_LITERAL("reactivity"), CONTRACT, "in an input"},
    {CSK_LITERAL("dependencies"), CONTRACT, "in an output"},
    {CSK_LITERAL("dependencies-init"), CONTRACT, "in an output"},
    {CSK_LITERAL("if-retry-needed"), OPTIONAL, "in a loop"},
    {CSK_LITERAL("until-converged"), OPTIONAL, "in a loop"},
    {CSK_LITERAL("until-step-accept"), OPTIONAL, "in a loop"},
    {CSK_LITERAL("iterate"), ACTION, "in a loop"},
    {CSK_LITERAL("by"), ACTION, "beside step"},
    {CSK_LITERAL("by-same-as"), ACTION, "beside step"},
    {CSK_LITERAL("get"), ACTION, "in an action of its own"},
    {CSK_LITERAL("get-tentative"), ACTION, "in an action of its own"},
    {CSK_LITERAL("set"), ACTION, "in an action of its own"},
    {CSK_LITERAL("set-tentative"), ACTION, "in an action of its own"},
    {CSK_LITERAL("step"), ACTION, "in an action of its own"},
    {CSK_LITERAL("save-state"), ACTION, "in an action of its own"},
    {CSK_LITERAL("restore-state"), ACTION, "in an action of its own"},
    {CSK_LITERAL("loop"), ACTION, "in an action of its own"},
};

/* What the papers, FMI and habit call our keys, where that is too far off to pass for a typo. */
static const struct {
    const char *meant;
    const char *words; /* with a space after each */
} synonyms[] = {
    {"fmus", "units instances "},
    {"connections", "couplings links wires connect "},
    {"configuration", "configs modes "},
    {"max-possible-step-size", "max-step max-step-size "},
    {"can-reject-step", "reject rejects rejecting reject-step rejects-steps may-reject "},
    {"can-save-state", "can-save can-rollback can-roll-back rollback can-get-and-set-fmu-state "},
    {"inputs", "in input-ports "},
    {"outputs", "out output-ports "},
    {"reactivity", "reactive delayed is-reactive contract "},
    {"dependencies", "feedthrough direct-feedthrough depends depends-on dependency deps "},
    {"dependencies-init", "init-dependencies initial-dependencies feedthrough-init deps-init "},
    {"if-retry-needed", "retry on-retry "},
    {"by", "size step-size duration h dt "},
    {"by-same-as", "same-as "},
};

static bool is_among(csk_text written, const char *words) {
    for (const char *end = NULL; (end = strchr(words, ' ')) != NULL; words = end + 1)
        if (csk_same_letters(written, csk_text_between(words, end)))
            return true;
    return false;
}

static csk_suggestion suggest(csk_text written, const csk_keys *keys) {
    csk_suggestion suggestion = csk_suggest_for(written);
    for (size_t i = 0; i < keys->count; i++) {
        const csk_key *key = &keys->keys[i];
        csk_suggest_offer(&suggestion, key->name);
        for (size_t j = 0; j < CSK_COUNT(synonyms); j++)
            if (key->name.bytes[0] == synonyms[j].meant[0] &&
                csk_text_is(key->name, synonyms[j].meant) && is_among(written, synonyms[j].words))
                return (csk_suggestion){written, key->name, 0};
    }
    return suggestion;
}

/* A quoted key is not a path, though its writer may think so, and so each part is looked up. */
static const essential *find_essential(csk_text key, unsigned kinds) {
    const char *end = key.bytes + key.length;
    for (const char *part = key.bytes; part < end;) {
        const char *dot = memchr(part, '.', (size_t)(end - part));
        const csk_text word = csk_text_between(part, dot ? dot : end);
        for (size_t i = 0; i < CSK_COUNT(essentials); i++)
            if ((essentials[i].kind & kinds) && csk_same_letters(word, essentials[i].name))
                return &essentials[i];
        part = dot ? dot + 1 : end;
    }
    return NULL;
}

/* The depth is bounded by the document's limits on nesting. */
static const csk_field *find_inside(const csk_value *value, unsigned kinds) {
    for (size_t i = 0; !csk_value_is_scalar(value) && i < value->size; i++) {
        const bool list = value->kind == CSK_VALUE_LIST;
        if (!list && find_essential(csk_field_key(&value->fields[i]), kinds))
            return &value->fields[i];
        const csk_field *found =
            find_inside(list ? &value->items[i] : &value->fields[i].value, kinds);
        if (found)
            return found;
    }
    return NULL;
}

static csk_status refuse_inside(csk_reader *reader, const csk_field *field, unsigned kinds) {
    const csk_field *inner = find_inside(&field->value, kinds);
    if (!inner)
        return CSK_OK;
    return CSK_ERROR(reader->context, inner->position,
                     "\"%.*s\" means nothing inside \"%.*s\"; it belongs %s",
                     CSK_SHOW(csk_field_key(inner)), CSK_SHOW(csk_field_key(field)),
                     find_essential(csk_field_key(inner), kinds)->home);
}

csk_status csk_refuse_contracts_in(csk_reader *reader, const csk_field *field) {
    return field ? refuse_inside(reader, field, CONTRACT) : CSK_OK;
}

csk_status csk_refuse_stray_key(csk_reader *reader, const csk_field *field, const csk_keys *keys) {
    const csk_text written = csk_field_key(field);
    const unsigned kinds = OUTSIDE_ALGORITHMS | (keys->repeats_are_errors ? ACTION : 0U);
    const csk_suggestion suggestion = suggest(written, keys);
    const essential *misplaced = find_essential(written, kinds);
    if (suggestion.best.bytes && !(misplaced && suggestion.distance))
        return CSK_ERROR(reader->context, field->position, "unknown key \"%.*s\" in %s%s",
                         CSK_SHOW(written), keys->what,
                         csk_suggest_hint(&suggestion, &reader->scratch));
    if (misplaced && memchr(written.bytes, '.', written.length))
        return CSK_ERROR(reader->context, field->position,
                         "\"%.*s\" means nothing in %s; a key in quotes is not split at its dots",
                         CSK_SHOW(written), keys->what);
    if (misplaced)
        return CSK_ERROR(reader->context, field->position,
                         "\"%.*s\" means nothing in %s; it belongs %s%s", CSK_SHOW(written),
                         keys->what, misplaced->home,
                         csk_suggest_hint(&suggestion, &reader->scratch));
    if (field->referenced || refuse_inside(reader, field, kinds) == CSK_OK)
        return CSK_OK;
    CSK_NOTE(reader->context, field->position,
             "\"%.*s\" is not a key of %s, and no substitution uses it; is a brace misplaced, or "
             "is it part of a name with a dot?",
             CSK_SHOW(written), keys->what);
    return CSK_BAD_INPUT;
}

csk_status csk_refuse_null_key(csk_reader *reader, const csk_field *field) {
    if (!find_essential(csk_field_key(field), STRUCTURE | CONTRACT))
        return CSK_OK;
    return CSK_ERROR(reader->context, field->value.position,
                     "%.*s cannot be null; give it a value, or leave it out",
                     CSK_SHOW(csk_field_key(field)));
}
