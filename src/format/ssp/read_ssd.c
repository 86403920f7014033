#include "format/ssp/read_ssd.h"

#include "format/ssp/system.h"
#include "model/experiment.h"

static csk_status check_version(const csk_ssp *ssp, const csk_element *root) {
    const char *version = csk_xml_get(root, "version");
    if (!version || version[0] < '3' || version[0] > '9')
        return CSK_OK;
    return CSK_ERROR(ssp->context, root->position, "SSP %s is not supported, only 1.0 and 2.0",
                     version);
}

/* The standard has no step size, so two tools keep theirs in annotations. */
static void find_step(csk_ssp *ssp, const csk_element *element) {
    const char *step = csk_xml_is(element, "FixedStepAlgorithm")
                           ? csk_xml_get(element, "baseStepSize")
                       : csk_xml_is(element, "FixedStepMaster") ? csk_xml_get(element, "stepSize")
                                                                : NULL;
    csk_take_time(ssp->context, step, true, element->position, &ssp->scenario->experiment.step);
    /* The XML reader bounds the depth. */
    for (const csk_element *child = element->first; child; child = child->next)
        find_step(ssp, child);
}

static void read_experiment(csk_ssp *ssp, const csk_element *root, const csk_element *system) {
    const csk_element *element = csk_xml_child(root, "DefaultExperiment");
    csk_experiment *experiment = &ssp->scenario->experiment;
    CSK_XML_EACH (annotations, system, "Annotations") {
        find_step(ssp, annotations);
    }
    if (!element)
        return;
    find_step(ssp, element);
    csk_take_time(ssp->context, csk_xml_get(element, "startTime"), false, element->position,
                  &experiment->start);
    csk_take_time(ssp->context, csk_xml_get(element, "stopTime"), false, element->position,
                  &experiment->stop);
}

static csk_status read_header(csk_ssp *ssp, const csk_element *root, const csk_element *system) {
    csk_scenario *scenario = ssp->scenario;
    const char *name = csk_xml_get(root, "name");
    CSK_TRY(check_version(ssp, root));
    if (!system || csk_xml_next(system))
        return CSK_ERROR(ssp->context, root->position,
                         "an SSD needs exactly one <System> at its top");
    scenario->position = system->position;
    scenario->name = name ? csk_arena_string(&scenario->arena, name, strlen(name)) : "";
    CSK_NEED(scenario->name);
    read_experiment(ssp, root, system);
    return csk_read_measures(csk_xml_child(root, "Units"), ssp->scratch, &ssp->measures);
}

/* Bindings go from the inside out, since an outer one takes precedence. */
static csk_status read_wiring(csk_ssp *ssp) {
    for (csk_id id = 0; id < ssp->elements.count; id++)
        CSK_GO_ON(ssp->reader, csk_ssp_read_connectors(ssp, id));
    for (csk_id id = 0; id < ssp->elements.count; id++)
        CSK_GO_ON(ssp->reader, csk_ssp_read_connections(ssp, id));
    for (size_t id = ssp->elements.count; id > 0; id--)
        CSK_GO_ON(ssp->reader, csk_ssp_read_bindings(ssp, (csk_id)id - 1));
    return ssp->reader->failed ? CSK_BAD_INPUT : CSK_OK;
}

/* Couplings come last, because structural parameters decide the sizes of arrays. */
static csk_status flatten(csk_ssp *ssp) {
    csk_latest_couplings latest = {0};
    csk_link *links = CSK_NEW(ssp->scratch, csk_link, ssp->connections.count);
    CSK_NEED(links);
    CSK_TRY(csk_ssp_trace_signals(ssp, links));
    if (ssp->reader->failed)
        return CSK_BAD_INPUT;
    CSK_TRY(csk_ssp_trace_values(ssp));
    for (csk_id id = 0; id < ssp->elements.count; id++)
        if (ssp->elements.items[id].unit != CSK_NONE)
            CSK_TRY(csk_ssp_write_parameters(ssp, id));
    for (size_t i = 0; i < ssp->connections.count; i++)
        if (links[i].position != CSK_NOWHERE)
            CSK_GO_ON(ssp->reader, csk_couple(ssp->reader, &links[i], &latest, 0));
    ssp->scenario->own_couplings = (csk_span){0, (csk_id)ssp->scenario->couplings.count};
    return CSK_OK;
}

csk_status csk_read_ssd(csk_reader *reader, csk_library *library, const char *path,
                        const csk_element *root) {
    const csk_element *system = csk_xml_child(root, "System");
    csk_ssp ssp = {.reader = reader,
                   .context = reader->context,
                   .scenario = &reader->model->scenario,
                   .scratch = &reader->scratch,
                   .library = library,
                   .path = path};
    CSK_TRY(read_header(&ssp, root, system));
    CSK_TRY(csk_ssp_check_placement(ssp.context, root));
    CSK_TRY(csk_ssp_read_elements(&ssp, system));
    CSK_TRY(read_wiring(&ssp));
    return flatten(&ssp);
}
