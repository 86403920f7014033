#include "format/reader.h"

#include "format/hocon/print.h"
#include "format/stray_keys.h"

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
                               csk_id owner, bool at_top) {
    const csk_text written = csk_field_key(field);
    /* The top of a file is where values are named for substitution, so any name will do there. */
    if (field->referenced && at_top)
        return CSK_OK;
    CSK_TRY(csk_refuse_stray_key(reader, field, keys));
    if (field->referenced)
        return CSK_OK;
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

void csk_warn_if_redefined(csk_reader *reader, const csk_field *field, const char *what) {
    if (!field->repeated)
        return;
    CSK_WARN(reader->context, "repeated-key", csk_document_repeat(reader->document, field),
             "%s %.*s is defined twice%s", what, CSK_SHOW(csk_field_key(field)),
             field->value.kind == CSK_VALUE_OBJECT ? ", and the definitions are merged"
                                                   : "; only the last one counts");
    CSK_NOTE(reader->context, field->position, "it was first defined here");
}

static csk_status read_known(csk_reader *reader, const csk_field *field, const csk_keys *keys,
                             const csk_field **found) {
    if (*found)
        return report_repeat(reader, *found, field->position, keys, true);
    if (field->value.kind == CSK_VALUE_NULL)
        return csk_refuse_null_key(reader, field);
    *found = field;
    if (field->repeated &&
        (keys->repeats_are_errors || field->replaces || field->value.kind != CSK_VALUE_OBJECT))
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
    for (size_t i = 0; i < object->size; i++) {
        const csk_field *field = &object->fields[i];
        size_t key = 0;
        while (key < keys->count && !matches(&keys->keys[key], csk_field_key(field)))
            key++;
        CSK_GO_ON(reader, key < keys->count ? read_known(reader, field, keys, &found[key])
                                            : read_unknown(reader, field, keys, owner,
                                                           object == &reader->document->root));
    }
    return CSK_OK;
}
