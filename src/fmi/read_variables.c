/* Reading a description's variables, with what they take from their declared types. */
#include "fmi/read_description.h"

typedef struct variable_reader {
    csk_description_reader *shared;
    CSK_VECTOR(const char *) type_units; /* by declared type */
    csk_names type_names;
} variable_reader;

static csk_status add_start(csk_description_reader *reader, csk_text text) {
    const char *kept = csk_arena_string(reader->arena, text.bytes, text.length);
    CSK_NEED(kept);
    return CSK_PUSH(reader->arena, &reader->description->starts, kept);
}

static csk_status read_item(csk_description_reader *reader, const csk_element *item, csk_id type) {
    const char *name = NULL;
    const char *value = csk_xml_get(item, "value");
    csk_id id = (csk_id)reader->description->starts.count;
    CSK_TRY(csk_keep_string(reader, csk_xml_get(item, "name"), &name));
    if (!name || !value)
        return CSK_OK;
    CSK_TRY(add_start(reader, csk_text_trim(csk_text_of(value))));
    return csk_names_add(&reader->description->items, reader->arena, type, csk_text_of(name), &id);
}

static csk_status read_declared_type(variable_reader *reader, const csk_element *element) {
    csk_description_reader *shared = reader->shared;
    const csk_element *body = csk_xml_is(element, "SimpleType") ? element->first : element;
    const char *name = csk_xml_get(element, "name");
    const char *unit = NULL;
    csk_id id = (csk_id)reader->type_units.count;
    if (!name)
        return CSK_OK;
    CSK_XML_EACH (item, body, "Item") {
        CSK_TRY(read_item(shared, item, id));
    }
    CSK_TRY(csk_keep_string(shared, csk_xml_get(body, "unit"), &unit));
    CSK_TRY(CSK_PUSH(&shared->scratch, &reader->type_units, unit));
    return csk_names_add(&reader->type_names, &shared->scratch, 0, csk_text_of(name), &id);
}

static bool names_type(csk_fmi_version version, const csk_element *element,
                       csk_variable_type *out) {
    static const csk_variable_type second[] = {CSK_TYPE_FLOAT64, CSK_TYPE_INT32, CSK_TYPE_BOOLEAN,
                                               CSK_TYPE_STRING, CSK_TYPE_ENUMERATION};
    const size_t count = version == CSK_FMI_2 ? CSK_COUNT(second) : CSK_TYPES;
    for (size_t i = 0; i < count; i++) {
        *out = version == CSK_FMI_2 ? second[i] : (csk_variable_type)i;
        if (csk_xml_is(element, csk_type_name(version, *out)))
            return true;
    }
    return false;
}

/* The element that names the variable's type: a child in FMI 2, and its own in FMI 3. */
static csk_status find_type(csk_description_reader *reader, const csk_element *element,
                            csk_variable *variable, const csk_element **out) {
    const csk_fmi_version version = reader->description->version;
    *out = element;
    if (version == CSK_FMI_3 ? !names_type(version, element, &variable->type)
                             : !csk_xml_is(element, "ScalarVariable"))
        return CSK_ERROR(reader->context, element->position, "<%s> is not a variable of FMI %d",
                         element->name, (int)version);
    if (version == CSK_FMI_3)
        return CSK_OK;
    for (*out = element->first; *out; *out = (*out)->next)
        if (names_type(version, *out, &variable->type))
            return CSK_OK;
    return CSK_ERROR(reader->context, element->position,
                     "this variable needs a type: <Real>, <Integer>, <Boolean>, <String> or "
                     "<Enumeration>");
}

static bool is_parameter(csk_causality causality) {
    return causality == CSK_CAUSALITY_PARAMETER || causality == CSK_CAUSALITY_STRUCTURAL_PARAMETER;
}

static csk_variability default_variability(const csk_variable *variable) {
    if (is_parameter(variable->causality) ||
        variable->causality == CSK_CAUSALITY_CALCULATED_PARAMETER)
        return CSK_VARIABILITY_FIXED;
    return csk_type_is_float(variable->type) ? CSK_VARIABILITY_CONTINUOUS
                                             : CSK_VARIABILITY_DISCRETE;
}

static csk_initial default_initial(const csk_variable *variable) {
    return is_parameter(variable->causality) || variable->causality == CSK_CAUSALITY_INPUT ||
                   variable->variability == CSK_VARIABILITY_CONSTANT
               ? CSK_INITIAL_EXACT
               : CSK_INITIAL_CALCULATED;
}

static csk_status read_role(csk_context *context, const csk_element *element,
                            csk_variable *variable) {
    static const char *const variabilities[CSK_VARIABILITIES] = {"constant", "fixed", "tunable",
                                                                 "discrete", "continuous"};
    static const char *const initials[CSK_INITIALS] = {"exact", "approx", "calculated"};
    const char *causalities[CSK_CAUSALITIES];
    for (csk_causality causality = 0; causality < CSK_CAUSALITIES; causality++)
        causalities[causality] = csk_causality_name(causality);
    size_t choice = CSK_CAUSALITY_LOCAL;
    CSK_TRY(csk_xml_choice(context, element, "causality", causalities, CSK_CAUSALITIES, &choice));
    variable->causality = (csk_causality)choice;
    choice = default_variability(variable);
    CSK_TRY(
        csk_xml_choice(context, element, "variability", variabilities, CSK_VARIABILITIES, &choice));
    variable->variability = (csk_variability)choice;
    choice = default_initial(variable);
    CSK_TRY(csk_xml_choice(context, element, "initial", initials, CSK_INITIALS, &choice));
    variable->initial = (csk_initial)choice;
    return CSK_OK;
}

