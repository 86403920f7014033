/* Turning the values that have reached a component into its unit's parameters. */
#include "format/ssp/system.h"

#include "base/number.h"
#include "format/fmu/parameters.h"
#include "model/build.h"

#include <math.h>

typedef struct conversion {
    csk_ssp *ssp;
    const csk_ssp_connector *connector;
    csk_position position;
    csk_linear linear;
} conversion;

static csk_status add_literal(const conversion *state, csk_text text, csk_literal_kind kind) {
    csk_scenario *scenario = state->ssp->scenario;
    CSK_TRY(csk_keep_text(scenario, text, &text));
    return CSK_PUSH(&scenario->arena, &scenario->literals,
                    (csk_literal){text.bytes, kind, state->position});
}

static csk_status refuse(const conversion *state, csk_text text, const char *wanted) {
    return CSK_ERROR(state->ssp->context, state->position, "%s%s%.*s needs %s, not \"%.*s\"",
                     CSK_SSP_NAME(state->ssp, state->connector), wanted, CSK_SHOW(text));
}

/* XML spells numbers in ways that a scenario file does not, such as `+1` and `.5`. */
static csk_status add_number(const conversion *state, csk_text text) {
    char digits[CSK_NUMBER_TEXT_SIZE];
    int64_t whole = 0;
    uint64_t large = 0;
    double value = 0;
    const bool changes = csk_linear_changes(state->linear);
    if (!changes && csk_integer_parse(text, &whole))
        return add_literal(state, csk_integer_format(whole, digits), CSK_LITERAL_NUMBER);
    if (!changes && csk_unsigned_parse(text, &large))
        return add_literal(state, csk_unsigned_format(large, digits), CSK_LITERAL_NUMBER);
    if (!changes && (csk_text_is(text, "INF") || csk_text_is(text, "-INF") ||
                     csk_text_is(text, "NaN") || state->connector->variable->items != CSK_NONE))
        return add_literal(state, text, CSK_LITERAL_STRING);
    if (!csk_number_parse(text, &value))
        return refuse(state, text, "a number");
    value = changes ? state->linear.factor * value + state->linear.offset : value;
    return isfinite(value)
               ? add_literal(state, csk_number_format(value, digits), CSK_LITERAL_NUMBER)
               : refuse(state, text, "a value that is still finite once transformed");
}

static bool means(csk_text text, const char *word, const char *digit) {
    return csk_text_is_any_case(text, word) || csk_text_is(text, digit);
}

static bool same_value(csk_text a, csk_text b, bool boolean) {
    return boolean ? means(a, "true", "1") == means(b, "true", "1") : csk_text_equal(a, b);
}

/* Applies a mapping's table of Booleans, integers or items, if it has one. */
static csk_text look_up(const csk_element *mapping, csk_text text) {
    for (const csk_element *table = mapping ? mapping->first : NULL; table; table = table->next)
        CSK_XML_EACH (entry, table, "MapEntry") {
            const char *source = csk_xml_get(entry, "source");
            const char *target = csk_xml_get(entry, "target");
            if (source && target &&
                same_value(text, csk_text_of(source),
                           csk_xml_is(table, "BooleanMappingTransformation")))
                return csk_text_of(target);
        }
    return text;
}

static csk_status add_element(const conversion *state, csk_text written) {
    const csk_variable_type type = state->connector->variable->type;
    const csk_text text = look_up(state->connector->value.mapping, written);
    if (csk_type_is_float(type) || csk_type_is_integer(type))
        return add_number(state, csk_text_trim(text));
    if (csk_linear_changes(state->linear))
        return refuse(state, text, "a value without a linear transformation");
    if (type != CSK_TYPE_BOOLEAN)
        return add_literal(state, text, CSK_LITERAL_STRING);
    if (!means(text, "true", "1") && !means(text, "false", "0"))
        return refuse(state, text, "true or false");
    return add_literal(state, csk_text_of(means(text, "true", "1") ? "true" : "false"),
                       CSK_LITERAL_BOOLEAN);
}

