#include "fmi/read_description.h"

#include "base/number.h"
#include "model/experiment.h"

csk_status csk_keep_string(csk_description_reader *reader, const char *text, const char **out) {
    *out = text ? csk_arena_string(reader->arena, text, strlen(text)) : NULL;
    return text && !*out ? CSK_NO_MEMORY : CSK_OK;
}

static csk_status keep_attribute(csk_description_reader *reader, const csk_element *element,
                                 const char *attribute, const char **out) {
    const char *value = csk_xml_get(element, attribute);
    return csk_keep_string(reader, value ? value : "", out);
}

static csk_status read_version(csk_description_reader *reader) {
    const csk_element *root = reader->root;
    const char *written = NULL;
    if (!csk_xml_is(root, "fmiModelDescription"))
        return CSK_ERROR(reader->context, root->position,
                         "this is not an FMU's description: it begins with <%s>, not "
                         "<fmiModelDescription>",
                         root->name);
    CSK_TRY(csk_xml_need(reader->context, root, "fmiVersion", &written));
    const csk_text version = csk_text_trim(csk_text_of(written));
    const csk_text major = {version.bytes, strcspn(version.bytes, ". ")};
    if (!csk_text_is(major, "2") && !csk_text_is(major, "3"))
        return CSK_ERROR(reader->context, root->position,
                         "FMI %.*s is not supported; export the FMU as FMI 2 or FMI 3",
                         CSK_SHOW(version));
    reader->description->version = csk_text_is(major, "2") ? CSK_FMI_2 : CSK_FMI_3;
    return CSK_OK;
}

static csk_status read_capabilities(csk_description_reader *reader, const csk_element *element) {
    csk_capabilities *can = &reader->description->capabilities;
    const bool second = reader->description->version == CSK_FMI_2;
    const struct {
        const char *name;
        bool *flag;
    } flags[] = {{second ? "canGetAndSetFMUstate" : "canGetAndSetFMUState", &can->can_save},
                 {second ? "canSerializeFMUstate" : "canSerializeFMUState", &can->can_serialize},
                 {"canHandleVariableCommunicationStepSize", &can->variable_step},
                 {"canBeInstantiatedOnlyOncePerProcess", &can->once_per_process},
                 {"needsExecutionTool", &can->needs_tool},
                 {"canInterpolateInputs", &can->interpolates},
                 {"hasEventMode", &can->has_event_mode},
                 {"mightReturnEarlyFromDoStep", &can->might_return_early}};
    for (size_t i = 0; i < CSK_COUNT(flags); i++)
        CSK_TRY(csk_xml_boolean(reader->context, element, flags[i].name, flags[i].flag));
    /* Exporters write "" and "false" here, and no derivatives is always safe to assume. */
    const char *written = csk_xml_get(element, "maxOutputDerivativeOrder");
    uint64_t order = 0;
    if (written && csk_unsigned_parse(csk_text_of(written), &order) && order <= UINT32_MAX)
        can->max_output_derivative_order = (uint32_t)order;
    return CSK_OK;
}

static csk_status read_interface(csk_description_reader *reader) {
    csk_description *description = reader->description;
    const csk_element *element = csk_xml_child(reader->root, "CoSimulation");
    if (!element)
        return CSK_ERROR(reader->context, reader->root->position,
                         "this FMU does not support co-simulation%s; export it for co-simulation",
                         csk_xml_child(reader->root, "ModelExchange") ? ", only model exchange"
                         : csk_xml_child(reader->root, "ScheduledExecution")
                             ? ", only scheduled execution"
                             : "");
    description->position = element->position;
    CSK_TRY(keep_attribute(reader, element, "modelIdentifier", &description->identifier));
    if (strpbrk(description->identifier, "/\\"))
        return CSK_ERROR(reader->context, element->position,
                         "modelIdentifier names the FMU's binary, and cannot be a path");
    return read_capabilities(reader, element);
}

/* These are only suggestions, so one that cannot be used is no reason to refuse the FMU. */
static void read_experiment(csk_description_reader *reader) {
    const csk_element *element = csk_xml_child(reader->root, "DefaultExperiment");
    csk_experiment *experiment = &reader->description->experiment;
    (void)csk_parse_time(csk_xml_get(element, "startTime"), false, &experiment->start);
    (void)csk_parse_time(csk_xml_get(element, "stopTime"), false, &experiment->stop);
    (void)csk_parse_time(csk_xml_get(element, "stepSize"), true, &experiment->step);
}

static csk_status read_reactive_input(csk_description_reader *reader, const csk_element *element) {
    csk_description *description = reader->description;
    const char *name = NULL;
    if (!csk_xml_is(element, "ReactiveInput"))
        return CSK_ERROR(reader->context, element->position,
                         "a <Contract> holds only <ReactiveInput> elements, not <%s>",
                         element->name);
    CSK_TRY(csk_xml_need(reader->context, element, "name", &name));
    const csk_id id = csk_names_find(&description->names, CSK_INPUT, csk_text_of(name));
    if (id == CSK_NONE)
        return CSK_ERROR(reader->context, element->position, "this FMU has no input \"%s\"", name);
    description->variables.items[id].reactive = true;
    return CSK_OK;
}

static csk_status read_contract(csk_description_reader *reader, const csk_element *contract) {
    reader->description->contract_position = contract->position;
    CSK_TRY(csk_xml_boolean(reader->context, contract, "canRejectStep",
                            &reader->description->capabilities.can_reject));
    for (const csk_element *input = contract->first; input; input = input->next)
        CSK_TRY(read_reactive_input(reader, input));
    return CSK_OK;
}

static csk_status read_annotations(csk_description_reader *reader, const char *list,
                                   const char *item, const char *attribute) {
    CSK_XML_EACH (annotations, reader->root, list) {
        CSK_XML_EACH (annotation, annotations, item) {
            const char *owner = csk_xml_get(annotation, attribute);
            if (owner && strcmp(owner, "cosimkit") == 0)
                CSK_XML_EACH (contract, annotation, "Contract") {
                    CSK_TRY(read_contract(reader, contract));
                }
        }
    }
    return CSK_OK;
}

static csk_status read_root(csk_description_reader *reader) {
    csk_description *description = reader->description;
    CSK_TRY(read_version(reader));
    CSK_TRY(read_interface(reader));
    CSK_TRY(keep_attribute(reader, reader->root, "modelName", &description->model_name));
    CSK_TRY(keep_attribute(reader, reader->root,
                           description->version == CSK_FMI_2 ? "guid" : "instantiationToken",
                           &description->token));
    read_experiment(reader);
    CSK_TRY(csk_read_measures(csk_xml_child(reader->root, "UnitDefinitions"), reader->arena,
                              &description->measures));
    CSK_TRY(csk_read_variables(reader));
    CSK_TRY(csk_index_variables(reader));
    CSK_TRY(csk_read_structure(reader));
    CSK_TRY(read_annotations(reader, "VendorAnnotations", "Tool", "name"));
    return read_annotations(reader, "Annotations", "Annotation", "type");
}

csk_status csk_read_description(csk_context *context, const csk_source *source, csk_arena *arena,
                                csk_description *out) {
    csk_description_reader reader = {.context = context, .arena = arena, .description = out};
    *out = (csk_description){0};
    csk_status status = csk_xml_parse(context, source, &reader.scratch, &reader.root);
    if (status == CSK_OK)
        status = read_root(&reader);
    csk_arena_release(&reader.scratch);
    return status;
}
