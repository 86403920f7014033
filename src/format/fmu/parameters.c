#include "format/fmu/parameters.h"

#include "base/number.h"
#include "base/suggest.h"
#include "fmi/fmu.h"

/* Some exporters leave `initial` out, and show by a start value that a variable takes one. */
static bool is_settable(const csk_variable *variable) {
    return variable->variability != CSK_VARIABILITY_CONSTANT && variable->type != CSK_TYPE_CLOCK &&
           variable->causality != CSK_CAUSALITY_INDEPENDENT &&
           (variable->initial != CSK_INITIAL_CALCULATED || csk_span_size(variable->start) > 0);
}

static const char *hint(csk_reader *reader, const csk_description *description, const char *name) {
    csk_suggestion suggestion = csk_suggest_for(csk_text_of(name));
    for (size_t i = 0; i < description->variables.count; i++)
        if (is_settable(&description->variables.items[i]))
            csk_suggest_offer(&suggestion, description->variables.items[i].name);
    return csk_suggest_hint(&suggestion, &reader->scratch);
}

static csk_status report_stray(csk_reader *reader, const csk_unit *unit,
                               const csk_parameter *parameter, bool exists,
                               csk_stray_policy policy) {
    static const char code[] = "unknown-parameter";
    const bool fatal = policy == CSK_STRAY_IS_ERROR;
    const bool shown = fatal || csk_warning_is_shown(reader->context, code);
    csk_raise(reader->context, fatal ? CSK_SEVERITY_ERROR : CSK_SEVERITY_WARNING,
              fatal ? NULL : code, parameter->value.position, "%s %s \"%s\"%s%s", unit->name.bytes,
              exists ? "takes no value for its variable" : "has no variable", parameter->name,
              fatal ? "" : ", so the value is ignored",
              shown && !exists ? hint(reader, &unit->fmu->description, parameter->name) : "");
    return fatal ? CSK_BAD_INPUT : CSK_OK;
}

static csk_status number_items(csk_scenario *scenario, const csk_description *description,
                               const csk_variable *variable, csk_span values) {
    for (csk_id i = values.first; variable->items != CSK_NONE && i < values.end; i++) {
        csk_literal *literal = &scenario->literals.items[i];
        const csk_id item =
            csk_names_find(&description->items, variable->items, csk_text_of(literal->text));
        char digits[CSK_NUMBER_TEXT_SIZE];
        int64_t value = 0;
        if (literal->kind != CSK_LITERAL_STRING || item == CSK_NONE ||
            !csk_integer_parse(csk_text_of(description->starts.items[item]), &value))
            continue;
        const csk_text text = csk_integer_format(value, digits);
        literal->kind = CSK_LITERAL_NUMBER;
        literal->text = csk_arena_string(&scenario->arena, text.bytes, text.length);
        CSK_NEED(literal->text);
    }
    return CSK_OK;
}

static csk_status keep_parameter(csk_scenario *scenario, csk_id unit, const csk_variable *variable,
                                 csk_parameter parameter) {
    csk_unit *owner = &scenario->units.items[unit];
    csk_id id = owner->parameters.end++;
    scenario->parameters.items[id] = parameter;
    CSK_TRY(number_items(scenario, &owner->fmu->description, variable, parameter.value.values));
    return variable->causality == CSK_CAUSALITY_STRUCTURAL_PARAMETER
               ? csk_names_add(&scenario->structural_parameters, &scenario->arena, unit,
                               variable->name, &id)
               : CSK_OK;
}

csk_status csk_match_parameters(csk_reader *reader, csk_id unit, csk_stray_policy policy) {
    csk_scenario *scenario = &reader->model->scenario;
    csk_unit *owner = &scenario->units.items[unit];
    const csk_span written = owner->parameters;
    if (!owner->fmu)
        return CSK_OK;
    const csk_description *description = &owner->fmu->description;
    owner->parameters.end = written.first;
    for (csk_id i = written.first; i < written.end; i++) {
        const csk_parameter parameter = scenario->parameters.items[i];
        const csk_id id = csk_find_variable(description, csk_text_of(parameter.name));
        if (id != CSK_NONE && is_settable(&description->variables.items[id]))
            CSK_TRY(keep_parameter(scenario, unit, &description->variables.items[id], parameter));
        else
            CSK_GO_ON(reader, report_stray(reader, owner, &parameter, id != CSK_NONE, policy));
    }
    return CSK_OK;
}
