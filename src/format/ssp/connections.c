/* Reading connections as the edges of a graph that has no direction yet. */
#include "format/ssp/system.h"

#include "base/suggest.h"

csk_status csk_ssp_read_linear(csk_context *context, const csk_element *parent, csk_linear *out) {
    const csk_element *xml = csk_xml_child(parent, "LinearTransformation");
    *out = CSK_UNCHANGED;
    CSK_TRY(csk_xml_number(context, xml, "factor", &out->factor));
    return csk_xml_number(context, xml, "offset", &out->offset);
}

static const char *hint(const csk_ssp *ssp, const csk_names *table, csk_id scope,
                        const char *name) {
    csk_suggestion suggestion = csk_suggest_for(csk_text_of(name));
    for (size_t i = 0; i < table->names.count; i++)
        if (table->names.items[i].scope == scope && !csk_text_is(table->names.items[i].text, name))
            csk_suggest_offer(&suggestion, table->names.items[i].text);
    return csk_suggest_hint(&suggestion, ssp->scratch);
}

static csk_status refuse_connector(const csk_ssp *ssp, const csk_element *xml, csk_id element,
                                   const char *name) {
    const csk_ssp_element *owner = &ssp->elements.items[element];
    if (owner->unit == CSK_NONE)
        return CSK_ERROR(ssp->context, xml->position, "the system%s%s has no connector \"%s\"%s",
                         element ? " " : "", owner->name, name,
                         hint(ssp, &ssp->connector_names, element, name));
    const csk_names *names = &ssp->scenario->units.items[owner->unit].fmu->description.names;
    const char *similar = hint(ssp, names, CSK_INPUT, name);
    return CSK_ERROR(ssp->context, xml->position, "the FMU of %s has no variable \"%s\"%s",
                     owner->name, name, *similar ? similar : hint(ssp, names, CSK_OUTPUT, name));
}

/* No element, or an empty name, means the system that holds the connection. */
static csk_status read_end(csk_ssp *ssp, csk_id system, const csk_element *xml, bool start,
                           csk_id *out) {
    const char *written = csk_xml_get(xml, start ? "startElement" : "endElement");
    const char *owner = written ? written : "";
    const char *name = NULL;
    const csk_id element =
        *owner ? csk_names_find(&ssp->element_names, system, csk_text_of(owner)) : system;
    if (element == CSK_NONE)
        return CSK_ERROR(ssp->context, xml->position, "this system has no element \"%s\"%s", owner,
                         hint(ssp, &ssp->element_names, system, owner));
    CSK_TRY(csk_xml_need(ssp->context, xml, start ? "startConnector" : "endConnector", &name));
    CSK_TRY(csk_ssp_find_connector(ssp, element, csk_text_of(name), out));
    const csk_ssp_connector *connector = *out == CSK_NONE ? NULL : &ssp->connectors.items[*out];
    if (!connector || (connector->role == CSK_ROLE_LACKING && !connector->declared_parameter))
        return refuse_connector(ssp, xml, element, name);
    if (connector->variable && connector->variable->type == CSK_TYPE_CLOCK)
        return CSK_ERROR(ssp->context, xml->position,
                         "%s%s%.*s is a clock, and FMI 3 clocks cannot be connected",
                         CSK_SSP_NAME(ssp, connector));
    return CSK_OK;
}

static csk_status check_supported(const csk_ssp *ssp, const csk_element *xml) {
    if (!csk_xml_is(xml, "Connection"))
        return CSK_ERROR(ssp->context, xml->position, "expected <Connection>, but found <%s>",
                         xml->name);
    if (csk_xml_get(xml, "startIndices") || csk_xml_get(xml, "endIndices"))
        return CSK_ERROR(ssp->context, xml->position,
                         "a connection of part of an array is not supported");
    for (const csk_element *child = xml->first; child; child = child->next)
        if (csk_text_ends_with(csk_text_of(child->name), "Transformation") &&
            !csk_xml_is(child, "LinearTransformation"))
            return CSK_ERROR(ssp->context, child->position,
                             "<%s> is not supported on a connection, only <LinearTransformation>",
                             child->name);
    return CSK_OK;
}

static csk_status add_end(csk_ssp *ssp, csk_id connector) {
    csk_ssp_connector *owner = &ssp->connectors.items[connector];
    const csk_id id = (csk_id)ssp->ends.count;
    CSK_TRY(CSK_PUSH(ssp->scratch, &ssp->ends, (csk_ssp_end){connector, CSK_NONE}));
    *(owner->first_end == CSK_NONE ? &owner->first_end : &ssp->ends.items[owner->last_end].next) =
        id;
    owner->last_end = id;
    return CSK_OK;
}

static csk_status read_connection(csk_ssp *ssp, csk_id system, const csk_element *xml) {
    csk_ssp_connection connection = {.position = xml->position};
    csk_id start = CSK_NONE;
    csk_id end = CSK_NONE;
    CSK_TRY(check_supported(ssp, xml));
    CSK_TRY(read_end(ssp, system, xml, true, &start));
    CSK_TRY(read_end(ssp, system, xml, false, &end));
    CSK_TRY(csk_ssp_read_linear(ssp->context, xml, &connection.linear));
    CSK_TRY(
        csk_xml_boolean(ssp->context, xml, "suppressUnitConversion", &connection.measures_settled));
    CSK_TRY(add_end(ssp, start));
    CSK_TRY(add_end(ssp, end));
    return CSK_PUSH(ssp->scratch, &ssp->connections, connection);
}

csk_status csk_ssp_read_connections(csk_ssp *ssp, csk_id system) {
    CSK_XML_EACH (list, ssp->elements.items[system].xml, "Connections") {
        for (const csk_element *xml = list->first; xml; xml = xml->next)
            CSK_GO_ON(ssp->reader, read_connection(ssp, system, xml));
    }
    return CSK_OK;
}

csk_ssp_connection *csk_ssp_follow(csk_ssp *ssp, csk_id *end, csk_id *target) {
    while (*end != CSK_NONE) {
        csk_ssp_connection *connection = &ssp->connections.items[*end / 2];
        *target = ssp->ends.items[*end ^ 1U].connector;
        *end = ssp->ends.items[*end].next;
        if (!connection->followed) {
            connection->followed = true;
            return connection;
        }
    }
    return NULL;
}
