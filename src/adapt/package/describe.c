#include "adapt/package/describe.h"

#include <libxml/xmlwriter.h>

/* The first failure is remembered, and everything after it is skipped. */
typedef struct document {
    const csk_sa_tree *tree;
    const csk_sa_compiled *compiled;
    xmlTextWriterPtr writer;
    csk_status status;
} document;

static void note(document *state, int result) {
    if (result < 0)
        state->status = CSK_NO_MEMORY;
}

static void open_element(document *state, const char *name) {
    if (state->status == CSK_OK)
        note(state, xmlTextWriterStartElement(state->writer, (const xmlChar *)name));
}

static void close_element(document *state) {
    if (state->status == CSK_OK)
        note(state, xmlTextWriterEndElement(state->writer));
}

static bool fits_xml(csk_text text) {
    for (size_t at = 0, length = 0; at < text.length; at += length) {
        uint32_t point = 0;
        length = csk_utf8_read((csk_text){text.bytes + at, text.length - at}, &point);
        if (!length || point == 0xfffe || point == 0xffff ||
            (point < ' ' && point != '\t' && point != '\n' && point != '\r'))
            return false;
    }
    return true;
}

static void put_text(document *state, const char *name, csk_text value) {
    if (state->status != CSK_OK)
        return;
    if (!fits_xml(value)) {
        state->status = CSK_ERROR(state->tree->context, state->tree->position,
                                  "a variable's %s has a control character, which a model "
                                  "description cannot hold",
                                  name);
        return;
    }
    const char *string = csk_arena_string(state->tree->arena, value.bytes, value.length);
    note(state, string ? xmlTextWriterWriteAttribute(state->writer, (const xmlChar *)name,
                                                     (const xmlChar *)string)
                       : -1);
}

static void put(document *state, const char *name, const char *value) {
    put_text(state, name, csk_text_of(value));
}

static void put_flag(document *state, const char *name, bool value) {
    put(state, name, value ? "true" : "false");
}

static void put_number(document *state, const char *name, size_t value) {
    char digits[24];
    (void)snprintf(digits, sizeof digits, "%zu", value);
    put(state, name, digits);
}

static void write_co_simulation(document *state) {
    const csk_capabilities *capabilities = &state->compiled->capabilities;
    open_element(state, "CoSimulation");
    put_text(state, "modelIdentifier", state->tree->type_name);
    put_flag(state, "needsExecutionTool", capabilities->needs_tool);
    put_flag(state, "canHandleVariableCommunicationStepSize", capabilities->variable_step);
    put_flag(state, "canBeInstantiatedOnlyOncePerProcess", capabilities->once_per_process);
    put_flag(state, "canNotUseMemoryManagementFunctions", true);
    put_flag(state, "canGetAndSetFMUstate", capabilities->can_save);
    close_element(state);
}

static bool has_unit(const csk_sa_exposed *variable) {
    return variable->type == CSK_SA_REAL && variable->unit.length;
}

static void write_units(document *state) {
    csk_names units = {0};
    for (csk_id i = 0; i < state->compiled->variables.count && state->status == CSK_OK; i++) {
        const csk_sa_exposed *variable = &state->compiled->variables.items[i];
        csk_id id = i;
        if (has_unit(variable))
            state->status = csk_names_add(&units, state->tree->arena, 0, variable->unit, &id);
    }
    if (units.names.count == 0)
        return;
    open_element(state, "UnitDefinitions");
    for (size_t i = 0; i < units.names.count; i++) {
        open_element(state, "Unit");
        put_text(state, "name", units.names.items[i].text);
        close_element(state);
    }
    close_element(state);
}

static void write_contract(document *state) {
    const csk_sa_symbols *inputs = &state->tree->globals[CSK_SA_INPUT];
    open_element(state, "VendorAnnotations");
    open_element(state, "Tool");
    put(state, "name", "cosimkit");
    open_element(state, "Contract");
    put_flag(state, "canRejectStep", state->compiled->capabilities.can_reject);
    for (size_t i = 0; i < inputs->count && state->tree->reactive; i++) {
        open_element(state, "ReactiveInput");
        put_text(state, "name", csk_sa_public_name(inputs->items[i]));
        close_element(state);
    }
    for (int level = 0; level < 3; level++)
        close_element(state);
}

