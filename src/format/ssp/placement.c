/* A component or a connection where the reader does not look would be left out without a word, so
 * the whole tree is searched for them. The XML reader bounds the depth of the recursion. */
#include "format/ssp/system.h"

typedef enum place {
    IN_TOP,
    IN_SYSTEM,
    IN_ELEMENTS,
    IN_CONNECTIONS,
    IN_OTHER
} place;

static bool is_connection(const csk_element *xml) {
    return csk_text_is_any_case(csk_text_of(xml->name), "connection") ||
           csk_xml_get(xml, "startConnector") || csk_xml_get(xml, "endConnector");
}

static bool is_element(const csk_element *xml) {
    return csk_text_is_any_case(csk_text_of(xml->name), "component") ||
           csk_text_is_any_case(csk_text_of(xml->name), "system");
}

/* A tool may put anything in an annotation, so a connection there is no error. */
static void check_annotation(csk_context *context, const csk_element *parent) {
    for (const csk_element *xml = parent->first; xml; xml = xml->next)
        if (is_connection(xml))
            CSK_WARN(context, "ignored-connection", xml->position,
                     "this <%s> is in a tool's own annotation, so it makes no coupling", xml->name);
        else
            check_annotation(context, xml);
}

static place place_within(const csk_element *xml, place outer) {
    if (outer == IN_SYSTEM)
        return csk_xml_is(xml, "Elements")      ? IN_ELEMENTS
               : csk_xml_is(xml, "Connections") ? IN_CONNECTIONS
                                                : IN_OTHER;
    return (outer == IN_TOP || outer == IN_ELEMENTS) && csk_xml_is(xml, "System") ? IN_SYSTEM
                                                                                  : IN_OTHER;
}

/* The list that `xml` should be in but is not, or NULL. */
static const char *missed_list(const csk_element *xml, place outer) {
    if (is_connection(xml))
        return outer == IN_CONNECTIONS ? NULL : "Connections";
    return is_element(xml) && outer != IN_ELEMENTS && place_within(xml, outer) != IN_SYSTEM
               ? "Elements"
               : NULL;
}

static csk_status check_children(csk_context *context, const csk_element *parent, place within) {
    for (const csk_element *xml = parent->first; xml; xml = xml->next) {
        const char *list = missed_list(xml, within);
        if (list)
            return CSK_ERROR(context, xml->position,
                             "this <%s> belongs in the <%s> of a system, not in <%s>%s", xml->name,
                             list, parent->name,
                             csk_xml_is(parent, list) ? " that no <System> directly holds" : "");
        if (csk_xml_is(xml, "Annotations") || csk_xml_is(xml, "MetaData"))
            check_annotation(context, xml);
        else
            CSK_TRY(check_children(context, xml, place_within(xml, within)));
    }
    return CSK_OK;
}

csk_status csk_ssp_check_placement(csk_context *context, const csk_element *root) {
    return check_children(context, root, IN_TOP);
}
