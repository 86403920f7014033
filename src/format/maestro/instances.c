#include "format/maestro/instances.h"

#include "base/suggest.h"
#include "format/fmu/locate.h"

csk_status csk_instances_start(csk_instances *instances) {
    for (csk_id i = 0; i < instances->fmus->size; i++) {
        csk_id id = i;
        CSK_TRY(csk_names_add(&instances->keys, &instances->reader->scratch, 0,
                              csk_field_key(&instances->fmus->fields[i]), &id));
    }
    return CSK_OK;
}

/* Takes the text up to the next dot. A dot within braces belongs to the key. */
static csk_text take_part(csk_text *rest, bool key) {
    const char *end = rest->bytes + rest->length;
    const char *brace = key && rest->length && rest->bytes[0] == '{'
                            ? memchr(rest->bytes, '}', rest->length)
                            : NULL;
    const char *from = brace ? brace : rest->bytes;
    const char *dot = memchr(from, '.', (size_t)(end - from));
    const csk_text part = csk_text_between(rest->bytes, dot ? dot : end);
    *rest = csk_text_between(dot ? dot + 1 : end, end);
    return part;
}

static csk_status refuse_key(const csk_instances *instances, csk_text key, csk_position position) {
    csk_suggestion suggestion = csk_suggest_for(key);
    for (size_t i = 0; i < instances->fmus->size; i++)
        csk_suggest_offer(&suggestion, csk_field_key(&instances->fmus->fields[i]));
    return CSK_ERROR(instances->reader->context, position, "fmus has no key \"%.*s\"%s",
                     CSK_SHOW(key), csk_suggest_hint(&suggestion, &instances->reader->scratch));
}

static csk_status add_instance(csk_instances *instances, csk_id id, csk_text key, csk_text instance,
                               csk_position position) {
    csk_arena *scratch = &instances->reader->scratch;
    if (key.length >= 2 && key.bytes[0] == '{' && key.bytes[key.length - 1] == '}')
        key = (csk_text){key.bytes + 1, key.length - 2};
    const char *name = csk_arena_format(scratch, "%.*s_%.*s", (int)key.length, key.bytes,
                                        (int)instance.length, instance.bytes);
    CSK_NEED(name);
    CSK_TRY(CSK_PUSH(scratch, &instances->key_of, id));
    return CSK_PUSH(scratch, &instances->wanted, (csk_wanted_name){csk_text_of(name), position});
}

csk_status csk_instances_mention(csk_instances *instances, csk_text name, csk_position position,
                                 bool needs_variable, csk_mention *out) {
    *out = (csk_mention){(csk_id)instances->wanted.count, csk_text_trim(name)};
    const csk_text key = take_part(&out->variable, true);
    const csk_text instance = take_part(&out->variable, false);
    if (instance.length == 0 || (needs_variable && out->variable.length == 0))
        return CSK_ERROR(instances->reader->context, position,
                         "expected {key}.instance%s, but found \"%.*s\"",
                         needs_variable ? ".variable" : "", CSK_SHOW(name));
    const csk_id id = csk_names_find(&instances->keys, 0, key);
    if (id == CSK_NONE)
        return refuse_key(instances, key, position);
    CSK_TRY(
        csk_names_add(&instances->names, &instances->reader->scratch, id, instance, &out->unit));
    return out->unit == instances->wanted.count
               ? add_instance(instances, id, key, instance, position)
               : CSK_OK;
}

/* `place` is shared by the instances of one key, and has no path until the first needs it. */
static csk_status place_unit(csk_instances *instances, csk_library *library, const char *path,
                             csk_id unit, csk_place *place) {
    csk_reader *reader = instances->reader;
    const csk_value *value = &instances->fmus->fields[instances->key_of.items[unit]].value;
    csk_text written;
    if (!place->path) {
        CSK_TRY(csk_read_text(reader, value, "the path of an FMU", &written));
        CSK_TRY(csk_locate_file(library, path, written, value->position, place));
        CSK_TRY(csk_search_project(library, path, place));
    }
    return csk_require_fmu(library, &reader->model->scenario, unit, place);
}

csk_status csk_instances_add_units(csk_instances *instances, csk_library *library,
                                   const char *path) {
    csk_reader *reader = instances->reader;
    const csk_field *fields = instances->fmus->fields;
    csk_place *places = CSK_NEW(&reader->scratch, csk_place, instances->fmus->size);
    CSK_NEED(places);
    if (instances->wanted.count == 0)
        return CSK_ERROR(reader->context, instances->fmus->position,
                         "this multi-model has no instances; a connection or a parameter must name "
                         "one, as {key}.instance.variable");
    CSK_TRY(csk_add_named_units(reader, instances->wanted.items, instances->wanted.count));
    for (csk_id unit = 0; unit < instances->wanted.count; unit++)
        CSK_GO_ON(reader, place_unit(instances, library, path, unit,
                                     &places[instances->key_of.items[unit]]));
    for (size_t i = 0; i < instances->fmus->size && !reader->failed; i++)
        if (!places[i].path)
            CSK_WARN(reader->context, "unused-fmu", fields[i].position,
                     "nothing names an instance of %.*s, so it is left out",
                     CSK_SHOW(csk_field_key(&fields[i])));
    return reader->failed ? CSK_BAD_INPUT : CSK_OK;
}