static void write_variable(document *state, size_t index) {
    static const char *const causalities[] = {"input", "output", "parameter", "calculatedParameter",
                                              "parameter"};
    static const char *const types[] = {"Real", "Integer", "Boolean", "String"};
    const csk_sa_exposed *variable = &state->compiled->variables.items[index];
    open_element(state, "ScalarVariable");
    put_text(state, "name", variable->name);
    put_number(state, "valueReference", index);
    put(state, "causality", causalities[variable->role]);
    put(state, "variability",
        variable->role > CSK_SA_ROLE_OUTPUT ? "fixed"
        : variable->type == CSK_SA_REAL     ? "continuous"
                                            : "discrete");
    open_element(state, types[variable->type]);
    if (has_unit(variable))
        put_text(state, "unit", variable->unit);
    if (variable->start)
        put(state, "start", variable->start);
    close_element(state);
    close_element(state);
}

static void write_unknown(document *state, size_t index, const csk_ids *dependencies) {
    open_element(state, "Unknown");
    put_number(state, "index", index + 1);
    if (state->status == CSK_OK)
        note(state, xmlTextWriterStartAttribute(state->writer, (const xmlChar *)"dependencies"));
    for (size_t i = 0; i < dependencies->count && state->status == CSK_OK; i++)
        note(state, xmlTextWriterWriteFormatString(state->writer, "%s%u", i ? " " : "",
                                                   dependencies->items[i] + 1));
    close_element(state);
}

static void write_unknowns(document *state, const char *name, csk_phase phase) {
    bool opened = false;
    for (size_t i = 0; i < state->compiled->variables.count; i++) {
        const csk_sa_exposed *variable = &state->compiled->variables.items[i];
        if (phase == CSK_STEPPING ? variable->role != CSK_SA_ROLE_OUTPUT : variable->start != NULL)
            continue;
        if (!opened)
            open_element(state, name);
        opened = true;
        write_unknown(state, i, &variable->dependencies[phase]);
    }
    if (opened)
        close_element(state);
}

static void write_document(document *state) {
    note(state, xmlTextWriterSetIndent(state->writer, 1));
    note(state, xmlTextWriterStartDocument(state->writer, NULL, "UTF-8", NULL));
    open_element(state, "fmiModelDescription");
    put(state, "fmiVersion", "2.0");
    put_text(state, "modelName", state->tree->type_name);
    put(state, "guid", state->compiled->guid);
    put(state, "generationTool", "cosimkit");
    put(state, "variableNamingConvention", "flat");
    write_co_simulation(state);
    write_units(state);
    write_contract(state);
    open_element(state, "ModelVariables");
    for (size_t i = 0; i < state->compiled->variables.count; i++)
        write_variable(state, i);
    close_element(state);
    open_element(state, "ModelStructure");
    write_unknowns(state, "Outputs", CSK_STEPPING);
    write_unknowns(state, "InitialUnknowns", CSK_INITIALIZING);
    if (state->status == CSK_OK)
        note(state, xmlTextWriterEndDocument(state->writer));
}

csk_status csk_sa_write_description(const csk_sa_tree *tree, const csk_sa_compiled *compiled,
                                    csk_text *out) {
    if (compiled->variables.count == 0)
        return CSK_ERROR(tree->context, tree->position,
                         "the adapted FMU would have no variables, which FMI 2 forbids");
    xmlBufferPtr buffer = xmlBufferCreate();
    CSK_NEED(buffer);
    xmlBufferSetAllocationScheme(buffer, XML_BUFFER_ALLOC_DOUBLEIT);
    document state = {tree, compiled, xmlNewTextWriterMemory(buffer, 0), CSK_OK};
    if (state.writer)
        write_document(&state);
    else
        state.status = CSK_NO_MEMORY;
    xmlFreeTextWriter(state.writer);
    if (state.status == CSK_OK) {
        out->length = (size_t)xmlBufferLength(buffer);
        out->bytes =
            csk_arena_string(tree->arena, (const char *)xmlBufferContent(buffer), out->length);
        note(&state, out->bytes ? 0 : -1);
    }
    xmlBufferFree(buffer);
    return state.status;
}
