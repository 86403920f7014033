#include "fmi/description.h"

csk_id csk_find_variable(const csk_description *description, csk_text name) {
    csk_id id = CSK_NONE;
    for (csk_id scope = 0; scope <= CSK_DIRECTIONS && id == CSK_NONE; scope++)
        id = csk_names_find(&description->names, scope, name);
    return id;
}

const char *csk_variable_start(const csk_description *description, const csk_variable *variable) {
    return csk_span_size(variable->start) ? description->starts.items[variable->start.first] : NULL;
}

uint64_t csk_variable_size(const csk_description *description, const csk_variable *variable) {
    uint64_t size = 1;
    for (csk_id i = variable->dimensions.first; i < variable->dimensions.end; i++)
        if (__builtin_mul_overflow(size, description->dimensions.items[i].size, &size))
            return UINT64_MAX;
    return size;
}

const char *csk_type_name(csk_fmi_version version, csk_variable_type type) {
    static const char *const names[CSK_TYPES] = {
        "Float32", "Float64", "Int8",    "UInt8",  "Int16",  "UInt16",      "Int32", "UInt32",
        "Int64",   "UInt64",  "Boolean", "String", "Binary", "Enumeration", "Clock"};
    if (version == CSK_FMI_2 && type == CSK_TYPE_FLOAT64)
        return "Real";
    return version == CSK_FMI_2 && type == CSK_TYPE_INT32 ? "Integer" : names[type];
}

const char *csk_causality_name(csk_causality causality) {
    static const char *const names[CSK_CAUSALITIES] = {
        "input", "output",     "parameter", "calculatedParameter", "structuralParameter",
        "local", "independent"};
    return names[causality];
}