static csk_status read_start(csk_description_reader *reader, const csk_element *typed,
                             csk_variable *variable) {
    const char *list = csk_xml_get(typed, "start");
    variable->start.first = (csk_id)reader->description->starts.count;
    if (list && variable->type == CSK_TYPE_STRING)
        CSK_TRY(add_start(reader, csk_text_of(list)));
    else
        for (csk_text word; list && csk_xml_word(&list, &word);)
            CSK_TRY(add_start(reader, word));
    CSK_XML_EACH (start, typed, "Start") {
        const char *value = csk_xml_get(start, "value");
        CSK_TRY(add_start(reader, csk_text_of(value ? value : "")));
    }
    variable->start.end = (csk_id)reader->description->starts.count;
    return CSK_OK;
}

/* Until the variables are indexed, a dimension that names one holds the value reference as its
 * size, and 0 as its variable. */
static csk_status read_dimension(csk_description_reader *reader, const csk_element *element) {
    const bool fixed = csk_xml_get(element, "start") != NULL;
    const char *attribute = fixed ? "start" : "valueReference";
    const char *written = NULL;
    csk_dimension dimension = {.variable = fixed ? CSK_NONE : 0};
    CSK_TRY(csk_xml_need(reader->context, element, attribute, &written));
    CSK_TRY(csk_xml_unsigned(reader->context, element, attribute, fixed ? UINT64_MAX : UINT32_MAX,
                             &dimension.size));
    return CSK_PUSH(reader->arena, &reader->description->dimensions, dimension);
}

static csk_status read_name(csk_description_reader *reader, const csk_element *element,
                            csk_text *out) {
    const char *name = NULL;
    CSK_TRY(csk_xml_need(reader->context, element, "name", &name));
    *out = (csk_text){csk_arena_string(reader->arena, name, strlen(name)), strlen(name)};
    return out->bytes ? CSK_OK : CSK_NO_MEMORY;
}

static csk_status read_children(csk_description_reader *reader, const csk_element *typed,
                                csk_variable *variable) {
    csk_description *description = reader->description;
    variable->dimensions.first = (csk_id)description->dimensions.count;
    CSK_XML_EACH (dimension, typed, "Dimension") {
        CSK_TRY(read_dimension(reader, dimension));
    }
    variable->dimensions.end = (csk_id)description->dimensions.count;
    CSK_XML_EACH (element, typed, "Alias") {
        csk_alias alias = {.variable = (csk_id)description->variables.count};
        CSK_TRY(read_name(reader, element, &alias.name));
        CSK_TRY(CSK_PUSH(reader->arena, &description->aliases, alias));
    }
    return CSK_OK;
}

static csk_status read_unit(variable_reader *reader, const csk_element *typed,
                            csk_variable *variable) {
    const char *declared = csk_xml_get(typed, "declaredType");
    const csk_id type =
        declared ? csk_names_find(&reader->type_names, 0, csk_text_of(declared)) : CSK_NONE;
    variable->items = variable->type == CSK_TYPE_ENUMERATION ? type : CSK_NONE;
    CSK_TRY(csk_keep_string(reader->shared, csk_xml_get(typed, "unit"), &variable->unit));
    if (!variable->unit && type < reader->type_units.count)
        variable->unit = reader->type_units.items[type];
    if (variable->unit && !*variable->unit)
        variable->unit = NULL;
    return CSK_OK;
}

static csk_status read_variable(variable_reader *reader, const csk_element *element) {
    csk_description_reader *shared = reader->shared;
    const char *clocks = csk_xml_get(element, "clocks");
    csk_variable variable = {
        .position = element->position, .port = CSK_NONE, .clocked = clocks && *clocks};
    const csk_element *typed = NULL;
    const char *written = NULL;
    uint64_t reference = 0;
    CSK_TRY(find_type(shared, element, &variable, &typed));
    CSK_TRY(read_name(shared, element, &variable.name));
    CSK_TRY(csk_xml_need(shared->context, element, "valueReference", &written));
    CSK_TRY(csk_xml_unsigned(shared->context, element, "valueReference", UINT32_MAX, &reference));
    variable.reference = (uint32_t)reference;
    CSK_TRY(read_role(shared->context, element, &variable));
    CSK_TRY(read_unit(reader, typed, &variable));
    CSK_TRY(read_start(shared, typed, &variable));
    CSK_TRY(read_children(shared, typed, &variable));
    return CSK_PUSH(shared->arena, &shared->description->variables, variable);
}

csk_status csk_read_variables(csk_description_reader *reader) {
    variable_reader variables = {.shared = reader};
    CSK_XML_EACH (list, reader->root, "TypeDefinitions") {
        for (const csk_element *type = list->first; type; type = type->next)
            CSK_TRY(read_declared_type(&variables, type));
    }
    CSK_XML_EACH (list, reader->root, "ModelVariables") {
        for (const csk_element *element = list->first; element; element = element->next)
            CSK_TRY(read_variable(&variables, element));
    }
    return CSK_OK;
}
