#include "format/read_literals.h"

static csk_status read_literal(csk_reader *reader, const csk_value *value) {
    csk_scenario *scenario = &reader->model->scenario;
    if (!csk_value_is_scalar(value) || value->kind == CSK_VALUE_NULL)
        return CSK_EXPECTED(reader, value, "a number, a Boolean or a string");
    const csk_literal literal = {csk_arena_string(&scenario->arena, value->bytes, value->size),
                                 value->kind == CSK_VALUE_NUMBER    ? CSK_LITERAL_NUMBER
                                 : value->kind == CSK_VALUE_BOOLEAN ? CSK_LITERAL_BOOLEAN
                                                                    : CSK_LITERAL_STRING,
                                 value->position};
    CSK_NEED(literal.text);
    return CSK_PUSH(&scenario->arena, &scenario->literals, literal);
}

csk_status csk_read_literals(csk_reader *reader, const csk_value *value, csk_literals *out) {
    const csk_scenario *scenario = &reader->model->scenario;
    *out = (csk_literals){.values.first = (csk_id)scenario->literals.count,
                          .list = value->kind == CSK_VALUE_LIST,
                          .position = value->position};
    for (size_t i = 0; i < (out->list ? value->size : 1U); i++)
        CSK_TRY(read_literal(reader, out->list ? &value->items[i] : value));
    out->values.end = (csk_id)scenario->literals.count;
    return CSK_OK;
}

static csk_status read_members(csk_reader *reader, const char *prefix, const csk_value *object) {
    for (size_t i = 0; i < object->size; i++)
        CSK_GO_ON(reader, csk_read_parameter(reader, prefix, csk_field_key(&object->fields[i]),
                                             &object->fields[i].value));
    return CSK_OK;
}

csk_status csk_read_parameter(csk_reader *reader, const char *prefix, csk_text name,
                              const csk_value *value) {
    csk_scenario *scenario = &reader->model->scenario;
    csk_parameter parameter = {.name = csk_arena_format(&scenario->arena, "%s%s%.*s", prefix,
                                                        *prefix ? "." : "", (int)name.length,
                                                        name.bytes)};
    CSK_NEED(parameter.name);
    if (value->kind == CSK_VALUE_OBJECT)
        return read_members(reader, parameter.name, value);
    CSK_TRY(csk_read_literals(reader, value, &parameter.value));
    return CSK_PUSH(&scenario->arena, &scenario->parameters, parameter);
}

csk_status csk_read_parameters(csk_reader *reader, const csk_field *field, csk_span *out) {
    const csk_scenario *scenario = &reader->model->scenario;
    const csk_value *parameters = NULL;
    CSK_TRY(csk_read_members(reader, field, CSK_VALUE_OBJECT, &parameters));
    const csk_id first = (csk_id)scenario->parameters.count;
    CSK_TRY(read_members(reader, "", parameters));
    *out = (csk_span){first, (csk_id)scenario->parameters.count};
    return CSK_OK;
}
