/* Linked with a model, this program writes its modelDescription.xml:
 * describe VERSION IDENTIFIER FILE */
#include "base/number.h"
#include "instance.h"

#include <libxml/tree.h>
#include <stdio.h>
#include <stdlib.h>

static const fmu_model *const model = &fmu_definition;

/* It has no instance, so nothing is logged. */
void fmu_send_log(const fmu_instance *instance, fmu_level level, const char *message) {
    (void)instance;
    (void)level;
    (void)message;
}

static void require(bool condition, const char *subject, const char *complaint) {
    if (condition)
        return;
    (void)fprintf(stderr, "%s: %s\n", subject, complaint);
    exit(EXIT_FAILURE);
}

static xmlNode *add(xmlNode *parent, const char *name) {
    xmlNode *child = xmlNewChild(parent, NULL, (const xmlChar *)name, NULL);
    require(child, name, "memory is short");
    return child;
}

static void set(xmlNode *node, const char *name, const char *value) {
    require(!value || xmlNewProp(node, (const xmlChar *)name, (const xmlChar *)value), name,
            "memory is short");
}

static void set_flag(xmlNode *node, const char *name, bool value) {
    set(node, name, value ? "true" : NULL);
}

static size_t index_of(const char *name, size_t length) {
    const fmu_variable *variable = fmu_find(name, length);
    require(variable, name, "there is no such variable");
    return (size_t)(variable - model->variables);
}

/* A list of values, of which each is written with a space before it. */
typedef struct list {
    char text[1 << 14];
    size_t length;
} list;

static void append(list *values, const char *text) {
    require(values->length + strlen(text) + 2 < sizeof values->text, text, "the list is too long");
    values->length += (size_t)sprintf(values->text + values->length, " %s", text);
}

static const char *start_text(fmu_type type, const void *value, char text[2 * FMU_TEXT_SIZE + 1]) {
    const fmu_binary *binary = value;
    switch (type) {
    case FMU_FLOAT32:
        return csk_float_format(*(const float *)value, text).bytes;
    case FMU_FLOAT64:
        return csk_number_format(*(const double *)value, text).bytes;
    case FMU_INT8:
        return csk_integer_format(*(const int8_t *)value, text).bytes;
    case FMU_UINT8:
        return csk_integer_format(*(const uint8_t *)value, text).bytes;
    case FMU_INT16:
        return csk_integer_format(*(const int16_t *)value, text).bytes;
    case FMU_UINT16:
        return csk_integer_format(*(const uint16_t *)value, text).bytes;
    case FMU_INT32:
        return csk_integer_format(*(const int32_t *)value, text).bytes;
    case FMU_UINT32:
        return csk_integer_format(*(const uint32_t *)value, text).bytes;
    case FMU_INT64:
        return csk_integer_format(*(const int64_t *)value, text).bytes;
    case FMU_UINT64:
        return csk_unsigned_format(*(const uint64_t *)value, text).bytes;
    case FMU_BOOLEAN:
        return *(const bool *)value ? "true" : "false";
    case FMU_STRING:
        return value;
    default:
        *text = '\0';
        for (size_t i = 0; i < binary->size; i++)
            (void)sprintf(text + 2 * i, "%02x", binary->bytes[i]);
        return text;
    }
}

static size_t add_dimension(xmlNode *node, const fmu_variable *variable) {
    if (!variable->capacity)
        return 1;
    if (!variable->length) {
        set(add(node, "Dimension"), "start", CSK_NUMBER((double)variable->capacity));
        return variable->capacity;
    }
    const size_t index = index_of(variable->length, strlen(variable->length));
    set(add(node, "Dimension"), "valueReference", CSK_NUMBER((double)index));
    return *(const uint64_t *)((const char *)model->start + model->variables[index].offset);
}

static void add_start(xmlNode *node, const fmu_variable *variable, size_t count, int version) {
    list values = {.length = 0};
    for (size_t i = 0; i < count; i++) {
        char buffer[2 * FMU_TEXT_SIZE + 1];
        const char *text = start_text(
            variable->type,
            (const char *)model->start + variable->offset + i * variable->element_size, buffer);
        if (version == 3 && variable->type >= FMU_STRING)
            set(add(node, "Start"), "value", text);
        else
            append(&values, text);
    }
    set(node, "start", values.length ? values.text + 1 : NULL);
}

static const char *type_name(const fmu_variable *variable, int version) {
    static const char *const second[FMU_BINARY + 1] = {[FMU_FLOAT64] = "Real",
                                                       [FMU_INT32] = "Integer",
                                                       [FMU_BOOLEAN] = "Boolean",
                                                       [FMU_STRING] = "String"};
    static const char *const third[] = {"Float32", "Float64", "Int8",   "UInt8", "Int16",
                                        "UInt16",  "Int32",   "UInt32", "Int64", "UInt64",
                                        "Boolean", "String",  "Binary"};
    require(version == 3 || (second[variable->type] && !variable->capacity), variable->name,
            "FMI 2 has no such type");
    return variable->enumeration ? "Enumeration" : (version == 2 ? second : third)[variable->type];
}

static void add_variable(xmlNode *parent, size_t index, int version) {
    static const char *const causalities[] = {"input", "output", "parameter",
                                              "structuralParameter"};
    const fmu_variable *variable = &model->variables[index];
    xmlNode *node = add(parent, version == 2 ? "ScalarVariable" : type_name(variable, version));
    xmlNode *typed = version == 2 ? add(node, type_name(variable, version)) : node;
    set(node, "name", variable->name);
    set(node, "valueReference", CSK_NUMBER((double)index));
    set(node, "description", variable->description);
    set(node, "causality", causalities[variable->causality]);
    set(node, "variability",
        variable->causality >= FMU_PARAMETER                   ? "fixed"
        : variable->type <= FMU_FLOAT64 && !variable->discrete ? "continuous"
                                                               : "discrete");
    set(typed, "declaredType", variable->enumeration ? "Level" : NULL);
    set(typed, "unit", variable->unit);
    const size_t count = add_dimension(node, variable);
    if (variable->causality != FMU_OUTPUT)
        add_start(typed, variable, count, version);
}

