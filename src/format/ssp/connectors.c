/* Connectors. On a component, what its FMU says of a variable counts, not the declared kind. */
#include "format/ssp/system.h"

static csk_ssp_role role_of(const csk_variable *variable) {
    if (variable->port != CSK_NONE)
        return variable->causality == CSK_CAUSALITY_INPUT ? CSK_ROLE_INPUT : CSK_ROLE_OUTPUT;
    switch (variable->causality) {
    case CSK_CAUSALITY_PARAMETER:
    case CSK_CAUSALITY_STRUCTURAL_PARAMETER:
        return CSK_ROLE_PARAMETER;
    case CSK_CAUSALITY_CALCULATED_PARAMETER:
        return CSK_ROLE_CALCULATED;
    default:
        return variable->variability == CSK_VARIABILITY_CONSTANT ? CSK_ROLE_CALCULATED
                                                                 : CSK_ROLE_OTHER;
    }
}

static const csk_variable *find_variable(const csk_ssp *ssp, csk_id element, csk_text name) {
    const csk_id unit = ssp->elements.items[element].unit;
    if (unit == CSK_NONE)
        return NULL;
    const csk_description *description = &ssp->scenario->units.items[unit].fmu->description;
    const csk_id id = csk_find_variable(description, name);
    return id == CSK_NONE ? NULL : &description->variables.items[id];
}

/* Gives the existing one if there is one. A variable's aliases all lead to one connector. */
static csk_status add_connector(csk_ssp *ssp, csk_id element, csk_text name, csk_id *out) {
    const csk_variable *variable = find_variable(ssp, element, name);
    csk_ssp_element *owner = &ssp->elements.items[element];
    const csk_ssp_connector connector = {.name = variable ? variable->name : name,
                                         .element = element,
                                         .role = variable                  ? role_of(variable)
                                                 : owner->unit == CSK_NONE ? CSK_ROLE_JUNCTION
                                                                           : CSK_ROLE_LACKING,
                                         .variable = variable,
                                         .first_end = CSK_NONE};
    *out = (csk_id)ssp->connectors.count;
    CSK_TRY(csk_names_add(&ssp->connector_names, ssp->scratch, element, connector.name, out));
    if (*out != ssp->connectors.count)
        return CSK_OK;
    CSK_TRY(CSK_PUSH(ssp->scratch, &owner->connectors, *out));
    return CSK_PUSH(ssp->scratch, &ssp->connectors, connector);
}

csk_status csk_ssp_find_connector(csk_ssp *ssp, csk_id element, csk_text name, csk_id *out) {
    if (find_variable(ssp, element, name))
        return add_connector(ssp, element, name, out);
    *out = csk_names_find(&ssp->connector_names, element, name);
    return CSK_OK;
}

static const char *declared_unit(const csk_element *xml) {
    const char *unit = NULL;
    for (const csk_element *type = xml->first; type && !unit; type = type->next)
        unit = csk_xml_get(type, "unit");
    return unit;
}

static csk_status read_connector(csk_ssp *ssp, csk_id element, const csk_element *xml) {
    const char *kind = csk_xml_get(xml, "kind");
    const char *name = NULL;
    csk_id id = CSK_NONE;
    CSK_TRY(csk_xml_need(ssp->context, xml, "name", &name));
    CSK_TRY(add_connector(ssp, element, csk_text_of(name), &id));
    csk_ssp_connector *connector = &ssp->connectors.items[id];
    connector->declared_parameter = kind && (strstr(kind, "arameter") || strstr(kind, "constant"));
    connector->measure = csk_find_measure(&ssp->measures, declared_unit(xml));
    if (connector->role == CSK_ROLE_LACKING)
        CSK_WARN(ssp->context, "unknown-connector", xml->position,
                 "the FMU of %s has no variable \"%s\"", ssp->elements.items[element].name, name);
    return CSK_OK;
}

csk_status csk_ssp_read_connectors(csk_ssp *ssp, csk_id element) {
    CSK_XML_EACH (list, ssp->elements.items[element].xml, "Connectors") {
        CSK_XML_EACH (xml, list, "Connector") {
            CSK_GO_ON(ssp->reader, read_connector(ssp, element, xml));
        }
    }
    return CSK_OK;
}
