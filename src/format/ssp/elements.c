/* The tree of systems and components, and a unit for each component. */
#include "format/ssp/system.h"

#include "format/fmu/locate.h"
#include "format/unit_names.h"

typedef CSK_VECTOR(csk_wanted_name) wanted_names;

static csk_status add_element(csk_ssp *ssp, const csk_element *xml, csk_id parent, csk_id unit) {
    const csk_ssp_element *outer = &ssp->elements.items[parent];
    const char *name = NULL;
    csk_id id = (csk_id)ssp->elements.count;
    CSK_TRY(csk_xml_need(ssp->context, xml, "name", &name));
    CSK_TRY(csk_names_add(&ssp->element_names, ssp->scratch, parent, csk_text_of(name), &id));
    if (id != ssp->elements.count)
        return CSK_ERROR(ssp->context, xml->position, "two elements of one system are named \"%s\"",
                         name);
    if (strlen(name) > ssp->longest_name)
        ssp->longest_name = strlen(name);
    const csk_ssp_element element = {
        .xml = xml,
        .name = parent ? csk_arena_format(ssp->scratch, "%s.%s", outer->name, name) : name,
        .unit = unit,
        .depth = outer->depth + 1};
    CSK_NEED(element.name);
    return CSK_PUSH(ssp->scratch, &ssp->elements, element);
}

static csk_status read_system(csk_ssp *ssp, csk_id system, wanted_names *names);

/* The XML reader bounds the depth of this recursion. */
static csk_status read_element(csk_ssp *ssp, const csk_element *xml, csk_id parent,
                               wanted_names *names) {
    const bool system = csk_xml_is(xml, "System");
    const csk_id id = (csk_id)ssp->elements.count;
    const char *name = csk_xml_get(xml, "name");
    if (!system && !csk_xml_is(xml, "Component"))
        return CSK_ERROR(ssp->context, xml->position,
                         "the element \"%s\" is a <%s>, not an FMU; only components that are FMUs, "
                         "and systems of them, are supported",
                         name ? name : "", xml->name);
    CSK_TRY(add_element(ssp, xml, parent, system ? CSK_NONE : (csk_id)names->count));
    if (system)
        return read_system(ssp, id, names);
    return CSK_PUSH(ssp->scratch, names,
                    (csk_wanted_name){csk_text_of(ssp->elements.items[id].name), xml->position});
}

static csk_status read_system(csk_ssp *ssp, csk_id system, wanted_names *names) {
    const csk_element *xml = ssp->elements.items[system].xml;
    CSK_XML_EACH (list, xml, "Elements") {
        for (const csk_element *child = list->first; child; child = child->next)
            CSK_GO_ON(ssp->reader, read_element(ssp, child, system, names));
    }
    return CSK_OK;
}

static csk_status check_kind(const csk_ssp *ssp, const csk_ssp_element *component,
                             const char *source) {
    const char *type = csk_xml_get(component->xml, "type");
    if (type && *type && strcmp(type, "application/x-fmu-sharedlibrary") != 0)
        return CSK_ERROR(ssp->context, component->xml->position,
                         "the component %s is not an FMU: its type is %s", component->name, type);
    if (!source || !*source)
        return CSK_ERROR(ssp->context, component->xml->position,
                         "the component %s is not an FMU: it has no source", component->name);
    if (csk_text_ends_with(csk_text_of(source), ".ssd") ||
        csk_text_ends_with(csk_text_of(source), ".ssp"))
        return CSK_ERROR(ssp->context, component->xml->position,
                         "the component %s is not an FMU: its source is another system, %s",
                         component->name, source);
    return CSK_OK;
}

static csk_status read_component(csk_ssp *ssp, const csk_ssp_element *component) {
    const char *source = csk_xml_get(component->xml, "source");
    const char *implementation = csk_xml_get(component->xml, "implementation");
    csk_place place;
    CSK_TRY(check_kind(ssp, component, source));
    CSK_TRY(csk_locate_file(ssp->library, ssp->path, csk_text_of(source), component->xml->position,
                            &place));
    CSK_TRY(csk_require_fmu(ssp->library, ssp->scenario, component->unit, &place));
    if (implementation && (strcmp(implementation, "ModelExchange") == 0 ||
                           strcmp(implementation, "ScheduledExecution") == 0))
        CSK_WARN(ssp->context, "other-implementation", component->xml->position,
                 "the component %s asks for %s, but its FMU is used for co-simulation",
                 component->name, implementation);
    return CSK_OK;
}

csk_status csk_ssp_read_elements(csk_ssp *ssp, const csk_element *root_system) {
    wanted_names names = {0};
    CSK_TRY(CSK_PUSH(ssp->scratch, &ssp->elements,
                     (csk_ssp_element){.xml = root_system, .name = "", .unit = CSK_NONE}));
    CSK_TRY(read_system(ssp, 0, &names));
    if (names.count == 0 && !ssp->reader->failed)
        return CSK_ERROR(ssp->context, root_system->position, "the system has no components");
    CSK_TRY(csk_add_named_units(ssp->reader, names.items, names.count));
    for (size_t id = 0; id < ssp->elements.count; id++)
        if (ssp->elements.items[id].unit != CSK_NONE)
            CSK_GO_ON(ssp->reader, read_component(ssp, &ssp->elements.items[id]));
    return ssp->reader->failed ? CSK_BAD_INPUT : CSK_OK;
}