static void add_variables(xmlNode *parent, int version) {
    for (size_t i = 0; i < model->variable_count; i++)
        add_variable(parent, i, version);
    if (version == 2)
        return;
    xmlNode *time = add(parent, "Float64");
    set(time, "name", "time");
    set(time, "valueReference", CSK_NUMBER((double)model->variable_count));
    set(time, "causality", "independent");
    set(time, "variability", "continuous");
}

/* FMI 2 counts positions from 1, where FMI 3 uses value references. */
static void add_unknown(xmlNode *node, size_t index, const char *names, bool initial, int version) {
    const size_t first = version == 2 ? 1 : 0;
    list references = {.length = 0};
    for (const char *at = names ? names : ""; *(at += strspn(at, " ")); at += strcspn(at, " "))
        append(&references, CSK_NUMBER((double)(first + index_of(at, strcspn(at, " ")))));
    for (size_t i = 0; initial && i < model->variable_count; i++)
        if (model->variables[i].causality == FMU_PARAMETER)
            append(&references, CSK_NUMBER((double)(first + i)));
    set(node, version == 2 ? "index" : "valueReference", CSK_NUMBER((double)(first + index)));
    set(node, "dependencies", references.text + 1);
}

static void add_unknowns(xmlNode *structure, bool initial, int version) {
    xmlNode *group = NULL;
    for (size_t i = 0; i < model->variable_count; i++) {
        const fmu_variable *variable = &model->variables[i];
        if (variable->causality != FMU_OUTPUT)
            continue;
        if (version == 2 && !group)
            group = add(structure, initial ? "InitialUnknowns" : "Outputs");
        add_unknown(group ? add(group, "Unknown")
                          : add(structure, initial ? "InitialUnknown" : "Output"),
                    i,
                    initial && variable->dependencies_init ? variable->dependencies_init
                                                           : variable->dependencies,
                    initial, version);
    }
}

static void add_units(xmlNode *root) {
    xmlNode *units = NULL;
    for (size_t i = 0; i < model->variable_count; i++) {
        const char *unit = model->variables[i].unit;
        for (size_t earlier = 0; unit && earlier < i; earlier++)
            if (model->variables[earlier].unit && strcmp(model->variables[earlier].unit, unit) == 0)
                unit = NULL;
        if (unit)
            set(add(units ? units : (units = add(root, "UnitDefinitions")), "Unit"), "name", unit);
    }
}

static void add_enumeration(xmlNode *root, int version) {
    bool used = false;
    for (size_t i = 0; i < model->variable_count; i++)
        used |= model->variables[i].enumeration;
    if (!used)
        return;
    xmlNode *type =
        add(add(root, "TypeDefinitions"), version == 2 ? "SimpleType" : "EnumerationType");
    xmlNode *items = version == 2 ? add(type, "Enumeration") : type;
    set(type, "name", "Level");
    for (int value = 1; value <= 2; value++) {
        xmlNode *item = add(items, "Item");
        set(item, "name", value == 1 ? "low" : "high");
        set(item, "value", CSK_NUMBER(value));
    }
}

static void add_capabilities(xmlNode *node, const char *identifier, int version) {
    set(node, "modelIdentifier", identifier);
    set_flag(node, "canHandleVariableCommunicationStepSize", !model->fixed_step);
    set_flag(node, "canBeInstantiatedOnlyOncePerProcess", model->once_per_process);
    set_flag(node, version == 2 ? "canGetAndSetFMUstate" : "canGetAndSetFMUState",
             !model->cannot_save);
    set_flag(node, "canNotUseMemoryManagementFunctions", version == 2);
    set_flag(node, "mightReturnEarlyFromDoStep", version == 3 && model->can_reject);
}

static void describe(xmlNode *root, const char *identifier, int version) {
    set(root, "fmiVersion", version == 2 ? "2.0" : "3.0");
    set(root, "modelName", identifier);
    set(root, version == 2 ? "guid" : "instantiationToken", FMU_TOKEN);
    set(root, "description", model->description);
    add_capabilities(add(root, "CoSimulation"), identifier, version);
    add_units(root);
    add_enumeration(root, version);
    xmlNode *experiment = add(root, "DefaultExperiment");
    set(experiment, "stopTime", model->stop_time > 0 ? CSK_NUMBER(model->stop_time) : NULL);
    set(experiment, "stepSize", model->step_size > 0 ? CSK_NUMBER(model->step_size) : NULL);
    add_variables(add(root, "ModelVariables"), version);
    xmlNode *structure = add(root, "ModelStructure");
    add_unknowns(structure, false, version);
    add_unknowns(structure, true, version);
}

int main(int argc, char **argv) {
    require(argc == 4, argv[0], "give a version, an identifier and a file");
    xmlDoc *document = xmlNewDoc((const xmlChar *)"1.0");
    xmlNode *root = xmlNewNode(NULL, (const xmlChar *)"fmiModelDescription");
    require(document && root, argv[0], "memory is short");
    xmlDocSetRootElement(document, root);
    describe(root, argv[2], strcmp(argv[1], "2") == 0 ? 2 : 3);
    require(xmlSaveFormatFileEnc(argv[3], document, "UTF-8", 1) > 0, argv[3], "cannot write it");
    xmlFreeDoc(document);
    return EXIT_SUCCESS;
}