/* An array is a list in the attribute, or, where a value may have blanks, a list of elements. */
static csk_status add_elements(const conversion *state) {
    const csk_ssp_value *value = &state->connector->value;
    const char *list = value->xml ? csk_xml_get(value->xml, "value") : value->start;
    if (!list && !csk_xml_child(value->xml, "Value"))
        return csk_xml_need(state->ssp->context, value->xml, "value", &list);
    if (list && (state->connector->variable->type == CSK_TYPE_STRING ||
                 csk_span_size(state->connector->variable->dimensions) == 0))
        return add_element(state, csk_text_of(list));
    for (csk_text word; list && csk_xml_word(&list, &word);)
        CSK_TRY(add_element(state, word));
    CSK_XML_EACH (element, value->xml, "Value") {
        const char *text = csk_xml_get(element, "value");
        CSK_TRY(add_element(state, csk_text_of(text ? text : "")));
    }
    return CSK_OK;
}

static csk_status check_measure(const conversion *state, const csk_description *description) {
    const csk_ssp *ssp = state->ssp;
    const csk_ssp_value *value = &state->connector->value;
    const char *unit = csk_xml_get(value->xml, "unit");
    const csk_measure taken =
        csk_find_measure(&description->measures, state->connector->variable->unit);
    csk_measure given = csk_find_measure(&ssp->measures, unit);
    bool settled = false;
    given = given.definition ? given : csk_find_measure(&description->measures, unit);
    CSK_TRY(csk_xml_boolean(ssp->context, value->mapping, "suppressUnitConversion", &settled));
    if (!settled && csk_measures_differ(given, taken))
        CSK_WARN(ssp->context, "unit-mismatch", state->position,
                 "the units of measure differ, and cosim-run will not convert them: this value is "
                 "in %s, and %s%s%.*s is in %s; give the value in %s",
                 given.name, CSK_SSP_NAME(ssp, state->connector), taken.name, taken.name);
    return CSK_OK;
}

static csk_status write_parameter(csk_ssp *ssp, const csk_unit *unit,
                                  const csk_ssp_connector *connector) {
    csk_scenario *scenario = ssp->scenario;
    const csk_ssp_value *value = &connector->value;
    conversion state = {ssp, connector, value->xml ? value->xml->position : unit->position,
                        CSK_UNCHANGED};
    const csk_id first = (csk_id)scenario->literals.count;
    CSK_TRY(csk_ssp_read_linear(ssp->context, value->mapping, &state.linear));
    state.linear = csk_ssp_compose(state.linear, value->linear);
    CSK_TRY(add_elements(&state));
    CSK_TRY(check_measure(&state, &unit->fmu->description));
    const csk_span values = {first, (csk_id)scenario->literals.count};
    return CSK_PUSH(&scenario->arena, &scenario->parameters,
                    (csk_parameter){connector->variable->name.bytes,
                                    {values, csk_span_size(values) != 1, state.position}});
}

csk_status csk_ssp_write_parameters(csk_ssp *ssp, csk_id component) {
    const csk_ssp_element *element = &ssp->elements.items[component];
    csk_unit *unit = &ssp->scenario->units.items[element->unit];
    unit->parameters.first = (csk_id)ssp->scenario->parameters.count;
    for (size_t i = 0; i < element->connectors.count; i++) {
        const csk_ssp_connector *connector = &ssp->connectors.items[element->connectors.items[i]];
        if (connector->variable && csk_ssp_has_value(&connector->value))
            CSK_GO_ON(ssp->reader, write_parameter(ssp, unit, connector));
    }
    unit->parameters.end = (csk_id)ssp->scenario->parameters.count;
    return csk_match_parameters(ssp->reader, element->unit, CSK_STRAY_IS_DROPPED);
}
