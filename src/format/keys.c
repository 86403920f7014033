#include "format/reader.h"

#include "base/suggest.h"
#include "format/hocon/print.h"

/* Ignoring one of these because it is in the wrong place could verify a wrong algorithm. */
static const struct {
    csk_key key;
    const char *home;
} essential_keys[] = {
    {CSK_KEY("initialization"), "at the top of the file"},
    {CSK_KEY_OR("cosim-step", "cosimStep"), "at the top of the file"},
    {CSK_KEY("fmus"), "in scenario"},
    {CSK_KEY("connections"), "in scenario"},
    {CSK_KEY_OR("clock-connections", "clockConnections"), "in scenario"},
    {CSK_KEY("configuration"), "in scenario"},
    {CSK_KEY_OR("max-possible-step-size", "maxPossibleStepSize"), "in scenario"},
    {CSK_KEY("configurations"), "in scenario.configuration"},
    {CSK_KEY_OR("can-reject-step", "canRejectStep"), "in a unit"},
    {CSK_KEY_OR("can-save-state", "canSaveState"), "in a unit"},
    {CSK_KEY("inputs"), "in a unit"},
    {CSK_KEY("outputs"), "in a unit"},
    {CSK_KEY("reactivity"), "in an input"},
    {CSK_KEY("dependencies"), "in an output"},
    {CSK_KEY_OR("dependencies-init", "dependenciesInit"), "in an output"},
    {CSK_KEY_OR("if-retry-needed", "ifRetryNeeded"), "in a loop"},
};

static bool matches(const csk_key *key, csk_text written) {
    return csk_text_equal(key->name, written) ||
           (key->alias.bytes && csk_text_equal(key->alias, written));
}

static csk_status keep_extra(csk_reader *reader, const csk_field *field, csk_owner owner,
                             csk_id id) {
    csk_scenario *scenario = &reader->model->scenario;
    const csk_extra extra = {owner, id, field->position,
                             csk_field_to_text(field, &scenario->arena)};
    CSK_NEED(extra.text);
    return CSK_PUSH(&scenario->arena, &scenario->extras, extra);
}

static csk_status read_unknown(csk_reader *reader, const csk_field *field, const csk_keys *keys,
                               csk_id owner) {
    const csk_text written = csk_field_key(field);
    if (field->referenced)
        return CSK_OK;
    csk_suggestion suggestion = csk_suggest_for(written);
    for (size_t i = 0; i < keys->count; i++)
        csk_suggest_offer(&suggestion, keys->keys[i].name);
    if (suggestion.best.bytes)
        return CSK_ERROR(reader->context, field->position, "unknown key \"%.*s\" in %s%s",
                         CSK_SHOW(written), keys->what,
                         csk_suggest_hint(&suggestion, &reader->scratch));
    for (size_t i = 0; i < CSK_COUNT(essential_keys); i++)
        if (matches(&essential_keys[i].key, written))
            return CSK_ERROR(reader->context, field->position,
                             "\"%.*s\" means nothing in %s; it belongs %s", CSK_SHOW(written),
                             keys->what, essential_keys[i].home);
    if (!csk_text_is(written, "$schema"))
        CSK_WARN(reader->context, "unknown-key", field->position,
                 "unknown key \"%.*s\" in %s is ignored", CSK_SHOW(written), keys->what);
    return keys->keeps_extras ? keep_extra(reader, field, keys->owner, owner) : CSK_OK;
}

static csk_status report_repeat(csk_reader *reader, const csk_field *field, csk_position again,
                                const csk_keys *keys, bool fatal) {
    const csk_text key = csk_field_key(field);
    if (fatal)
        (void)CSK_ERROR(reader->context, again, "\"%.*s\" is given twice in %s", CSK_SHOW(key),
                        keys->what);
    else
        CSK_WARN(reader->context, "repeated-key", again,
                 "\"%.*s\" is given twice in %s; only the last value counts", CSK_SHOW(key),
                 keys->what);
    CSK_NOTE(reader->context, field->position, "it was first given here");
    return fatal ? CSK_BAD_INPUT : CSK_OK;
}

static csk_status read_key(csk_reader *reader, const csk_field *field, const csk_keys *keys,
                           csk_id owner, const csk_field **found) {
    size_t i = 0;
    while (i < keys->count && !matches(&keys->keys[i], csk_field_key(field)))
        i++;
    if (i == keys->count)
        return read_unknown(reader, field, keys, owner);
    if (found[i])
        return report_repeat(reader, found[i], field->position, keys, true);
    found[i] = field->value.kind == CSK_VALUE_NULL ? NULL : field;
    if (field->repeated && (keys->repeats_are_errors || field->value.kind != CSK_VALUE_OBJECT))
        return report_repeat(reader, field, csk_document_repeat(reader->document, field), keys,
                             keys->repeats_are_errors);
    return CSK_OK;
}

csk_status csk_read_keys(csk_reader *reader, const csk_value *object, const csk_keys *keys,
                         csk_id owner, const csk_field **found) {
    for (size_t i = 0; i < keys->count; i++)
        found[i] = NULL;
    if (object->kind != CSK_VALUE_OBJECT) {
        const char *what = csk_arena_format(&reader->scratch, "%s, written {...}", keys->what);
        CSK_NEED(what);
        return CSK_EXPECTED(reader, object, what);
    }
    for (size_t i = 0; i < object->size; i++)
        CSK_GO_ON(reader, read_key(reader, &object->fields[i], keys, owner, found));
    return CSK_OK;
}
