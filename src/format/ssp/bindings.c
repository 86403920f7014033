/* Parameter bindings: sets of values, inline or in .ssv files, and their .ssm mappings. */
#include "format/ssp/system.h"

#include "format/fmu/locate.h"

static csk_status parse_file(csk_ssp *ssp, const csk_place *place, const csk_element **out) {
    const csk_source *source = NULL;
    csk_id id = (csk_id)ssp->files.count;
    CSK_TRY(csk_names_add(&ssp->file_paths, ssp->scratch, 0, csk_text_of(place->path), &id));
    if (id == ssp->files.count) {
        CSK_TRY(CSK_PUSH(ssp->scratch, &ssp->files, NULL));
        CSK_TRY(csk_library_xml(ssp->library, place->path, place->position, &source));
        CSK_TRY(csk_xml_parse(ssp->context, source, ssp->scratch, out));
        ssp->files.items[id] = *out;
    }
    *out = ssp->files.items[id];
    return *out ? CSK_OK : CSK_BAD_INPUT;
}

/* A source is seen from the SSD, or from inside the component's FMU. */
static const char *anchor_of(const csk_ssp *ssp, csk_id element, const csk_element *xml) {
    const char *base = csk_xml_get(xml, "sourceBase");
    const csk_id unit = ssp->elements.items[element].unit;
    if (!base || strcmp(base, "component") != 0 || unit == CSK_NONE)
        return ssp->path;
    return csk_arena_format(ssp->scratch, "%s/", ssp->scenario->units.items[unit].path);
}

/* The element `wanted`, from the file that `xml` names as its source or else from `holder`. */
static csk_status find_content(csk_ssp *ssp, csk_id element, const csk_element *xml,
                               const csk_element *holder, const char *wanted,
                               const csk_element **out) {
    const char *source = csk_xml_get(xml, "source");
    const char *anchor = anchor_of(ssp, element, xml);
    csk_place place;
    CSK_NEED(anchor);
    *out = holder ? holder->first : NULL;
    if (source && *source) {
        CSK_TRY(csk_locate_file(ssp->library, anchor, csk_text_of(source), xml->position, &place));
        if (!place.found)
            return CSK_ERROR(ssp->context, xml->position, "there is no file %s", place.path);
        CSK_TRY(parse_file(ssp, &place, out));
    }
    if (!*out || csk_xml_is(*out, wanted))
        return CSK_OK;
    return CSK_ERROR(ssp->context, (*out)->position, "expected <%s>, but found <%s>", wanted,
                     (*out)->name);
}

/* Names of elements and of variables may both have dots, so each dot may be the one between them.
 * The XML reader bounds the depth of this recursion. */
static csk_status assign(csk_ssp *ssp, csk_id element, csk_text name, const csk_ssp_value *value,
                         bool *matched) {
    csk_id id = CSK_NONE;
    CSK_TRY(csk_ssp_find_connector(ssp, element, name, &id));
    if (id != CSK_NONE && ssp->connectors.items[id].role != CSK_ROLE_LACKING) {
        ssp->connectors.items[id].value = *value;
        *matched = true;
    }
    for (size_t i = 0; i < name.length && i <= ssp->longest_name; i++) {
        id = name.bytes[i] == '.'
                 ? csk_names_find(&ssp->element_names, element, (csk_text){name.bytes, i})
                 : CSK_NONE;
        if (id != CSK_NONE)
            CSK_TRY(assign(ssp, id, (csk_text){name.bytes + i + 1, name.length - i - 1}, value,
                           matched));
    }
    return CSK_OK;
}

static csk_status apply(csk_ssp *ssp, csk_id element, const char *name,
                        const csk_element *parameter, const csk_element *mapping) {
    csk_ssp_value value = {.xml = parameter->first, .mapping = mapping, .linear = CSK_UNCHANGED};
    bool matched = false;
    if (value.xml && csk_xml_is(value.xml, "Dimension"))
        value.xml = NULL;
    if (!value.xml)
        return CSK_ERROR(ssp->context, parameter->position,
                         "this parameter needs a value first, such as <Real value=\"1\"/>");
    CSK_TRY(assign(ssp, element, csk_text_of(name), &value, &matched));
    if (!matched)
        CSK_WARN(ssp->context, "unknown-parameter", (mapping ? mapping : parameter)->position,
                 "%s has no variable \"%s\", so the value is ignored",
                 element ? ssp->elements.items[element].name : "the system", name);
    return CSK_OK;
}

