#include "format/reader.h"

#include "base/suggest.h"

void csk_complain(csk_reader *reader, const csk_value *value, const char *what) {
    if (csk_value_is_scalar(value))
        (void)CSK_ERROR(reader->context, value->position, "expected %s, but found \"%.*s\"", what,
                        CSK_SHOW(csk_value_text(value)));
    else
        (void)CSK_ERROR(reader->context, value->position, "expected %s, but found %s", what,
                        csk_value_description(value));
}

static bool is_empty_container(const csk_value *value) {
    return !csk_value_is_scalar(value) && value->size == 0;
}

csk_status csk_read_members(csk_reader *reader, const csk_field *field, csk_value_kind kind,
                            const csk_value **out) {
    static const csk_value nothing = {.kind = CSK_VALUE_LIST};
    *out = &nothing;
    if (!field || is_empty_container(&field->value))
        return CSK_OK;
    if (field->value.kind != kind)
        return CSK_ERROR(reader->context, field->value.position, "%.*s must be %s, but this is %s",
                         CSK_SHOW(csk_field_key(field)),
                         kind == CSK_VALUE_LIST ? "a list, written [...]"
                                                : "an object, written {...}",
                         csk_value_description(&field->value));
    *out = &field->value;
    return CSK_OK;
}

csk_status csk_read_text(csk_reader *reader, const csk_value *value, const char *what,
                         csk_text *out) {
    if (!csk_value_is_scalar(value) || value->kind == CSK_VALUE_NULL || value->size == 0)
        return CSK_EXPECTED(reader, value, what);
    *out = csk_value_text(value);
    return CSK_OK;
}

static bool is_choice(const csk_value *value, const char *no, const char *yes, bool *out) {
    if (!csk_value_is_scalar(value))
        return false;
    const csk_text word = csk_text_trim(csk_value_text(value));
    *out = csk_text_is_any_case(word, yes);
    return *out || csk_text_is_any_case(word, no);
}

csk_status csk_read_choice(csk_reader *reader, const csk_value *value, const char *no,
                           const char *yes, bool *out) {
    if (is_choice(value, no, yes, out))
        return CSK_OK;
    if (!csk_value_is_scalar(value))
        return CSK_ERROR(reader->context, value->position, "expected %s or %s, but found %s", yes,
                         no, csk_value_description(value));
    csk_suggestion suggestion = csk_suggest_for(csk_value_text(value));
    csk_suggest_offer(&suggestion, csk_text_of(yes));
    csk_suggest_offer(&suggestion, csk_text_of(no));
    return CSK_ERROR(reader->context, value->position, "expected %s or %s, but found \"%.*s\"%s",
                     yes, no, CSK_SHOW(suggestion.written),
                     csk_suggest_hint(&suggestion, &reader->scratch));
}

csk_status csk_read_boolean(csk_reader *reader, const csk_value *value, bool *out) {
    if (is_choice(value, "no", "yes", out) || is_choice(value, "off", "on", out))
        return CSK_OK;
    return csk_read_choice(reader, value, "false", "true", out);
}

csk_status csk_read_duration(csk_reader *reader, const csk_field *field, bool zero_allowed,
                             csk_rational *out) {
    const csk_value *value = &field->value;
    csk_rational duration;
    if (!csk_value_is_scalar(value) || !csk_rational_parse(csk_value_text(value), &duration))
        return CSK_EXPECTED(reader, value,
                            "a number of at most 18 digits, such as 2, 0.1 or \"1/3\"");
    if (duration.numerator < (zero_allowed ? 0 : 1))
        return CSK_ERROR(reader->context, value->position, "%.*s must %s",
                         CSK_SHOW(csk_field_key(field)),
                         zero_allowed ? "not be negative" : "be positive");
    *out = duration;
    return CSK_OK;
}

csk_status csk_read_reference(csk_reader *reader, const csk_value *value, csk_port_reference *out) {
    static const csk_key names[] = {CSK_KEY("fmu"), CSK_KEY("port")};
    static const csk_keys keys = {
        .what = "a port", .keys = names, .count = CSK_COUNT(names), .repeats_are_errors = true};
    if (value->kind != CSK_VALUE_OBJECT)
        return csk_value_is_scalar(value) && csk_split_port(csk_value_text(value), out)
                   ? CSK_OK
                   : CSK_EXPECTED(reader, value, "a port, written unit.port");
    const csk_field *found[CSK_COUNT(names)];
    CSK_TRY(csk_read_keys(reader, value, &keys, CSK_NONE, found));
    if (!found[0] || !found[1])
        return CSK_ERROR(reader->context, value->position, "a port needs both fmu and port");
    CSK_TRY(csk_read_text(reader, &found[0]->value, "a unit's name", &out->unit));
    return csk_read_text(reader, &found[1]->value, "a port's name", &out->port);
}

csk_status csk_read_unit_name(csk_reader *reader, const csk_value *value, csk_id *out) {
    csk_text name;
    CSK_TRY(csk_read_text(reader, value, "a unit's name", &name));
    return csk_resolve_unit(reader->context, &reader->model->scenario, name, value->position, out);
}

csk_status csk_read_port_name(csk_reader *reader, const csk_value *value, csk_direction direction,
                              csk_id *out) {
    const csk_scenario *scenario = &reader->model->scenario;
    csk_port_reference reference;
    csk_id unit = CSK_NONE;
    CSK_TRY(csk_read_reference(reader, value, &reference));
    CSK_TRY(csk_resolve_unit(reader->context, scenario, reference.unit, value->position, &unit));
    return csk_resolve_port_of(reader->context, scenario, direction, unit, reference.port,
                               value->position, out);
}

csk_status csk_refuse_clocks(csk_reader *reader, const csk_field *field) {
    if (!field || is_empty_container(&field->value))
        return CSK_OK;
    const csk_value *value = &field->value;
    const csk_value *first = value->kind == CSK_VALUE_LIST ? &value->items[0] : value;
    const csk_text name = value->kind == CSK_VALUE_OBJECT ? csk_field_key(&value->fields[0])
                          : csk_value_is_scalar(first)    ? csk_value_text(first)
                                                          : csk_text_of("an entry");
    return CSK_ERROR(reader->context, field->position,
                     "FMI 3 clocks are not supported, and %.*s has \"%.*s\"",
                     CSK_SHOW(csk_field_key(field)), CSK_SHOW(name));
}
