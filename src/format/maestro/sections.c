#include "format/maestro/sections.h"

#include "base/suggest.h"
#include "format/stray_keys.h"
#include "model/experiment.h"

static const struct {
    const char *outer; /* NULL at the top of the file */
    const char *key;
} homes[CSK_SECTIONS] = {
    [CSK_SECTION_FMUS] = {NULL, "fmus"},
    [CSK_SECTION_CONNECTIONS] = {NULL, "connections"},
    [CSK_SECTION_PARAMETERS] = {NULL, "parameters"},
    [CSK_SECTION_REACTIVITY] = {"sigver", "reactivity"},
    [CSK_SECTION_OLDER_REACTIVITY] = {"scenarioVerifier", "reactivity"},
    [CSK_SECTION_LOGGED] = {NULL, "logVariables"},
    [CSK_SECTION_STREAMED] = {NULL, "livestream"},
};

static const csk_field *find(const csk_value *object, const char *key) {
    const csk_field *field = csk_value_field(object, key);
    return field && field->value.kind != CSK_VALUE_NULL ? field : NULL;
}

/* JSON keeps only the last value of a key, which would lose what the first one says. */
static csk_status check_once(csk_reader *reader, const csk_field *field) {
    if (!field->repeated)
        return CSK_OK;
    (void)CSK_ERROR(reader->context, csk_document_repeat(reader->document, field),
                    "\"%.*s\" is given twice", CSK_SHOW(csk_field_key(field)));
    CSK_NOTE(reader->context, field->position, "it was first given here");
    return CSK_BAD_INPUT;
}

static csk_status check_spelling(csk_reader *reader, const csk_value *object, const char *key) {
    for (size_t i = 0; object->kind == CSK_VALUE_OBJECT && i < object->size; i++) {
        const csk_field *field = &object->fields[i];
        csk_suggestion suggestion = csk_suggest_for(csk_field_key(field));
        csk_suggest_offer(&suggestion, csk_text_of(key));
        if (csk_text_is(suggestion.written, key))
            CSK_TRY(check_once(reader, field));
        else if (suggestion.best.bytes)
            return CSK_ERROR(reader->context, field->position, "unknown key \"%.*s\"%s",
                             CSK_SHOW(suggestion.written),
                             csk_suggest_hint(&suggestion, &reader->scratch));
    }
    return CSK_OK;
}

/* A key such as {key}.instance.variable that has slipped out of its section. */
static csk_status check_strays(csk_reader *reader, const csk_value *object, const char *home) {
    for (size_t i = 0; i < object->size; i++) {
        const csk_text key = csk_field_key(&object->fields[i]);
        if (memchr(key.bytes, '.', key.length) && key.bytes[0] == '{')
            return CSK_ERROR(reader->context, object->fields[i].position,
                             "\"%.*s\" would be ignored here; it belongs in %s", CSK_SHOW(key),
                             home);
    }
    return CSK_OK;
}

static csk_status find_section(csk_reader *reader, csk_section section, const csk_value **out) {
    const csk_value *holder = &reader->document->root;
    if (homes[section].outer) {
        CSK_TRY(check_spelling(reader, holder, homes[section].outer));
        CSK_TRY(csk_read_members(reader, find(holder, homes[section].outer), CSK_VALUE_OBJECT,
                                 &holder));
        CSK_TRY(check_strays(reader, holder, "\"reactivity\""));
    }
    if (section < CSK_SECTION_LOGGED)
        CSK_TRY(check_spelling(reader, holder, homes[section].key));
    CSK_TRY(csk_read_members(reader, find(holder, homes[section].key), CSK_VALUE_OBJECT, out));
    for (size_t i = 0; section < CSK_SECTION_LOGGED && i < (*out)->size; i++)
        CSK_GO_ON(reader, check_once(reader, &(*out)->fields[i]));
    return CSK_OK;
}

/* The masterModel says which units reject steps, so reading the multiModel alone would lose that.
 */
static csk_status refuse_wrapper(csk_reader *reader) {
    const csk_field *wrapped = csk_value_field(&reader->document->root, "multiModel");
    if (!wrapped)
        return CSK_OK;
    (void)CSK_ERROR(reader->context, wrapped->position,
                    "this is a Maestro executable model, which wraps a multi-model; save the "
                    "part that you mean as a file of its own");
    CSK_NOTE(reader->context, CSK_NOWHERE,
             "jq .multiModel gives the multi-model, which does not say which units reject steps; "
             "jq -r .masterModel gives the scenario and the algorithm that Maestro runs");
    return CSK_BAD_INPUT;
}

static csk_status refuse_unsupported(csk_reader *reader) {
    static const struct {
        const char *key;
        const char *reason;
    } refused[] = {
        {"modelSwaps", "swapping models during a run is not supported"},
        {"reactivity", "reactivity belongs in \"sigver\": {\"reactivity\": {...}}"},
    };
    const csk_field *connections = csk_value_field(&reader->document->root, "connections");
    if (connections && connections->value.kind == CSK_VALUE_NULL)
        return csk_refuse_null_key(reader, connections);
    for (size_t i = 0; i < CSK_COUNT(refused); i++) {
        const csk_field *field = find(&reader->document->root, refused[i].key);
        if (field && field->value.size)
            return CSK_ERROR(reader->context, field->position, "%s", refused[i].reason);
    }
    return CSK_OK;
}

static csk_status read_time(csk_reader *reader, const csk_field *field, bool positive,
                            csk_rational *out) {
    if (!field || !csk_value_is_scalar(&field->value))
        return CSK_OK;
    const char *text = csk_arena_string(&reader->scratch, field->value.bytes, field->value.size);
    CSK_NEED(text);
    csk_take_time(reader->context, text, positive, field->value.position, out);
    return CSK_OK;
}

/* The size of a variable-step algorithm is a range, which suggests no one step. */
static csk_status read_times(csk_reader *reader) {
    const csk_value *root = &reader->document->root;
    const csk_field *algorithm = find(root, "algorithm");
    csk_experiment *experiment = &reader->model->scenario.experiment;
    CSK_TRY(read_time(reader, find(root, "startTime"), false, &experiment->start));
    CSK_TRY(read_time(reader, find(root, "endTime"), false, &experiment->stop));
    return read_time(reader, algorithm ? find(&algorithm->value, "size") : NULL, true,
                     &experiment->step);
}

csk_status csk_find_sections(csk_reader *reader, const csk_value *sections[CSK_SECTIONS]) {
    CSK_TRY(refuse_wrapper(reader));
    CSK_TRY(check_strays(reader, &reader->document->root, "\"connections\" or \"parameters\""));
    for (csk_section section = 0; section < CSK_SECTIONS; section++)
        CSK_TRY(find_section(reader, section, &sections[section]));
    if (sections[CSK_SECTION_REACTIVITY]->size && sections[CSK_SECTION_OLDER_REACTIVITY]->size)
        return CSK_ERROR(reader->context, sections[CSK_SECTION_OLDER_REACTIVITY]->position,
                         "reactivity is given under both sigver and scenarioVerifier; keep one");
    CSK_TRY(refuse_unsupported(reader));
    return read_times(reader);
}