typedef struct parameter_set {
    CSK_VECTOR(const csk_element *) parameters;
    csk_names names; /* with the binding's prefix */
} parameter_set;

/* Of two parameters with one name the later counts. */
static csk_status add_parameter(csk_ssp *ssp, const csk_element *xml, const char *prefix,
                                parameter_set *set) {
    const char *name = NULL;
    csk_id id = (csk_id)set->parameters.count;
    CSK_TRY(csk_xml_need(ssp->context, xml, "name", &name));
    name = prefix ? csk_arena_format(ssp->scratch, "%s%s", prefix, name) : name;
    CSK_NEED(name);
    CSK_TRY(csk_names_add(&set->names, ssp->scratch, 0, csk_text_of(name), &id));
    if (id == set->parameters.count)
        return CSK_PUSH(ssp->scratch, &set->parameters, xml);
    set->parameters.items[id] = xml;
    return CSK_OK;
}

static csk_status apply_entry(csk_ssp *ssp, csk_id element, const parameter_set *set,
                              const csk_element *entry) {
    const char *source = NULL;
    const char *target = NULL;
    CSK_TRY(csk_xml_need(ssp->context, entry, "source", &source));
    CSK_TRY(csk_xml_need(ssp->context, entry, "target", &target));
    const csk_id id = csk_names_find(&set->names, 0, csk_text_of(source));
    if (id < set->parameters.count)
        return apply(ssp, element, target, set->parameters.items[id], entry);
    CSK_WARN(ssp->context, "unknown-parameter", entry->position,
             "the parameter set has no \"%s\", so %s gets no value from it", source, target);
    return CSK_OK;
}

static csk_status read_set(csk_ssp *ssp, csk_id element, const csk_element *binding,
                           parameter_set *out) {
    const char *type = csk_xml_get(binding, "type");
    const csk_element *root = NULL;
    if (type && *type && strcmp(type, "application/x-ssp-parameter-set") != 0)
        return CSK_ERROR(ssp->context, binding->position,
                         "parameters of the type %s are not supported, only SSP's own", type);
    CSK_TRY(find_content(ssp, element, binding, csk_xml_child(binding, "ParameterValues"),
                         "ParameterSet", &root));
    CSK_XML_EACH (list, root, "Parameters") {
        CSK_XML_EACH (xml, list, "Parameter") {
            CSK_TRY(add_parameter(ssp, xml, csk_xml_get(binding, "prefix"), out));
        }
    }
    return CSK_OK;
}

/* With a mapping, only the parameters that it names are applied. */
static csk_status read_binding(csk_ssp *ssp, csk_id element, const csk_element *binding) {
    const csk_element *holder = csk_xml_child(binding, "ParameterMapping");
    const csk_element *mapping = NULL;
    parameter_set set = {0};
    CSK_TRY(read_set(ssp, element, binding, &set));
    if (holder)
        CSK_TRY(find_content(ssp, element, holder, holder, "ParameterMapping", &mapping));
    CSK_XML_EACH (entry, mapping, "MappingEntry") {
        CSK_GO_ON(ssp->reader, apply_entry(ssp, element, &set, entry));
    }
    for (size_t i = 0; !mapping && i < set.parameters.count; i++)
        CSK_GO_ON(ssp->reader, apply(ssp, element, set.names.names.items[i].text.bytes,
                                     set.parameters.items[i], NULL));
    return CSK_OK;
}

csk_status csk_ssp_read_bindings(csk_ssp *ssp, csk_id element) {
    CSK_XML_EACH (list, ssp->elements.items[element].xml, "ParameterBindings") {
        CSK_XML_EACH (binding, list, "ParameterBinding") {
            CSK_GO_ON(ssp->reader, read_binding(ssp, element, binding));
        }
    }
    return CSK_OK;
}
